import { requireObservations } from "../../../data/design.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { firstBest } from "../../../stats/cross-validation.ts";
import { counted, grouped } from "../../../words.ts";
import type { FwlDesign } from "../design.ts";
import { validationFolds } from "../validation.ts";
import { forwardScorer } from "./forward.ts";
import type { CsrOptions } from "./options.ts";
import { columnSpace, riskScores } from "./risk.ts";
import type { Subsets } from "./subsets.ts";

export interface SizeChoice {
  k: number;
  scores?: Float64Array;
  nValidation?: number;
}

/** `maxK`, cut to the rank of the predictors. */
export function largestSize(design: FwlDesign, { maxK }: CsrOptions): number {
  return columnSpace(design, maxK ?? (design.names.length <= 20 ? 12 : 6)).cols;
}

/** Chooses one model's k, on one window or on each of a backtest's in turn. */
export function sizeChooser(options: CsrOptions): (design: FwlDesign, subsets: Subsets, run: Run) => SizeChoice {
  const { k: rule, minTrain, signal } = options;
  const forwardScores = forwardScorer(options);
  const byRule = (design: FwlDesign, subsets: Subsets, run: Run): SizeChoice => {
    const folds = rule === "forward" ? validationFolds(design, rule, { folds: design.nObs, minTrain }) : null;
    const largest = Math.min(largestSize(design, options), (folds?.[0].excludedFrom ?? Infinity) - design.nFixed - 2);
    subsets.requireFeasible(range(1, largest + 1), folds?.length ?? 6);
    const scores = folds
      ? forwardScores(design, folds, subsets, largest, run)
      : riskScores(design, subsets, largest, signal, run);
    return { k: firstBest(scores), scores, nValidation: folds?.length };
  };
  return (design, subsets, run) => {
    const choice = typeof rule === "number" ? { k: rule } : byRule(design, subsets, run);
    const { k } = choice;
    if (k > subsets.count)
      throw new Refusal(`\`k\` is ${k}, more than the number of predictors, ${subsets.count}. Lower it.`, "options.k");
    requireObservations(design.nObs, k + design.nFixed + 2, "Widen the sample, or lower `k` or `maxK`.");
    subsets.requireFeasible([k], 1);
    return choice;
  };
}

/** Refuses an average of no models, and warns of what weakens one. */
export function checkAverage(nModels: number, subsets: Subsets, k: number, options: CsrOptions, run: Run): void {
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
