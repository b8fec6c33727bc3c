import { dateAt, datesOf } from "../../data/calendar.ts";
import { outcomes, sliceSample, type Sample } from "../../data/sample.ts";
import { forecastOrigins, makeSchedule, requireForecasts } from "../../forecast/schedule.ts";
import type { JobRun } from "../../job/method.ts";
import { requireFeasible } from "../../limits.ts";
import { argMin, maximum, pick } from "../../linalg/vector.ts";
import type { JsonObject } from "../../output/json.ts";
import { Refusal, unlessRefused } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import type { DrawCount } from "../../stats/resampling.ts";
import { resolveModel, type Model } from "../rolling/models.ts";
import type { Plan } from "../rolling/origin-block.ts";
import { forecastOutOfSample } from "../rolling/out-of-sample.ts";
import { accuracy, forecastLosses } from "../scores/accuracy.ts";
import { invest, marketData, type Investment } from "../scores/investor.ts";
import { modelConfidenceSet, resampleLosses } from "../scores/mcs.ts";
import { superiorPredictiveAbility, type Spa } from "../scores/spa.ts";
import { naiveHitRate, strongerBenchmark } from "./naive.ts";
import { extraRegressors, nestsBenchmark } from "./nesting.ts";
import type { BacktestOptions } from "./options.ts";
import { compareWithBenchmark, onCommonDates, scoreCell, type Comparison, type ModelScores } from "./score.ts";
import { addWarnings, type BacktestResult } from "./warnings.ts";

export interface BacktestValues extends DrawCount {
  dates: string[];
  origins: string[];
  actual: Float64Array;
  nForecasts: number;
  best: string;
  mcs: string[];
  spa: Spa | null;
  benchmark: ModelScores;
  models: (ModelScores & Comparison)[];
  details: BacktestResult & { blockLength: number; investments: Investment[] | undefined };
}

/** The benchmark, then the models. */
function resolveModels(sample: Sample, options: BacktestOptions, run: JobRun): Model[] {
  const earlier: Model[] = [];
  [options.benchmark, ...options.models].forEach((spec, i) => {
    const model = resolveModel(spec, { sample, run, earlier }, modelField(i));
    if (earlier.some(({ label }) => label === model.label)) {
      throw new Refusal(
        `Two models, counting the benchmark, are labelled "${model.label}". Give each its own \`label\`.`,
        modelField(i),
      );
    }
    earlier.push(model);
  });
  return earlier;
}

/** The comparisons keep every model's loss in every draw, and look at every pair of models. */
function requireScorable(nForecasts: number, { models: { length }, draws }: BacktestOptions): void {
  const count = length + 1;
  requireFeasible(
    { published: 4 * count * nForecasts },
    "Use fewer models, or a later `firstForecast`.",
    "options.models",
  );
  const cost = { numbers: draws * (5 * count + 10), operations: draws * count * (4 * count + nForecasts) };
  requireFeasible(cost, "Use fewer `draws` or models.", "options.draws");
}

function modelField(index: number): string {
  return index === 0 ? "options.benchmark" : `options.models.${index - 1}`;
}

function truncated(model: Model, rows: number): Model {
  const sample = sliceSample(model.sample, 0, rows);
  if (model.kind === "estimated") return { ...model, sample };
  const members = model.members.map((member) => truncated(member, rows));
  return { ...model, sample, members, errorsFrom: undefined };
}

/** Tries every model at the first origin, so that a long job is not refused at its end. */
function requireFirstForecasts(models: readonly Model[], plan: Plan, run: Run): void {
  const { schedule } = plan;
  const isFixed = schedule.refitEvery === Infinity;
  const shortened = models.map((model) => truncated(model, schedule.first + (isFixed ? 2 : 1)));
  forecastOutOfSample(shortened, plan, run.child()).cells.forEach(({ failure, needsRefit }, i) => {
    const { label, sample } = models[i];
    if (failure?.origin === schedule.first) {
      const date = dateAt(sample.calendar, schedule.first);
      const fault = `Model "${label}" cannot make its first forecast, from ${date}. ${failure.cause}`;
      if (!failure.cause.includes("Too few observations")) throw new Refusal(fault, modelField(i));
      const [remedy, field] =
        schedule.window <= schedule.first
          ? ["Lengthen `window`", "window"]
          : ["Make `firstForecast` later", "firstForecast"];
      throw new Refusal(fault.replace("Widen the sample", remedy), `options.${field}`);
    }
    if (isFixed && needsRefit) {
      throw new Refusal(
        `Model "${label}" cannot apply old estimates to new data, so the \`fixed\` scheme cannot take it. Use \`rolling\`.`,
        "options.scheme",
      );
    }
  });
}

