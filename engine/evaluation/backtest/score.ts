// Scores a table of forecasts. Nothing here knows how they were made.
import type { Sample } from "../../data/sample.ts";
import { forecastOrigins, requireForecasts, type Schedule } from "../../forecast/schedule.ts";
import { realisedOutcomes, type ForecastCell, type Outcomes } from "../../forecast/table.ts";
import { mapped, pick } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import type { Test } from "../../stats/distributions.ts";
import { overlapLags } from "../../stats/hac.ts";
import * as measures from "../scores/accuracy.ts";
import {
  mincerZarnowitz,
  pesaranTimmermann,
  type MincerZarnowitz,
  type PesaranTimmermann,
} from "../scores/calibration.ts";
import * as tests from "../scores/equal-accuracy.ts";
import { errorIntervals, type Intervals } from "../scores/intervals.ts";
import type { Investment } from "../scores/investor.ts";
import { judge, type JudgedTests } from "../scores/judgement.ts";
import { nestedTests, simulateNestedNulls } from "../scores/nested.ts";
import { resolveSubPeriods, scoreSubPeriod, type SubPeriodScore } from "../scores/sub-periods.ts";
import type { BacktestOptions } from "./options.ts";

/** The cells of one target and horizon, the benchmark's first, on the dates that are scored. */
export interface Evaluation {
  sample: Sample;
  schedule: Schedule;
  cells: readonly ForecastCell[];
  /** NaN at an origin that is not scored. */
  outcomes: Outcomes;
  /** The P origins that have an outcome and every model's forecast. */
  origins: number[];
  /** One a cell, on those origins. */
  pairs: measures.ForecastPair[];
  hacLags: number;
}

/** What is reported of every model, the benchmark included. */
export interface ModelScores extends measures.Accuracy {
  label: string;
  forecasts: Float64Array;
  forecast: number;
  mincerZarnowitz: MincerZarnowitz | null;
  pesaranTimmermann: PesaranTimmermann;
  intervals: Intervals;
  /** A combination's, at the last origin. */
  weights?: Float64Array;
  mcsPValue: number;
  investor?: Omit<Investment, "returns"> & { ceGain: number };
}

/** A model against the benchmark. */
export interface Comparison extends JudgedTests {
  r2Oos: number;
  relativeMsfe: number;
  cumulativeSseDifference: Float64Array;
  mseF: Test;
  encNew: Test;
  giacominiWhite: Test | null;
  fluctuation: tests.Fluctuation | null;
  subPeriods: SubPeriodScore[];
}

export function onCommonDates(
  cells: readonly ForecastCell[],
  sample: Sample,
  schedule: Schedule,
  options: BacktestOptions,
): Evaluation {
  const { values, knownAt } = realisedOutcomes(sample);
  const origins = forecastOrigins(schedule).filter(
    (origin) => !Number.isNaN(values[origin]) && cells.every(({ mean }) => !Number.isNaN(mean[origin])),
  );
  requireForecasts(origins.length);
  const scored = new Float64Array(values.length).fill(NaN);
  for (const origin of origins) scored[origin] = values[origin];
  const [actual, benchmark] = [pick(values, origins), pick(cells[0].mean, origins)];
  const pairs = cells.map(({ mean }) => measures.pairForecasts(actual, pick(mean, origins), benchmark));
  const hacLags = options.hacLags ?? overlapLags(sample.horizon);
  return { sample, schedule, cells, outcomes: { values: scored, knownAt }, origins, pairs, hacLags };
}

/** r: the line that an outcome has to cross to count as a rise. */
export function directionReference({ sample, origins }: Evaluation, { direction }: BacktestOptions): Float64Array {
  const periods = sample.targetForm === "sum" ? sample.horizon : 1;
  return mapped(origins, (origin) => (direction === "sign" ? 0 : periods * sample.target.values[origin]));
}

/** The scores that need no other model. */
export function scoreCell(
  cell: ForecastCell,
  evaluation: Evaluation,
  options: BacktestOptions,
): Omit<ModelScores, "mcsPValue"> {
  const { schedule, outcomes, origins, hacLags } = evaluation;
  const [actual, scored] = [pick(outcomes.values, origins), pick(cell.mean, origins)];
  const reference = directionReference(evaluation, options);
  return {
    label: cell.model,
    forecasts: cell.mean.subarray(schedule.first, schedule.first + schedule.count),
    forecast: cell.mean[cell.mean.length - 1],
    ...measures.accuracy(actual, scored),
    mincerZarnowitz: mincerZarnowitz(actual, scored, hacLags),
    pesaranTimmermann: pesaranTimmermann(actual, scored, reference, cell.horizon, hacLags),
    intervals: errorIntervals(cell, outcomes, schedule, options.intervals),
  };
}

/** One for each cell after the benchmark's. `extra` is how many regressors it adds, where MSE-F applies. */
export function compareWithBenchmark(
  evaluation: Evaluation,
  nesting: readonly { nested: boolean; extra: number }[],
  options: BacktestOptions,
  run: Run,
): Comparison[] {
  const { sample, schedule, origins, pairs, hacLags } = evaluation;
  const nulls = simulateNestedNulls(
    Math.max(...nesting.map(({ extra }) => extra)),
    schedule,
    origins,
    options.draws,
    run,
  );
  const subPeriods = resolveSubPeriods(sample, origins, options.subPeriods);
  for (const { label, dates } of subPeriods) {
    if (dates.length === 0) run.warn(`The sub-period "${label}" holds none of the dates that are scored.`);
  }
  const rule = { loss: options.loss, horizon: sample.horizon, hacLags };
  return pairs.slice(1).map((pair, i) => {
    const differences = measures.lossDifferences(pair, options.loss);
    return {
      r2Oos: measures.r2Oos(pair),
      relativeMsfe: measures.relativeMsfe(pair),
      cumulativeSseDifference: measures.cumulativeSseDifference(pair),
      ...judge(pair, nesting[i].nested, rule),
      ...nestedTests(pair, nulls[nesting[i].extra - 1]),
      giacominiWhite: tests.giacominiWhite(differences, sample.horizon),
      fluctuation: tests.fluctuation(differences, options.fluctuationWindow, hacLags),
      subPeriods: subPeriods.map((period) => scoreSubPeriod(pair, period, nesting[i].nested, rule)),
    };
  });
}
