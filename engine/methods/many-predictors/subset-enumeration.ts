import { callbacks, kernels, workspace } from "../../linalg/kernels.ts";
import { range, type Vector } from "../../linalg/vector.ts";
import { COLLINEAR, type CrossProducts } from "./gram.ts";

/** The log of a model's weight. Its predictors are the first `size` of `members`, which is written over afterwards. */
export type LogWeight = (size: number, ssr: number, members: Vector) => number;

/** The weighted average of the regressions of one size. */
export interface SubsetAverage {
  /** How many of the regressions are not singular. */
  nModels: number;
  slopes: Float64Array;
}

interface EnumeratedAverage extends SubsetAverage {
  /** The log of the sum of the weights. */
  logWeightSum: number;
  /** The share of the weight on models that hold each predictor. It is not computed for equal weights. */
  inclusion: Float64Array;
}

/** In the kernels' memory. A "slot" is a size less the smallest. */
interface Tables {
  /** Where the addresses of the others are listed. */
  address: number;
  /** By depth: the predictor chosen there. */
  members: Float64Array;
  /** By depth and slot, and for `slopeSums` predictor: the weights and the weighted slopes of the models seen below. */
  weightSums: Float64Array;
  slopeSums: Float64Array;
  /** By slot, and for `inclusion` predictor. */
  inclusion: Float64Array;
  nModels: Float64Array;
}

/** Each depth also has the Gram matrix, its diagonal, X′y and the slopes on its member, given the members above. */
function allocateTables({ gramDiagonal, xty, gram }: CrossProducts, maxSize: number, nSizes: number): Tables {
  const count = gramDiagonal.length;
  const whole = maxSize > 1 ? gram.whole().data : [];
  const [byDepth, bySlot] = [maxSize * count, nSizes * count];
  const eliminating = [count, byDepth, byDepth, (maxSize - 1) * count * count, byDepth];
  const [addresses, ...tables] = workspace(
    10,
    ...eliminating,
    maxSize,
    maxSize * nSizes,
    maxSize * bySlot,
    bySlot,
    nSizes,
  );
  const [minPivots, pivots, xtyByDepth, grams, , members, weightSums, slopeSums, inclusion, nModels] = tables;
  addresses.set(tables.map(({ byteOffset }) => byteOffset));
  minPivots.set(gramDiagonal.map((own) => (own > 0 ? COLLINEAR * own : Infinity)));
  pivots.set(gramDiagonal);
  xtyByDepth.set(xty);
  grams.set(whole);
  for (const totals of [weightSums, slopeSums, inclusion, nModels]) totals.fill(0);
  return { address: addresses.byteOffset, members, weightSums, slopeSums, inclusion, nModels };
}

function rescale({ weightSums, slopeSums, inclusion, nModels }: Tables, slot: number, factor: number): void {
  const count = inclusion.length / nModels.length;
  for (let j = 0; j < count; j++) inclusion[slot * count + j] *= factor;
  for (let cell = slot; cell < weightSums.length; cell += nModels.length) {
    weightSums[cell] *= factor;
    for (let j = 0; j < count; j++) slopeSums[cell * count + j] *= factor;
  }
}

/** Whether a Gram matrix for each depth fits in memory. */
export function canEnumerate(count: number, maxSize: number): boolean {
  return maxSize <= 2 || maxSize * count ** 2 <= 10_000_000;
}

/**
 * The average of all regressions of each size from `minSize` ≥ 1 to `maxSize`, with equal weights by default.
 *
 * The subsets are visited depth first, with one step of Gaussian elimination a level. No model is solved on its own:
 * back substitution is linear, so on the way up it is applied once to the summed slopes of all the models below.
 */
export function enumerateSubsets(
  cross: CrossProducts,
  minSize: number,
  maxSize: number,
  logWeight?: LogWeight,
): EnumeratedAverage[] {
  const [count, nSizes] = [cross.gramDiagonal.length, maxSize - minSize + 1];
  const tables = allocateTables(cross, maxSize, nSizes);
  // Weights are relative to the largest of their size so far.
  const maxLogs = new Float64Array(nSizes).fill(logWeight ? -Infinity : 0);
  callbacks.weigh = (size, ssr) => {
    const slot = size - minSize;
    const log = logWeight!(size, ssr, tables.members);
    if (log <= maxLogs[slot]) return Math.exp(log - maxLogs[slot]);
    rescale(tables, slot, Math.exp(maxLogs[slot] - log));
    maxLogs[slot] = log;
    return 1;
  };
  kernels().walkSubsets(tables.address, count, minSize, maxSize, cross.yty, logWeight !== undefined);

  const { weightSums, slopeSums, inclusion, nModels } = tables;
  return range(0, nSizes).map((slot) => {
    const averaged = (totals: Float64Array): Float64Array =>
      totals.subarray(slot * count, (slot + 1) * count).map((total) => total / weightSums[slot]);
    const logWeightSum = maxLogs[slot] + Math.log(weightSums[slot]);
    return { nModels: nModels[slot], logWeightSum, slopes: averaged(slopeSums), inclusion: averaged(inclusion) };
  });
}
