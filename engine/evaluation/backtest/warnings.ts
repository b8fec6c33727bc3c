import { dateAt, describeRows } from "../../data/calendar.ts";
import { describeGaps } from "../../data/gaps.ts";
import { namesOf, outcomes, seriesUsed, sliceSample } from "../../data/sample.ts";
import { describeImplausible, describeSeasonalErrors, OutcomeRange } from "../../forecast/checks.ts";
import { forecastOrigins } from "../../forecast/schedule.ts";
import { idleOptionWarnings } from "../../job/method.ts";
import { argMin, subtract } from "../../linalg/vector.ts";
import { percent } from "../../output/format.ts";
import type { Run } from "../../run/run.ts";
import { meanSquare } from "../../stats/moments.ts";
import { counted, listed, quoted } from "../../words.ts";
import { estimatedModels, type Model } from "../rolling/models.ts";
import type { ModelCell } from "../rolling/out-of-sample.ts";
import type { NaiveRival } from "./naive.ts";
import type { Comparison, Evaluation } from "./score.ts";

/** An evaluation with the models behind its cells, the benchmark first. */
export interface BacktestResult extends Evaluation {
  models: Model[];
  cells: ModelCell[];
  stronger: NaiveRival | null;
  naiveHitRate: number;
}

const MOST_WARNINGS = 6;

function quotedLabels(models: readonly Model[]): string {
  return listed(models.map(({ label }) => `"${label}"`));
}

function warnOfData({ sample, models, schedule, origins }: BacktestResult, run: Run): void {
  const used = [...new Set(models.flatMap(estimatedModels).flatMap((model) => seriesUsed(model.sample)))];
  const distinct = [...new Map(used.map((series) => [series.name, series])).values()];
  const gaps = describeGaps(sample.calendar, distinct);
  if (gaps) run.warn(`${gaps}. Rows are paired by date, never across a gap.`);
  const leaking = namesOf(distinct.filter(({ fullSample }) => fullSample));
  if (leaking.length > 0) {
    run.warn(`Look-ahead: ${quoted(leaking)} came from the whole sample, so these forecasts know some of the future.`);
  }
  const scored = new Set(origins);
  const unscored = forecastOrigins(schedule).filter((origin) => !scored.has(origin));
  if (unscored.length > 0) {
    const dates = describeRows(
      sample.calendar,
      unscored.map((origin) => origin + sample.horizon),
    );
    run.warn(
      `No model is scored on ${counted(unscored.length, "date")} without an outcome or some forecast: ${dates}.`,
    );
  }
  if (origins.length < Math.max(30, 5 * sample.horizon)) {
    run.warn(`Only ${origins.length} forecasts are scored, too few at this horizon for the tests to be reliable.`);
  }
}

function warnOfModels({ sample, models, cells }: BacktestResult, run: Run): void {
  const failures = cells.flatMap(({ failure }, i) =>
    failure ? [`"${models[i].label}" first fails at ${dateAt(sample.calendar, failure.origin)}. ${failure.cause}`] : [],
  );
  for (const text of failures.slice(0, MOST_WARNINGS)) run.warn(text);
  const refitted = models.filter((_, i) => cells[i].needsRefit);
  if (refitted.length > 0) {
    run.warn(
      `${quotedLabels(refitted)} had to be estimated at every origin: old estimates cannot be applied to new data.`,
    );
  }
  for (const model of models.flatMap(estimatedModels)) {
    for (const text of idleOptionWarnings(model.method, model.options)) run.warn(`In "${model.label}", ${text}`);
  }
  const constant = [...new Set(cells.flatMap((cell) => cell.constantControls))];
  if (constant.length > 0) {
    run.warn(
      `${quoted(constant)} ${constant.length === 1 ? "is" : "are"} left out of the windows in which ${constant.length === 1 ? "it does" : "they do"} not vary.`,
    );
  }
  const unsigned = models.filter(({ kind, restrict }) => kind === "combination" && restrict.signs);
  if (unsigned.length > 0) {
    run.warn(
      `A combination has no slopes, so \`signs\` does nothing for ${quotedLabels(unsigned)}. Restrict the members.`,
    );
  }
  for (const text of [...new Set(cells.flatMap(({ warnings }) => warnings))].slice(0, MOST_WARNINGS)) {
    run.warn(
      `${quotedLabels(models.filter((_, i) => cells[i].warnings.includes(text)))}, at the last estimation: ${text}`,
    );
  }
}

