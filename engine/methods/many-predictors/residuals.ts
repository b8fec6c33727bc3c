// The regression problem that is left once W = [1, controls, own lags] is partialled out of y and every predictor.
import { at, fromColumns, matrixOf, type Matrix } from "../../linalg/matrix.ts";
import { transposeTimes } from "../../linalg/product.ts";
import type { Vector } from "../../linalg/vector.ts";
import { controlBasis, partialOut } from "../../stats/frisch-waugh.ts";
import { COLLINEAR, lazyGram, type CrossProducts } from "./gram.ts";

/** Aligned rows, in the data's own units. `fixed` is W without its column of ones. */
export interface RawColumns {
  y: Float64Array;
  x: Matrix;
  fixed: Matrix;
}

export interface FwlResiduals extends CrossProducts {
  /** q, the columns of W. */
  nFixed: number;
  /** X̃, n×K. A predictor that is constant or collinear with W is all 0. */
  x: Matrix;
  /** ỹ */
  y: Float64Array;
  /** Standard deviations before W is partialled out, with divisor n. */
  scales: Float64Array;
  targetScale: number;
  /** Orthonormal columns that span W together with a column of ones. */
  basis: Matrix;
  /** Each column's coordinates on the ones and `basis`. */
  coordinates: { fixed: Matrix; x: Matrix; y: Float64Array };
  /** The test rows' errors under the same regressions on W. */
  test: { x: Matrix; y: Float64Array };
}

/** Every mean, scale and slope comes from `rows` alone. A control that is redundant on them is passed over. */
export function fwlResiduals({ y, x, fixed }: RawColumns, rows: Vector, testRows: Vector = []): FwlResiduals {
  const basis = controlBasis(fixed, rows, testRows);
  const predictors = partialOut(x, basis, COLLINEAR);
  const target = partialOut(fromColumns([y]), basis, 1e-24);
  return {
    nObs: rows.length,
    nFixed: fixed.cols + 1,
    x: predictors.residuals,
    y: target.residuals.data,
    gram: lazyGram(predictors.residuals),
    gramDiagonal: predictors.ssr,
    xty: transposeTimes(predictors.residuals, target.residuals.data),
    yty: target.ssr[0],
    scales: predictors.scales,
    targetScale: target.scales[0],
    basis: basis.residuals,
    coordinates: { fixed: basis.coordinates, x: predictors.coordinates, y: target.coordinates.data },
    test: { x: predictors.testResiduals, y: target.testResiduals.data },
  };
}

/** The upper triangular T with W = [1, basis]·T. */
export function controlFactor({ coordinates: { fixed } }: FwlResiduals): Matrix {
  return matrixOf(fixed.rows, fixed.rows, (i, j) => (j > 0 ? at(fixed, i, j - 1) : Number(i === 0)));
}
