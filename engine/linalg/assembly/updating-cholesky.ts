// The upper triangular R with R′R = A, for an A that gains and loses a row and column at a time, each in O(size²).
// `columns` lists the address of each column of R, and column j is read down to entry j.
import { address, dot, entry, multiplySubtract, put } from "./vector";

export function getPointer(list: usize, index: i32): usize {
  return load<usize>(address(list, index));
}

export function setPointer(list: usize, index: i32, value: usize): void {
  store<usize>(address(list, index), value);
}

/** Moves entry `position` behind the others of the first `size`. */
export function moveToEnd(list: usize, position: i32, size: i32): void {
  const moved = getPointer(list, position);
  memory.copy(address(list, position), address(list, position + 1), (<usize>(size - 1 - position)) << 3);
  setPointer(list, size - 1, moved);
}

/** x ← R⁻ᵀx. The entries before `from` are taken as done already. */
export function forward(columns: usize, x: usize, from: i32, size: i32): void {
  for (let j = from; j < size; j++) {
    const column = getPointer(columns, j);
    put(x, j, (entry(x, j) - dot(column, x, j)) / entry(column, j));
  }
}

/** y ← y − first·a − second·b */
export function subtractTwo(y: usize, first: f64, a: usize, second: f64, b: usize, length: i32): void {
  const firsts = f64x2.splat(first);
  const seconds = f64x2.splat(second);
  for (const end = address(y, length & ~1); y < end; y += 16, a += 16, b += 16) {
    v128.store(y, multiplySubtract(multiplySubtract(v128.load(y), firsts, v128.load(a)), seconds, v128.load(b)));
  }
  if (length & 1) put(y, 0, entry(y, 0) - first * entry(a, 0) - second * entry(b, 0));
}

/** x ← R⁻¹x. Columns go in pairs, which halves the passes over x. */
export function back(columns: usize, x: usize, size: i32): void {
  let j = size - 1;
  for (; j >= 1; j -= 2) {
    const last = getPointer(columns, j);
    const before = getPointer(columns, j - 1);
    const first = entry(x, j) / entry(last, j);
    const second = (entry(x, j - 1) - entry(last, j - 1) * first) / entry(before, j - 1);
    put(x, j, first);
    put(x, j - 1, second);
    subtractTwo(x, first, last, second, before, j - 1);
  }
  if (j === 0) put(x, 0, entry(x, 0) / entry(getPointer(columns, 0), 0));
}

/** Turns column `size`, which holds A's new column, into R's. False if the pivot is at most `minPivot`. */
export function append(columns: usize, size: i32, minPivot: f64): bool {
  const column = getPointer(columns, size);
  forward(columns, column, 0, size);
  const pivot = entry(column, size) - dot(column, column, size);
  if (!(pivot > minPivot)) return false;
  put(column, size, sqrt(pivot));
  return true;
}

/** Restores the triangle by Givens rotations, once column `position` is off the list and `size` are left. */
export function retriangularise(columns: usize, position: i32, size: i32): void {
  for (let i = position; i < size; i++) {
    const own = getPointer(columns, i);
    const length = sqrt(entry(own, i) * entry(own, i) + entry(own, i + 1) * entry(own, i + 1));
    const cosine = entry(own, i) / length;
    const sine = entry(own, i + 1) / length;
    for (let j = i; j < size; j++) {
      const column = getPointer(columns, j);
      const upper = entry(column, i);
      put(column, i, cosine * upper + sine * entry(column, i + 1));
      put(column, i + 1, cosine * entry(column, i + 1) - sine * upper);
    }
  }
}
