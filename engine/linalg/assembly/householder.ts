// The reduction of a symmetric matrix to tridiagonal form, and the way back.
import { address, addScaled, clear, dot, entry, laneSum, multiplyAdd, multiplySubtract, put, scale } from "./vector";

/** A full set of eigenvectors is held in strips of this many rows, each strip column after column. */
export const STRIP = 8;

/** Divides x by a power of two that brings its largest entry near 1, so that no square overflows, and returns it. */
export function normalise(x: usize, length: i32): f64 {
  const mask: u64 = 0x7ff0000000000000;
  let highest = i64x2.splat(length & 1 ? load<u64>(address(x, length - 1)) & mask : 0);
  for (let i = 0; i + 2 <= length; i += 2) {
    highest = i32x4.max_s(highest, v128.and(v128.load(address(x, i)), i64x2.splat(mask)));
  }
  const exponent = max(i64x2.extract_lane(highest, 0), i64x2.extract_lane(highest, 1));
  const unit = exponent === 0 ? f64.MIN_NORMAL_VALUE : reinterpret<f64>(exponent);
  scale(x, 1 / unit, length);
  return unit;
}

/** Turns x into the u, with u′u = 2 or 0, for which (I − uu′)x has only a first entry, and returns that entry. */
function makeReflector(x: usize, length: i32): f64 {
  const norm = sqrt(dot(x, x, length));
  if (norm < 1e-100) {
    clear(x, length);
    return 0;
  }
  const signedNorm = copysign(norm, entry(x, 0));
  put(x, 0, entry(x, 0) + signedNorm);
  scale(x, 1 / sqrt(signedNorm * entry(x, 0)), length);
  return -signedNorm;
}

/** Column j of A ← A − uw′ − wu′, from the diagonal down. */
function updateColumn(a: usize, size: i32, j: i32, u: usize, w: usize): void {
  const column = address(a, j * (size + 1));
  addScaled(column, -entry(u, j), address(w, j), size - j);
  addScaled(column, -entry(w, j), address(u, j), size - j);
}

/** Updates columns j and j+1 in the same way and, in the same pass, adds their part of Av to p. */
function sweepPair(a: usize, size: i32, j: i32, u: usize, w: usize, v: usize, p: usize): void {
  const left = address(a, j * size);
  const right = address(left, size);
  const top = entry(left, j) - 2 * entry(u, j) * entry(w, j);
  const corner = entry(left, j + 1) - entry(u, j) * entry(w, j + 1) - entry(w, j) * entry(u, j + 1);
  const bottom = entry(right, j + 1) - 2 * entry(u, j + 1) * entry(w, j + 1);
  put(left, j, top);
  put(left, j + 1, corner);
  put(right, j + 1, bottom);
  put(p, j, entry(p, j) + top * entry(v, j) + corner * entry(v, j + 1));
  put(p, j + 1, entry(p, j + 1) + corner * entry(v, j) + bottom * entry(v, j + 1));

  const u0 = f64x2.splat(entry(u, j));
  const u1 = f64x2.splat(entry(u, j + 1));
  const w0 = f64x2.splat(entry(w, j));
  const w1 = f64x2.splat(entry(w, j + 1));
  const v0 = f64x2.splat(entry(v, j));
  const v1 = f64x2.splat(entry(v, j + 1));
  let s0 = f64x2.splat(0);
  let s1 = s0;
  for (let i = address(0, j + 2), end = address(0, size); i < end; i += 16) {
    const ui = v128.load(u + i);
    const wi = v128.load(w + i);
    const x0 = multiplySubtract(multiplySubtract(v128.load(left + i), ui, w0), wi, u0);
    const x1 = multiplySubtract(multiplySubtract(v128.load(right + i), ui, w1), wi, u1);
    v128.store(left + i, x0);
    v128.store(right + i, x1);
    const vi = v128.load(v + i);
    s0 = multiplyAdd(s0, x0, vi);
    s1 = multiplyAdd(s1, x1, vi);
    v128.store(p + i, multiplyAdd(multiplyAdd(v128.load(p + i), x0, v0), x1, v1));
  }
  put(p, j, entry(p, j) + laneSum(s0));
  put(p, j + 1, entry(p, j + 1) + laneSum(s1));
}

/**
 * Householder reduction of a symmetric matrix, read from its lower triangle. Column k keeps its reflector below the
 * diagonal. Each step's update is put off until the next step reads the matrix. `work` holds 2·size doubles.
 */
export function tridiagonalise(a: usize, size: i32, diagonal: usize, offDiagonal: usize, work: usize): void {
  clear(work, size);
  let u = work;
  let w = work;
  let p = address(work, size);
  for (let k = 0; k < size; k++) {
    const v = address(a, k * size);
    const length = size - k - 1;
    updateColumn(a, size, k, u, w);
    put(diagonal, k, entry(v, k));
    put(offDiagonal, k, makeReflector(address(v, k + 1), length));

    clear(p, size);
    let j = k + 1;
    if (length & 1) {
      const column = address(a, j * (size + 1));
      updateColumn(a, size, j, u, w);
      put(p, j, dot(column, address(v, j), length));
      addScaled(address(p, j + 1), entry(v, j), address(column, 1), length - 1);
      j++;
    }
    for (; j < size; j += 2) sweepPair(a, size, j, u, w, v, p);
    addScaled(address(p, k + 1), -dot(address(v, k + 1), address(p, k + 1), length) / 2, address(v, k + 1), length);

    const spare = w;
    u = v;
    w = p;
    p = spare;
  }
}

/** Turns eigenvectors of the tridiagonal matrix into those of the matrix that `tridiagonalise` reduced. */
export function applyReflectors(a: usize, size: i32, vectors: usize, cols: i32): void {
  for (let k = size - 2; k >= 0; k--) {
    const length = size - k - 1;
    const u = address(a, k + 1 + k * size);
    for (let j = 0; j < cols; j++) {
      const tail = address(vectors, k + 1 + j * size);
      addScaled(tail, -dot(u, tail, length), u, length);
    }
  }
}

/** S ← S(I − uu′) for `length` columns of a strip. */
function reflectStrip(strip: usize, u: usize, length: i32): void {
  const end = address(u, length);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let next = u, column = strip; next < end; next += 8, column += 64) {
    const weight = v128.load64_splat(next);
    s0 = multiplyAdd(s0, weight, v128.load(column));
    s1 = multiplyAdd(s1, weight, v128.load(column, 16));
    s2 = multiplyAdd(s2, weight, v128.load(column, 32));
    s3 = multiplyAdd(s3, weight, v128.load(column, 48));
  }
  for (let next = u, column = strip; next < end; next += 8, column += 64) {
    const weight = v128.load64_splat(next);
    v128.store(column, multiplySubtract(v128.load(column), weight, s0));
    v128.store(column, multiplySubtract(v128.load(column, 16), weight, s1), 16);
    v128.store(column, multiplySubtract(v128.load(column, 32), weight, s2), 32);
    v128.store(column, multiplySubtract(v128.load(column, 48), weight, s3), 48);
  }
}

/** Writes the product of all the reflectors into strips. */
export function multiplyReflectors(a: usize, size: i32, strips: usize): void {
  for (let top = 0; top < size; top += STRIP) {
    const strip = address(strips, top * size);
    clear(strip, STRIP * size);
    for (let i = top; i < min(top + STRIP, size); i++) put(strip, i * STRIP + i - top, 1);
    for (let k = 1; k < size; k++) reflectStrip(address(strip, k * STRIP), address(a, k + (k - 1) * size), size - k);
  }
}
