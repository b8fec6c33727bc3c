import { spanOf } from "../../../data/calendar.ts";
import { align, requireVariation } from "../../../data/design.ts";
import { gapRows } from "../../../data/gaps.ts";
import { seriesUsed, type Sample } from "../../../data/sample.ts";
import type { JobRun } from "../../../job/method.ts";
import { requireFeasible } from "../../../limits.ts";
import { fixed } from "../../../output/format.ts";
import { autocorrelations } from "../../../stats/moments.ts";
import { calibrateNull, nullSampler } from "../../../stats/null-design.ts";
import { grouped, quoted } from "../../../words.ts";
import { completeSpan } from "../inputs.ts";
import { INNER_DRAWS, pValuesUnderNull } from "./null-p-values.ts";
import { observeAll, type Observations, type Observed, type Persistence } from "./observe.ts";
import type { ScreenOptions } from "./options.ts";
import { judge, overall, withAdjustment, type Judgement, type TestOutcome, type Verdict } from "./rule.ts";
import { LEVEL, primaryTest, testNames, TESTS, type ByTest, type TestName } from "./tests.ts";

const FEWEST_ROWS = 30;

export interface PredictorValues extends Judgement, Persistence {
  name: string;
  coefficient: number;
  tests: ByTest<TestOutcome>;
}

export interface ScreenValues {
  nObs: number;
  draws: number;
  lead: TestName;
  verdict: Verdict;
  pValue: number;
  predictors: PredictorValues[];
  joint: { tests: ByTest<TestOutcome> } | null;
  details: { span: Sample; observations: Observations[]; provisional: boolean };
}

/** The job on the user's data, before any draw. */
interface Screen {
  span: Sample;
  nObs: number;
  names: TestName[];
  observations: Observations[];
}

/** A part of the draws gives rough sizes, but too coarse a p-value to judge by. So that waits until all are in. */
function calibratedOutcome(
  name: TestName,
  { reason, statistic, pValue }: Observed,
  drawn: readonly number[],
  provisional: boolean,
): TestOutcome {
  const usable = drawn.filter((value) => !Number.isNaN(value));
  const atOrBelow = (bound: number): number => usable.filter((value) => value <= bound).length;
  const steps = INNER_DRAWS + 1;
  const comparable = name === "ivxSmooth" ? Math.ceil(steps * pValue - 1e-9) / steps : pValue;
  const calibratedPValue = provisional || usable.length === 0 ? NaN : (1 + atOrBelow(comparable)) / (usable.length + 1);
  return {
    ran: reason === null,
    reason,
    statistic,
    pValue,
    size: atOrBelow(LEVEL) / usable.length,
    calibratedPValue,
    adjustedPValue: NaN,
  };
}

function screenValues(
  { span, nObs, names, observations }: Screen,
  draws: readonly number[][],
  provisional: boolean,
): ScreenValues {
  const lead = primaryTest(span);
  const count = span.predictors.length;
  const outcomes = observations.map(({ tests }, j): ByTest<TestOutcome> => {
    const drawn = (i: number): number[] => draws.map((pValues) => pValues[j * names.length + i]);
    return Object.fromEntries(
      names.flatMap((name, i) =>
        tests[name] ? [[name, calibratedOutcome(name, tests[name], drawn(i), provisional)]] : [],
      ),
    );
  });
  const predictors = withAdjustment(outcomes.slice(0, count), names).map((tests, j) => ({
    name: span.predictors[j].name,
    ...judge(tests, lead),
    coefficient: observations[j].tests[lead]!.coefficient,
    ...observations[j].persistence!,
    tests,
  }));
  const joint = count > 1 ? { tests: outcomes[count] } : null;
  return {
    nObs,
    draws: draws.length,
    lead,
    ...overall(predictors, lead),
    predictors,
    joint,
    details: { span, observations, provisional },
  };
}

function warnOfShortColumns(sample: Sample, span: Sample, run: JobRun): void {
  const series = seriesUsed(sample);
  const missing = series.map((one) => gapRows(one).length);
  const fullest = sample.rows - Math.min(...missing);
  const short = series.filter((_, j) => sample.rows - missing[j] < 0.9 * fullest).map(({ name }) => name);
  if (short.length === 0) return;
  run.warn(
    `Missing values of ${quoted(short)} cut every test to ${spanOf(span.calendar)}, which is ${grouped(span.rows)} of ${grouped(fullest)} rows. Test the other series without ${short.length === 1 ? "it" : "them"} too.`,
  );
}

/** How many null draws to make. */
function countNullDraws(
  { target, predictors, controls, lags, rows }: Sample,
  { draws, lcm }: ScreenOptions,
  run: JobRun,
): number {
  if (draws === 0) return 0;
  if (controls.length > 0 || lags > 0) {
    run.warn(
      "The null design has no controls or own lags, so no false-alarm rate was simulated, and each test's own p-value is used.",
    );
    return 0;
  }
  const count = predictors.length;
  const advice = "Use fewer `draws` or fewer predictors.";
  requireFeasible(
    {
      numbers: 40 * draws * (count + 1),
      operations: draws * count * rows * ((lcm ? 8000 : 1000) + 50 * Math.sqrt(rows) + 10 * count),
    },
    advice,
    "options.draws",
  );
  if (draws + 1 < count / LEVEL) {
    run.warn(
      `With ${count} predictors no adjusted p-value can reach 0.05 on so few draws. Raise \`draws\` to ${grouped(count / LEVEL)} or more.`,
    );
  }
  const [autocorrelation] = autocorrelations(target.values, 1);
  if (Math.abs(autocorrelation) > 0.2) {
    run.warn(
      `\`${target.name}\` has an autocorrelation of ${fixed(autocorrelation)}, but is white noise in the draws, so the false-alarm rates may be far too low. Add own \`lags\`, or see \`lcm\`.`,
    );
  }
  return draws;
}

function calibrate(screen: Screen, count: number, { shocks }: ScreenOptions, run: JobRun): number[][] {
  const { span, names, observations } = screen;
  const columns = seriesUsed(span).map(({ values }) => values);
  for (const { name, values } of span.predictors) requireVariation(name, values.subarray(0, -1));
  const design = calibrateNull(columns[0], columns.slice(1));
  const simulate = nullSampler(
    design,
    columns.map((values) => values[0]),
    shocks,
  );
  return run.draws({
    label: "False-alarm rates",
    count,
    perChunk: Math.ceil(count / 200),
    sampler: (random) => () => {
      const drawn = simulate(random);
      const [target, ...predictors] = seriesUsed(span).map(({ name }, j) => ({ name, values: drawn[j] }));
      return pValuesUnderNull({ ...span, target, predictors }, names, observations, random);
    },
    preview: (finished) => screenValues(screen, finished, true),
  });
}

/** Every test side by side, each judged against its own behaviour on data like these in which nothing predicts. */
export function estimateScreen(sample: Sample, options: ScreenOptions, run: JobRun): ScreenValues {
  const span = completeSpan(sample, FEWEST_ROWS);
  warnOfShortColumns(sample, span, run);
  const count = countNullDraws(span, options, run);
  const names = testNames(options);
  const observations = observeAll(span, options, run);
  if (!observations.some(({ tests }) => names.some((name) => TESTS[name].crossCheck && tests[name]?.reason === null))) {
    run.warn(
      "No cross-check could run, so the verdict rests on one test. They need a `horizon` of 1, and no controls or own lags.",
    );
  }
  const screen = { span, nObs: align(span).nObs, names, observations };
  return screenValues(screen, count > 0 ? calibrate(screen, count, options, run) : [], false);
}
