import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { SteadyStateFilter } from "../../../engine/methods/state-space/score-driven-present-value/filter.ts";
import { mean } from "../../../engine/stats/moments.ts";
import { Random } from "../../../engine/stats/random.ts";
import { expectClose } from "../../support/close.ts";
import { columnOf, datasetOf } from "../../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";
import { stateSpaceModel } from "../../support/state-space.ts";
import { textbookScoreDriven } from "./textbook.ts";
import { valuationData } from "./valuation-data.ts";

const data = valuationData({ rows: 60 });
const [dg, pd] = ["dg", "pd"].map((name) => columnOf(data, name));
const job = (options = {}, roles = {}) => ({
  method: "score-driven-present-value",
  target: "dg",
  ...roles,
  options: { bandDraws: 0, ...options },
});
const given = {
  phiMu: 0.8,
  phiG: 0.4,
  sigmaNu: 0.05,
  trends: [0.06, 0.02],
  volatilities: [0.07, 0.05, 0.03],
  correlations: [0.3, -0.2],
  reversion: [0.9, 0.8, 0.85, 0.7, 0.95],
  gains: [0.15, 0.05, 0.04, 0.05, 0.06, 0.03, 0.02],
};

/** The states are transitory expected growth, the transitory expected return, and dividend growth less its trend. */
function systemAt([longRunReturn, longRunGrowth, ...risks]) {
  const { phiG, phiMu, sigmaNu } = given;
  const rho = Math.exp(longRunGrowth - longRunReturn);
  const [d, g, mu] = risks.slice(0, 3).map(Math.exp);
  const [first, second] = risks.slice(3).map(Math.tanh);
  const [withD, withG] = [first * d * mu, second * Math.sqrt(1 - first ** 2) * g * mu];
  return {
    c: [longRunGrowth, Math.log(rho / (1 - rho))],
    Z: [
      [0, 0, 1],
      [1 / (1 - rho * phiG), -1 / (1 - rho * phiMu), 0],
    ],
    H: Matrix.diag([0, sigmaNu ** 2]),
    T: [
      [phiG, 0, 0],
      [0, phiMu, 0],
      [1, 0, 0],
    ],
    Q: [
      [g * g, withG, 0],
      [withG, mu * mu, withD],
      [0, withD, d * d],
    ],
  };
}

const firstEntries = [
  ...given.trends,
  ...given.volatilities.map(Math.log),
  ...[0.3, -0.2 / Math.sqrt(0.91)].map(Math.atanh),
];

const roots = [given.phiG, given.phiMu, 0];
const P = new Matrix(
  systemAt(firstEntries).Q.map((row, i) => row.map((value, j) => value / (1 - roots[i] * roots[j]))),
);

test("with no gains the two-state filter equals the general state-space model", () => {
  const model = stateSpaceModel(systemAt(firstEntries), { x: Matrix.zeros(3, 1), P });
  const parameters = { ...given, gains: given.gains.map(() => 0) };
  const expected = { logLikelihood: model.filter([dg, pd]), forecast: model.forecast(3).means.data[2] };
  expectClose(valuesOf(job({ parameters }, { horizon: 3 }), data), expected);
});

test("the two-state filter follows a textbook one and its numerical score", () => {
  const rows = Array.from(dg, (value, t) => [value, pd[t]]);
  const { paths, states, logLikelihood } = textbookScoreDriven(
    systemAt,
    rows,
    { x: Matrix.zeros(3, 1), P },
    {
      first: firstEntries,
      gains: given.gains,
      reversion: [1, 1, ...given.reversion],
      ridges: [0, 0, 1, 1, 1, 1, 1],
      smoothing: 0.02,
      smoothed: Matrix.diag([1e4, 1e4, 1, 1, 1, 1, 1]),
    },
  );
  const expected = {
    logLikelihood,
    longRunPd: paths.slice(0, -1).map((f) => systemAt(f).c[1]),
    volatilities: paths.slice(0, -1).map((f) => f.slice(2, 5).map(Math.exp)),
    expectedReturns: states.map((x, t) => paths[t + 1][0] + x[1]),
    pdParts: states.map((x, t) => [1, 0].map((j) => systemAt(paths[t]).Z[1][j] * x[j])),
    forecast: paths.at(-1)[1] + given.phiG ** 2 * states.at(-1)[0],
  };
  expectClose(valuesOf(job({ parameters: given }, { horizon: 3 }), data), expected, { rel: 1e-6, abs: 1e-7 });
});

