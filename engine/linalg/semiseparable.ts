// Systems whose matrix is a diagonal plus C_ts = left_t′right_s for s ≤ t, mirrored above. The covariance of a
// regression with random-walk coefficients has this form, and its LDL′ factorisation is that model's Kalman filter:
// O(rank²) a row, where a dense one takes O(rows²).
import { kernels, workspace } from "./kernels.ts";
import { zeros, type Matrix } from "./matrix.ts";

/** `left` and `right` are rank×n, for an n×n system. */
interface Semiseparable {
  left: Matrix;
  right: Matrix;
  /** Positive. An infinite entry leaves its row and column out. */
  diagonal: Float64Array;
}

/** L_ts = left_t′gains_s·precisions_s below the diagonal, and D = 1/precisions. */
export interface SemiseparableFactor {
  gains: Matrix;
  precisions: Float64Array;
}

function factorAndSolve({ left, right, diagonal }: Semiseparable, b: Matrix): Float64Array[] | null {
  const { rows: rank, cols: rows } = left;
  const views = workspace(b.data, rank * rows, rows, left.data, right.data, diagonal, (rank + 5) ** 2);
  const [solution, gains, precisions, x, u, v, work] = views.map((view) => view.byteOffset);
  if (!kernels().factorSemiseparable(x, u, v, rank, rows, gains, precisions, work)) return null;
  kernels().solveSemiseparable(x, u, gains, precisions, rank, rows, solution, b.cols, work);
  return views;
}

/** Null if the off-diagonal part is so large that rounding swamps the diagonal. */
export function factorSemiseparable(system: Semiseparable): SemiseparableFactor | null {
  const views = factorAndSolve(system, zeros(0, 0));
  return views && { gains: { ...system.left, data: views[1].slice() }, precisions: views[2].slice() };
}

/** C⁻¹B. A row that is left out holds instead its prediction from the others: its entries of C times the solution. */
export function solveSemiseparable(system: Semiseparable, b: Matrix): Matrix | null {
  const views = factorAndSolve(system, b);
  return views && { rows: b.rows, cols: b.cols, data: views[0].slice() };
}
