import { inTargetForm, type Sample } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { columnsOf, rowsOf } from "../../../linalg/matrix.ts";
import { concatenate, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import {
  estimateOrFix,
  warnOfConvergence,
  type Convergence,
  type EstimatedOrFixed,
} from "../../../stats/maximum-likelihood.ts";
import type { DrawCount } from "../../../stats/resampling.ts";
import { jarqueBera } from "../../../stats/residual-checks.ts";
import { targetsGrowth, warnUnlessAnnual } from "../valuation.ts";
import { bootstrapErrors, testNull, type NullDraws, type NullValues } from "./bootstrap.ts";
import { requireFeasibleFits, warnOfBimodality, warnOfIdentity, warnOfOptions } from "./checks.ts";
import { filterParts, forecastPaths, rSquared, type Filtered, type Pair } from "./filter.ts";
import { lengthOf, logJacobian, readObservations, type Observations } from "./history.ts";
import { impliedBy, modelOf, parametersOf, varianceShares, type Estimates, type Implied, type Model } from "./model.ts";
import type { PresentValueOptions } from "./options.ts";
import { originsFrom, testOutOfSample, type OutOfSample } from "./out-of-sample.ts";
import { fitModels, nullsOf, type PresentValueMle } from "./search.ts";

/** The values of the whole sample, or of one side of a break. The tests are null when parameters are given. */
export interface PartValues {
  parameters: Estimates;
  implied: Implied;
  rSquaredReturns: number;
  rSquaredDividends: number;
  varianceShares: Float64Array | null;
  normality: number[];
  returnTest: NullValues | null;
  dividendTest: NullValues | null;
}

export interface PresentValueValues extends PartValues, DrawCount {
  nObs: number;
  logLikelihood: number;
  parameterErrors: Estimates | null;
  expectedReturns: Float64Array;
  expectedDividendGrowth: Float64Array;
  innovations: Float64Array[];
  returnForecast: number;
  dividendForecast: number;
  forecast: number;
  statistic: number;
  pValue: number;
  early: PartValues | null;
  outOfSample: OutOfSample | null;
  details: {
    convergence: Convergence;
    observations: Observations;
    /** For each part, under constant returns and then constant growth. */
    nullDraws: NullDraws[];
    outOfSampleDraws: Pair<Float64Array> | null;
  };
}

/** The given model, or the estimated one for each part. */
function fitModel(
  observations: Observations,
  options: PresentValueOptions,
  run: Run,
): EstimatedOrFixed<Model[], PresentValueMle> {
  const given = options.parameters && [modelOf(options.parameters)];
  const fit = estimateOrFix(given, () => fitModels(observations, nullsOf(observations), options.start, run));
  warnOfConvergence(fit, run);
  return fit;
}

/** The latent present-value model and its tests: Piatti and Trojani (2018). */
export function estimatePresentValue(sample: Sample, options: PresentValueOptions, run: Run): PresentValueValues {
  const observations = readObservations(sample, options);
  const { history, units } = observations;
  const origins =
    options.oosFrom === undefined || options.parameters ? [] : originsFrom(sample.calendar, options.oosFrom);
  requireFeasibleFits(observations, origins.length, options);

  const { parameters: models, mle, ...convergence } = fitModel(observations, options, run);
  if (mle) warnOfBimodality(mle, run);
  warnUnlessAnnual(sample, run);
  warnOfIdentity(sample, history, run);
  warnOfOptions(options, run);

  const passes = filterParts(models, observations, options.start);
  const tests = mle ? mle.restricted.map((_, i) => testNull(i, mle, observations, options, run)) : [];
  const partValues = (pass: Filtered, i: number): PartValues => ({
    parameters: options.parameters ?? parametersOf(models[i], units),
    implied: impliedBy(models[i], units),
    rSquaredReturns: rSquared(pass).returns,
    rSquaredDividends: rSquared(pass).growth,
    varianceShares: units ? null : varianceShares(models[i]),
    normality: columnsOf(pass.innovations).map((innovations) => jarqueBera(innovations).pValue),
    returnTest: tests[2 * i]?.test ?? null,
    dividendTest: tests[2 * i + 1]?.test ?? null,
  });
  const [late, early = null] = passes.map(partValues).reverse();
  const { returns, growth } = forecastPaths(passes.at(-1)!, sample.horizon);
  const [returnForecast, dividendForecast] = [returns, growth].map((path) => inTargetForm(path, sample.targetForm));
  const parameterErrors =
    mle && options.parameterErrors ? bootstrapErrors(models[0], observations, options, run) : null;
  const outOfSample = origins.length > 0 ? testOutOfSample(sample, history, origins, options, run) : null;
  return {
    nObs: lengthOf(history),
    logLikelihood: sum(passes.map((pass) => pass.logLikelihood)) - logJacobian(observations),
    ...late,
    parameterErrors,
    expectedReturns: concatenate(passes.map((pass) => pass.expectedReturns)),
    expectedDividendGrowth: concatenate(passes.map((pass) => pass.expectedDividendGrowth)),
    innovations: passes.flatMap((pass) => rowsOf(pass.innovations)),
    returnForecast,
    dividendForecast,
    forecast: targetsGrowth(sample, options) ? dividendForecast : returnForecast,
    statistic: late.returnTest?.statistic ?? NaN,
    pValue: late.returnTest?.pValue ?? NaN,
    nDraws: tests.at(-2)?.draws.ratios.length ?? 0,
    early,
    outOfSample: outOfSample?.summary ?? null,
    details: {
      convergence,
      observations,
      nullDraws: tests.map(({ draws }) => draws),
      outOfSampleDraws: outOfSample?.draws ?? null,
    },
  };
}

/** It offers no `predict`, so a backtest refits it at every origin. */
export function fitPresentValue(window: Sample, options: PresentValueOptions, run: Run): Fit {
  const observations = readObservations(window, options);
  const models = fitModel(observations, options, run).parameters;
  const iterate = (data: Sample, steps: number): Float64Array => {
    const passes = filterParts(models, readObservations(data, options, observations.units), options.start);
    return forecastPaths(passes.at(-1)!, steps)[targetsGrowth(data, options) ? "growth" : "returns"];
  };
  const { gamma1, delta1 } = models.at(-1)!;
  return { ...iteratedFit(window, iterate, { gamma1, delta1 }), predict: undefined };
}