/** Each row is drawn from the model's equations, at the f that the rows before it have led to. */
function ownSample(parameters, rows) {
  const random = new Random(1);
  const [growth, ratio] = [new Float64Array(rows), new Float64Array(rows)];
  const filter = new SteadyStateFilter({ growth, ratio }, { smoothing: 0.02, ridge: 1 });
  let state = Matrix.zeros(3, 1);
  const longRunReturn = [];
  filter.logLikelihood(parameters, (t) => {
    if (t + 1 === rows) return;
    const f = [...filter.recursion.current];
    const { c, Z, T, Q } = systemAt(f);
    const shocks = new CholeskyDecomposition(Q).lowerTriangularMatrix.mmul(
      Matrix.columnVector([...random.normals(new Float64Array(3))]),
    );
    state = new Matrix(T).mmul(state).add(shocks);
    const signal = new Matrix(Z).mmul(state).to1DArray();
    growth[t + 1] = c[0] + signal[0];
    ratio[t + 1] = c[1] + signal[1] + parameters.sigmaNu * random.normal();
    longRunReturn.push(f[0]);
  });
  return { sample: datasetOf({ dg: growth, pd: ratio }), longRunReturn };
}

test("the roots, the volatility of returns and the trend are recovered from the model's own data", () => {
  const truth = {
    ...given,
    trends: [0.15, 0.02],
    reversion: [0.9, 0.9, 0.9, 0.9, 0.9],
    gains: [0.04, 0.02, 0.1, 0.1, 0.1, 0, 0],
  };
  const { sample, longRunReturn } = ownSample(truth, 1200);
  expect(longRunReturn).toHaveLength(1200);
  const values = valuesOf(job({ trends: truth.trends }), sample);
  // Twice the rise above the truth is χ² with 13 degrees of freedom, whose upper 0.1% point is 34.5.
  const rise = values.logLikelihood - valuesOf(job({ parameters: truth }), sample).logLikelihood;
  expectClose(2 * rise, 34.5 / 2, { abs: 34.5 / 2 });
  expectClose(values.parameters, { phiMu: 0.8, phiG: 0.4 }, { abs: 0.1 });
  expectClose(values.parameters.volatilities[2], 0.03, { rel: 0.25 });
  expectClose(values.parameters.gains.slice(0, 3), [0.04, 0.02, 0.1], { rel: 0.3 });
  expectClose(values.longRunReturn, longRunReturn, { abs: 0.01 });
});

test("a search that sticks on a correlation's bound is resumed, and finds a higher maximum", () => {
  const sample = valuationData({ rows: 60, seed: 48 });
  const { logLikelihood, parameters } = valuesOf(job(), sample);
  // The best of the three starts ends at 99.31.
  expect(logLikelihood).toBeGreaterThan(99.35);
  expectClose(valuesOf(job({ parameters }), sample).logLikelihood, logLikelihood);
});

test("a constant real rate is the natural rate at every date", () => {
  const constant = (value) => dg.map(() => value);
  const sample = datasetOf({ dg, pd, rf: constant(Math.expm1(0.05)), infl: constant(0.03) }, "1900");
  const values = valuesOf(job({ riskFree: "rf", inflation: "infl" }), sample);
  expectClose(values.naturalRate, constant(0.02), { abs: 1e-4 });
  expectClose(values.excess.logLikelihood, values.logLikelihood, { abs: 1e-3 });
});

test("the trends start from mean growth and the first five ratios, where the bands have no width", () => {
  const { values, warnings } = resultOf(job({ bandDraws: 30 }), data);
  expectClose([values.longRunGrowth[0], values.longRunPd[0]], [mean(dg), mean(pd.subarray(0, 5))]);
  expectClose(values.bands.longRunGrowth[0], [mean(dg), mean(dg)]);
  expect(values.bands.longRunGrowth.at(-1)[1]).toBeGreaterThan(values.bands.longRunGrowth.at(-1)[0]);
  expect(warnings.join()).toContain("only 60 rows");
});

test.each([
  [{ trends: [0.02, 0.03] }, {}, "`trends`"],
  [{}, { sample: { to: 1938 } }, "at least 40"],
  [{ parameters: given, riskFree: "y" }, {}, "cannot be used with `parameters`"],
  [{ riskFree: "pd" }, {}, "not in per cent"],
  [{ parameters: { ...given, correlations: [0.8, 0.8] } }, {}, "less than 1"],
  [{ parameters: { ...given, gains: given.gains.map(() => 500) } }, {}, "breaks down"],
])("case %# of bad settings is refused", (options, roles, message) => {
  expect(refusalOf(job(options, roles), data)).toContain(message);
});
