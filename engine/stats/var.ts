// The VAR(p) in m series, y_t = c + A₁y_{t−1} + … + A_p·y_{t−p} + u_t, and the AR(p) as its special case.
// `coefficients` is [c A₁ … A_p]: m by 1 + mp, a row for each equation. `lags` stacks y_t, y_{t−1}, …, y_{t−p+1}.
import { at, column, copy, matrixOf, scaled, zeros, type Matrix } from "../linalg/matrix.ts";
import { multiply } from "../linalg/product.ts";
import { concatenate, dot, range, sumOfSquares, tabulate, type Vector } from "../linalg/vector.ts";

/** The `lags` at the end of m series. */
export function latestLags(series: readonly { values: Vector }[], order: number): number[] {
  return range(0, order).flatMap((lag) => series.map(({ values }) => values[values.length - 1 - lag]));
}

/** The path that follows `lags`, given its shocks. Both are steps by m. A list has coefficients for each step. */
export function simulateVar(coefficients: Matrix | readonly Matrix[], lags: Vector, shocks: Matrix): Matrix {
  const { rows: steps, cols: m, data: path } = copy(shocks);
  const regressors = concatenate([[1], lags]);
  for (let t = 0; t < steps; t++) {
    const { data } = "data" in coefficients ? coefficients : coefficients[t];
    for (let i = 0; i < m; i++) {
      let total = path[t + i * steps];
      for (let j = 0; j < regressors.length; j++) total += data[i + j * m] * regressors[j];
      path[t + i * steps] = total;
    }
    for (let j = lags.length; j > 0; j--) regressors[j] = j > m ? regressors[j - m] : path[t + (j - 1) * steps];
  }
  return { rows: steps, cols: m, data: path };
}

/** Iterated forecasts, steps by m. */
export function forecastVar(coefficients: Matrix, lags: Vector, steps: number): Matrix {
  return simulateVar(coefficients, lags, zeros(steps, coefficients.rows));
}

/** Ψ_h·impact, a row for each h = 0…`horizon`. A unit vector gives one column of the moving-average weights Ψ_h. */
export function impulseResponses(coefficients: Matrix, impact: Vector, horizon: number): Matrix {
  const [slopes, shocks] = [copy(coefficients), zeros(horizon + 1, impact.length)];
  column(slopes, 0).fill(0);
  for (let i = 0; i < impact.length; i++) shocks.data[i * shocks.rows] = impact[i];
  return simulateVar(slopes, new Float64Array(slopes.cols - 1), shocks);
}

/** Iterated forecasts of one series. The first is the regression's own prediction, to the last digit. */
export function forecastAr(model: { intercept: number; slopes: Vector }, lags: Vector, steps: number): Float64Array {
  const recent = Float64Array.from(lags);
  return tabulate(steps, () => {
    const next = model.intercept + dot(model.slopes, recent);
    recent.copyWithin(1, 0).fill(next, 0, 1);
    return next;
  });
}

/** An AR(1) in closed form: mean + rootʲ·deviation for j = 0…`steps` − 1. */
export function ar1Forecast(mean: number, deviation: number, root: number, steps: number): Float64Array {
  return tabulate(steps, (j) => mean + root ** j * deviation);
}

/** A fast `simulateVar` for one series without intercept, in place. `path` holds p ≥ 1 values and then the shocks. */
export function simulateAr(slopes: Float64Array, path: Float64Array): Float64Array {
  const order = slopes.length;
  const first = slopes[0];
  for (let t = order, latest = path[order - 1]; t < path.length; t++) {
    let older = path[t];
    for (let lag = order; lag > 1; lag--) older += slopes[lag - 1] * path[t - lag];
    path[t] = latest = older + first * latest;
  }
  return path;
}

/** The mp by mp matrix that moves `lags` on by one date. */
export function companion(coefficients: Matrix): Matrix {
  const [m, size] = [coefficients.rows, coefficients.cols - 1];
  return matrixOf(size, size, (i, j) => (i < m ? at(coefficients, i, j + 1) : Number(i - m === j)));
}

/**
 * The largest modulus of an eigenvalue: below 1 for a stable companion matrix. It is lim ‖Aᴺ‖^(1/N), by squaring,
 * which leaves only about five digits at a double root.
 */
export function spectralRadius(a: Matrix): number {
  if (a.rows === 1) return Math.abs(a.data[0]);
  let logRadius = 0;
  for (let squarings = 0, power = a; squarings <= 40; squarings++) {
    const norm = Math.sqrt(sumOfSquares(power.data));
    if (norm === 0) return 0;
    logRadius += Math.log(norm) / 2 ** squarings;
    const unit = scaled(power, 1 / norm);
    power = multiply(unit, unit);
  }
  return Math.exp(logRadius);
}
