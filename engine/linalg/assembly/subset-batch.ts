// Four small regressions at once, one in each lane, since a single one waits on its own sums. An entry is two vectors.
import { address } from "./vector";

const LANES = 4;

function entry(table: usize, index: i32): usize {
  return table + ((<usize>index) << 5);
}

/** Packs the lower triangle of one subset's Gram matrix into a lane, row by row, with X′y as a last row. */
function gather(gram: usize, xty: usize, count: i32, members: usize, size: i32, lane: usize): void {
  const last = entry(lane, (size * (size + 1)) >> 1);
  for (let a = 0; a < size; a++) {
    const j = load<i32>(members + 4 * a);
    const source = address(gram, j * count);
    for (let b = 0; b <= a; b++, lane += 32) store<f64>(lane, load<f64>(address(source, load<i32>(members + 4 * b))));
    store<f64>(entry(last, a), load<f64>(address(xty, j)));
  }
  store<f64>(entry(last, size), 0);
}

/** LDL′ in place, with 1/D on the diagonal. A lane with a pivot at most `tolerance` of its entry turns to NaN. */
function factorise(table: usize, size: i32, tolerance: f64, scaled: usize): void {
  const nan = f64x2.splat(NaN);
  const one = f64x2.splat(1);
  const tolerances = f64x2.splat(tolerance);
  for (let a = 0, row = table; a <= size; row = entry(row, ++a)) {
    for (let b = 0, earlier = table; b <= a; earlier = entry(earlier, ++b)) {
      const here = entry(row, b);
      let low = v128.load(here);
      let high = v128.load(here, 16);
      for (let offset: usize = 0, end = here - row; offset < end; offset += 32) {
        low = f64x2.sub(low, f64x2.mul(v128.load(scaled + offset), v128.load(earlier + offset)));
        high = f64x2.sub(high, f64x2.mul(v128.load(scaled + offset, 16), v128.load(earlier + offset, 16)));
      }
      if (b < a) {
        v128.store(entry(scaled, b), low);
        v128.store(entry(scaled, b), high, 16);
        low = f64x2.mul(low, v128.load(entry(earlier, b)));
        high = f64x2.mul(high, v128.load(entry(earlier, b), 16));
      } else if (a < size) {
        low = v128.bitselect(f64x2.div(one, low), nan, f64x2.gt(low, f64x2.mul(tolerances, v128.load(here))));
        high = v128.bitselect(f64x2.div(one, high), nan, f64x2.gt(high, f64x2.mul(tolerances, v128.load(here, 16))));
      }
      v128.store(here, low);
      v128.store(here, high, 16);
    }
  }
}

/** Turns the last row into the slopes. */
function substitute(table: usize, size: i32, last: usize): void {
  for (let a = size - 1; a > 0; a--) {
    const row = entry(table, (a * (a + 1)) >> 1);
    const low = v128.load(entry(last, a));
    const high = v128.load(entry(last, a), 16);
    for (let b = 0; b < a; b++) {
      const slope = entry(last, b);
      v128.store(slope, f64x2.sub(v128.load(slope), f64x2.mul(low, v128.load(entry(row, b)))));
      v128.store(slope, f64x2.sub(v128.load(slope, 16), f64x2.mul(high, v128.load(entry(row, b), 16))), 16);
    }
  }
}

/**
 * Writes each subset's slopes and then what they add to the SSR, which is NaN if the subset is singular. `work` has
 * room for 2(size + 1)(size + 4) numbers.
 */
export function solveSubsets(
  gram: usize,
  xty: usize,
  count: i32,
  members: usize,
  size: i32,
  nSubsets: i32,
  tolerance: f64,
  out: usize,
  work: usize,
): void {
  const table = entry(work, size + 1);
  const last = entry(table, (size * (size + 1)) >> 1);
  for (let first = 0; first < nSubsets; first += LANES) {
    for (let lane = 0; lane < LANES; lane++) {
      gather(gram, xty, count, members + 4 * size * min(first + lane, nSubsets - 1), size, address(table, lane));
    }
    factorise(table, size, tolerance, work);
    substitute(table, size, last);
    for (let lane = 0; lane < min(LANES, nSubsets - first); lane++) {
      for (let a = 0; a <= size; a++, out += 8) store<f64>(out, load<f64>(address(entry(last, a), lane)));
    }
  }
}
