// The active-set method of Osborne, Presnell and Turlach (2000). With the nonzero slopes and their signs known the
// lasso is a linear system, so each λ costs a few changes to a Cholesky factor and the answer is exact.
import {
  append,
  back,
  retriangularise,
  setPointer,
  forward,
  getPointer,
  moveToEnd,
  subtractTwo,
} from "./updating-cholesky";
import { address, clear, entry, put } from "./vector";

/** The address of room for so many doubles. */
declare function reserve(length: i32): usize;
/** Writes X′x_j. */
declare function writeGramColumn(j: i32, out: usize): void;

/** By how much a gradient may violate its Karush-Kuhn-Tucker (KKT) bound, in units of correlation with the target. */
const KKT_TOLERANCE = 1e-12;
const SMALLEST_PIVOT = 1e-12;

let count = 0;
let size = 0;
/** nλ */
let penalty: f64 = 0;

// By predictor.
let xty: usize = 0;
let weights: usize = 0;
let ridge: usize = 0;
/** ‖x_j‖·‖y‖ */
let norms: usize = 0;
let slopes: usize = 0;
/** 0 outside the active set. */
let signs: usize = 0;
let gradients: usize = 0;
/** The last penalty at which a predictor entered the active set and left it in the same step. */
let excludedAt: usize = 0;

// By position in the active set.
let active: usize = 0;
/** Addresses of R's columns, each followed by its predictor's column of X′X. The first `nColumns` are reserved. */
let columns: usize = 0;
let nColumns = 0;
/** R⁻ᵀX′y and R⁻ᵀ(signed weights), of which the first `nSolved` entries are current. */
let solvedXty: usize = 0;
let solvedWeights: usize = 0;
let nSolved = 0;
let direction: usize = 0;

/** The inactive predictors that violated their KKT bounds when last checked. */
let violators: usize = 0;
let nViolators = 0;

function activeIndex(position: i32): i32 {
  return <i32>getPointer(active, position);
}

function gramColumn(position: i32): usize {
  return address(getPointer(columns, position), count + (count & 1));
}

function reserveZeros(): usize {
  const table = reserve(count + 1);
  clear(table, count + 1);
  return table;
}

/** Begins a problem with every slope at 0. The arguments have an entry a predictor, and `out` receives the slopes. */
export function startLasso(nPredictors: i32, xy: usize, l1: usize, l2: usize, normProducts: usize, out: usize): void {
  count = nPredictors;
  xty = xy;
  weights = l1;
  ridge = l2;
  norms = normProducts;
  slopes = out;
  size = nColumns = nSolved = 0;
  signs = reserveZeros();
  gradients = reserveZeros();
  excludedAt = reserveZeros();
  active = reserveZeros();
  columns = reserveZeros();
  solvedXty = reserveZeros();
  solvedWeights = reserveZeros();
  direction = reserveZeros();
  violators = reserveZeros();
  for (let j = 0; j < count; j++) put(excludedAt, j, NaN);
}

function dropFromActiveSet(position: i32): void {
  put(slopes, activeIndex(position), 0);
  put(signs, activeIndex(position), 0);
  moveToEnd(active, position, size);
  moveToEnd(columns, position, size);
  retriangularise(columns, position, --size);
  nSolved = min(nSolved, position);
}

/** Goes along `direction` as far as `limit`, or to the first zero and drops that slope. Returns the distance. */
function lineSearch(limit: f64): f64 {
  let distance = limit;
  let leaving = -1;
  for (let a = 0; a < size; a++) {
    const j = activeIndex(a);
    const rate = entry(direction, a);
    if (rate * entry(signs, j) >= 0 || -entry(slopes, j) / rate >= distance) continue;
    distance = max(-entry(slopes, j) / rate, 0);
    leaving = a;
  }
  if (distance === Infinity) return distance;
  for (let a = 0; a < size; a++)
    put(slopes, activeIndex(a), entry(slopes, activeIndex(a)) + distance * entry(direction, a));
  if (leaving >= 0) dropFromActiveSet(leaving);
  return distance;
}

/** Moves to the solution for the present signs, dropping each slope that reaches 0 on the way. */
function solveActiveSet(): void {
  do {
    for (let a = nSolved; a < size; a++) {
      put(solvedXty, a, entry(xty, activeIndex(a)));
      put(solvedWeights, a, entry(weights, activeIndex(a)) * entry(signs, activeIndex(a)));
    }
    forward(columns, solvedXty, nSolved, size);
    forward(columns, solvedWeights, nSolved, size);
    nSolved = size;
    for (let a = 0; a < size; a++) put(direction, a, entry(solvedXty, a) - penalty * entry(solvedWeights, a));
    back(columns, direction, size);
    for (let a = 0; a < size; a++) put(direction, a, entry(direction, a) - entry(slopes, activeIndex(a)));
  } while (lineSearch(1) < 1);
}

