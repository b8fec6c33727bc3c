// One small symmetric system at each of many points. Every entry is a vector over the points, so the loops are long.
import { columnsOf, zeros } from "../../../linalg/matrix.ts";

/** A = R′R at each point. */
export interface BatchCholesky {
  /** R_ij is `columns[j][i]`. The diagonal holds reciprocals. */
  columns: Float64Array[][];
  /** R_jj², which is at most rounding where column j adds nothing. */
  pivots: Float64Array[];
}

type Vectors = readonly Float64Array[];

/** out ← out − Σ a_i·b_i over the first `count` vectors. Four terms at a time save most accesses to `out`. */
function subtractProducts(out: Float64Array, a: Vectors, b: Vectors, count: number): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const [a0, a1, a2, a3] = a.slice(i, i + 4);
    const [b0, b1, b2, b3] = b.slice(i, i + 4);
    for (let p = 0; p < out.length; p++) out[p] -= a0[p] * b0[p] + a1[p] * b1[p] + (a2[p] * b2[p] + a3[p] * b3[p]);
  }
  for (; i < count; i++) {
    const left = a[i];
    const right = b[i];
    for (let p = 0; p < out.length; p++) out[p] -= left[p] * right[p];
  }
}

function multiplyBy(out: Float64Array, a: Float64Array): void {
  for (let point = 0; point < out.length; point++) out[point] *= a[point];
}

/** x ← R⁻ᵀx, with the first `size` entries. */
export function forwardEach({ columns }: BatchCholesky, x: readonly Float64Array[], size: number = x.length): void {
  for (let j = 0; j < size; j++) {
    subtractProducts(x[j], columns[j], x, j);
    multiplyBy(x[j], columns[j][j]);
  }
}

/** x ← A⁻¹x */
export function solveEach(factors: BatchCholesky, x: readonly Float64Array[]): void {
  forwardEach(factors, x);
  for (let j = x.length - 1; j >= 0; j--) {
    const row = factors.columns.slice(j + 1, x.length).map((column) => column[j]);
    subtractProducts(x[j], row, x.slice(j + 1), row.length);
    multiplyBy(x[j], factors.columns[j][j]);
  }
}

/** `entry(i, j)` gives A_ij for i ≤ j. A singular point spoils no other. */
export function factorEach(size: number, points: number, entry: (i: number, j: number) => Float64Array): BatchCholesky {
  const room = columnsOf(zeros(points, (size * (size + 3)) / 2));
  const factors: BatchCholesky = { columns: [], pivots: room.splice(0, size) };
  for (let j = 0; j < size; j++) {
    const column = room.splice(-j - 1);
    const pivot = factors.pivots[j];
    for (let i = 0; i < j; i++) column[i].set(entry(i, j));
    forwardEach(factors, column, j);
    pivot.set(entry(j, j));
    subtractProducts(pivot, column, column, j);
    for (let point = 0; point < points; point++) column[j][point] = 1 / Math.sqrt(pivot[point]);
    factors.columns.push(column);
  }
  return factors;
}
