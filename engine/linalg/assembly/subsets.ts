// Depth-first enumeration of subset regressions: `many-predictors/subset-enumeration.ts` describes its tables.
import { address, entry, put } from "./vector";

declare function weigh(size: i32, ssr: f64): f64;

let count = 0;
let minSize = 0;
let maxSize = 0;
let nSizes = 0;
let weighted = false;
let minPivots: usize = 0;
let members: usize = 0;
let pivots: usize = 0;
let xty: usize = 0;
let grams: usize = 0;
let multipliers: usize = 0;
let weightSums: usize = 0;
let slopeSums: usize = 0;
let inclusion: usize = 0;
let nModels: usize = 0;

function add(table: usize, index: i32, value: f64): void {
  put(table, index, entry(table, index) + value);
}

/** The model whose last member is j. */
function record(depth: i32, j: i32, slope: f64, ssr: f64): void {
  const slot = depth + 1 - minSize;
  const weight = weighted ? weigh(depth + 1, ssr) : 1.0;
  const cell = depth * nSizes + slot;
  add(weightSums, cell, weight);
  add(slopeSums, cell * count + j, weight * slope);
  add(nModels, slot, 1);
  if (weighted) add(inclusion, slot * count + j, weight);
}

/** One step of Gaussian elimination: partials predictor j out of the later ones and the target. */
function eliminate(depth: i32, j: i32, inverse: f64, slope: f64): void {
  const size = count;
  const source = address(grams, (depth * size + j) * size);
  const goesDeeper = depth + 2 < maxSize;
  for (let i = j + 1; i < size; i++) {
    const product = entry(source, i);
    const multiplier = product * inverse;
    const here = depth * size + i;
    put(multipliers, here, multiplier);
    put(pivots, here + size, entry(pivots, here) - multiplier * product);
    put(xty, here + size, entry(xty, here) - product * slope);
    if (!goesDeeper) continue;
    const before = address(grams, here * size);
    const after = address(before, size * size);
    for (let l = i + 1; l < size; l++) put(after, l, entry(before, l) - multiplier * entry(source, l));
  }
}

/** Finds predictor j's summed slope in the models below it, and moves their sums up a level. */
function substitute(depth: i32, j: i32, slope: f64): void {
  const size = count;
  const onMember = address(multipliers, depth * size);
  const last = min(maxSize, depth + size - j) - minSize;
  for (let slot = max(depth + 2 - minSize, 0); slot <= last; slot++) {
    const cell = depth * nSizes + slot;
    const here = address(slopeSums, cell * size);
    const below = address(here, nSizes * size);
    const weightSum = entry(weightSums, cell + nSizes);
    let own = weightSum * slope;
    for (let i = j + 1; i < size; i++) {
      const total = entry(below, i);
      own -= entry(onMember, i) * total;
      add(here, i, total);
      put(below, i, 0);
    }
    add(here, j, own);
    add(weightSums, cell, weightSum);
    put(weightSums, cell + nSizes, 0);
    if (weighted) add(inclusion, slot * size + j, weightSum);
  }
}

function visit(depth: i32, from: i32, ssr: f64): void {
  const end = min(count, count - minSize + depth + 1);
  for (let j = from; j < end; j++) {
    const pivot = entry(pivots, depth * count + j);
    if (!(pivot > entry(minPivots, j))) continue;
    const inverse = 1 / pivot;
    const product = entry(xty, depth * count + j);
    const slope = product * inverse;
    put(members, depth, <f64>j);
    if (depth + 1 >= minSize) inline.always(record(depth, j, slope, ssr - slope * product));
    if (depth + 1 === maxSize || j + 1 === count) continue;
    inline.always(eliminate(depth, j, inverse, slope));
    visit(depth + 1, j + 1, ssr - slope * product);
    inline.always(substitute(depth, j, slope));
  }
}

/** `tables` lists the address of each table, in the order below. */
export function walkSubsets(tables: usize, size: i32, from: i32, to: i32, total: f64, withWeights: bool): void {
  count = size;
  minSize = from;
  maxSize = to;
  nSizes = to - from + 1;
  weighted = withWeights;
  minPivots = <usize>entry(tables, 0);
  pivots = <usize>entry(tables, 1);
  xty = <usize>entry(tables, 2);
  grams = <usize>entry(tables, 3);
  multipliers = <usize>entry(tables, 4);
  members = <usize>entry(tables, 5);
  weightSums = <usize>entry(tables, 6);
  slopeSums = <usize>entry(tables, 7);
  inclusion = <usize>entry(tables, 8);
  nModels = <usize>entry(tables, 9);
  visit(0, 0, total);
}
