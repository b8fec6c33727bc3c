import { kernels, workspace } from "../../../linalg/kernels.ts";
import { COLLINEAR, type CrossProducts } from "../gram.ts";
import { canEnumerate, enumerateSubsets, type LogWeight, type SubsetAverage } from "../subset-enumeration.ts";
import type { CsrOptions } from "./options.ts";
import type { Subsets } from "./subsets.ts";

/** exp(−BIC/2) among models of one size. An exact fit is taken to leave a little rounding. */
function bicWeight({ nObs, yty }: CrossProducts): LogWeight {
  return (_size, ssr) => (-nObs / 2) * Math.log(Math.max(ssr / yty, 1e-15));
}

/** How many members of subsets go to the kernel at a time. */
const BATCH = 4096;

/** The average over a list of subsets, which the kernel solves a batch at a time. Singular ones are skipped. */
function averageInBatches(cross: CrossProducts, subsets: Subsets, size: number, logWeight?: LogWeight): SubsetAverage {
  const { gramDiagonal, yty } = cross;
  const perBatch = 4 * Math.ceil(BATCH / size / 4);
  const lengths = [perBatch * size, perBatch * (size + 1), 2 * (size + 1) * (size + 4)];
  const views = workspace(cross.gram.whole().data, cross.xty, ...lengths);
  const [gram, xty, list, out, work] = views.map((view) => view.byteOffset);
  // A predictor that is constant on these rows has exactly 0 here, and rounding in the Gram matrix.
  gramDiagonal.forEach((entry, j) => (views[0][j * (gramDiagonal.length + 1)] = entry));
  const [batch, solved] = [new Int32Array(views[2].buffer, list, perBatch * size), views[3]];

  const sums = new Float64Array(subsets.count);
  const tally = { nModels: 0, weightSum: 0, maxLog: -Infinity };
  /** Weights are relative to the largest so far. */
  const relative = (log: number): number => {
    if (log <= tally.maxLog) return Math.exp(log - tally.maxLog);
    const factor = Math.exp(tally.maxLog - log);
    for (let j = 0; j < sums.length; j++) sums[j] *= factor;
    tally.weightSum *= factor;
    tally.maxLog = log;
    return 1;
  };
  let count = 0;
  const flush = (): void => {
    kernels().solveSubsets(gram, xty, subsets.count, list, size, count, COLLINEAR, out, work);
    for (let i = 0, at = 0; i < count; i++, at += size + 1) {
      const ssr = yty + solved[at + size];
      if (Number.isNaN(ssr)) continue;
      const weight = logWeight ? relative(logWeight(size, ssr, batch.subarray(i * size))) : 1;
      for (let a = 0; a < size; a++) sums[batch[i * size + a]] += weight * solved[at + a];
      tally.weightSum += weight;
      tally.nModels++;
    }
    count = 0;
  };
  subsets.forEach(size, (members) => {
    for (let a = 0; a < size; a++) batch[count * size + a] = members[a];
    if (++count === perBatch) flush();
  });
  flush();
  return { nModels: tally.nModels, slopes: sums.map((total) => total / tally.weightSum) };
}

/**
 * Elliott, Gargano and Timmermann's estimator, at index k for each k in `sizes`. Its slopes are NaN where every subset
 * is singular. Neighbouring sizes that are complete share one enumeration.
 */
export function subsetAverages(
  cross: CrossProducts,
  subsets: Subsets,
  sizes: readonly number[],
  weights: CsrOptions["weights"],
): SubsetAverage[] {
  const logWeight = weights === "bic" ? bicWeight(cross) : undefined;
  const averages: SubsetAverage[] = [{ nModels: 1, slopes: new Float64Array(subsets.count) }];
  const isEnumerated = (size: number): boolean => subsets.isComplete(size) && canEnumerate(subsets.count, size);
  for (const size of sizes.toSorted((a, b) => a - b)) {
    if (averages[size]) continue;
    if (!isEnumerated(size)) {
      averages[size] = averageInBatches(cross, subsets, size, logWeight);
      continue;
    }
    let last = size;
    while (sizes.includes(last + 1) && isEnumerated(last + 1)) last++;
    enumerateSubsets(cross, size, last, logWeight).forEach((average, i) => (averages[size + i] = average));
  }
  return averages;
}
