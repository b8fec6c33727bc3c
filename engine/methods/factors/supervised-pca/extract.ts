// Algorithm 1 of Giglio, Xiu and Zhang. The factors are orthogonal, so only cross-products need be deflated.
import { largestEigen } from "../../../linalg/eigen.ts";
import { leadingCrossProductEigen, leadingEigen } from "../../../linalg/lanczos.ts";
import {
  column,
  columnsAt,
  columnsOf,
  copy,
  fromColumns,
  submatrix,
  transpose,
  type Matrix,
} from "../../../linalg/matrix.ts";
import {
  addOuterProduct,
  crossProduct,
  multiplier,
  times,
  transposeTimes,
  type Multiplier,
} from "../../../linalg/product.ts";
import {
  addScaled,
  dot,
  hadamard,
  mapped,
  pick,
  range,
  scattered,
  sumOfSquares,
  type Vector,
} from "../../../linalg/vector.ts";
import { fullRankBasis, regressOnControls, type ControlRegressions } from "../../../stats/frisch-waugh.ts";
import { demeaned, isConstant } from "../../../stats/moments.ts";
import { normaliseSign } from "../principal-components.ts";
import type { SpcaOptions } from "./options.ts";

/** The panel (n×N), the targets (n×D) and the controls (n×q). */
export interface SpcaData {
  x: Matrix;
  y: Matrix;
  w: Matrix;
  controlNames: readonly string[];
}

/** The same with the controls partialled out, and the cross-products that every subset size shares. */
export interface TrainingSet {
  panel: ControlRegressions;
  targets: ControlRegressions;
  products: Multiplier;
  /** X₁′X₁, unless there are more series than rows. */
  gram: Matrix | null;
  /** X₁′Y₁ */
  xty: Matrix;
  /** A series with no more than this sum of squares left is exhausted, and is not screened. */
  floors: Float64Array;
}

export interface SpcaFactor {
  /** I, in the panel's order. */
  subset: number[];
  cutoff: number;
  /** s, over the subset. */
  direction: Float64Array;
  /** ζ, on the original residuals. */
  weights: Float64Array;
  values: Float64Array;
  squares: number;
  /** α and β: the slopes of the targets, and of all the series, on this factor. */
  targetSlopes: Float64Array;
  loadings: Float64Array;
}

export function trainingSet({ x, y, w, controlNames }: SpcaData): TrainingSet {
  const basis = fullRankBasis(w, controlNames);
  const [panel, targets] = [x, y].map((series) => regressOnControls(series, basis));
  return {
    panel,
    targets,
    products: multiplier(panel.residuals),
    gram: x.cols <= x.rows ? crossProduct(panel.residuals) : null,
    xty: crossProduct(panel.residuals, targets.residuals),
    floors: Float64Array.from(columnsOf(x), (values) =>
      isConstant(values) ? Infinity : 1e-10 * sumOfSquares(demeaned(values)),
    ),
  };
}

/** The leading eigenvector of the subset's cross-product, once the earlier factors are taken out. */
function pcaDirection(
  { gram, panel }: TrainingSet,
  subset: number[],
  earlier: SpcaFactor[],
  xty: Matrix,
): Float64Array {
  const start = { vectors: fromColumns([unitLength(pick(xty.data, subset))]) };
  if (gram) {
    const block = submatrix(gram, subset, subset);
    for (const { loadings, squares } of earlier) addOuterProduct(block, pick(loadings, subset), -squares);
    return leadingEigen(block, 1, start).vectors.data;
  }
  const columns = columnsAt(panel.residuals, subset);
  for (const { loadings, values } of earlier)
    subset.forEach((i, j) => addScaled(column(columns, j), -loadings[i], values));
  if (columns.cols <= columns.rows) return leadingCrossProductEigen(columns, 1, start).vectors.data;
  return unitLength(transposeTimes(columns, leadingCrossProductEigen(transpose(columns), 1).vectors.data));
}

function unitLength(x: Vector): Float64Array {
  const length = Math.sqrt(sumOfSquares(x)) || 1;
  return mapped(x, (value) => value / length);
}

/** The leading left singular vector of X′Y. */
function plsDirection(xty: Matrix): Float64Array {
  return unitLength(times(xty, largestEigen(crossProduct(xty), 1).vectors.data));
}

/** The sums of squares and cross-products, once the factors so far are projected out. */
interface Deflated {
  squares: Float64Array;
  targetSquares: Float64Array;
  xty: Matrix;
}

/** Eq. (6). Null once every series is exhausted. */
function screen({ floors, panel }: TrainingSet, deflated: Deflated, { screening }: SpcaOptions): Float64Array | null {
  const { squares, targetSquares, xty } = deflated;
  if (squares.every((ssr, i) => ssr <= floors[i])) return null;
  const scores = new Float64Array(floors.length);
  const byCovariance = screening === "covariance";
  columnsOf(xty).forEach((products, j) => {
    for (let i = 0; i < scores.length; i++) {
      if (squares[i] <= floors[i]) continue;
      const divisor = byCovariance ? panel.residuals.rows : Math.sqrt(squares[i]) * Math.sqrt(targetSquares[j]);
      if (divisor > 0) scores[i] = Math.max(scores[i], Math.abs(products[i]) / divisor);
    }
  });
  return scores;
}

function deflate(deflated: Deflated, { loadings, targetSlopes, squares }: SpcaFactor): void {
  addScaled(deflated.squares, -squares, hadamard(loadings));
  addScaled(deflated.targetSquares, -squares, hadamard(targetSlopes));
  columnsOf(deflated.xty).forEach((products, j) => addScaled(products, -squares * targetSlopes[j], loadings));
}

/** Up to `count` factors of `size` series each. The first K of them are those of a run that asks for K. */
export function spcaFactors(training: TrainingSet, count: number, size: number, options: SpcaOptions): SpcaFactor[] {
  const { products, panel, targets } = training;
  const nSeries = panel.ssr.length;
  const deflated = { squares: panel.ssr.slice(), targetSquares: targets.ssr.slice(), xty: copy(training.xty) };
  const factors: SpcaFactor[] = [];
  while (factors.length < count) {
    const scores = screen(training, deflated, options);
    if (!scores) break;
    const ranked = range(0, nSeries)
      .sort((i, j) => scores[j] - scores[i])
      .slice(0, size);
    const cutoff = scores[ranked[size - 1]];
    if (options.factors === "threshold" && cutoff < (options.threshold ?? 0)) break;

    const subset = ranked.sort((i, j) => i - j);
    const direction =
      options.variant === "pls" ? plsDirection(deflated.xty) : pcaDirection(training, subset, factors, deflated.xty);
    normaliseSign(direction);
    const padded = scattered(nSeries, subset, direction);
    const weights = padded.slice();
    for (const earlier of factors) addScaled(weights, -dot(earlier.loadings, padded), earlier.weights);
    const values = products.times(weights);
    const squares = sumOfSquares(values);
    if (!(squares > 1e-20 * dot(panel.ssr, hadamard(padded)))) break;

    const targetSlopes = transposeTimes(targets.residuals, values).map((product) => product / squares);
    const loadings = products.transposeTimes(values).map((product) => product / squares);
    const factor = { subset, cutoff, direction, weights, values, squares, targetSlopes, loadings };
    factors.push(factor);
    deflate(deflated, factor);
  }
  return factors;
}
