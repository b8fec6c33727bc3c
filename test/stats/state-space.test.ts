import { determinant, inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { range } from "../../engine/linalg/vector.ts";
import { Random } from "../../engine/stats/random.ts";
import { expectClose } from "../support/close.ts";
import { stateSpaceModel } from "../support/state-space.ts";

const SYSTEMS = {
  "one state": { c: [1, -2], Z: [[1], [0.5]], H: Matrix.diag([0.4, 0.9]), T: [[0.8]], Q: [[0.3]] },
  "three states, one of them a lag": {
    c: [1, -2],
    Z: [
      [1, 0.4, 0],
      [-0.5, 0, 2],
    ],
    H: [
      [0.4, 0.2],
      [0.2, 0.9],
    ],
    T: [
      [0.6, -0.3, 0.2],
      [1, 0, 0],
      [0.1, 0, 1],
    ],
    Q: [
      [0.3, 0, -0.1],
      [0, 0, 0],
      [-0.1, 0, 0.2],
    ],
  },
};
// Both series are missing at the third date.
const DATA = [
  [0.3, NaN, NaN, 2.2, 1.4, 0.1],
  [-1, -2.5, NaN, -0.7, NaN, -3],
];
const [N_DATES, STEPS] = [6, 2];

/** The states, and then the series, at every date to the last forecast, as one normal vector. */
function jointDistribution({ c, Z, H, T, Q }, { x, P }) {
  const [m, n] = [x.rows, N_DATES + STEPS];
  const size = m * (n + 1) + 2 * n;
  // Each is a linear function of α₀, the states' shocks and the noise.
  const sources = Matrix.zeros(size, size).setSubMatrix(P, 0, 0);
  const weights = Matrix.zeros((m + 2) * n, size);
  let state = Matrix.eye(m, size);
  for (let t = 0; t < n; t++) {
    const [shock, noise] = [m * (t + 1), m * (n + 1) + 2 * t];
    sources.setSubMatrix(Q, shock, shock).setSubMatrix(H, noise, noise);
    state = new Matrix(T).mmul(state).setSubMatrix(Matrix.eye(m), 0, shock);
    weights.setSubMatrix(state, m * t, 0);
    weights.setSubMatrix(new Matrix(Z).mmul(state).setSubMatrix(Matrix.eye(2), 0, noise), m * n + 2 * t, 0);
  }
  const means = weights.mmul(Matrix.zeros(size, 1).setSubMatrix(x, 0, 0)).to1DArray();
  return {
    means: means.map((mean, i) => mean + (i < m * n ? 0 : c[(i - m * n) % 2])),
    covariance: weights.mmul(sources).mmul(weights.transpose()),
    states: (t) => range(m * t, m * (t + 1)),
    series: (t) => range(m * n + 2 * t, m * n + 2 * t + 2),
  };
}

/** Some entries given the data of the first `nDates` dates. */
function condition({ means, covariance, series }, wanted, nDates) {
  const known = range(0, nDates)
    .flatMap((t) => series(t).map((index, i) => ({ index, error: DATA[i][t] - means[index] })))
    .filter(({ error }) => !Number.isNaN(error));
  const given = known.map(({ index }) => index);
  const errors = Matrix.columnVector(known.map(({ error }) => error));
  const own = covariance.selection(given, given);
  const gain = covariance.selection(wanted, given).mmul(inverse(own));
  const distance = errors.dot(inverse(own).mmul(errors));
  return {
    mean: wanted.map((index, i) => means[index] + gain.mmul(errors).get(i, 0)),
    covariance: covariance.selection(wanted, wanted).sub(gain.mmul(covariance.selection(given, wanted))),
    logLikelihood: -(given.length * Math.log(2 * Math.PI) + Math.log(determinant(own)) + distance) / 2,
  };
}

const cases = Object.entries(SYSTEMS).map(([name, system]) => {
  const random = new Random(2);
  const [x, root] = [1, system.T.length].map((cols) =>
    Matrix.rand(system.T.length, cols, { random: () => random.normal() }),
  );
  const start = { x, P: root.mmul(root.transpose()) };
  return { name, model: () => stateSpaceModel(system, start), joint: jointDistribution(system, start) };
});

test.each(cases)("the filter conditions on the data so far, with $name", ({ model, joint }) => {
  const filtering = model();
  const visited = [];
  const logLikelihood = filtering.filter(DATA, (t) => {
    const { mean, covariance } = condition(joint, joint.states(t), t + 1);
    expectClose(filtering.kalman.state, mean);
    expectClose(filtering.kalman.stateCovariance, covariance.to1DArray());
    visited.push(t);
  });
  expect(visited).toEqual(range(0, N_DATES));
  expectClose(logLikelihood, condition(joint, joint.states(0), N_DATES).logLikelihood);
});

test.each(cases)("the smoother conditions on all the data, with $name", ({ model, joint }) => {
  const expected = range(0, N_DATES).map((t) => condition(joint, joint.states(t), N_DATES));
  expectClose(
    model().smooth(DATA),
    expected.map(({ mean, covariance }) => ({ mean, covariance: covariance.to2DArray() })),
  );
});

test.each(cases)("forecasts are the later series given all the data, with $name", ({ model, joint }) => {
  const filtered = model();
  filtered.filter(DATA);
  const expected = range(0, STEPS).map((step) => condition(joint, joint.series(N_DATES + step), N_DATES));
  expectClose(filtered.forecast(STEPS), {
    means: expected.map(({ mean }) => mean),
    variances: expected.map(({ covariance }) => covariance.diag()),
  });
});

test("two series that are one state without noise have no likelihood", () => {
  const system = { Z: [[1], [2]], H: Matrix.zeros(2, 2), T: [[0]], Q: [[1]] };
  const model = () => stateSpaceModel(system, { x: [[0]], P: [[1]] });
  expect(model().filter(DATA)).toBe(-Infinity);
  expect(model().smooth(DATA)).toBeNull();
});
