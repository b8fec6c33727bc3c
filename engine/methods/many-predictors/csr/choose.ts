import { requireObservations } from "../../../data/design.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { firstBest } from "../../../stats/cross-validation.ts";
import { counted, grouped } from "../../../words.ts";
import { foldsFor } from "../folds.ts";
import type { Setup } from "../setup.ts";
import type { SubsetAverage } from "../subset-enumeration.ts";
import type { ForwardScorer } from "./forward.ts";
import type { CsrOptions } from "./options.ts";
import { riskScores, spanOf } from "./risk.ts";
import type { Subsets } from "./subsets.ts";

export interface SizeChoice {
  k: number;
  scores?: Float64Array;
  nValidation?: number;
}

/** `maxK`, cut to the rank of the predictors. */
export function largestSize(setup: Setup, { maxK }: CsrOptions): number {
  return spanOf(setup, maxK ?? (setup.names.length <= 20 ? 12 : 6)).cols;
}

function scored(setup: Setup, subsets: Subsets, options: CsrOptions, scorer: ForwardScorer, run: Run): SizeChoice {
  const { k, minTrain, signal, weights } = options;
  const folds = k === "forward" ? foldsFor(setup, "forward", { folds: setup.nObs, minTrain }) : null;
  const largest = Math.min(largestSize(setup, options), folds ? folds[0].excludedFrom - setup.nFixed - 2 : Infinity);
  subsets.requireFeasible(range(1, largest + 1), folds?.length ?? 6);
  const scores = folds
    ? scorer.scores(setup, folds, subsets, largest, weights, run)
    : riskScores(setup, subsets, largest, signal, run);
  return { k: firstBest(scores), scores, nValidation: folds?.length };
}

export function chooseSize(
  setup: Setup,
  subsets: Subsets,
  options: CsrOptions,
  scorer: ForwardScorer,
  run: Run,
): SizeChoice {
  const choice = typeof options.k === "number" ? { k: options.k } : scored(setup, subsets, options, scorer, run);
  const { k } = choice;
  if (k > subsets.count) {
    throw new Refusal(`\`k\` is ${k}, more than the number of predictors, ${subsets.count}. Lower it.`, "options.k");
  }
  requireObservations(setup.nObs, k + setup.nFixed + 2, "Widen the sample, or lower `k` or `maxK`.");
  subsets.requireFeasible([k], 1);
  return choice;
}

/** Refuses an average of no models, and warns of what weakens one. */
export function checkAverage(
  { nModels }: SubsetAverage,
  subsets: Subsets,
  k: number,
  options: CsrOptions,
  run: Run,
): void {
  if (nModels === 0) {
    throw new Refusal(
      `Every subset of ${k} predictors is collinear, as when one series is the difference of two others. Lower \`k\`, or leave such a series out.`,
      "options.k",
    );
  }
  const tried = subsets.howMany(k);
  if (nModels < tried) {
    run.warn(
      `With k = ${k}, ${grouped(tried - nModels)} of the ${counted(tried, "subset")} had to be skipped because their predictors are collinear.`,
    );
  }
  if (options.weights === "bic") {
    run.warn("BIC weights rest on a few models, which gives up most of the gain from averaging. Equal ones are safer.");
  }
}
