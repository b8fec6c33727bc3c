import type { Sample } from "../../data/sample.ts";
import type { Schedule } from "../../forecast/schedule.ts";
import { mapped, pick } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import type { Test } from "../../stats/distributions.ts";
import type { Model } from "../rolling/models.ts";
import type { Walk } from "../rolling/walk.ts";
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
import { nestedLaws, nestedTests } from "../scores/nested.ts";
import { scoreSubPeriod, subPeriodsOf, type SubPeriodScore } from "../scores/sub-periods.ts";
import { extraRegressors } from "./nesting.ts";
import type { BacktestOptions } from "./options.ts";

/** The finished walks, the benchmark's first, and the dates on which they are scored. */
export interface Race {
  sample: Sample;
  schedule: Schedule;
  models: Model[];
  walks: Walk[];
  /** The P origins that have an outcome and every model's forecast. */
  origins: number[];
  /** One a model, on those origins. */
  contests: measures.Contest[];
  hacLags: number;
}

/** What is reported of every model, the benchmark included. */
export interface OwnScores extends measures.Accuracy {
  label: string;
  forecasts: Float64Array;
  forecast: number;
  mincerZarnowitz: MincerZarnowitz | null;
  pesaranTimmermann: PesaranTimmermann;
  intervals: Intervals;
  weights?: Float64Array;
}

export interface Standing extends OwnScores {
  mcsPValue: number;
  investor?: Omit<Investment, "returns"> & { ceGain: number };
}

/** A model against the benchmark. */
export interface Comparison {
  r2Oos: number;
  relativeMsfe: number;
  cumulativeSseDifference: Float64Array;
  dieboldMariano: tests.DieboldMariano | null;
  clarkWest: Test | null;
  mseF: Test;
  encNew: Test;
  giacominiWhite: Test | null;
  fluctuation: tests.Fluctuation | null;
  subPeriods: SubPeriodScore[];
}

/** r: the line that an outcome has to cross to count as a rise. */
function directionReference({ sample, origins }: Race, { direction }: BacktestOptions): Float64Array {
  const periods = sample.targetForm === "sum" ? sample.horizon : 1;
  return mapped(origins, (origin) => (direction === "sign" ? 0 : periods * sample.target.values[origin]));
}

export function scoreAlone(race: Race, index: number, options: BacktestOptions): OwnScores {
  const { sample, schedule, origins, hacLags } = race;
  const walk = race.walks[index];
  const { actual } = race.contests[index];
  const scored = pick(walk.forecasts, origins);
  const scoredActual = new Float64Array(schedule.count).fill(NaN);
  origins.forEach((origin, i) => (scoredActual[origin - schedule.first] = actual[i]));
  const forecasts = walk.forecasts.subarray(schedule.first);
  return {
    label: race.models[index].label,
    forecasts: forecasts.subarray(0, schedule.count),
    forecast: walk.forecasts[sample.rows - 1],
    ...measures.accuracy(actual, scored),
    mincerZarnowitz: mincerZarnowitz(actual, scored, hacLags),
    pesaranTimmermann: pesaranTimmermann(actual, scored, directionReference(race, options), sample.horizon, hacLags),
    intervals: errorIntervals(scoredActual, forecasts, sample.horizon, options.intervals),
    weights: walk.weights?.at(-1),
  };
}

/** One for each model after the benchmark. */
export function compareWithBenchmark(race: Race, options: BacktestOptions, run: Run): Comparison[] {
  const { sample, schedule, origins, hacLags } = race;
  const [benchmark, ...models] = race.models;
  const extras = models.map((model) => (sample.horizon === 1 ? extraRegressors(model, benchmark) : 0));
  const laws = nestedLaws(Math.max(...extras), schedule, origins, options.draws, run);
  const subPeriods = subPeriodsOf(sample, origins, options.subPeriods);
  for (const { label, dates } of subPeriods) {
    if (dates.length === 0) run.warn(`The sub-period "${label}" holds none of the dates that are scored.`);
  }
  return race.contests.slice(1).map((contest, i) => {
    const differences = measures.lossDifferences(contest, options.loss);
    return {
      r2Oos: measures.r2Oos(contest),
      relativeMsfe: measures.relativeMsfe(contest),
      cumulativeSseDifference: measures.cumulativeSseDifference(contest),
      dieboldMariano: tests.dieboldMariano(differences, sample.horizon),
      clarkWest: tests.clarkWest(contest, hacLags),
      ...nestedTests(contest, laws[extras[i] - 1]),
      giacominiWhite: tests.giacominiWhite(differences, sample.horizon),
      fluctuation: tests.fluctuation(differences, options.fluctuationWindow, hacLags),
      subPeriods: subPeriods.map((period) => scoreSubPeriod(contest, period, hacLags)),
    };
  });
}
