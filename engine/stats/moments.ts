import { scaled, type Matrix } from "../linalg/matrix.ts";
import { crossProduct } from "../linalg/product.ts";
import { dot, hadamard, mapped, sum, sumOfSquares, tabulate, type Vector } from "../linalg/vector.ts";

export function mean(x: Vector): number {
  return sum(x) / x.length;
}

export function meanSquare(x: Vector): number {
  return sumOfSquares(x) / x.length;
}

export function demeaned(x: Vector): Float64Array {
  const centre = mean(x);
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = x[i] - centre;
  return result;
}

export function variance(x: Vector, divisor: number = x.length - 1): number {
  return sumOfSquares(demeaned(x)) / divisor;
}

export function standardDeviation(x: Vector, divisor: number = x.length - 1): number {
  return Math.sqrt(variance(x, divisor));
}

export function correlation(x: Vector, y: Vector): number {
  const [left, right] = [demeaned(x), demeaned(y)];
  return dot(left, right) / Math.sqrt(sumOfSquares(left)) / Math.sqrt(sumOfSquares(right));
}

/** X′X/n (k×k) for an n×k X, with nothing demeaned. */
export function secondMoments(x: Matrix): Matrix {
  return scaled(crossProduct(x), 1 / x.rows);
}

/** Skewness and kurtosis, from central moments with divisor n. */
export function shape(x: Vector): { skewness: number; kurtosis: number } {
  const scale = standardDeviation(x, x.length);
  const scores = mapped(demeaned(x), (value) => value / scale);
  const squares = hadamard(scores);
  return { skewness: dot(squares, scores) / x.length, kurtosis: meanSquare(squares) };
}

/** Σ x_t·y_{t−lag} */
export function laggedProduct(x: Vector, y: Vector, lag: number): number {
  let total = 0;
  for (let t = lag, n = x.length; t < n; t++) total += x[t] * y[t - lag];
  return total;
}

/** At lags 0…`maxLag`, about the mean and with divisor n. */
export function autocovariances(x: Vector, maxLag: number): Float64Array {
  const centred = demeaned(x);
  return tabulate(maxLag + 1, (lag) => laggedProduct(centred, centred, lag) / x.length);
}

/** At lags 1…`maxLag`. */
export function autocorrelations(x: Vector, maxLag: number): Float64Array {
  const covariances = autocovariances(x, maxLag);
  return mapped(covariances.subarray(1), (value) => value / covariances[0]);
}

/** Whether the values differ by no more than rounding. */
export function isConstant(x: Vector): boolean {
  const tolerance = 1e-13 * Math.abs(x[0]);
  for (let i = 1; i < x.length; i++) if (Math.abs(x[i] - x[0]) > tolerance) return false;
  return true;
}

/** The values that are not gaps. */
export function observed(x: Float64Array): Float64Array {
  return x.filter((value) => !Number.isNaN(value));
}
