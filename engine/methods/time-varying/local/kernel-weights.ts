import { zeros, type Matrix } from "../../../linalg/matrix.ts";

/** The run of rows that count at one point, from row `from` on. */
export interface KernelWindow {
  from: number;
  /** K(v) */
  weights: Float64Array;
  /** v: each row's distance from the point, in widths. */
  offsets: Float64Array;
}

/** For each order r, the sums Σ_j K(v_j)·v_jʳ·s_j with a row for each point and a column for each series s. */
export type KernelSums = (series: Matrix, orders: readonly number[]) => Matrix[];

/** How rows are weighted at each of a set of points: dates, or values of a state variable. */
export interface KernelWeights {
  points: number;
  around(point: number): KernelWindow;
  /** All points at once. Its rounding is that of the largest sum, so it can swamp a small one. */
  fastSums?: KernelSums;
}

/** Writes the sums at one point, added up term by term. */
export function sumDirectly(
  weighting: KernelWeights,
  point: number,
  { rows, cols, data }: Matrix,
  orders: readonly number[],
  sums: readonly Matrix[],
): void {
  const { from, weights, offsets } = weighting.around(point);
  for (let j = 0; j < cols; j++) {
    let level = 0;
    let first = 0;
    let second = 0;
    for (let i = 0, entry = from + j * rows; i < weights.length; i++, entry++) {
      const term = weights[i] * data[entry];
      const moved = term * offsets[i];
      level += term;
      first += moved;
      second += moved * offsets[i];
    }
    for (let r = 0; r < orders.length; r++) {
      sums[r].data[point + j * weighting.points] = orders[r] === 0 ? level : orders[r] === 1 ? first : second;
    }
  }
}

/** Kernel-weighted sums of orders up to 2: by the fast algorithm, but term by term at the `illConditioned` points. */
export function localSums(
  weighting: KernelWeights,
  series: Matrix,
  orders: readonly number[],
  illConditioned: readonly number[] = [],
): Matrix[] {
  const { points, fastSums } = weighting;
  const sums = fastSums?.(series, orders) ?? orders.map(() => zeros(points, series.cols));
  if (fastSums) for (const point of illConditioned) sumDirectly(weighting, point, series, orders, sums);
  else for (let point = 0; point < points; point++) sumDirectly(weighting, point, series, orders, sums);
  return sums;
}
