import * as z from "zod";
import type { Frequency } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { dot, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { normalCdf, normalTwoSided, normalUpperTail, type Test } from "../../../stats/distributions.ts";
import { completeSpan } from "../inputs.ts";
import { classicalErrors, predictiveSystem, type PredictiveSystem } from "../predictive-system.ts";
import { adfRegression, chooseOrder, dfGls, longestOrder, requireOrder } from "../unit-root/dickey-fuller.ts";
import {
  autoregressiveRoots,
  interpolate,
  localToUnityBound,
  localToUnityInterval95,
  TABLE_RANGE,
} from "../unit-root/null-distributions.ts";
import { orderCount } from "../unit-root/options.ts";
import { LEVELS } from "./levels.ts";

const FEWEST_ROWS = 30;
const USUAL_ORDERS: Partial<Record<Frequency, number>> = { annual: 4, quarterly: 6 };
/** Below this |δ| the t-test is reliable at any root. */
const HARMLESS_CORRELATION = 0.1375;
/** The normal 95% point, as the paper rounds it. */
export const CRITICAL_VALUE = 1.645;

export const bonferroniOptions = z.strictObject({
  order: z
    .union([z.literal("bic"), orderCount.min(1)])
    .default("bic")
    .meta({
      title: "Order",
      description: "Of the predictor's autoregression, or the rule that chooses it.",
    }),
  maxOrder: orderCount.min(1).optional().meta({
    title: "Largest order",
    description: "The most that the rule may choose.",
    placeholder: "4 for annual data, 6 for quarterly, otherwise 8",
    advanced: true,
  }),
});
export type BonferroniOptions = z.output<typeof bonferroniOptions>;

/** The efficient estimate β(ρ) = atEstimate + loading·(ρ − r), were the root known to be ρ. */
export interface SlopeLine {
  r: number;
  atEstimate: number;
  /** k */
  loading: number;
  /** s */
  standardError: number;
}

interface Inference extends Test {
  interval: number[];
  pValueGreater: number;
  pValueLess: number;
}

interface RootBounds {
  cInterval: number[] | null;
  rhoInterval: number[] | null;
  cInterval95: number[] | null;
  rhoInterval95: number[] | null;
  tTestReliable: boolean | null;
}

export interface BonferroniValues extends Inference, RootBounds {
  nObs: number;
  order: number;
  delta: number;
  dfgls: number;
  rho: number;
  intercept: number;
  coefficients: number[];
  olsT: number;
  scaledInterval: number[];
  scale: number;
  intervalAtUnitRoot: number[];
  fallback: boolean;
  details: { span: Sample; line: SlopeLine };
}

const NO_BOUNDS: RootBounds = {
  cInterval: null,
  rhoInterval: null,
  cInterval95: null,
  rhoInterval95: null,
  tTestReliable: null,
};

export function slopeGivenRoot({ r, atEstimate, loading }: SlopeLine, root: number): number {
  return atEstimate + loading * (root - r);
}

function selectOrder(
  { predictors: [predictor], rows, calendar }: Sample,
  { order, maxOrder }: BonferroniOptions,
): number {
  const longest = order === "bic" ? (maxOrder ?? USUAL_ORDERS[calendar.frequency] ?? 8) : order;
  requireOrder(order === "bic" ? "maxOrder" : "order", longest, longestOrder(rows) + 1, predictor);
  return order === "bic" ? 1 + chooseOrder(predictor, "bic", longest - 1, "constant") : order;
}

/** Section 2.2 of Campbell and Yogo's (2005) guide. */
function innovationCorrelation(
  span: Sample,
  system: PredictiveSystem,
  order: number,
): { delta: number; scale: number; line: SlopeLine } {
  const { nObs, slope, rho, uu, vv } = system;
  const { residuals, ssr, slopes } = adfRegression(span.predictors[0], order - 1, "constant");
  // These residuals are orthogonal to 1 and x_{t−1}, so their product with u is that with the target about any level.
  const level = system.interceptGiven(0);
  const target = span.target.values.subarray(order).map((value) => value - level);
  const delta = dot(target, residuals) / Math.sqrt(uu) / Math.sqrt(ssr);
  const longRun = ssr / (1 - sum(slopes.subarray(1))) ** 2; // (n − 2)·ω²
  const loading = delta * Math.sqrt(uu / longRun);
  const errors = classicalErrors(system);
  const atEstimate = slope + ((nObs - 2) / 2) * loading * (longRun / vv - 1) * errors.rho ** 2;
  const standardError = errors.slope * Math.sqrt(Math.max(1 - delta ** 2, 0));
  return { delta, scale: Math.sqrt(ssr / uu), line: { r: rho, atEstimate, loading, standardError } };
}

function rootBounds(dfgls: number, delta: number, rows: number): RootBounds {
  const statistic = Math.min(dfgls, TABLE_RANGE.highest);
  const sizes = LEVELS.map((level) => level.delta);
  const atDelta = (entry: (level: (typeof LEVELS)[number]) => number): number =>
    interpolate(sizes, LEVELS.map(entry), Math.abs(delta));
  const cInterval = [
    atDelta(({ lower }) => localToUnityBound(1 - lower, statistic)),
    atDelta(({ upper }) => localToUnityBound(upper, statistic)),
  ];
  const cInterval95 = localToUnityInterval95(statistic);
  return {
    cInterval,
    rhoInterval: autoregressiveRoots(cInterval, rows),
    cInterval95,
    rhoInterval95: autoregressiveRoots(cInterval95, rows),
    tTestReliable: Math.abs(delta) < HARMLESS_CORRELATION || cInterval95[1] < atDelta(({ cMin }) => cMin),
  };
}

/** From the slopes that the root's bounds allow. */
function bonferroniInterval(slopes: readonly number[], standardError: number): Inference {
  const [low, high] = [Math.min(...slopes), Math.max(...slopes)];
  const statistic = low > 0 ? low / standardError : high < 0 ? high / standardError : 0;
  return {
    interval: [low - CRITICAL_VALUE * standardError, high + CRITICAL_VALUE * standardError],
    statistic,
    pValue: normalTwoSided(statistic),
    pValueGreater: normalUpperTail(low / standardError),
    pValueLess: normalCdf(high / standardError),
  };
}

/** The Bonferroni Q-test of Campbell and Yogo (2006), on a span without gaps. */
export function bonferroniTest(span: Sample, options: BonferroniOptions): BonferroniValues {
  const order = selectOrder(span, options);
  const system = predictiveSystem(span, order);
  const { delta, scale, line } = innovationCorrelation(span, system, order);
  const dfgls = dfGls(span.predictors[0], order - 1, "constant", 1 - 7 / (span.rows - 1));
  const fallback = dfgls < TABLE_RANGE.lowest;
  const bounds = fallback ? NO_BOUNDS : rootBounds(dfgls, delta, span.rows);
  const olsError = classicalErrors(system).slope;
  const atRoots = (roots: readonly number[]): Inference =>
    bonferroniInterval(
      roots.map((root) => slopeGivenRoot(line, root)),
      line.standardError,
    );
  const inference = bounds.rhoInterval ? atRoots(bounds.rhoInterval) : bonferroniInterval([system.slope], olsError);
  return {
    nObs: system.nObs,
    order,
    delta,
    dfgls,
    rho: system.rho,
    intercept: system.interceptGiven(system.slope),
    coefficients: [system.slope],
    olsT: system.slope / olsError,
    ...inference,
    scaledInterval: inference.interval.map((end) => end * scale),
    scale,
    intervalAtUnitRoot: atRoots([1]).interval,
    ...bounds,
    fallback,
    details: { span, line },
  };
}

export function estimateBonferroni(sample: Sample, options: BonferroniOptions, run: Run): BonferroniValues {
  const span = completeSpan(sample, FEWEST_ROWS);
  const values = bonferroniTest(span, options);
  const { name } = span.predictors[0];
  if (span.rows < 100) run.warn("With under 100 rows the test's large-sample level is rough.");
  if (values.fallback) {
    run.warn(
      `\`${name}\` is clearly stationary (DF-GLS below −5), so the interval and test are those of least squares.`,
    );
  }
  if (values.dfgls > TABLE_RANGE.highest) {
    run.warn(`\`${name}\` looks explosive (DF-GLS above 1). Its root is bounded as if that statistic were 1.`);
  }
  return values;
}
