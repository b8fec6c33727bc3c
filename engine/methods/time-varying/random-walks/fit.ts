// Time-varying parameters (TVP) that are random walks, as one ridge regression: Goulet Coulombe (2024), eqs. (9)-(11).
import { cholesky, choleskySolveColumns } from "../../../linalg/cholesky.ts";
import { column, columnsOf, copy, fromColumns, scaledRows, submatrix, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, multiply, times } from "../../../linalg/product.ts";
import { solveSemiseparable } from "../../../linalg/semiseparable.ts";
import {
  concatenate,
  hadamard,
  range,
  reciprocals,
  scattered,
  subtract,
  sumOfSquares,
  type Vector,
} from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";

/** Above this many regressors for each row, a dense factorisation is quicker than the Kalman filter. */
const DENSE_FROM = 0.4;

/** Scaled regressors, the intercept first. */
export interface Regressors {
  x: Matrix;
  /** Its transpose. */
  byDate: Matrix;
  /** p: on each starting value. */
  penalties: Float64Array;
}

/** Ω, the covariance of the coefficients' steps up to the factor 1/λ. */
export interface StateCovariance {
  /** Its diagonal. */
  weights: Float64Array;
  /** Absent if it is diagonal. */
  covariance?: Matrix;
}

/** Of the state equation and of the observation equation, up to the penalty λ. */
export interface Variances {
  omega: StateCovariance;
  /** v: the errors' relative variances. */
  variances: Float64Array;
}

/** Ωx_t for each date. */
export function omegaTimes({ weights, covariance }: StateCovariance, byDate: Matrix): Matrix {
  return covariance ? crossProduct(covariance, byDate) : scaledRows(byDate, weights);
}

/** start + (t − 1)·steps/λ: the prior covariance of β_t, times x_t. */
export function priorTimes(start: Matrix, steps: Matrix, lambda: number): Matrix {
  const { rows, cols, data } = copy(start);
  for (let t = 0, entry = 0; t < cols; t++) {
    const age = t / lambda;
    for (let k = 0; k < rows; k++, entry++) data[entry] += age * steps.data[entry];
  }
  return { rows, cols, data };
}

export function requireSolved<T>(solution: T | null): T {
  if (solution) return solution;
  throw new Refusal("The penalties are too small for an accurate fit. Raise `lambda` or `startPenalty`.", "options");
}

/** α = C⁻¹y for each target. A row with an infinite variance is held out, and gets its prediction instead. */
type Solver = (variances: Float64Array, targets: Matrix) => Matrix;

function solveDense(kernel: Matrix, variances: Float64Array, targets: Matrix): Matrix {
  const [rows, all] = [range(0, kernel.rows), range(0, targets.cols)];
  const [kept, held] = [true, false].map((wanted) => rows.filter((t) => variances[t] < Infinity === wanted));
  const system = submatrix(kernel, kept, kept);
  kept.forEach((t, i) => (system.data[i * (kept.length + 1)] += variances[t]));
  const solution = choleskySolveColumns(requireSolved(cholesky(system, 1e-14)), submatrix(targets, kept, all));
  const predictions = crossProduct(submatrix(kernel, kept, held), solution);
  const stacked = all.map((j) => concatenate([column(solution, j), column(predictions, j)]));
  return fromColumns(stacked.map((values) => scattered(rows.length, [...kept, ...held], values)));
}

function denseKernel(start: Matrix, steps: Matrix, lambda: number): Matrix {
  const { rows, data } = copy(start);
  for (let s = 0, entry = 0; s < rows; s++) {
    for (let t = 0; t < rows; t++, entry++) data[entry] += (Math.min(t, s) * steps.data[entry]) / lambda;
  }
  return { rows, cols: rows, data };
}

/** Solvers for any λ. What does not depend on λ is made once. */
export function dualSolvers({ byDate, penalties }: Regressors, omega: StateCovariance): (lambda: number) => Solver {
  const start = scaledRows(byDate, reciprocals(penalties));
  const steps = omegaTimes(omega, byDate);
  if (byDate.rows <= DENSE_FROM * byDate.cols) {
    return (lambda) => {
      const right = priorTimes(start, steps, lambda);
      return (diagonal, targets) => requireSolved(solveSemiseparable({ left: byDate, right, diagonal }, targets));
    };
  }
  let products: Matrix[] | undefined;
  return (lambda) => {
    products ??= [crossProduct(byDate, start), crossProduct(byDate, steps)];
    const kernel = denseKernel(products[0], products[1], lambda);
    return (variances, targets) => solveDense(kernel, variances, targets);
  };
}

/** In scaled units. */
export interface TvpFit extends Variances {
  lambda: number;
  paths: Matrix;
  residuals: Float64Array;
  /** g: each coefficient's sum of squared steps. */
  squaredSteps: Float64Array;
}

/** `prior` is the mean of the starting values. */
export function fitTvp(regressors: Regressors, y: Vector, prior: Vector, lambda: number, weights: Variances): TvpFit {
  const { omega, variances } = weights;
  const { x, penalties } = regressors;
  const solve = dualSolvers(regressors, omega)(lambda);
  const { data: alpha } = solve(variances, fromColumns([subtract(y, times(x, prior))]));
  const scores = scaledRows(x, alpha); // r_t, once summed from the end
  for (const score of columnsOf(scores)) for (let t = x.rows - 2; t >= 0; t--) score[t] += score[t + 1];
  const paths = omega.covariance ? multiply(scores, omega.covariance) : copy(scores);
  const squaredSteps = Float64Array.from(columnsOf(paths), (path, k) => {
    const factor = (omega.covariance ? 1 : omega.weights[k]) / lambda;
    const total = factor ** 2 * sumOfSquares(path.subarray(1));
    path[0] = prior[k] + column(scores, k)[0] / penalties[k];
    for (let t = 1; t < path.length; t++) path[t] = path[t - 1] + factor * path[t];
    return total;
  });
  return { lambda, omega, variances, paths, residuals: hadamard(alpha, variances), squaredSteps };
}
