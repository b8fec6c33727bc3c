import type { Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { mapped, subtract } from "../../../linalg/vector.ts";
import { fixed, significant } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import type { MleFit } from "../../../stats/maximum-likelihood.ts";
import { mean } from "../../../stats/moments.ts";
import { impliedReturns } from "../valuation.ts";
import { sampleSize, type History, type Observations } from "./history.ts";
import type { Model } from "./model.ts";
import type { PresentValueOptions } from "./options.ts";

/** Operations for each row, over all the passes of one fit. */
const COST_OF_ROW = 20_000;
const FEWEST_DRAWS = 19;

export function requireFeasibleFits({ history }: Observations, nOrigins: number, options: PresentValueOptions): void {
  const nFits = 3 * options.replications + nOrigins * (1 + 2 * options.oosReplications);
  requireFeasible(
    { operations: COST_OF_ROW * nFits * sampleSize(history) },
    "Lower `replications` or `oosReplications`, or move `oosFrom` later.",
    "options.replications",
  );
}

export function warnOfIdentity({ target }: Sample, { growth, ratio, returns }: History, run: Run): void {
  const gap = mean(mapped(subtract(returns, impliedReturns(growth, ratio)).subarray(1), Math.abs));
  if (gap <= 0.005) return;
  run.warn(
    `\`${target.name}\` is on average ${significant(gap, 2)} away from the log return that dividend growth and the ratio imply. It may be a simple or an excess return, or real where they are nominal; the model's expectations are of the implied return.`,
  );
}

export function warnOfBimodality(best: MleFit<Model[]>, run: Run): void {
  for (const { point, logLikelihood } of best.localMaxima) {
    const [shortfall, rival] = [best.logLikelihood - logLikelihood, best.likelihood.parameters(point)];
    const part = best.parameters.findIndex(({ gamma1 }, i) => Math.abs(gamma1 - rival[i].gamma1) > 0.3);
    if (!(shortfall <= 1) || part < 0) continue;
    const [own, other] = [best.parameters, rival].map((models) => fixed(models[part].gamma1));
    run.warn(
      `The likelihood has a second peak, only ${fixed(shortfall)} lower, where the persistence of expected growth is ${other} and not ${own}. The data can hardly tell them apart.`,
    );
    return;
  }
}

export function warnOfOptions(options: PresentValueOptions, run: Run): void {
  if (options.parameters && (options.parameterErrors || options.oosFrom !== undefined)) {
    run.warn("Given `parameters` are not estimated, so `parameterErrors` and `oosFrom` have no effect.");
  } else if (options.parameterErrors && options.replications < 2) {
    run.warn("Standard errors come from the bootstrap: raise `replications` to get them.");
  }
  if (!options.parameters && options.replications > 0 && options.replications < FEWEST_DRAWS) {
    run.warn(`A test at 5% needs at least ${FEWEST_DRAWS} bootstrap draws. Raise \`replications\`.`);
  }
  if (options.oosReplications > 0 && options.oosFrom === undefined) {
    run.warn("`oosReplications` has no effect without `oosFrom`.");
  }
}
