import { describeGaps } from "../../data/gaps.ts";
import { seriesUsed, type Sample } from "../../data/sample.ts";
import { makeSchedule } from "../../forecast/schedule.ts";
import { REGRESSION_INPUTS } from "../../job/inputs.ts";
import { defineMethod, type JobRun } from "../../job/method.ts";
import type { Block } from "../../output/blocks.ts";
import { chart, table, verdict } from "../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../output/forecasts.ts";
import { level, points } from "../../output/marks.ts";
import { Refusal } from "../../refusal.ts";
import { counted } from "../../words.ts";
import { RAPACH_STRAUSS_ZHOU } from "../references.ts";
import { combinationOptions, type CombinationOptions } from "../rolling/model-spec.ts";
import { estimatedModels, resolveCombination } from "../rolling/models.ts";
import { forecastOutOfSample } from "../rolling/out-of-sample.ts";

interface CombinationValues {
  forecast: number;
  weights: Float64Array;
  memberForecasts: number[];
  details: { labels: string[] };
}

const RULE_NOUNS = { mean: "mean", median: "median", trimmed: "trimmed mean", dmsfe: "error-weighted mean" };

/** The forecast from the last row. Past errors come from recursive forecasts that start in the sample's middle. */
function estimateCombination(sample: Sample, options: CombinationOptions, run: JobRun): CombinationValues {
  const own = { label: "combination", sample, restrict: {} };
  const model = resolveCombination(own, options, { sample, run, earlier: [] }, "options");
  const last = sample.rows - 1;
  const plan = { schedule: makeSchedule(sample, { scheme: "recursive" }), horizons: [sample.horizon], from: last };
  const [{ mean, failure, weights, members = [] }] = forecastOutOfSample([model], plan, run).cells;
  if (!weights || Number.isNaN(mean[last])) throw new Refusal(`The combination has no forecast. ${failure?.cause}`);

  const used = estimatedModels(model).flatMap((member) => seriesUsed(member.sample));
  const gaps = describeGaps(sample.calendar, [...new Set(used)]);
  if (gaps) run.warn(`${gaps}. Each member leaves out the observations that it lacks.`);
  if (failure) run.warn(`Some past errors are missing from the weights. ${failure.cause}`);
  return {
    forecast: mean[last],
    weights: weights[last],
    memberForecasts: members.map((member) => member.mean[last]),
    details: { labels: model.members.map(({ label }) => label) },
  };
}

function present(values: CombinationValues, sample: Sample, { rule }: CombinationOptions): Block[] {
  const { forecast, weights, memberForecasts, details } = values;
  return [
    verdict(`The ${RULE_NOUNS[rule]} of ${counted(weights.length, "model")} ${forecastPhrase(sample, forecast)}.`),
    table({
      title: "Members",
      columns: [{ label: "Member" }, { label: "Forecast" }, { label: "Weight", style: "percent" }],
      rows: details.labels.map((label, i) => [label, memberForecasts[i], weights[i]]),
    }),
    chart({
      title: "The members' forecasts",
      x: { categories: details.labels },
      y: { label: outcomeLabel(sample) },
      marks: [points(memberForecasts), level(forecast, { label: "Combination" })],
      horizontal: true,
    }),
  ];
}

export const combination = defineMethod({
  id: "combination",
  title: "Forecast combination",
  shortTitle: "combination",
  summary: "Averages the forecasts of several models, by default one regression a predictor. Often hard to beat.",
  family: "evaluation",
  questions: ["forecast"],
  references: [RAPACH_STRAUSS_ZHOU],
  inputs: { ...REGRESSION_INPUTS, horizon: "ahead" },
  options: combinationOptions,
  conditions: { trim: { rule: ["trimmed"] }, discount: { rule: ["dmsfe"] }, errorsFrom: { rule: ["dmsfe"] } },
  estimate: estimateCombination,
  present,
  forecaster: "combination",
});
