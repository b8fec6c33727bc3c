// Which correlations survive a threshold: Dendramis, Giraitis and Kapetanios (2021), eqs. 3 to 6 and section 5.1.
import {
  column,
  columnsAt,
  diagonal,
  fromColumns,
  scaledBothSides,
  sideBySide,
  zeros,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { hadamard, range } from "../../../linalg/vector.ts";
import { secondMoments } from "../../../stats/moments.ts";
import type { FwlResiduals } from "../residuals.ts";
import type { ThresholdedOptions } from "./options.ts";

/** The correlations of the target, at index 0, and the predictors that pass sure independence screening. */
export interface ScreenedCorrelations {
  /** What they were screened from. */
  source: FwlResiduals;
  /** The predictor at each index from 1 on. */
  screened: number[];
  columns: Matrix;
  /** The standard deviations s. */
  scales: Float64Array;
  correlations: Matrix;
  /** The κ at which each entry is set to 0. */
  zeroedAt: Matrix;
}

function screen({ xty, gramDiagonal }: FwlResiduals, maxKept: number): number[] {
  const all = range(0, gramDiagonal.length);
  if (maxKept >= all.length) return all;
  // Single precision lets copies of a predictor in other units tie, so that the first wins.
  const correlation = xty.map((product, j) => Math.fround(Math.abs(product) / Math.sqrt(gramDiagonal[j]) || 0));
  return all
    .sort((i, j) => correlation[j] - correlation[i])
    .slice(0, maxKept)
    .sort((i, j) => i - j);
}

export function screenedCorrelations(rows: FwlResiduals, options: ThresholdedOptions): ScreenedCorrelations {
  const { nObs, x, y } = rows;
  const screened = screen(rows, options.screen ?? Infinity);
  const columns = sideBySide(fromColumns([y]), columnsAt(x, screened));
  const covariances = secondMoments(columns);
  const scales = diagonal(covariances).map(Math.sqrt);
  const inverseScales = scales.map((scale) => scale && 1 / scale);
  const correlations = scaledBothSides(covariances, inverseScales);
  const rate = Math.sqrt(Math.log(columns.cols) / nObs);
  const fourth = options.threshold === "adaptive" && crossProduct({ ...columns, data: hadamard(columns.data) });
  const zeroedAt = zeros(columns.cols, columns.cols);
  const entries = (fourth || !options.standardize ? covariances : correlations).data;
  for (let i = 0; i < entries.length; i++) {
    const unit = fourth ? Math.sqrt(Math.max(fourth.data[i] / nObs - entries[i] ** 2, 0)) : 1; // u
    zeroedAt.data[i] = entries[i] && Math.abs(entries[i]) / (unit * rate);
  }
  return { source: rows, screened, columns, scales, correlations, zeroedAt };
}

/** κ_max, at which the target's last correlation is set to 0. */
export function largestKappa({ zeroedAt }: ScreenedCorrelations): number {
  const ofTarget = column(zeroedAt, 0).subarray(1);
  return ofTarget.reduce((largest, one) => (one < Infinity ? Math.max(largest, one) : largest), 0);
}

/** J: the target's connected component in the thresholded matrix, in order and without the target. */
export function connectedComponent({ zeroedAt }: ScreenedCorrelations, kappa: number): number[] {
  const reached = [0];
  let rest = range(1, zeroedAt.cols);
  for (let next = 0; next < reached.length && rest.length > 0; next++) {
    const kappas = column(zeroedAt, reached[next]);
    for (const index of rest) if (kappas[index] > kappa) reached.push(index);
    rest = rest.filter((index) => !(kappas[index] > kappa));
  }
  return reached.slice(1).sort((i, j) => i - j);
}

/** The correlations between these series, 0 where thresholded. The diagonal always stays. */
export function thresholded(screening: ScreenedCorrelations, kappa: number, rows: number[], cols: number[]): Matrix {
  const result = zeros(rows.length, cols.length);
  cols.forEach((index, j) => {
    const [correlations, zeroedAt] = [column(screening.correlations, index), column(screening.zeroedAt, index)];
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] === index || zeroedAt[rows[i]] > kappa) result.data[i + j * rows.length] = correlations[rows[i]];
    }
  });
  return result;
}
