import { describeRows } from "../../../data/calendar.ts";
import { describeGaps, requireNoGaps } from "../../../data/gaps.ts";
import { inTargetForm, type Sample, type TargetForm } from "../../../data/sample.ts";
import { column, fromColumns, type Matrix } from "../../../linalg/matrix.ts";
import { mapped, range, subtract } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { warnOfConvergence, type Convergence } from "../../../stats/maximum-likelihood.ts";
import { mean } from "../../../stats/moments.ts";
import { drawBands, requireRoomForBands } from "../bands.ts";
import { targetsGrowth, warnUnlessAnnual } from "../valuation.ts";
import type { FilterOutput, Valuations } from "./filter.ts";
import { fitModel, readValuations, type TrendFit } from "./fit.ts";
import type { Parameters, SteadyStateOptions } from "./options.ts";
import { decomposeRatio, expectedPaths, forecastPaths, longRunPaths, riskPaths, type LongRun } from "./paths.ts";

const LONGEST_TERM = 10;
const AMPLE_ROWS = 100;
const NEAR_UNIT_ROOT = 0.97;

interface Excess extends Omit<LongRun, "longRunPd"> {
  parameters: Parameters;
  logLikelihood: number;
}

export interface SteadyStateValues extends LongRun {
  nObs: number;
  logLikelihood: number;
  parameters: Parameters;
  volatilities: Matrix;
  correlations: Matrix;
  expectedReturns: Float64Array;
  expectedDividendGrowth: Float64Array;
  pdParts: Matrix;
  termStructure: number[][];
  bands: LongRun<Matrix> | null;
  returnForecast: number;
  dividendForecast: number;
  forecast: number;
  excess: Excess | null;
  naturalRate: Float64Array | null;
  details: { filtered: FilterOutput; convergence: Convergence };
}

/** The real log rate of interest; null without `riskFree`. */
function realRate(sample: Sample, { riskFree, inflation, parameters }: SteadyStateOptions): Float64Array | null {
  if (riskFree === undefined) return null;
  if (parameters) {
    throw new Refusal(
      "`riskFree` needs a second fit, so it cannot be used with `parameters`. Remove one.",
      "options.riskFree",
    );
  }
  const nominal = sample.column(riskFree, "options.riskFree");
  const prices = inflation === undefined ? [] : [sample.column(inflation, "options.inflation")];
  requireNoGaps(sample.calendar, [nominal, ...prices]);
  const rate = mapped(nominal.values, (value, t) => Math.log1p(value) - (prices[0]?.values[t] ?? 0));
  if (rate.every(Number.isFinite) && Math.abs(mean(rate)) < 0.5) return rate;
  throw new Refusal(
    "`riskFree` and `inflation` give a real rate of over 50% a period. Give them as fractions, not in per cent.",
    "options.riskFree",
  );
}

/** Section 5: the same model for growth in excess of the real rate, whose long-run return is the equity premium. */
function fitExcess(
  data: Valuations,
  rate: Float64Array,
  total: TrendFit,
  options: SteadyStateOptions,
  run: Run,
): TrendFit {
  const firstRate = mean(rate.subarray(0, Math.floor(rate.length / 3)));
  const trends = total.parameters.trends.map((trend) => trend - firstRate);
  return fitModel({ ...data, growth: subtract(data.growth, rate) }, { ...options, trends }, run);
}

function splitReturn(
  total: LongRun,
  { parameters, filtered }: TrendFit,
): { excess: Excess; naturalRate: Float64Array } {
  const { longRunReturn, longRunGrowth } = longRunPaths(filtered);
  const fromGrowth = subtract(total.longRunGrowth, longRunGrowth);
  const naturalRate = subtract(total.longRunReturn, longRunReturn).map((value, t) => (value + fromGrowth[t]) / 2);
  return { excess: { parameters, logLikelihood: filtered.logLikelihood, longRunReturn, longRunGrowth }, naturalRate };
}

