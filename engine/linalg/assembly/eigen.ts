// All the eigenpairs of a tridiagonal matrix, by implicit QL.
import { STRIP } from "./householder";
import { tridiagonalNorm } from "./leading";
import { address, entry, multiplyAdd, multiplySubtract, put } from "./vector";

/** The bytes of one entry of the log: a sweep's last and first row, or a rotation's cosine and sine. */
const PAIR: usize = 16;

/** One implicit QL step with Wilkinson's shift on rows `first`…`last`. Logs its rotations and returns the log's end. */
function qlStep(diagonal: usize, offDiagonal: usize, first: i32, last: i32, log: usize): usize {
  let next = log + PAIR;
  store<i32>(log, last);
  store<i32>(log, first, 4);
  const top = entry(diagonal, first);
  const firstOffDiagonal = entry(offDiagonal, first);
  const ratio = (entry(diagonal, first + 1) - top) / (2 * firstOffDiagonal);
  let lead = entry(diagonal, last) - top + firstOffDiagonal / (ratio + copysign(sqrt(ratio * ratio + 1), ratio));
  let sine: f64 = 1;
  let cosine: f64 = 1;
  let correction: f64 = 0;
  for (let i = last - 1; i >= first; i--) {
    const bulge = sine * entry(offDiagonal, i);
    const rest = cosine * entry(offDiagonal, i);
    const radius = sqrt(bulge * bulge + lead * lead);
    put(offDiagonal, i + 1, radius);
    const below = entry(diagonal, i + 1) - correction;
    if (radius === 0) {
      put(diagonal, i + 1, below);
      put(offDiagonal, last, 0);
      store<i32>(log, i + 1, 4);
      return next;
    }
    sine = bulge / radius;
    cosine = lead / radius;
    const mixed = (entry(diagonal, i) - below) * sine + 2 * cosine * rest;
    correction = sine * mixed;
    put(diagonal, i + 1, below + correction);
    lead = cosine * mixed - rest;
    store<f64>(next, cosine);
    store<f64>(next, sine, 8);
    next += PAIR;
  }
  put(diagonal, first, entry(diagonal, first) - correction);
  put(offDiagonal, first, lead);
  put(offDiagonal, last, 0);
  return next;
}

/** Applies the logged rotations to a strip. The column that two rotations share stays in registers. */
function rotateStrip(strip: usize, log: usize, end: usize): void {
  while (log < end) {
    let column = address(strip, STRIP * load<i32>(log));
    const first = address(strip, STRIP * load<i32>(log, 4));
    let y0 = v128.load(column);
    let y1 = v128.load(column, 16);
    let y2 = v128.load(column, 32);
    let y3 = v128.load(column, 48);
    for (log += PAIR; column > first; log += PAIR) {
      const cosine = v128.load64_splat(log);
      const sine = v128.load64_splat(log, 8);
      column -= 64;
      let x = v128.load(column);
      v128.store(column, multiplyAdd(f64x2.mul(sine, x), cosine, y0), 64);
      y0 = multiplySubtract(f64x2.mul(cosine, x), sine, y0);
      x = v128.load(column, 16);
      v128.store(column, multiplyAdd(f64x2.mul(sine, x), cosine, y1), 80);
      y1 = multiplySubtract(f64x2.mul(cosine, x), sine, y1);
      x = v128.load(column, 32);
      v128.store(column, multiplyAdd(f64x2.mul(sine, x), cosine, y2), 96);
      y2 = multiplySubtract(f64x2.mul(cosine, x), sine, y2);
      x = v128.load(column, 48);
      v128.store(column, multiplyAdd(f64x2.mul(sine, x), cosine, y3), 112);
      y3 = multiplySubtract(f64x2.mul(cosine, x), sine, y3);
    }
    v128.store(column, y0);
    v128.store(column, y1, 16);
    v128.store(column, y2, 32);
    v128.store(column, y3, 48);
  }
}

function rotateStrips(strips: usize, count: i32, size: i32, log: usize, end: usize): void {
  for (let i = 0; i < count; i++) rotateStrip(address(strips, i * STRIP * size), log, end);
}

/**
 * Leaves the eigenvalues in `diagonal`, and rotates `nStrips` strips of eigenvectors along. The rotations are gathered
 * in `log`, of `logLength` ≥ 2·size doubles, so that a strip takes many of them while it is in the cache.
 */
export function diagonalise(
  diagonal: usize,
  offDiagonal: usize,
  size: i32,
  strips: usize,
  nStrips: i32,
  log: usize,
  logLength: i32,
): bool {
  const negligible = (f64.EPSILON * tridiagonalNorm(diagonal, offDiagonal, size)) / 8;
  let end = log;
  for (let first = 0; first < size; first++) {
    for (let steps = 0; ; steps++) {
      let last = first;
      while (last < size - 1 && abs(entry(offDiagonal, last)) > negligible) last++;
      if (last === first) break;
      if (steps === 300) return false;
      end = qlStep(diagonal, offDiagonal, first, last, end);
      if (address(end, 2 * size) <= address(log, logLength)) continue;
      rotateStrips(strips, nStrips, size, log, end);
      end = log;
    }
  }
  rotateStrips(strips, nStrips, size, log, end);
  return true;
}

/** Copies one column out of the strips. */
export function readColumn(strips: usize, size: i32, col: i32, out: usize): void {
  for (let i = 0; i < size; i++) put(out, i, entry(strips, (i & ~7) * size + col * STRIP + (i & 7)));
}
