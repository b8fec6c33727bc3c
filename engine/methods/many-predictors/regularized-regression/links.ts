// Which correlations survive a threshold: Dendramis, Giraitis and Kapetanios (2021), eqs. 3 to 6 and section 5.1.
import {
  column,
  columnsAt,
  copy,
  diagonal,
  scaleBothSides,
  scaled,
  sideBySide,
  zeros,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { range } from "../../../linalg/vector.ts";
import type { Residuals } from "../residuals.ts";
import type { ThresholdedOptions } from "./options.ts";

/** The target, at place 0, and the predictors that pass the screen. */
export interface Links {
  /** The predictor at each place from 1 on. */
  screened: number[];
  columns: Matrix;
  /** s */
  scales: Float64Array;
  correlations: Matrix;
  /** The κ at which each entry is set to 0. */
  strengths: Matrix;
}

function screen({ xty, gramDiagonal }: Residuals, most: number): number[] {
  const all = range(0, gramDiagonal.length);
  if (most >= all.length) return all;
  // Single precision lets copies of a predictor in other units tie, so that the first wins.
  const closeness = xty.map((product, j) => Math.fround(Math.abs(product) / Math.sqrt(gramDiagonal[j]) || 0));
  return all
    .sort((i, j) => closeness[j] - closeness[i])
    .slice(0, most)
    .sort((i, j) => i - j);
}

export function linksOf(rows: Residuals, { threshold, standardize, screen: most }: ThresholdedOptions): Links {
  const { nObs, x, y } = rows;
  const screened = screen(rows, most ?? Infinity);
  const columns = sideBySide({ rows: nObs, cols: 1, data: y }, columnsAt(x, screened));
  const covariances = scaled(crossProduct(columns), 1 / nObs);
  const scales = diagonal(covariances).map(Math.sqrt);
  const correlations = copy(covariances);
  scaleBothSides(
    correlations,
    scales.map((scale) => scale && 1 / scale),
  );
  const rate = Math.sqrt(Math.log(columns.cols) / nObs);
  const fourth = threshold === "adaptive" && crossProduct({ ...columns, data: columns.data.map((z) => z * z) });
  const strengths = zeros(columns.cols, columns.cols);
  const source = (fourth || !standardize ? covariances : correlations).data;
  for (let i = 0; i < source.length; i++) {
    const unit = fourth ? Math.sqrt(Math.max(fourth.data[i] / nObs - source[i] ** 2, 0)) : 1; // u
    strengths.data[i] = source[i] && Math.abs(source[i]) / (unit * rate);
  }
  return { screened, columns, scales, correlations, strengths };
}

/** κ_max, at which the target loses its last link. */
export function largestKappa({ strengths }: Links): number {
  return column(strengths, 0).reduce(
    (most, one, place) => (place > 0 && one < Infinity ? Math.max(most, one) : most),
    0,
  );
}

/** J: the places that a chain of kept entries joins to the target, in order. */
export function linkedPlaces({ strengths }: Links, kappa: number): number[] {
  const reached = [0];
  let rest = range(1, strengths.cols);
  for (let next = 0; next < reached.length && rest.length > 0; next++) {
    const links = column(strengths, reached[next]);
    for (const place of rest) if (links[place] > kappa) reached.push(place);
    rest = rest.filter((place) => !(links[place] > kappa));
  }
  return reached.slice(1).sort((i, j) => i - j);
}

/** The correlations between these places, 0 where thresholded. The diagonal always stays. */
export function thresholded(links: Links, kappa: number, rows: readonly number[], cols: readonly number[]): Matrix {
  const result = zeros(rows.length, cols.length);
  cols.forEach((place, j) => {
    const [correlations, strengths] = [column(links.correlations, place), column(links.strengths, place)];
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] === place || strengths[rows[i]] > kappa) result.data[i + j * rows.length] = correlations[rows[i]];
    }
  });
  return result;
}
