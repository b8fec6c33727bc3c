import { column, zeros, type Matrix } from "./matrix.ts";
import { addScaled, dot, sumOfSquares } from "./vector.ts";

/** Projects x (n), in place, off the first `count` orthonormal columns Q of `basis` (n×k). Returns Q′x. */
export function projectOut(basis: Matrix, x: Float64Array, count: number = basis.cols): Float64Array {
  const coordinates = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const direction = column(basis, i);
    coordinates[i] = dot(direction, x);
    addScaled(x, -coordinates[i], direction);
  }
  return coordinates;
}

/**
 * A = QR by modified Gram-Schmidt: Q overwrites the n×k A, and `factor` is the k×k R. `rank` counts the columns done
 * before the first whose residual on the earlier ones keeps no more than `tolerance` of its sum of squares.
 */
export function orthonormalise(a: Matrix, tolerance: number = 1e-12): { factor: Matrix; rank: number } {
  const factor = zeros(a.cols, a.cols);
  for (let j = 0; j < a.cols; j++) {
    const x = column(a, j);
    const before = sumOfSquares(x);
    column(factor, j).set(projectOut(a, x, j));
    const after = sumOfSquares(x);
    if (!(after > tolerance * before)) return { factor, rank: j };
    const length = Math.sqrt(after);
    column(factor, j)[j] = length;
    for (let i = 0; i < x.length; i++) x[i] /= length;
  }
  return { factor, rank: a.cols };
}