function jointConvergence(total: Convergence, premium: Convergence | null): Convergence {
  const further = premium?.onBounds.filter((name) => !total.onBounds.includes(name)) ?? [];
  const onBounds = [...total.onBounds, ...further.map((name) => `${name} (in the fit for the premium)`)];
  return { converged: total.converged && (premium?.converged ?? true), onBounds };
}

function longRunBands({ filter, mle }: TrendFit, count: number, run: Run): LongRun<Matrix> | null {
  const filterPaths = (parameters: Parameters): Matrix | null => {
    const filtered = filter.run(parameters);
    return filtered && fromColumns(Object.values(longRunPaths(filtered)));
  };
  const bands = drawBands(mle, filterPaths, count, run);
  if (!bands) return null;
  const [longRunReturn, longRunGrowth, longRunPd] = range(0, 3).map((j) =>
    fromColumns([column(bands.lower, j), column(bands.upper, j)]),
  );
  return { longRunReturn, longRunGrowth, longRunPd };
}

function addWarnings(sample: Sample, options: SteadyStateOptions, { parameters: { phiMu } }: TrendFit, run: Run): void {
  warnUnlessAnnual(sample, run);
  const causes = [
    sample.rows < AMPLE_ROWS && `the sample has only ${sample.rows} rows`,
    phiMu > NEAR_UNIT_ROOT && `the passing part of expected returns has a persistence of ${fixed(phiMu, 3)}`,
  ].filter(Boolean);
  if (causes.length > 0) run.warn(`A trend can hardly be told from a slow cycle here: ${causes.join(", and ")}.`);
  const gaps = describeGaps(sample.calendar, [sample.target]);
  if (gaps) run.warn(`${gaps}. It is only drawn, so the fit is unchanged.`);
  if (options.inflation && !options.riskFree) run.warn("`inflation` has no effect without `riskFree`.");
  if (options.trends && options.parameters)
    run.warn("The option `trends` is not used, since `parameters` has its own.");
}

function warnOfPremium({ calendar, rows }: Sample, { longRunReturn }: Excess, run: Run): void {
  const negative = range(0, rows).filter((t) => longRunReturn[t] <= 0);
  if (negative.length === 0) return;
  run.warn(
    `The long-run equity premium is not positive in ${describeRows(calendar, negative)}. Nothing in the model prevents that.`,
  );
}

/** The present-value model with drifting steady states: Delle Monache, Petrella and Venditti (2020), sections 3 to 5. */
export function estimateSteadyStates(sample: Sample, options: SteadyStateOptions, run: Run): SteadyStateValues {
  const data = readValuations(sample, options);
  const rate = realRate(sample, options);
  if (!options.parameters) requireRoomForBands(options.bandDraws, 3 * sample.rows);
  const total = fitModel(data, options, run);
  const second = rate && fitExcess(data, rate, total, options, run);
  const convergence = jointConvergence(total, second);
  warnOfConvergence(convergence, run);
  addWarnings(sample, options, total, run);

  const { parameters, filtered } = total;
  const longRun = longRunPaths(filtered);
  const split = second && splitReturn(longRun, second);
  if (split) warnOfPremium(sample, split.excess, run);
  const ahead = (steps: number, form: TargetForm): number[] =>
    forecastPaths(filtered, sample.rows - 1, steps).map((path) => inTargetForm(path, form));
  const [expectedReturns, expectedDividendGrowth] = expectedPaths(filtered, 1);
  const [returnForecast, dividendForecast] = ahead(sample.horizon, sample.targetForm);
  return {
    nObs: sample.rows,
    logLikelihood: filtered.logLikelihood,
    parameters,
    ...longRun,
    ...riskPaths(filtered),
    expectedReturns,
    expectedDividendGrowth,
    pdParts: decomposeRatio(filtered),
    termStructure: range(1, LONGEST_TERM + 1).map((horizon) => ahead(horizon, "mean")),
    bands: longRunBands(total, options.bandDraws, run),
    returnForecast,
    dividendForecast,
    forecast: targetsGrowth(sample, options) ? dividendForecast : returnForecast,
    excess: split?.excess ?? null,
    naturalRate: split?.naturalRate ?? null,
    details: { filtered, convergence },
  };
}
