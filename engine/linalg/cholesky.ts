import { backInPlace, forwardInPlace } from "./in-place.ts";
import { kernels, workspace } from "./kernels.ts";
import { identity, type Matrix } from "./matrix.ts";
import { crossProduct } from "./product.ts";
import { sumOfSquares, type Vector } from "./vector.ts";

/**
 * The upper triangular R with R′R = A, from the n×n A's upper triangle. Null if a pivot, before its root, is at most
 * `tolerance` times its diagonal entry; so the test does not depend on the columns' units.
 */
export function cholesky(a: Matrix, tolerance: number = 1e-12): Matrix | null {
  const [factor] = workspace(a.data);
  if (kernels().cholesky(factor.byteOffset, a.rows, tolerance) < a.rows) return null;
  return { rows: a.rows, cols: a.rows, data: factor.slice() };
}

/** R⁻ᵀb for an upper triangular R. A short b uses R's leading block. */
export function forwardSubstitute({ rows, data }: Matrix, b: Vector): Float64Array {
  const x = new Float64Array(b);
  forwardInPlace(data, x, x.length, 0, rows);
  return x;
}

/** R⁻¹b for an upper triangular R. A short b uses R's leading block. */
export function backSubstitute({ rows, data }: Matrix, b: Vector): Float64Array {
  const x = new Float64Array(b);
  backInPlace(data, x, x.length, rows);
  return x;
}

function substituteColumns(kernel: "forwardSubstitute" | "backSubstitute", factor: Matrix, b: Matrix): Matrix {
  const [r, x] = workspace(factor.data, b.data);
  kernels()[kernel](r.byteOffset, x.byteOffset, b.rows, b.cols);
  return { rows: b.rows, cols: b.cols, data: x.slice() };
}

/** R⁻ᵀB for an upper triangular n×n R and an n×m B. */
export function forwardSubstituteColumns(factor: Matrix, b: Matrix): Matrix {
  return substituteColumns("forwardSubstitute", factor, b);
}

/** R⁻¹B for an upper triangular n×n R and an n×m B. */
export function backSubstituteColumns(factor: Matrix, b: Matrix): Matrix {
  return substituteColumns("backSubstitute", factor, b);
}

/** A⁻¹b, given A's n×n Cholesky factor and a b of length n. */
export function choleskySolve(factor: Matrix, b: Vector): Float64Array {
  return backSubstitute(factor, forwardSubstitute(factor, b));
}

/** A⁻¹B, given A's n×n Cholesky factor and an n×m B. */
export function choleskySolveColumns(factor: Matrix, b: Matrix): Matrix {
  return backSubstituteColumns(factor, forwardSubstituteColumns(factor, b));
}

/** A⁻¹, given A's Cholesky factor. */
export function choleskyInverse(factor: Matrix): Matrix {
  return crossProduct(forwardSubstituteColumns(factor, identity(factor.rows)));
}

/** The diagonal of A⁻¹ alone, at a sixth of the cost, given A's Cholesky factor. */
export function inverseDiagonal(factor: Matrix): Float64Array {
  const [r, out] = workspace(factor.data, factor.rows);
  kernels().inverseDiagonal(r.byteOffset, out.byteOffset, factor.rows);
  return out.slice();
}

/** x′A⁻¹x for an n×n A, the form of a Wald statistic. NaN unless A is positive definite. */
export function inverseQuadraticForm(a: Matrix, x: Vector): number {
  const factor = cholesky(a, 1e-14);
  return factor ? sumOfSquares(forwardSubstitute(factor, x)) : NaN;
}
