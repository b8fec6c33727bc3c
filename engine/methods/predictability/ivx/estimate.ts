import type { Sample } from "../../../data/sample.ts";
import { linearForecast } from "../../../forecast/linear.ts";
import { sumOfSquares } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { laggedProduct } from "../../../stats/moments.ts";
import type { IvxOptions } from "./options.ts";
import { scalarIvx } from "./scalar.ts";
import { instrument, ivxEquation, ivxSlopes, type Instrumented } from "./slopes.ts";
import type { HorizonValues, IvxValues } from "./values.ts";
import { longRunCovariance, waldTests, type LongRunCovariance } from "./wald.ts";

function requireRobustHorizon(robust: boolean, horizons: readonly number[]): void {
  if (robust && horizons.some((horizon) => horizon > 1)) {
    throw new Refusal(
      "`robust` is for a horizon of 1 only. Turn it off, or drop the longer horizons.",
      "options.robust",
    );
  }
}

function atHorizon(pairs: Instrumented, longRun: LongRunCovariance, horizon: number, robust: boolean): HorizonValues {
  const estimate = ivxSlopes(pairs, horizon);
  const { individualWald, statistic, pValue } = waldTests(pairs, longRun, estimate, robust);
  const coefficients = estimate.slopes.subarray(0, individualWald.length);
  return { horizon, nObs: estimate.nObs, coefficients, individualWald, statistic, pValue };
}

function addWarnings({ statistic, byHorizon, details: { residuals } }: IvxValues, run: Run): void {
  if (Number.isNaN(statistic) || byHorizon.some((other) => Number.isNaN(other.statistic))) {
    run.warn(
      "The slopes' estimated variance is not positive, so a test is missing. Look for an exact fit, or try fewer predictors or a shorter horizon.",
    );
  }
  const autocorrelation = laggedProduct(residuals, residuals, 1) / sumOfSquares(residuals);
  if (Math.abs(autocorrelation) > 0.2) {
    run.warn(
      `The residuals have an autocorrelation of ${fixed(autocorrelation)}, and the test assumes none. Add own lags of the target with \`lags\`.`,
    );
  }
}

function generalIvx(sample: Sample, options: IvxOptions): IvxValues {
  const { horizon, predictors } = sample;
  const { robust, horizons } = options;
  requireRobustHorizon(robust, [horizon, ...horizons]);
  const pairs = instrument(sample, options);
  const longRun = longRunCovariance(pairs);
  const estimate = ivxSlopes(pairs, horizon);
  const tests = waldTests(pairs, longRun, estimate, robust);
  const equation = ivxEquation(pairs, estimate);
  const byHorizon = horizons.map((other) => atHorizon(pairs, longRun, other, robust));

  const { span, olsSlopes } = pairs;
  return {
    nObs: estimate.nObs,
    wald: tests.statistic,
    ...tests,
    ...equation,
    forecast: horizon === 1 ? linearForecast(equation, span) : NaN,
    olsCoefficients: olsSlopes.slice(0, predictors.length),
    roots: longRun.roots.slice(0, predictors.length),
    delta: longRun.delta.slice(0, predictors.length),
    instrumentRoot: pairs.root,
    bandwidth: longRun.bandwidth,
    byHorizon,
    details: { span, residuals: longRun.residuals },
  };
}

/** IVX-Wald test of no predictability: Kostakis, Magdalinos and Stamatogiannis (2015). */
export function estimateIvx(sample: Sample, options: IvxOptions, run: Run): IvxValues {
  const values = scalarIvx(sample, options) ?? generalIvx(sample, options);
  addWarnings(values, run);
  return values;
}
