import { cumulativeSums, maximum, sum, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { FwlDesign } from "../design.ts";
import type { BmaOptions } from "./options.ts";

export interface Prior {
  g: number;
  /** m */
  expectedSize: number;
  /** The largest model that the number of rows allows. */
  maxSize: number;
  /** P(k = 0), P(k = 1), … */
  sizeProbabilities: Float64Array;
  /** The log of a model's posterior probability, up to a constant. */
  logPosterior(size: number, ssr: number): number;
}

/** Shares that add up to 1, from their logs. */
export function softmax(logs: Float64Array): Float64Array {
  const peak = maximum(logs);
  const weights = logs.map((log) => Math.exp(log - peak));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** Zellner's prior on the slopes, with the marginal likelihood of Fernández, Ley and Steel (2001). */
export function gPrior({ nObs, nFixed, names, yty }: FwlDesign, options: BmaOptions): Prior {
  const count = names.length;
  const { priorSize: expectedSize = count / 2, modelPrior } = options;
  if (expectedSize >= count) {
    throw new Refusal(
      `\`priorSize\` is ${expectedSize}, and must be below the number of predictors, ${count}. Lower it.`,
      "options.priorSize",
    );
  }
  const rules = { unit: nObs, ric: count ** 2, benchmark: Math.max(nObs, count ** 2) };
  const g = typeof options.g === "number" ? options.g : 1 / rules[options.g];

  // Each list is the log of a product of ratios from one size to the next, so no beta function is needed.
  const bySize = (ratio: (size: number) => number): Float64Array =>
    cumulativeSums(tabulate(count + 1, (size) => (size === 0 ? 0 : Math.log(ratio(size)))));
  const priorOddsAgainst = (count - expectedSize) / expectedSize;
  const logPrior = bySize((size) =>
    modelPrior === "fixed" ? 1 / priorOddsAgainst : size / (priorOddsAgainst + (count - size)),
  );
  const logModels = bySize((size) => (count - size + 1) / size);
  const logOdds = logPrior.map((log, size) => log + (size / 2) * Math.log(g / (1 + g)));
  return {
    g,
    expectedSize,
    maxSize: Math.min(count, nObs - nFixed - 2),
    sizeProbabilities: softmax(logPrior.map((log, size) => log + logModels[size])),
    logPosterior: (size, ssr) =>
      logOdds[size] - ((nObs - nFixed) / 2) * Math.log((g + Math.max(ssr, 0) / yty) / (1 + g)),
  };
}
