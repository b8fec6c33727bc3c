// The Kalman filter and its score as a textbook writes them, with full matrices and numerical derivatives.
import { determinant, inverse, Matrix, solve } from "ml-matrix";

function predict({ Z, H, T, Q, c }, { x, P }, y) {
  const seen = [...y.keys()].filter((i) => !Number.isNaN(y[i]));
  const loadings = new Matrix(Z).subMatrixRow(seen);
  const transition = new Matrix(T);
  const a = transition.mmul(x);
  const R = transition.mmul(P).mmul(transition.transpose()).add(new Matrix(Q));
  const v = Matrix.columnVector(seen.map((i) => y[i] - (c?.[i] ?? 0))).sub(loadings.mmul(a));
  const F = loadings.mmul(R).mmul(loadings.transpose()).add(new Matrix(H).selection(seen, seen));
  return { a, R, v, F, G: R.mmul(loadings.transpose()) };
}

/** One date of y = c + Zα + noise (H), α = Tα + shock (Q). The log-likelihood has its 2π term. */
function textbookStep(system, state, y) {
  const { a, R, v, F, G } = predict(system, state, y);
  const w = solve(F, v);
  return {
    x: a.add(G.mmul(w)),
    P: R.sub(G.mmul(solve(F, G.transpose()))),
    logLikelihood: -(v.rows * Math.log(2 * Math.PI) + Math.log(determinant(F)) + v.dot(w)) / 2,
  };
}

function scoreAndInformation(systemAt, f, state, y) {
  const step = 1e-6;
  const precision = inverse(predict(systemAt(f), state, y).F);
  const slopes = f.map((entry, j) => {
    const systems = [step, -step].map((shift) => systemAt(f.with(j, entry + shift)));
    const [up, down] = systems.map((system) => predict(system, state, y));
    const [higher, lower] = systems.map((system) => textbookStep(system, state, y).logLikelihood);
    const [v, F] = [up.v.sub(down.v), precision.mmul(up.F.sub(down.F))].map((change) => change.div(2 * step));
    return { score: (higher - lower) / (2 * step), v, F };
  });
  const information = slopes.map((i) => slopes.map((j) => i.v.dot(precision.mmul(j.v)) + i.F.mmul(j.F).trace() / 2));
  return { score: Matrix.columnVector(slopes.map(({ score }) => score)), information: new Matrix(information) };
}

/** The score-driven recursion with every entry moving. Returns f₁…f_{n+1}, the states and the mean information. */
export function textbookScoreDriven(systemAt, rows, start, { first, gains, reversion, ridges, smoothing, smoothed }) {
  const paths = [first];
  const states = [];
  const meanInformation = Matrix.zeros(first.length, first.length);
  let [state, logLikelihood] = [start, 0];
  for (const y of rows) {
    const f = paths.at(-1);
    const { score, information } = scoreAndInformation(systemAt, f, state, y);
    meanInformation.add(Matrix.div(information, rows.length));
    smoothed = Matrix.mul(smoothed, 1 - smoothing).add(information.mul(smoothing));
    const move = solve(Matrix.add(smoothed, Matrix.diag(ridges)), score).to1DArray();
    paths.push(f.map((entry, j) => first[j] + reversion[j] * (entry - first[j]) + gains[j] * move[j]));
    state = textbookStep(systemAt(f), state, y);
    states.push(state.x.to1DArray());
    logLikelihood += state.logLikelihood;
  }
  return { paths, states, logLikelihood, meanInformation };
}
