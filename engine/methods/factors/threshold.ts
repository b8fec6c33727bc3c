// Generalised thresholding of a covariance matrix, and the cross-validation of its level.
import { copy, difference, scaled, type Matrix } from "../../linalg/matrix.ts";
import type { Vector } from "../../linalg/vector.ts";

/** The shrinkage functions, for a covariance whose absolute value z is above its threshold τ. */
export const SHRINKAGE = {
  soft: (z: number, tau: number) => z - tau,
  hard: (z: number) => z,
  scad: (z: number, tau: number) => (z <= 2 * tau ? z - tau : z <= 3.7 * tau ? (2.7 * z - 3.7 * tau) / 1.7 : z),
  alasso: (z: number, tau: number) => z - tau * (tau / z),
};
export type ShrinkageRule = keyof typeof SHRINKAGE;

/** Entry ij's threshold is a level times its entry of `entryScales`. Without them it is universal: the level. */
export interface Thresholding {
  covariance: Matrix;
  entryScales?: Matrix;
}

/** ω = 1/√N + √(ln N / T) */
export function thresholdRate(nSeries: number, nRows: number): number {
  return 1 / Math.sqrt(nSeries) + Math.sqrt(Math.log(nSeries) / nRows);
}

/** ln T, rounded, and at least 2. */
export function foldCount(nRows: number): number {
  return Math.max(2, Math.round(Math.log(nRows)));
}

/** The second moments over the training rows, from those over all rows and over a fold that holds `share` of them. */
export function withoutFold(all: Matrix, fold: Matrix, share: number): Matrix {
  return scaled(difference(all, scaled(fold, share)), 1 / (1 - share));
}

/** The diagonal is kept as it is. */
export function thresholded({ covariance, entryScales }: Thresholding, level: number, rule: ShrinkageRule): Matrix {
  const result = copy(covariance);
  const { rows, data } = result;
  const shrink = SHRINKAGE[rule];
  for (let j = 0; j < rows; j++) {
    for (let i = 0, cell = j * rows; i < j; i++, cell++) {
      const size = Math.abs(data[cell]);
      const tau = entryScales ? level * entryScales.data[cell] : level;
      data[cell] = data[j + i * rows] = size > tau ? Math.sign(data[cell]) * shrink(size, tau) : 0;
    }
  }
  return result;
}

/** The level from which nothing but the diagonal is left. */
export function diagonalLevel({ covariance: { rows, data }, entryScales }: Thresholding): number {
  let largest = 0;
  for (let j = 0; j < rows; j++) {
    for (let cell = j * rows; cell < j * rows + j; cell++)
      largest = Math.max(largest, Math.abs(data[cell]) / (entryScales?.data[cell] ?? 1) || 0);
  }
  return largest;
}

export function countPairs({ rows, data }: Matrix): number {
  let count = 0;
  for (let j = 0; j < rows; j++) for (let i = 0; i < j; i++) if (data[i + j * rows] !== 0) count++;
  return count;
}

/**
 * The squared Frobenius distance from `heldOut` of the matrix thresholded at each of the rising levels. It starts from
 * the distance of the diagonal alone, and each pair amends only the levels that keep it.
 */
export function foldLosses(
  { covariance, entryScales }: Thresholding,
  heldOut: Matrix,
  levels: Vector,
  rule: ShrinkageRule,
): Float64Array {
  const { rows, data } = covariance;
  const shrink = SHRINKAGE[rule];
  const changes = new Float64Array(levels.length);
  let base = 0;
  for (let j = 0; j < rows; j++) {
    base += (data[j + j * rows] - heldOut.data[j + j * rows]) ** 2;
    for (let cell = j * rows; cell < j * rows + j; cell++) {
      const size = Math.abs(data[cell]);
      const signedHeldOut = data[cell] < 0 ? -heldOut.data[cell] : heldOut.data[cell];
      const scale = entryScales ? entryScales.data[cell] : 1;
      base += 2 * signedHeldOut * signedHeldOut;
      for (let g = 0; g < levels.length && size > levels[g] * scale; g++) {
        const kept = shrink(size, levels[g] * scale);
        changes[g] += 2 * kept * (kept - 2 * signedHeldOut);
      }
    }
  }
  return changes.map((change) => base + change);
}
