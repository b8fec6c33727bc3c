import { datesOf } from "../../data/calendar.ts";
import { outcomes, type Sample } from "../../data/sample.ts";
import { requireForecasts, scheduleFor } from "../../forecast/schedule.ts";
import type { JobRun } from "../../job/method.ts";
import { requireFeasible } from "../../limits.ts";
import { argMin, pick, range } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { overlapLags } from "../../stats/hac.ts";
import type { DrawCount } from "../../stats/resampling.ts";
import { resolveModel, type Model } from "../rolling/models.ts";
import { walkModels } from "../rolling/walk.ts";
import { accuracy, contestOf, lossesOf } from "../scores/accuracy.ts";
import { invest, marketAt, type Investment } from "../scores/investor.ts";
import { confidenceSetPValues, resampleLosses, superiorPredictiveAbility, type Spa } from "../scores/many-models.ts";
import { fieldOf, requireStart, warnOfFaults } from "./faults.ts";
import type { BacktestOptions } from "./options.ts";
import { compareWithBenchmark, scoreAlone, type Comparison, type Race, type Standing } from "./score.ts";

export interface BacktestValues extends DrawCount {
  dates: string[];
  origins: string[];
  actual: Float64Array;
  nForecasts: number;
  best: string;
  mcs: string[];
  spa: Spa | null;
  benchmark: Standing;
  models: (Standing & Comparison)[];
  details: { race: Race; blockLength: number; investments: Investment[] | undefined };
}

/** The benchmark, then the models. */
function entrants(sample: Sample, options: BacktestOptions, run: JobRun): Model[] {
  const earlier: Model[] = [];
  [options.benchmark, ...options.models].forEach((spec, i) => {
    const model = resolveModel(spec, { sample, run, earlier }, fieldOf(i));
    if (earlier.some(({ label }) => label === model.label)) {
      throw new Refusal(
        `Two models, counting the benchmark, are labelled "${model.label}". Give each its own \`label\`.`,
        fieldOf(i),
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

function runRace(sample: Sample, options: BacktestOptions, run: JobRun): Race {
  const schedule = scheduleFor(sample, options);
  requireForecasts(schedule.count);
  requireScorable(schedule.count, options);
  const models = entrants(sample, options, run);
  requireStart(models, schedule, run);
  const walks = walkModels(models, schedule, run);

  const outcome = outcomes(sample);
  const isScored = (origin: number): boolean =>
    !Number.isNaN(outcome[origin]) && walks.every(({ forecasts }) => !Number.isNaN(forecasts[origin]));
  const origins = range(schedule.first, schedule.first + schedule.count).filter(isScored);
  requireForecasts(origins.length);
  const [actual, benchmark] = [pick(outcome, origins), pick(walks[0].forecasts, origins)];
  const contests = walks.map(({ forecasts }) => contestOf(actual, pick(forecasts, origins), benchmark));
  return {
    sample,
    schedule,
    models,
    walks,
    origins,
    contests,
    hacLags: options.hacLags ?? overlapLags(sample.horizon),
  };
}

export function estimateBacktest(sample: Sample, options: BacktestOptions, run: JobRun): BacktestValues {
  if (options.investor && sample.horizon > 1) {
    throw new Refusal("The investor trades every period, and needs a `horizon` of 1.", "options.investor");
  }
  const race = runRace(sample, options, run);
  const { schedule, origins, contests } = race;
  const market = options.investor && marketAt(sample, origins, options.investor);
  const investments = market && contests.map(({ forecasts }) => invest(forecasts, market));
  const comparisons = compareWithBenchmark(race, options, run);

  const losses = contests.map(({ actual, forecasts }) => lossesOf(actual, forecasts, options.loss));
  const blockLength = options.blockLength ?? Math.max(sample.horizon, Math.round(Math.cbrt(origins.length)));
  const resampled = resampleLosses(losses, options.draws, blockLength, run);
  const mcsPValues = confidenceSetPValues(losses, resampled);

  const standings = race.models.map((_, i): Standing => {
    const standing = { ...scoreAlone(race, i, options), mcsPValue: mcsPValues[i] };
    if (!investments) return standing;
    const { weights, ce, sharpe, turnover } = investments[i];
    return { ...standing, investor: { weights, ce, ceGain: ce - investments[0].ce, sharpe, turnover } };
  });
  warnOfFaults(race, comparisons, run);

  const everyOrigin = range(schedule.first, schedule.first + schedule.count);
  return {
    dates: datesOf(sample.calendar, everyOrigin, sample.horizon),
    origins: datesOf(sample.calendar, everyOrigin),
    actual: pick(outcomes(sample), everyOrigin),
    nForecasts: origins.length,
    nDraws: options.draws,
    best: standings[argMin(contests.map(({ actual, forecasts }) => accuracy(actual, forecasts).msfe))].label,
    mcs: standings.filter(({ mcsPValue }) => mcsPValue >= 1 - options.mcsLevel - 1e-12).map(({ label }) => label),
    spa: superiorPredictiveAbility(losses, resampled, blockLength),
    benchmark: standings[0],
    models: comparisons.map((comparison, i) => ({ ...standings[i + 1], ...comparison })),
    details: { race, blockLength, investments },
  };
}
