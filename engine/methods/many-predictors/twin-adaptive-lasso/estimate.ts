import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { nonzero } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import {
  backtestFit,
  olsOnSubset,
  perPredictor,
  selectionValues,
  standardisedSlopes,
  type SelectionValues,
} from "../equation.ts";
import { finalSlopes, roundValues, warnOfUnits, type RoundValues } from "../lasso/estimate.ts";
import { penaltyChoice, tuningOptions } from "../lasso/options.ts";
import {
  adaptivePenalty,
  adaptiveRound,
  emptyRound,
  lassoRound,
  type AdaptiveRound,
  type Round,
} from "../lasso/round.ts";
import { RULE_LABELS } from "../validation.ts";

const { cv, forward, bic, aic } = RULE_LABELS;
const secondRule = z
  .enum(["same", "cv", "forward", "bic", "aic"])
  .meta({ labels: { same: "As in the first round", cv, forward, bic, aic } });

export const twinOptions = z.strictObject({
  lambda: penaltyChoice.default("cv").meta({
    title: "First round's λ",
    description: "A number on the scale of the lasso's, or the rule that chooses it.",
  }),
  secondLambda: z
    .union([secondRule, z.number().gt(0)])
    .default("same")
    .meta({
      title: "Second round's λ",
      description: "The first round's again, a number, or a rule. Tuning again removes fewer predictors.",
    }),
  ...tuningOptions,
});
type TwinOptions = z.output<typeof twinOptions>;

interface Rounds {
  design: FwlDesign;
  first: AdaptiveRound;
  second: Round;
  slopes: Float64Array;
}

export interface TwinValues extends SelectionValues, Pick<RoundValues, "lambdas" | "scores" | "lambdaIndex"> {
  firstRound: RoundValues;
  lambda: number;
  dropped: string[];
  details: Rounds;
}

/** Lee, Shi and Gao (2022), eq. 23: the adaptive lasso, then again with weights from OLS on its survivors. */
function twoRounds(design: FwlDesign, options: TwinOptions, run: Run): Rounds {
  const { secondLambda, gamma, initial, refit } = options;
  if (gamma !== 1) warnOfUnits(design, run);
  const first = adaptiveRound(design, options, run);
  if (initial === "auto" && first.start === "lasso") {
    run.warn(
      "The predictors are collinear, or too many for the rows, so the first weights come from a lasso. The theory assumes least squares: leave some predictors out to meet it.",
    );
  }
  const survivors = nonzero(first.slopes);
  const secondOptions = { ...options, lambda: secondLambda === "same" ? first.lambda : secondLambda };
  const penalty = survivors.length > 0 && adaptivePenalty(olsOnSubset(design, survivors), gamma);
  const second = penalty ? lassoRound(design, penalty, secondOptions, run) : emptyRound(design);
  return { design, first, second, slopes: finalSlopes(design, second, refit) };
}

export function estimateTwin(sample: Sample, options: TwinOptions, run: Run): TwinValues {
  const details = twoRounds(fwlDesign(sample, run), options, run);
  const { design, first, second, slopes } = details;
  return {
    ...selectionValues(design, slopes),
    firstRound: roundValues(design, first, first.slopes),
    lambda: second.lambda,
    dropped: design.names.filter((_, j) => first.slopes[j] !== 0 && slopes[j] === 0),
    lambdas: second.tuning?.lambdas,
    scores: second.tuning?.scores,
    lambdaIndex: second.tuning?.index,
    details,
  };
}

export function fitTwin(design: FwlDesign, options: TwinOptions, run: Run): Fit {
  const { first, slopes } = twoRounds(design, options, run);
  return backtestFit(design, slopes, {
    lambda: first.tuning ? first.lambda : NaN,
    firstSlopes: perPredictor(design, standardisedSlopes(design, first.slopes)),
  });
}
