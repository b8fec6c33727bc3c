import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { verdict } from "../../../output/compose.ts";
import { significant } from "../../../output/format.ts";
import { scoreChart } from "../../../output/score-chart.ts";
import { counted } from "../../../words.ts";
import { andForecasts, equationTable, fitBlocks, slopeBars } from "../blocks/slopes.ts";
import { pathChart, penaltyAxis, ruleName, scoreLabel } from "../blocks/tuning.ts";
import type { LassoValues } from "./estimate.ts";
import type { LassoOptions } from "./options.ts";
import type { Round } from "./round.ts";

function estimatorName({ penalty, alpha }: LassoOptions): string {
  if (penalty === "adaptive") return "adaptive lasso";
  return alpha < 1 ? "elastic net" : "lasso";
}

function howChosen({ tuning, lambda }: Round, { oneSE }: LassoOptions): string {
  if (!tuning) return Number.isNaN(lambda) ? "the first estimate kept none" : `λ = ${significant(lambda)}`;
  return ruleName(tuning.rule, tuning.nFolds) + (oneSE && tuning.standardErrors ? ", one-standard-error rule" : "");
}

/** Nothing if λ was given. */
export function lassoScoreChart(title: string, { tuning, lambda }: Round, adaptive: boolean, sets?: string): Block[] {
  if (!tuning) return [];
  const { rule, lambdas, scores, standardErrors } = tuning;
  const note =
    adaptive && standardErrors
      ? "The adaptive weights have seen every row, so these errors are too small to stand for accuracy. A backtest measures that."
      : undefined;
  const curve = { title, label: scoreLabel(rule), scores, standardErrors, note };
  return [scoreChart(penaltyAxis(lambdas, lambda, sets), curve)];
}

export function presentLasso(values: LassoValues, sample: Sample, options: LassoOptions): Block[] {
  const { design, round, slopes } = values.details;
  const { nSelected, lambda, lambdaMax, forecast } = values;
  const share = `${nSelected || "none"} of ${counted(design.names.length, "predictor")}`;
  const refit = options.refit && nSelected > 0 ? ", refits by least squares" : "";
  const path = round.tuning?.path.slopes;
  const grid = round.tuning && penaltyAxis(round.tuning.lambdas, lambda);
  return [
    verdict(
      `The ${estimatorName(options)} keeps ${share} (${howChosen(round, options)})${refit}${andForecasts(sample, forecast)}.`,
    ),
    ...slopeBars("The predictors kept", design, slopes),
    ...lassoScoreChart("Choosing the penalty", round, options.penalty === "adaptive"),
    ...(grid && path ? [pathChart("Slopes against the penalty", design, grid, path, slopes)] : []),
    equationTable(design, values),
    ...fitBlocks(design, values, [
      ["Predictors kept", whole(nSelected)],
      ["Penalty λ", lambda],
      ["Smallest λ that keeps none", lambdaMax],
    ]),
  ];
}
