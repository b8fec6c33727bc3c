// The tests again on one draw from the null design: p-values only, and no work done twice.
import { align } from "../../../data/design.ts";
import { coefficientCovariance, hacBandwidth, regress, testSlopes } from "../../../data/regression.ts";
import { seriesUsed, type Sample } from "../../../data/sample.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Random } from "../../../stats/random.ts";
import { bonferroniTest } from "../bonferroni-q/estimate.ts";
import { findBreakDates } from "../el-break/breaks.ts";
import { jointTest } from "../el-break/estimate.ts";
import { elBreakOptions } from "../el-break/options.ts";
import { fitFullSample } from "../fqgls/estimate.ts";
import { subsampleStatistics, symmetricPValue } from "../fqgls/subsampling.ts";
import { smoothPValues } from "../ivx-smooth/estimate.ts";
import { ivxSmoothOptions } from "../ivx-smooth/options.ts";
import { ivxOptions } from "../ivx/options.ts";
import { instrument, ivxSlopes } from "../ivx/slopes.ts";
import { longRunCovariance, waldTests } from "../ivx/wald.ts";
import { filterSeries } from "../lcm/filter.ts";
import { lcmOptions } from "../lcm/options.ts";
import { jointPValue } from "../lcm/regression.ts";
import { predictiveSystem } from "../predictive-system.ts";
import { amihudHurvich } from "../reduced-bias/estimate.ts";
import type { Observations, Observed } from "./observe.ts";
import { hypothesisSamples, type TestName } from "./tests.ts";

/** So the p-values of `ivx-smooth` on a draw are multiples of 0.01. */
export const INNER_DRAWS = 99;

const IVX = ivxOptions.parse({});
const SMOOTH = ivxSmoothOptions.parse({ draws: INNER_DRAWS });
const EL_BREAK = elBreakOptions.parse({});
const LCM = lcmOptions.parse({});

type NullPValues = Record<TestName, (subject: Sample, observed: Observed) => number>;

function memoised<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

function olsTests(subject: Sample): (kind: "classical" | "newey-west") => number {
  const design = align(subject);
  const fit = regress(design);
  const lags = hacBandwidth(subject, design, {});
  return (kind) =>
    testSlopes(fit, coefficientCovariance(kind, subject, design, fit, lags)!, subject.predictors.length).pValue;
}

function ivxTests(subject: Sample): (robust: boolean) => number {
  const pairs = instrument(subject, IVX);
  const [longRun, slopes] = [longRunCovariance(pairs), ivxSlopes(pairs, subject.horizon)];
  return (robust) => waldTests(pairs, longRun, slopes, robust).pValue;
}

function subsampled(subject: Sample, { tuning }: Observed): number {
  const { archOrders, blockLength } = tuning!;
  const full = fitFullSample(subject, { archOrders, floor: "auto" });
  return symmetricPValue(full.fit, subsampleStatistics(full, blockLength));
}

function nullPValues(draw: Sample, observations: readonly Observations[], random: Random): NullPValues {
  const [ols, ivx] = [memoised(olsTests), memoised(ivxTests)];
  // One bootstrap gives each predictor's own test and the joint one.
  const smoothed = {
    ...draw,
    predictors: draw.predictors.filter((_, j) => observations[j].tests.ivxSmooth?.reason === null),
  };
  const smooth = memoised((all: Sample) => smoothPValues(all, SMOOTH, random));
  const filtered = memoised((series: Sample["target"]) => filterSeries(series, 0, LCM));
  return {
    olsClassical: (subject) => ols(subject)("classical"),
    olsNeweyWest: (subject) => ols(subject)("newey-west"),
    reducedBias: (subject) => amihudHurvich(predictiveSystem(subject)).pValue,
    ivx: (subject) => ivx(subject)(false),
    ivxRobust: (subject) => ivx(subject)(true),
    ivxSmooth: ({ predictors }) => {
      const { pValue, pValues } = smooth(smoothed);
      return predictors.length > 1 ? pValue : pValues[smoothed.predictors.indexOf(predictors[0])];
    },
    fqgls: subsampled,
    bonferroniQ: (subject) => bonferroniTest(subject, { order: "bic" }).pValue,
    elBreak: (subject) => jointTest(subject, findBreakDates(subject, "mean", EL_BREAK), EL_BREAK).pValue,
    lcm: (subject) =>
      jointPValue(seriesUsed(subject).map(filtered), subject.horizon, subject.predictors.length, 0, LCM),
  };
}

/** The p-value of test i on subject j is entry j·`names.length` + i. It is NaN if the test did not run, here or on the data. */
export function pValuesUnderNull(
  draw: Sample,
  names: readonly TestName[],
  observations: readonly Observations[],
  random: Random,
): number[] {
  const pValues = nullPValues(draw, observations, random);
  return hypothesisSamples(draw).flatMap((subject, j) =>
    names.map((name) => {
      const observed = observations[j].tests[name];
      return observed?.reason === null ? (unlessRefused(() => pValues[name](subject, observed)) ?? NaN) : NaN;
    }),
  );
}