export function estimateBacktest(sample: Sample, options: BacktestOptions, run: JobRun): BacktestValues {
  const { calendar, horizon } = sample;
  if (options.investor && horizon > 1) {
    throw new Refusal("The investor trades every period, and needs a `horizon` of 1.", "options.investor");
  }
  const schedule = makeSchedule(sample, options);
  requireForecasts(schedule.count);
  requireScorable(schedule.count, options);
  const models = resolveModels(sample, options, run);
  const plan = { schedule, horizons: [horizon], from: schedule.first };
  requireFirstForecasts(models, plan, run);
  const { cells } = forecastOutOfSample(models, plan, run);

  const evaluation = onCommonDates(cells, sample, schedule, options);
  const { origins, pairs } = evaluation;
  const market = options.investor && marketData(sample, origins, options.investor);
  const investments = market && pairs.map(({ forecasts }) => invest(forecasts, market));
  const nesting = models.slice(1).map((model) => ({
    nested: nestsBenchmark(model, models[0]),
    extra: horizon === 1 ? extraRegressors(model, models[0]) : 0,
  }));
  const comparisons = compareWithBenchmark(evaluation, nesting, options, run);

  const losses = pairs.map(({ actual, forecasts }) => forecastLosses(actual, forecasts, options.loss));
  const blockLength = options.blockLength ?? Math.max(horizon, Math.round(Math.cbrt(origins.length)));
  const resampled = resampleLosses(losses, options.draws, blockLength, run);
  const mcsPValues = modelConfidenceSet(losses, resampled);

  const scores = cells.map((cell, i): ModelScores => {
    const own = { ...scoreCell(cell, evaluation, options), weights: cell.weights?.at(-1), mcsPValue: mcsPValues[i] };
    if (!investments) return own;
    const { weights, ce, sharpe, turnover } = investments[i];
    return { ...own, investor: { weights, ce, ceGain: ce - investments[0].ce, sharpe, turnover } };
  });
  const result = {
    ...evaluation,
    models,
    cells,
    stronger: strongerBenchmark(evaluation),
    naiveHitRate: naiveHitRate(evaluation, options),
  };
  addWarnings(result, comparisons, run);

  const everyOrigin = forecastOrigins(schedule);
  return {
    dates: datesOf(calendar, everyOrigin, horizon),
    origins: datesOf(calendar, everyOrigin),
    actual: pick(outcomes(sample), everyOrigin),
    nForecasts: origins.length,
    nDraws: options.draws,
    best: scores[argMin(pairs.map(({ actual, forecasts }) => accuracy(actual, forecasts).msfe))].label,
    mcs: scores.filter(({ mcsPValue }) => mcsPValue >= 1 - options.mcsLevel - 1e-12).map(({ label }) => label),
    spa: superiorPredictiveAbility(losses, resampled, blockLength),
    benchmark: scores[0],
    models: comparisons.map((comparison, i) => ({ ...scores[i + 1], ...comparison })),
    details: { ...result, blockLength, investments },
  };
}

/** The latest first forecast, if backtests that name none would start from different origins. */
export function commonFirstForecast(cells: readonly { sample: Sample; options: BacktestOptions }[]): JsonObject {
  const starts = cells.flatMap(({ sample, options }) => {
    const schedule = options.firstForecast === undefined && unlessRefused(() => makeSchedule(sample, options));
    return schedule && schedule.count >= 2 ? [{ origin: schedule.first, target: schedule.first + sample.horizon }] : [];
  });
  if (new Set(starts.map(({ origin }) => origin)).size < 2) return {};
  return { firstForecast: dateAt(cells[0].sample.calendar, maximum(starts.map(({ target }) => target))) };
}
