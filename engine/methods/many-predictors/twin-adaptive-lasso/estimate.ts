import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { nonzero } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import {
  equationValues,
  fitOf,
  perPredictor,
  refitted,
  selectionOf,
  standardised,
  type EquationValues,
  type Selection,
} from "../equation.ts";
import { RULE_LABELS } from "../folds.ts";
import { adaptivePenalty, adaptiveRound, type AdaptiveRound } from "../lasso/adaptive.ts";
import { finalSlopes, roundValues, warnOfUnits, type RoundValues } from "../lasso/estimate.ts";
import { penaltyChoice, tuningOptions } from "../lasso/options.ts";
import { emptyRound, lassoRound, type Round } from "../lasso/round.ts";
import { setUp, type Setup } from "../setup.ts";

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
  setup: Setup;
  first: AdaptiveRound;
  second: Round;
  slopes: Float64Array;
}

export interface TwinValues extends EquationValues, Selection, Pick<RoundValues, "lambdas" | "scores" | "lambdaIndex"> {
  firstRound: RoundValues;
  lambda: number;
  dropped: string[];
  details: Rounds;
}

/** Lee, Shi and Gao (2022), eq. 23: the adaptive lasso, then again with weights from OLS on its survivors. */
function twoRounds(setup: Setup, options: TwinOptions, run: Run): Rounds {
  const { secondLambda, gamma, initial, refit } = options;
  if (gamma !== 1) warnOfUnits(setup, run);
  const first = adaptiveRound(setup, options, run);
  if (initial === "auto" && first.start === "lasso") {
    run.warn(
      "The predictors are collinear, or too many for the rows, so the first weights come from a lasso. The theory assumes least squares: leave some predictors out to meet it.",
    );
  }
  const survivors = nonzero(first.slopes);
  const choice = secondLambda === "same" ? first.lambda : secondLambda;
  const second =
    survivors.length === 0
      ? emptyRound(setup)
      : lassoRound(setup, adaptivePenalty(refitted(setup, survivors), gamma), choice, options, run);
  return { setup, first, second, slopes: finalSlopes(setup, second, refit) };
}

export function estimateTwin(sample: Sample, options: TwinOptions, run: Run): TwinValues {
  const details = twoRounds(setUp(sample, run), options, run);
  const { setup, first, second, slopes } = details;
  return {
    ...equationValues(setup, slopes),
    ...selectionOf(setup, slopes),
    firstRound: roundValues(setup, first, first.slopes),
    lambda: second.lambda,
    dropped: setup.names.filter((_, j) => first.slopes[j] !== 0 && slopes[j] === 0),
    lambdas: second.tuning?.lambdas,
    scores: second.tuning?.scores,
    lambdaIndex: second.tuning?.index,
    details,
  };
}

export function fitTwin(setup: Setup, options: TwinOptions, run: Run): Fit {
  const { first, slopes } = twoRounds(setup, options, run);
  return fitOf(setup, slopes, {
    lambda: first.tuning ? first.lambda : NaN,
    nSelected: nonzero(slopes).length,
    firstSlopes: perPredictor(setup, standardised(setup, first.slopes)),
  });
}