/** Gives R the column at this position. False if its pivot is at most `tolerance` times its diagonal entry. */
function appendToFactor(position: i32, tolerance: f64): bool {
  const j = activeIndex(position);
  const column = getPointer(columns, position);
  for (let a = 0; a < position; a++) put(column, a, entry(gramColumn(position), activeIndex(a)));
  put(column, position, entry(gramColumn(position), j) + penalty * entry(ridge, j));
  return append(columns, position, tolerance * entry(column, position));
}

/** A predictor that the active ones span takes the place of one of them, which lowers the penalty at the same fit. */
function addToActiveSet(j: i32, sign: f64): void {
  if (size === nColumns) setPointer(columns, nColumns++, reserve(2 * count + 1));
  while (true) {
    setPointer(active, size, j);
    writeGramColumn(j, gramColumn(size));
    if (appendToFactor(size, entry(slopes, j) === 0 ? SMALLEST_PIVOT : 0)) break;
    for (let a = 0; a < size; a++) put(direction, a, -sign * entry(getPointer(columns, size), a));
    back(columns, direction, size);
    const moved = lineSearch(Infinity);
    if (moved === Infinity) return;
    put(slopes, j, entry(slopes, j) + sign * moved);
  }
  size++;
  put(signs, j, sign);
}

/** The elastic net's matrix changes with λ. If it has become singular the search starts from nothing. */
function refactor(): void {
  nSolved = 0;
  let position = 0;
  while (position < size && appendToFactor(position, 0)) position++;
  if (position < size) while (size > 0) dropFromActiveSet(size - 1);
}

/** Computes every gradient x_j′(y − Xβ), and lists every predictor that may enter as a possible violator. */
function computeAllGradients(): void {
  memory.copy(gradients, xty, (<usize>count) << 3);
  for (let a = 0; a < size; a += 2) {
    const b = min(a + 1, size - 1);
    const second = b > a ? entry(slopes, activeIndex(b)) : 0;
    subtractTwo(gradients, entry(slopes, activeIndex(a)), gramColumn(a), second, gramColumn(b), count);
  }
  nViolators = 0;
  for (let j = 0; j < count; j++) {
    if (entry(signs, j) === 0 && entry(norms, j) > 0 && entry(excludedAt, j) !== penalty)
      setPointer(violators, nViolators++, j);
  }
}

/** Recomputes the gradients of the listed predictors alone. */
function updateViolatorGradients(): void {
  for (let i = 0; i < nViolators; i++) {
    const j = <i32>getPointer(violators, i);
    let gradient = entry(xty, j);
    for (let a = 0; a < size; a++) gradient -= entry(gramColumn(a), j) * entry(slopes, activeIndex(a));
    put(gradients, j, gradient);
  }
}

/** Keeps on the list those that violate their KKT bounds, and removes and returns the worst. −1 if there is none. */
function takeWorstViolator(): i32 {
  let kept = 0;
  let worst = -1;
  let largest: f64 = 0;
  for (let i = 0; i < nViolators; i++) {
    const j = <i32>getPointer(violators, i);
    const excess = (abs(entry(gradients, j)) - penalty * entry(weights, j)) / entry(norms, j);
    if (!(excess > KKT_TOLERANCE)) continue;
    if (excess > largest + KKT_TOLERANCE) {
      largest = excess;
      worst = kept;
    }
    setPointer(violators, kept++, j);
  }
  nViolators = kept;
  if (worst < 0) return -1;
  moveToEnd(violators, worst, nViolators--);
  return <i32>getPointer(violators, nViolators);
}

/** Moves from the last solution to that at nλ. Returns the number of nonzero slopes, or −1 if it did not converge. */
export function solveLasso(nLambda: f64, hasRidge: bool): i32 {
  penalty = nLambda;
  if (hasRidge) refactor();
  solveActiveSet();
  nViolators = 0;
  for (let step = 0; step < 1000 + 50 * count; step++) {
    updateViolatorGradients();
    let j = takeWorstViolator();
    if (j < 0) {
      computeAllGradients();
      j = takeWorstViolator();
    }
    if (j < 0) return size;
    addToActiveSet(j, copysign<f64>(1, entry(gradients, j)));
    solveActiveSet();
    // Only rounding can drop a violator that has just entered, and it would then be chosen for ever.
    if (entry(signs, j) === 0) put(excludedAt, j, penalty);
  }
  return -1;
}

/** y′y less the sum of squared residuals, from the KKT conditions. */
export function explainedByLasso(): f64 {
  let explained: f64 = 0;
  for (let a = 0; a < size; a++) {
    const j = activeIndex(a);
    const subgradient = entry(weights, j) * entry(signs, j) + entry(ridge, j) * entry(slopes, j);
    explained += entry(slopes, j) * (entry(xty, j) + penalty * subgradient);
  }
  return explained;
}
