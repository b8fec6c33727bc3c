import { datesOf } from "../../data/calendar.ts";
import { requireVariation } from "../../data/design.ts";
import { requireNoGaps } from "../../data/gaps.ts";
import { namesOf, outcomes, type Sample } from "../../data/sample.ts";
import { forecastOrigins, makeSchedule, requireForecasts } from "../../forecast/schedule.ts";
import { requireFeasible } from "../../limits.ts";
import { fromRows, type Matrix } from "../../linalg/matrix.ts";
import { mapped, subtract, sum } from "../../linalg/vector.ts";
import { fixed } from "../../output/format.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import { normalTwoSided, type Test } from "../../stats/distributions.ts";
import { standardDeviation } from "../../stats/moments.ts";
import { quantile, sorted } from "../../stats/quantiles.ts";
import { equalTailedPValue, shareAtOrAbove, type DrawCount } from "../../stats/resampling.ts";
import { dieboldMariano, type DieboldMariano } from "../scores/equal-accuracy.ts";
import { drawStatistics } from "./bootstrap.ts";
import { LOSSES, type FactorDmwOptions } from "./options.ts";
import { estimateRolling, type CompetingModel, type RollingEstimates } from "./rolling.ts";
import { estimationTerms, westError } from "./west.ts";

export interface FactorDmwValues extends DrawCount, Test {
  pOneSided: number;
  relativeLoss: number;
  quantiles: number[];
  west: Test;
  dieboldMariano: DieboldMariano | null;
  nForecasts: number;
  blockLength: number;
  anchors: string[];
  dates: string[];
  actual: Float64Array;
  forecasts: number[];
  rivalForecasts: number[];
  windowCoefficients: Matrix;
  factors: Matrix;
  forecast: number;
  rivalForecast: number;
  details: { differences: Float64Array; draws: number[]; unmatched: Matrix };
}

export const QUANTILES = [0.05, 0.1, 0.5, 0.9, 0.95];

function resolveRival(sample: Sample, { rival = [], rivalPanel = [], rivalFactors }: FactorDmwOptions): CompetingModel {
  const own = namesOf(sample.predictors);
  const samePanel = new Set(rivalPanel).size === own.length && own.every((name) => rivalPanel.includes(name));
  if (samePanel || rival.length + rivalPanel.length === 0) {
    throw new Refusal(
      `${samePanel ? "With the same panel twice" : "Without a rival"} the two models are nested, and this test does not hold. Name other series for the rival, or use the Clark-West test of a backtest.`,
      samePanel ? "options.rivalPanel" : "options.rival",
    );
  }
  const predictors = rivalPanel.map((name) => sample.column(name, "options.rivalPanel"));
  const controls = [...rival.map((name) => sample.column(name, "options.rival")), ...sample.controls];
  return { sample: { ...sample, predictors, controls }, factors: rivalFactors };
}

function chooseBlockLength(nObs: number, horizon: number, { blockLength }: FactorDmwOptions): number {
  const longest = Math.floor(nObs / 2);
  if (blockLength === undefined) return Math.min(Math.max(6, 2 * horizon), longest);
  if (blockLength <= longest) return blockLength;
  throw new Refusal(
    `\`blockLength\` can be at most ${longest}, half of the usable rows. Lower it.`,
    "options.blockLength",
  );
}

function addWarnings(models: readonly RollingEstimates[], rows: number, spreadRatio: number, run: Run): void {
  for (const { nSeries, worstCondition } of models.filter((model) => model.nSeries > 0)) {
    const ratio = Math.sqrt(rows) / nSeries;
    if (ratio > 0.5)
      run.warn(
        `With only ${nSeries} series √T/N is ${fixed(ratio)}, so the error in the factors, which the tests ignore, may matter.`,
      );
    if (worstCondition > 100)
      run.warn(
        "The anchors' loadings change so much between windows that the factors are poorly matched. Choose other `anchors`, or fewer factors.",
      );
  }
  if (spreadRatio > 1.5 || spreadRatio < 1 / 1.5) {
    run.warn(
      `The bootstrap's spread is ${fixed(spreadRatio, 1)} times the normal test's. It draws on the whole sample, whose volatility or loadings may have changed: try a later start.`,
    );
  }
}

export function estimateFactorDmw(sample: Sample, options: FactorDmwOptions, run: Run): FactorDmwValues {
  const { calendar, rows, horizon, target } = sample;
  const rivalModel = resolveRival(sample, options);
  requireNoGaps(calendar, [target, ...rivalModel.sample.controls]);
  const schedule = makeSchedule(sample, options);
  const { first, count } = schedule;
  requireForecasts(count);
  requireVariation(target.name, target.values);
  const own = estimateRolling(
    { sample, factors: options.factors, anchors: options.anchors },
    schedule,
    "Factor model",
    run,
  );
  const rival = estimateRolling(rivalModel, schedule, "Rival model", run);
  const models = [own, rival];

  const loss = LOSSES[options.loss];
  const ahead = outcomes(sample);
  const actual = ahead.subarray(first, first + count);
  const errors = models.map(({ forecasts }) => subtract(actual, forecasts));
  const [ownLosses, rivalLosses] = errors.map((values) => mapped(values, loss));
  const differences = subtract(rivalLosses, ownLosses);
  const statistic = sum(differences) / Math.sqrt(count);

  const firstRow = Math.max(sample.lags, 1) - 1;
  const design = { outcomes: ahead.subarray(firstRow, rows - horizon), firstRow, horizon, schedule, loss };
  const blockLength = chooseBlockLength(design.outcomes.length, horizon, options);
  requireFeasible(
    { operations: 10 * options.draws * rows * sum(models.map(({ regressors }) => regressors[0].length ** 3)) },
    "Use fewer `draws`.",
  );
  const draws = drawStatistics(models, design, blockLength, options.draws, run);
  const ascending = sorted(draws);

  const [ownTerms, rivalTerms] = models.map((model, i) =>
    options.loss === "squared" ? new Float64Array(count) : estimationTerms(model, errors[i], schedule),
  );
  const error =
    ownTerms && rivalTerms ? westError(differences, subtract(ownTerms, rivalTerms), schedule, blockLength) : NaN;
  addWarnings(models, rows, standardDeviation(draws) / error, run);
  return {
    statistic,
    pValue: equalTailedPValue(draws, statistic),
    pOneSided: shareAtOrAbove(draws, statistic),
    nDraws: draws.length,
    tails: 2,
    relativeLoss: sum(ownLosses) / sum(rivalLosses),
    quantiles: QUANTILES.map((probability) => quantile(ascending, probability)),
    west: { statistic: statistic / error, pValue: normalTwoSided(statistic / error) },
    dieboldMariano: dieboldMariano(differences, horizon),
    nForecasts: count,
    blockLength,
    anchors: own.anchors,
    dates: datesOf(calendar, forecastOrigins(schedule), horizon),
    actual,
    forecasts: own.forecasts.slice(0, count),
    rivalForecasts: rival.forecasts.slice(0, count),
    windowCoefficients: fromRows(own.coefficients),
    factors: own.factors,
    forecast: own.forecasts[count],
    rivalForecast: rival.forecasts[count],
    details: { differences, draws, unmatched: fromRows(own.unmatched) },
  };
}
