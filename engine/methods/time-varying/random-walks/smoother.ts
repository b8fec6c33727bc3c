// The posterior variances of eq. (15), without any n×n matrix. The paths are first taken as starting from known values,
// and the uncertainty of those is then added: a vague start would otherwise cancel most digits.
import { cholesky, forwardSubstituteColumns } from "../../../linalg/cholesky.ts";
import { at, column, columnsOf, matrixOf, transpose, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, transposeTimes } from "../../../linalg/product.ts";
import { factorSemiseparable, solveSemiseparable, type SemiseparableFactor } from "../../../linalg/semiseparable.ts";
import { addScaled, dot, sum, sumOfSquares } from "../../../linalg/vector.ts";
import { omegaTimes, priorTimes, requireSolved, type Regressors, type TvpFit } from "./fit.ts";

export interface Posterior {
  /** df */
  effectiveParameters: number;
  sigma: number;
  /** A column for each coefficient asked for. */
  errors: Matrix;
}

/** N ← N + xw′ + wx′ */
function addSymmetric({ rows, data }: Matrix, x: Float64Array, w: Float64Array): void {
  for (let j = 0, entry = 0; j < rows; j++) {
    const [xj, wj] = [x[j], w[j]];
    for (let i = 0; i < rows; i++, entry++) data[entry] += x[i] * wj + w[i] * xj;
  }
}

/** The Kalman smoother's backward pass from a known start: Var β_t = P_t − P_t·N·P_t, and the diagonal of C⁻¹. */
function smoothFromKnownStart(
  byDate: Matrix,
  { gains, precisions }: SemiseparableFactor,
  { lambda, omega }: TvpFit,
  wanted: readonly number[],
): { pathVariances: Matrix; inverseDiagonal: Float64Array } {
  const { rows: k, cols: n } = byDate;
  const selection = matrixOf(k, wanted.length, (i, j) => Number(i === wanted[j]) / lambda);
  const [step, covariance] = [omegaTimes(omega, selection), zeros(k, wanted.length)];
  /** Moves the wanted columns of P forward over date t, or back again: only one date's P is ever held. */
  const move = (t: number, direction: 1 | -1): void => {
    const gain = column(gains, t);
    wanted.forEach((own, j) => addScaled(column(covariance, j), -direction * precisions[t] * gain[own], gain));
    addScaled(covariance.data, direction, step.data);
  };
  for (let t = 0; t < n; t++) move(t, 1);

  const [information, pathVariances, inverseDiagonal] = [zeros(k, k), zeros(n, wanted.length), new Float64Array(n)];
  for (let t = n - 1; t >= 0; t--) {
    const [x, gain, precision] = [column(byDate, t), column(gains, t), precisions[t]];
    move(t, -1);
    const weightedGain = transposeTimes(information, gain);
    inverseDiagonal[t] = precision + precision ** 2 * dot(gain, weightedGain);
    const update = weightedGain.map((value, i) => (inverseDiagonal[t] * x[i]) / 2 - precision * value);
    addSymmetric(information, x, update);
    columnsOf(crossProduct(information, covariance)).forEach((weighted, j) => {
      pathVariances.data[t + j * n] = at(covariance, wanted[j], j) - dot(weighted, column(covariance, j));
    });
  }
  return { pathVariances, inverseDiagonal };
}

/** How coefficient k's smoothed path responds to each starting value, with a column for each date. */
function startResponses(solved: Matrix, steps: Matrix, lambda: number, k: number): Matrix {
  const { rows, cols } = solved;
  const responses = zeros(rows, cols);
  const { data } = responses;
  for (let t = cols - 1; t > 0; t--) {
    const weight = at(steps, k, t) / lambda;
    for (let entry = t * rows; entry < (t + 1) * rows; entry++) {
      data[entry] = (t + 1 < cols ? data[entry + rows] : 0) - weight * solved.data[entry];
    }
  }
  data[k] = 1;
  for (let entry = rows; entry < data.length; entry++) data[entry] += data[entry - rows];
  return responses;
}

/** In scaled units. */
export function kalmanSmoother(
  { x, byDate, penalties }: Regressors,
  fit: TvpFit,
  wanted: readonly number[],
): Posterior {
  const { lambda, omega, variances, residuals } = fit;
  const steps = omegaTimes(omega, byDate);
  const known = { left: byDate, right: priorTimes(zeros(x.cols, x.rows), steps, lambda), diagonal: variances };
  const filtered = requireSolved(factorSemiseparable(known));
  const { pathVariances, inverseDiagonal } = smoothFromKnownStart(byDate, filtered, fit, wanted);

  const inverseX = requireSolved(solveSemiseparable(known, x));
  const startPrecision = crossProduct(x, inverseX);
  penalties.forEach((penalty, k) => (startPrecision.data[k * (x.cols + 1)] += penalty));
  const factor = requireSolved(cholesky(startPrecision, 1e-14));
  const throughStart = (responses: Matrix): number[] =>
    columnsOf(forwardSubstituteColumns(factor, responses)).map(sumOfSquares);
  const solved = transpose(inverseX);
  wanted.forEach((k, j) =>
    addScaled(column(pathVariances, j), 1, throughStart(startResponses(solved, steps, lambda, k))),
  );

  const residualDf = sum(throughStart(solved).map((share, t) => variances[t] * (inverseDiagonal[t] - share)));
  const variance = sum(residuals.map((residual, t) => residual ** 2 / variances[t])) / residualDf;
  const errors = {
    ...pathVariances,
    data: pathVariances.data.map((value) => Math.sqrt(variance * Math.max(value, 0))),
  };
  return { effectiveParameters: x.rows - residualDf, sigma: Math.sqrt(variance), errors };
}
