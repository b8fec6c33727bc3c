import { addScaled, address, clear, dot, entry, laneSum, multiplyAdd, put } from "./vector";

/**
 * S ← S + weight·pp′ and then out ← Sx, in one pass over a symmetric S of even size. S holds the 2×2 blocks of its
 * upper triangle, one pair of columns after another.
 */
function updateAndMultiply(s: usize, weight: f64, p: usize, x: usize, out: usize, size: i32): void {
  for (let j = 0; j < size; j += 2) {
    const p0 = f64x2.splat(weight * entry(p, j));
    const p1 = f64x2.splat(weight * entry(p, j + 1));
    const x0 = f64x2.splat(entry(x, j));
    const x1 = f64x2.splat(entry(x, j + 1));
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    const end = (<usize>j) << 3;
    for (let i: usize = 0; i <= end; i += 16, s += 32) {
      const step = v128.load(p + i);
      const s0 = multiplyAdd(v128.load(s), step, p0);
      const s1 = multiplyAdd(v128.load(s, 16), step, p1);
      v128.store(s, s0);
      v128.store(s, s1, 16);
      const along = v128.load(x + i);
      sum0 = multiplyAdd(sum0, s0, along);
      sum1 = multiplyAdd(sum1, s1, along);
      v128.store(out + i, multiplyAdd(multiplyAdd(v128.load(out + i), s0, x0), s1, x1));
    }
    // This overwrites what the diagonal block added above, which the sums hold already.
    put(out, j, laneSum(sum0));
    put(out, j + 1, laneSum(sum1));
  }
}

/** Writes each row's gain and 1/pivot, 0 for a row left out. False if a pivot is lost in rounding. */
export function factorSemiseparable(
  left: usize,
  right: usize,
  diagonal: usize,
  rank: i32,
  rows: i32,
  gains: usize,
  precisions: usize,
  work: usize,
): bool {
  const size = (rank + 1) & ~1;
  const x = address(work, size);
  const out = address(work, 2 * size);
  const s = address(work, 3 * size);
  clear(work, 4 * size + (size * size) / 2);
  clear(precisions, rows);
  let precision: f64 = 0;
  for (let t = 0; t < rows; t++) {
    if (entry(diagonal, t) === Infinity) continue;
    memory.copy(x, address(left, t * rank), (<usize>rank) << 3);
    updateAndMultiply(s, precision, work, x, out, size);
    memory.copy(work, address(right, t * rank), (<usize>rank) << 3);
    const before = dot(x, work, rank);
    addScaled(work, -1, out, rank);
    memory.copy(address(gains, t * rank), work, (<usize>rank) << 3);
    const pivot = entry(diagonal, t) + dot(x, work, rank);
    if (!(pivot > 1e-13 * before && pivot > entry(diagonal, t) / 2)) return false;
    precision = 1 / pivot;
    put(precisions, t, precision);
  }
  return true;
}

/** B ← C⁻¹B in the rows that were factored. A row left out gets its entries of C times that solution. */
export function solveSemiseparable(
  left: usize,
  right: usize,
  gains: usize,
  precisions: usize,
  rank: i32,
  rows: i32,
  b: usize,
  cols: i32,
  work: usize,
): void {
  for (let j = 0; j < cols; j++, b = address(b, rows)) {
    clear(work, rank);
    for (let t = 0; t < rows; t++) {
      if (entry(precisions, t) === 0) continue;
      put(b, t, entry(precisions, t) * (entry(b, t) - dot(address(left, t * rank), work, rank)));
      addScaled(work, entry(b, t), address(gains, t * rank), rank);
    }
    clear(work, rank);
    for (let t = rows - 1; t >= 0; t--) {
      if (entry(precisions, t) === 0) {
        put(b, t, dot(address(right, t * rank), work, rank));
        continue;
      }
      put(b, t, entry(b, t) - entry(precisions, t) * dot(address(gains, t * rank), work, rank));
      addScaled(work, entry(b, t), address(left, t * rank), rank);
    }
    clear(work, rank);
    for (let t = 0; t < rows; t++) {
      if (entry(precisions, t) === 0) put(b, t, entry(b, t) + dot(address(left, t * rank), work, rank));
      else addScaled(work, entry(b, t), address(right, t * rank), rank);
    }
  }
}
