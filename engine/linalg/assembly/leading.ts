// The few largest eigenpairs of a tridiagonal matrix, by bisection and inverse iteration.
import { address, addScaled, dot, entry, put, scale } from "./vector";

const BISECTIONS = 54;
const INVERSE_ITERATIONS = 3;

/** Gershgorin's bound on the magnitude of every eigenvalue. */
export function tridiagonalNorm(diagonal: usize, offDiagonal: usize, size: i32): f64 {
  let norm: f64 = 0;
  for (let i = 0; i < size; i++) {
    const radius = (i > 0 ? abs(entry(offDiagonal, i - 1)) : 0) + (i < size - 1 ? abs(entry(offDiagonal, i)) : 0);
    norm = max(norm, abs(entry(diagonal, i)) + radius);
  }
  return norm;
}

/** The next pivot of T − shift·I. After a pivot of 0 it is −∞, which keeps the count of negative pivots right. */
function nextPivot(pivot: v128, middle: v128, square: v128, shift: v128): v128 {
  return f64x2.sub(f64x2.sub(middle, shift), f64x2.div(square, pivot));
}

/** Moves each guess by `step`: down where its count of eigenvalues is negative, and otherwise up. */
function bisect(guess: v128, surplus: v128, step: f64): v128 {
  return f64x2.add(guess, v128.bitselect(f64x2.splat(-step), f64x2.splat(step), i64x2.shr_s(surplus, 63)));
}

/** Writes the eigenvalues from the largest down, six at a time: `values` needs room for `count` + 5. */
export function largestEigenvalues(diagonal: usize, offDiagonal: usize, size: i32, count: i32, values: usize): void {
  const norm = tridiagonalNorm(diagonal, offDiagonal, size);
  for (let k = 0; k < count; k += 6) {
    let x0 = f64x2.splat(0);
    let x1 = x0;
    let x2 = x0;
    for (let bisection = 0, step = norm / 2; bisection < BISECTIONS; bisection++, step /= 2) {
      // The eigenvalues above each guess, less those that there should be.
      let n0 = i64x2(size - k - 1, size - k - 2);
      let n1 = i64x2.sub(n0, i64x2.splat(2));
      let n2 = i64x2.sub(n0, i64x2.splat(4));
      let p0 = f64x2.splat(1);
      let p1 = p0;
      let p2 = p0;
      let square = f64x2.splat(0);
      for (let i = 0; i < size; i++) {
        const middle = f64x2.splat(entry(diagonal, i));
        p0 = nextPivot(p0, middle, square, x0);
        p1 = nextPivot(p1, middle, square, x1);
        p2 = nextPivot(p2, middle, square, x2);
        n0 = i64x2.sub(n0, i64x2.shr_u(p0, 63));
        n1 = i64x2.sub(n1, i64x2.shr_u(p1, 63));
        n2 = i64x2.sub(n2, i64x2.shr_u(p2, 63));
        square = f64x2.splat(entry(offDiagonal, i) * entry(offDiagonal, i) + 1e-200);
      }
      x0 = bisect(x0, n0, step);
      x1 = bisect(x1, n1, step);
      x2 = bisect(x2, n2, step);
    }
    v128.store(address(values, k), x0);
    v128.store(address(values, k), x1, 16);
    v128.store(address(values, k), x2, 32);
  }
}

/**
 * Gaussian elimination of T − shift·I with partial pivoting. Each row leaves five doubles in `rows`: 1/pivot, the two
 * entries after the pivot, the multiplier, and whether it changed places with the next row.
 */
function eliminate(diagonal: usize, offDiagonal: usize, size: i32, shift: f64, floor: f64, rows: usize): void {
  let lead = entry(diagonal, 0) - shift;
  let next = size > 1 ? entry(offDiagonal, 0) : 0;
  for (let i = 0; i < size; i++) {
    const below = i + 1 < size ? entry(offDiagonal, i) : 0;
    const middle = i + 1 < size ? entry(diagonal, i + 1) - shift : 0;
    const after = i + 2 < size ? entry(offDiagonal, i + 1) : 0;
    if (abs(lead) < floor) lead = copysign(floor, lead);
    const exchange = abs(below) > abs(lead);
    const reciprocal = 1 / (exchange ? below : lead);
    const multiplier = (exchange ? lead : below) * reciprocal;
    put(rows, 5 * i, reciprocal);
    put(rows, 5 * i + 1, exchange ? middle : next);
    put(rows, 5 * i + 2, exchange ? after : 0);
    put(rows, 5 * i + 3, multiplier);
    put(rows, 5 * i + 4, exchange ? 1 : 0);
    lead = exchange ? next - multiplier * middle : middle - multiplier * next;
    next = exchange ? -multiplier * after : after;
  }
}

function solve(rows: usize, x: usize, size: i32): void {
  for (let i = 0; i + 1 < size; i++) {
    const exchange = i32(entry(rows, 5 * i + 4));
    const upper = entry(x, i + exchange);
    const lower = entry(x, i + 1 - exchange);
    put(x, i, upper);
    put(x, i + 1, lower - entry(rows, 5 * i + 3) * upper);
  }
  let next: f64 = 0;
  let after: f64 = 0;
  for (let i = size - 1; i >= 0; i--) {
    const value = (entry(x, i) - entry(rows, 5 * i + 2) * after - entry(rows, 5 * i + 1) * next) * entry(rows, 5 * i);
    put(x, i, value);
    after = next;
    next = value;
  }
}

/** Orthonormal eigenvectors for eigenvalues that are well apart. `work` holds 5·size doubles. */
export function inverseIteration(
  diagonal: usize,
  offDiagonal: usize,
  size: i32,
  values: usize,
  count: i32,
  vectors: usize,
  work: usize,
): void {
  const floor = f64.EPSILON * tridiagonalNorm(diagonal, offDiagonal, size) + 1e-100;
  let seed: u32 = 1;
  for (let k = 0; k < count; k++) {
    const x = address(vectors, k * size);
    for (let i = 0; i < size; i++) {
      seed = seed * 1664525 + 1013904223;
      put(x, i, f64(seed) / 2147483648 - 1);
    }
    eliminate(diagonal, offDiagonal, size, entry(values, k), floor, work);
    for (let round = 0; round < INVERSE_ITERATIONS; round++) {
      solve(work, x, size);
      for (let earlier = vectors; earlier < x; earlier = address(earlier, size)) {
        addScaled(x, -dot(earlier, x, size), earlier, size);
      }
      scale(x, 1 / sqrt(dot(x, x, size)), size);
    }
  }
}
