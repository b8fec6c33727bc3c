import { column, difference, type Matrix } from "../../linalg/matrix.ts";
import { crossProduct, transposeTimes } from "../../linalg/product.ts";
import { subtract } from "../../linalg/vector.ts";

/** A column whose residual on others keeps no more than this share of its sum of squares is collinear with them. */
export const COLLINEAR = 1e-10;

/** Beyond this many predictors a sparse method is better off forming only the columns that it uses. */
export const MAX_WHOLE_GRAM = 300;

/** X′X, computed when it is first asked for. Neither result may be written to. */
export interface Gram {
  whole(): Matrix;
  column(j: number): Float64Array;
}

/** All that a regression on any subset of the predictors depends on. */
export interface CrossProducts {
  nObs: number;
  gram: Gram;
  /** The diagonal of X′X; 0 for a predictor that does not vary. */
  gramDiagonal: Float64Array;
  /** X′y */
  xty: Float64Array;
  /** y′y */
  yty: number;
}

function onDemand(size: number, formWhole: () => Matrix, formColumn: (j: number) => Float64Array): Gram {
  let matrix: Matrix | undefined;
  const columns: Float64Array[] = [];
  const whole = (): Matrix => (matrix ??= formWhole());
  return { whole, column: (j) => (columns[j] ??= size <= MAX_WHOLE_GRAM ? column(whole(), j) : formColumn(j)) };
}

export function lazyGram(x: Matrix): Gram {
  const formColumn = (j: number): Float64Array => transposeTimes(x, column(x, j));
  return onDemand(x.cols, () => crossProduct(x), formColumn);
}

/** Wraps a Gram matrix that the caller keeps up to date. */
export function givenGram(matrix: Matrix): Gram {
  const columns: Float64Array[] = [];
  return { whole: () => matrix, column: (j) => (columns[j] ??= column(matrix, j)) };
}

/** The downdate G − A′B. */
export function downdatedGram(gram: Gram, a: Matrix, b: Matrix): Gram {
  return onDemand(
    a.cols,
    () => difference(gram.whole(), crossProduct(a, b)),
    (j) => subtract(gram.column(j), transposeTimes(a, column(b, j))),
  );
}
