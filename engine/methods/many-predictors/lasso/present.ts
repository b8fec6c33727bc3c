import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { verdict } from "../../../output/compose.ts";
import { significant } from "../../../output/format.ts";
import { counted } from "../../../words.ts";
import { andForecasts, equationTable, fitBlocks, slopeBars } from "../blocks/slopes.ts";
import { pathChart, penaltyGridOf, ruleName, scoreChart, scoreLabel } from "../blocks/tuning.ts";
import type { LassoValues } from "./estimate.ts";
import type { LassoOptions } from "./options.ts";
import type { Round } from "./round.ts";

function nameOf({ penalty, alpha }: LassoOptions): string {
  if (penalty === "adaptive") return "adaptive lasso";
  return alpha < 1 ? "elastic net" : "lasso";
}

function howChosen({ tuning, lambda }: Round, { oneSE }: LassoOptions): string {
  if (!tuning) return Number.isNaN(lambda) ? "the first estimate kept none" : `λ = ${significant(lambda)}`;
  return ruleName(tuning.rule, tuning.nFolds) + (oneSE && tuning.standardErrors ? ", one-standard-error rule" : "");
}

/** Nothing if λ was given. */
export function lassoScores(title: string, { tuning, lambda }: Round, adaptive: boolean, sets?: string): Block[] {
  if (!tuning) return [];
  const { rule, lambdas, scores, standardErrors } = tuning;
  const note =
    adaptive && standardErrors
      ? "The adaptive weights have seen every row, so these errors are too small to stand for accuracy. A backtest measures that."
      : undefined;
  const curve = { title, label: scoreLabel(rule), scores, standardErrors, note };
  return [scoreChart(penaltyGridOf(lambdas, lambda, sets), curve)];
}

export function presentLasso(values: LassoValues, sample: Sample, options: LassoOptions): Block[] {
  const { setup, round, slopes } = values.details;
  const { nSelected, lambda, lambdaMax, forecast } = values;
  const share = `${nSelected || "none"} of ${counted(setup.names.length, "predictor")}`;
  const refit = options.refit && nSelected > 0 ? ", refits by least squares" : "";
  const path = round.tuning?.fits.map((fit) => fit.slopes);
  const grid = round.tuning && penaltyGridOf(round.tuning.lambdas, lambda);
  return [
    verdict(
      `The ${nameOf(options)} keeps ${share} (${howChosen(round, options)})${refit}${andForecasts(sample, forecast)}.`,
    ),
    ...slopeBars("The predictors kept", setup, slopes),
    ...lassoScores("Choosing the penalty", round, options.penalty === "adaptive"),
    ...(grid && path ? [pathChart("Slopes against the penalty", setup, grid, path, slopes)] : []),
    equationTable(setup, values),
    ...fitBlocks(setup, values, [
      ["Predictors kept", whole(nSelected)],
      ["Penalty λ", lambda],
      ["Smallest λ that keeps none", lambdaMax],
    ]),
  ];
}
