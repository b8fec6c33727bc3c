import { callbacks, kernels, workspace } from "../../linalg/kernels.ts";
import { range, type Vector } from "../../linalg/vector.ts";
import { COLLINEAR, type CrossProducts } from "./gram.ts";

/** The log of a model's weight. Its predictors are the first `size` of `members`, which is written over afterwards. */
export type LogWeight = (size: number, ssr: number, members: Vector) => number;

/** The weighted average of the regressions of one size. */
export interface SubsetAverage {
  /** Those that are not singular. */
  nModels: number;
  slopes: Float64Array;
}

interface WalkedAverage extends SubsetAverage {
  /** The log of the sum of the weights. */
  logMass: number;
  /** The share of the weight on models that hold each predictor. It is not computed for equal weights. */
  inclusion: Float64Array;
}

/** In the kernels' memory. A "slot" is a size less the smallest. */
interface Tables {
  /** Where the addresses of the others are listed. */
  address: number;
  /** By depth: the predictor chosen there. */
  members: Float64Array;
  /** By depth and slot, and for `sums` predictor: the weights and the weighted slopes of the models seen below. */
  masses: Float64Array;
  sums: Float64Array;
  /** By slot, and for `inclusion` predictor. */
  inclusion: Float64Array;
  nModels: Float64Array;
}

/** Each depth also has the Gram matrix, its diagonal, X′y and the slopes on its member, given the members above. */
function tablesFor({ gramDiagonal, xty, gram }: CrossProducts, most: number, nSizes: number): Tables {
  const count = gramDiagonal.length;
  const whole = most > 1 ? gram.whole().data : [];
  const [byDepth, bySlot] = [most * count, nSizes * count];
  const eliminating = [count, byDepth, byDepth, (most - 1) * count * count, byDepth];
  const [addresses, ...tables] = workspace(10, ...eliminating, most, most * nSizes, most * bySlot, bySlot, nSizes);
  const [floors, pivots, pulls, products, , members, masses, sums, inclusion, nModels] = tables;
  addresses.set(tables.map(({ byteOffset }) => byteOffset));
  floors.set(gramDiagonal.map((own) => (own > 0 ? COLLINEAR * own : Infinity)));
  pivots.set(gramDiagonal);
  pulls.set(xty);
  products.set(whole);
  for (const totals of [masses, sums, inclusion, nModels]) totals.fill(0);
  return { address: addresses.byteOffset, members, masses, sums, inclusion, nModels };
}

function rescale({ masses, sums, inclusion, nModels }: Tables, slot: number, factor: number): void {
  const count = inclusion.length / nModels.length;
  for (let j = 0; j < count; j++) inclusion[slot * count + j] *= factor;
  for (let cell = slot; cell < masses.length; cell += nModels.length) {
    masses[cell] *= factor;
    for (let j = 0; j < count; j++) sums[cell * count + j] *= factor;
  }
}

/** Whether a Gram matrix for each depth fits in memory. */
export function canWalk(count: number, most: number): boolean {
  return most <= 2 || most * count ** 2 <= 10_000_000;
}

/**
 * The average of all regressions of each size from `least` ≥ 1 to `most`, with equal weights unless they are given.
 *
 * The subsets are visited depth first, with one step of Gaussian elimination a level. No model is solved on its own:
 * back substitution is linear, so on the way up it is applied once to the summed slopes of all the models below.
 */
export function walkSubsets(cross: CrossProducts, least: number, most: number, logWeight?: LogWeight): WalkedAverage[] {
  const [count, nSizes] = [cross.gramDiagonal.length, most - least + 1];
  const tables = tablesFor(cross, most, nSizes);
  // Weights are relative to the largest of their size so far.
  const peaks = new Float64Array(nSizes).fill(logWeight ? -Infinity : 0);
  callbacks.weigh = (size, ssr) => {
    const slot = size - least;
    const log = logWeight!(size, ssr, tables.members);
    if (log <= peaks[slot]) return Math.exp(log - peaks[slot]);
    rescale(tables, slot, Math.exp(peaks[slot] - log));
    peaks[slot] = log;
    return 1;
  };
  kernels().walkSubsets(tables.address, count, least, most, cross.yty, logWeight !== undefined);

  const { masses, sums, inclusion, nModels } = tables;
  return range(0, nSizes).map((slot) => {
    const averaged = (totals: Float64Array): Float64Array =>
      totals.subarray(slot * count, (slot + 1) * count).map((total) => total / masses[slot]);
    const logMass = peaks[slot] + Math.log(masses[slot]);
    return { nModels: nModels[slot], logMass, slopes: averaged(sums), inclusion: averaged(inclusion) };
  });
}
