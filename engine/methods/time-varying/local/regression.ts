// Kernel regression, local constant or local linear, at many points at once.
import { column, columnRange, columnsOf, copy, scaledRows, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { rowProducts } from "../../../linalg/product.ts";
import { addScaled, maximum, range, subtract, type Vector } from "../../../linalg/vector.ts";
import { mean } from "../../../stats/moments.ts";
import { factorEach, solveEach, type BatchCholesky } from "./batch-cholesky.ts";
import { localSums, sumDirectly, type KernelWeights } from "./kernel-weights.ts";

/** A pivot under this share of its diagonal entry marks a singular system. */
const SINGULAR = 1e-12;

/** A pivot under this share of the regressor's largest sum of squares is too near the rounding of the fast sums. */
const ILL_CONDITIONED = 1e-6;

interface LocalForm {
  /** Whether each coefficient also has a slope along the kernel's axis. */
  linear: boolean;
  /** Set if the first regressor is the intercept, so that the others can be centred. */
  intercept: boolean;
}

export const LOCAL_LINEAR: LocalForm = { linear: true, intercept: true };

/** All of a local regression that does not depend on the target. */
export interface LocalDesign extends LocalForm {
  z: Matrix;
  weighting: KernelWeights;
  /** What is taken off each regressor in `centred`. */
  shift: Float64Array;
  centred: Matrix;
  /** Of A = Σ K(v_j) D_j D_j′, with D_j the centred z_j and, if linear, v_j times it. */
  factors: BatchCholesky;
  /** The points so near to singular that their sums are added up term by term. */
  illConditioned: number[];
  /** The points at which there is no fit, each with the first regressor that adds nothing there. */
  singular: { point: number; regressor: number }[];
}

/** Where z_a·z_b stands among the products of pairs of columns. */
function pairIndex(a: number, b: number): number {
  return a > b ? pairIndex(b, a) : a + (b * (b + 1)) / 2;
}

function pairProducts(z: Matrix): Matrix {
  const products = zeros(z.rows, pairIndex(0, z.cols));
  for (let b = 0; b < z.cols; b++) {
    scaledRows(columnRange(z, 0, b + 1), column(z, b), columnRange(products, pairIndex(0, b)));
  }
  return products;
}

function centre(z: Matrix, intercept: boolean): Pick<LocalDesign, "shift" | "centred"> {
  const [shift, centred] = [new Float64Array(z.cols), copy(z)];
  for (let j = 1; intercept && j < z.cols; j++) {
    shift[j] = mean(column(z, j));
    addScaled(column(centred, j), -shift[j], column(z, 0));
  }
  return { shift, centred };
}

function findIllConditioned({ pivots }: BatchCholesky, points: number, scales: readonly number[]): number[] {
  const found = new Set<number>();
  pivots.forEach((pivot, j) => {
    const least = ILL_CONDITIONED * scales[j % scales.length];
    for (let point = 0; point < points; point++) if (!(pivot[point] > least)) found.add(point);
  });
  return [...found].sort((a, b) => a - b);
}

export function localDesign(z: Matrix, weighting: KernelWeights, form: LocalForm): LocalDesign {
  const { shift, centred } = centre(z, form.intercept);
  const [k, orders] = [z.cols, form.linear ? [0, 1, 2] : [0]];
  const products = pairProducts(centred);
  const moments = localSums(weighting, products, orders);
  const entry = (i: number, j: number): Float64Array =>
    column(moments[Number(i >= k) + Number(j >= k)], pairIndex(i % k, j % k));
  const factorise = (): BatchCholesky => factorEach(form.linear ? 2 * k : k, weighting.points, entry);

  const fast = factorise();
  const scales = range(0, k).map((j) => maximum(entry(j, j)));
  const illConditioned = findIllConditioned(fast, weighting.points, scales);
  for (const point of illConditioned) sumDirectly(weighting, point, products, orders, moments);
  const factors = illConditioned.length > 0 ? factorise() : fast;
  const singular = illConditioned.flatMap((point) => {
    const failed = factors.pivots.findIndex((pivot, j) => !(pivot[point] > SINGULAR * entry(j, j)[point]));
    return failed < 0 ? [] : [{ point, regressor: failed % k }];
  });
  return { ...form, z, weighting, shift, centred, factors, illConditioned, singular };
}

/** The coefficients of y, a row for each point. */
export function localCoefficients(design: LocalDesign, y: Vector): Matrix {
  const { weighting, centred, shift, linear, intercept } = design;
  const sums = localSums(weighting, scaledRows(centred, y), linear ? [0, 1] : [0], design.illConditioned);
  solveEach(design.factors, sums.flatMap(columnsOf));
  const [paths] = sums;
  for (let j = 1; intercept && j < paths.cols; j++) addScaled(column(paths, 0), -shift[j], column(paths, j));
  return paths;
}

export interface LocalFit {
  paths: Matrix;
  residuals: Float64Array;
}

/** For a design whose points are its own rows. */
export function localFit(design: LocalDesign, y: Vector): LocalFit {
  const paths = localCoefficients(design, y);
  return { paths, residuals: subtract(y, rowProducts(design.z, paths)) };
}
