// Matrices that need not be symmetric, through ml-matrix. These suit work that is done once, and not inner loops.
import { LuDecomposition, Matrix as Dense, SingularValueDecomposition } from "ml-matrix";
import { fromRows, rowsOf, transpose, type Matrix } from "./matrix.ts";

/** A = U·diag(values)·V′, with the values falling and min(rows, columns) of them. */
export interface SingularValues {
  values: Float64Array;
  left: Matrix;
  right: Matrix;
}

function nested(a: Matrix): number[][] {
  return rowsOf(a).map((row) => Array.from(row));
}

/** A⁻¹B for an n×n A and an n×m B, by LU with partial pivoting. Null if a pivot is 0. */
export function solve(a: Matrix, b: Matrix): Matrix | null {
  const factors = new LuDecomposition(nested(a));
  return factors.isSingular() ? null : fromRows(factors.solve(new Dense(nested(b))).to2DArray());
}

export function singularValueDecomposition(a: Matrix): SingularValues {
  if (a.rows < a.cols) {
    const { values, left, right } = singularValueDecomposition(transpose(a));
    return { values, left: right, right: left };
  }
  const { diagonal, leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(nested(a));
  const [left, right] = [leftSingularVectors, rightSingularVectors].map((vectors) => fromRows(vectors.to2DArray()));
  return { values: Float64Array.from(diagonal), left, right };
}

/** The largest singular value over the smallest. */
export function conditionNumber(a: Matrix): number {
  const { values } = singularValueDecomposition(a);
  return values[0] / values[values.length - 1];
}