/** For each cell, the origins from which its forecast is far outside the outcomes known then. */
function implausibleOrigins(outcome: Float64Array, { sample, schedule, cells }: BacktestResult): number[][] {
  const seen = new OutcomeRange().add(outcome.subarray(0, Math.max(schedule.first - sample.horizon, 0)));
  const found = cells.map((): number[] => []);
  for (let origin = schedule.first; origin < sample.rows; origin++) {
    seen.add([outcome[origin - sample.horizon] ?? NaN]);
    for (let i = 0; i < cells.length; i++) if (seen.isImplausible(cells[i].mean[origin])) found[i].push(origin);
  }
  return found;
}

function warnOfForecasts(result: BacktestResult, run: Run): void {
  const { sample, schedule, models, cells, pairs, stronger, naiveHitRate } = result;
  const outcome = outcomes(sample);
  const implausible = implausibleOrigins(outcome, result).flatMap((origins, i) => {
    const cell = cells[i];
    if (origins.length === 0) return [];
    const first = describeImplausible(sliceSample(models[i].sample, 0, origins[0] + 1), cell.mean[origins[0]]);
    const more = origins.length > 1 ? ` So are ${origins.length - 1} more of its forecasts.` : "";
    return [`"${cell.model}" forecasts ${first}${more} \`restrict.range\` replaces such forecasts by the mean.`];
  });
  for (const text of implausible.slice(0, MOST_WARNINGS)) run.warn(text);
  if (stronger) {
    run.warn(
      `The benchmark is easy to beat: ${stronger.name} has ${percent(stronger.ratio(0), 0)} of its squared error. Make that the \`benchmark\`.`,
    );
  }
  if (naiveHitRate >= 0.8 && pairs[0].actual.length >= 30) {
    run.warn(
      `Hit rates say little here: always calling the commoner direction is right ${percent(naiveHitRate, 0)} of the time. Try the other \`direction\`.`,
    );
  }
  const best = argMin(pairs.map(({ actual, forecasts }) => meanSquare(subtract(actual, forecasts))));
  const seasonal =
    best >= 0 && describeSeasonalErrors(subtract(outcome, cells[best].mean).subarray(schedule.first), sample);
  if (seasonal && !stronger) run.warn(`The errors of "${cells[best].model}", the most accurate, ${seasonal}`);
}

function warnOfTests({ models, pairs }: BacktestResult, comparisons: readonly Comparison[], run: Run): void {
  const rivals = models.slice(1);
  const reweighted = rivals.filter((_, i) => comparisons[i].dieboldMariano?.kernel === "bartlett");
  if (reweighted.length > 0) {
    run.warn(
      `The Diebold-Mariano variance of ${quotedLabels(reweighted)} was not positive, so it uses Bartlett weights at the same horizon.`,
    );
  }
  const identical = rivals.filter((_, i) => pairs[i + 1].forecasts === pairs[i + 1].benchmark);
  if (identical.length > 0) {
    run.warn(
      `${quotedLabels(identical)} and the benchmark forecast alike at every date, so no test can tell them apart.`,
    );
  }
}

export function addWarnings(result: BacktestResult, comparisons: readonly Comparison[], run: Run): void {
  warnOfData(result, run);
  warnOfModels(result, run);
  warnOfForecasts(result, run);
  warnOfTests(result, comparisons, run);
}
