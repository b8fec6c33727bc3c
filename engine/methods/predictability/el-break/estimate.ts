import { dateAt, datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearFit, linearForecast, type LinearEquation } from "../../../forecast/linear.ts";
import { subtract, sum } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { chiSquareQuantile, chiSquareTest, type Test } from "../../../stats/distributions.ts";
import { mean, standardDeviation } from "../../../stats/moments.ts";
import { listed } from "../../../words.ts";
import { completeSpan } from "../inputs.ts";
import { findBreakDates, isSearched, shortestRegime, type BreakModel } from "./breaks.ts";
import {
  likelihoodInterval,
  likelihoodRatio,
  maximumLikelihoodSlope,
  splitSampleDifferences,
  type SplitSampleDifferences,
} from "./likelihood.ts";
import type { ElBreakOptions } from "./options.ts";

const FEWEST_ROWS = 11;
const COMFORTABLE_PAIRS = 100;

/** The pairs from `start` up to, but not including, `end`. */
interface Segment {
  start: number;
  end: number;
  y: Float64Array;
  x: Float64Array;
  differences: SplitSampleDifferences;
}

export interface SegmentTest extends Test {
  nObs: number;
  intercept: number;
  coefficient: number;
  interval: number[];
}

interface Regime extends SegmentTest {
  from: string;
  to: string;
}

interface JointTest extends Test {
  df: number;
  jointParts: number[];
}

export interface ElBreakValues extends JointTest {
  nObs: number;
  meanBreakDates: string[];
  breakDates: string[];
  regimes: Regime[];
  noBreak: SegmentTest;
  intercept: number;
  coefficients: number[];
  forecast: number;
  details: { span: Sample; segments: Segment[] };
}

function splitRegimes(span: Sample, breakRows: readonly number[], { weightScale }: ElBreakOptions): Segment[] {
  const [{ name, values }] = span.predictors;
  const scale = weightScale === "none" ? 1 : standardDeviation(subtract(values.subarray(1), values));
  return [...breakRows, span.rows - 1].map((end, i) => {
    const start = breakRows[i - 1] ?? 0;
    const [y, x] = [span.target.values.subarray(start + 1, end + 1), values.subarray(start, end)];
    const differences = splitSampleDifferences(y, x, scale);
    if (sum(differences.predictor) > 0) return { start, end, y, x, differences };
    throw new Refusal(
      `\`${name}\` is constant, or the same in both halves, in the regime from ${dateAt(span.calendar, start + 1)} to ${dateAt(span.calendar, end)}. Choose other break dates or fewer breaks.`,
    );
  });
}

function regimeEquation({ y, x, differences }: Segment): LinearEquation {
  const slope = maximumLikelihoodSlope(differences);
  return { intercept: mean(y) - slope * mean(x), coefficients: [slope], controlCoefficients: [] };
}

function segmentTest(segment: Segment, level: number): SegmentTest {
  const { intercept, coefficients } = regimeEquation(segment);
  return {
    nObs: segment.y.length,
    intercept,
    coefficient: coefficients[0],
    ...chiSquareTest(likelihoodRatio(segment.differences, 0), 1),
    interval: likelihoodInterval(segment.differences, chiSquareQuantile(level, 1)),
  };
}

/** Theorem 1: that the slope is 0 in every regime. */
export function jointTest(span: Sample, breakRows: readonly number[], options: ElBreakOptions): JointTest {
  const jointParts = splitRegimes(span, breakRows, options).map(({ differences }) => likelihoodRatio(differences, 0));
  return { ...chiSquareTest(sum(jointParts), jointParts.length), df: jointParts.length, jointParts };
}

function warnOfBreakDates(
  { calendar, rows }: Sample,
  breakRows: readonly number[],
  options: ElBreakOptions,
  run: Run,
): void {
  const lengths = [...breakRows, rows - 1].map((end, i) => end - (breakRows[i - 1] ?? 0));
  const shortest = shortestRegime(rows - 1, options.trim);
  const atEdge = breakRows.filter((_, i) => lengths[i] === shortest || lengths[i + 1] === shortest);
  if (isSearched(options) && atEdge.length > 0) {
    run.warn(
      `The search stopped at the edge of its range, at ${listed(datesOf(calendar, atEdge))}. There may be no break there, or one further out: try a lower \`trim\`.`,
    );
  }
  if (Math.min(...lengths) < COMFORTABLE_PAIRS) {
    run.warn(`A regime has under ${COMFORTABLE_PAIRS} observations, where this test is weak and rejects too often.`);
  }
}

/** Empirical-likelihood tests of a predictor between breaks: Cai and Chang (2024). */
export function estimateElBreak(sample: Sample, options: ElBreakOptions, run: Run): ElBreakValues {
  const span = completeSpan(sample, FEWEST_ROWS);
  const { calendar } = span;
  const models = [...new Set<BreakModel>(["mean", options.breakModel])];
  const [meanBreakRows, breakRows = meanBreakRows] = run.map({
    label: "Break dates",
    count: models.length,
    compute: (i) => findBreakDates(span, models[i], options),
  });
  const joint = jointTest(span, meanBreakRows, options);
  const segments = splitRegimes(span, breakRows, options);
  const regimes = segments.map((segment) => ({
    from: dateAt(calendar, segment.start + 1),
    to: dateAt(calendar, segment.end),
    ...segmentTest(segment, options.level),
  }));
  const noBreak = segmentTest(splitRegimes(span, [], options)[0], options.level);

  for (const some of [meanBreakRows, breakRows]) warnOfBreakDates(span, some, options, run);
  if (options.breakModel === "regression" && isSearched(options) && breakRows.length > 0) {
    run.warn(
      "The regression picks the dates that flatter the predictor, so the regimes' tests reject far too often. The joint test keeps the mean's dates.",
    );
  }
  if ([joint, noBreak, ...regimes].some(({ statistic }) => statistic === Infinity)) {
    run.warn(
      "In one regime every pair points to a slope of the same sign, so its statistic is infinite and its p is 0.",
    );
  }
  const equation = regimeEquation(segments[segments.length - 1]);
  return {
    nObs: span.rows - 1,
    ...joint,
    meanBreakDates: datesOf(calendar, meanBreakRows),
    breakDates: datesOf(calendar, breakRows),
    regimes,
    noBreak,
    intercept: equation.intercept,
    coefficients: Array.from(equation.coefficients),
    forecast: linearForecast(equation, span),
    details: { span, segments },
  };
}

export function fitElBreak(window: Sample, options: ElBreakOptions): Fit {
  const span = completeSpan(window, FEWEST_ROWS);
  const segments = splitRegimes(span, findBreakDates(span, options.breakModel, options), options);
  return linearFit(regimeEquation(segments[segments.length - 1]), window);
}
