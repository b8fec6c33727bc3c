import { inTargetForm, type Sample } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { columnsOf, rowsOf } from "../../../linalg/matrix.ts";
import { concatenate, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import {
  estimateOrFix,
  warnOfConvergence,
  type Convergence,
  type Estimation,
} from "../../../stats/maximum-likelihood.ts";
import type { DrawCount } from "../../../stats/resampling.ts";
import { jarqueBera } from "../../../stats/residual-checks.ts";
import { targetsGrowth, warnUnlessAnnual } from "../valuation.ts";
import { bootstrapErrors, testNull, type NullDraws, type NullValues } from "./bootstrap.ts";
import { requireFeasibleFits, warnOfBimodality, warnOfIdentity, warnOfOptions } from "./checks.ts";
import { filterEach, forecastPaths, rSquared, type BySeries, type FilterOutput } from "./filter.ts";
import { logJacobian, readObservations, sampleSize, type Observations } from "./history.ts";
import { fitModels, nullHypotheses, type PresentValueMle } from "./mle.ts";
import { linearisation, reducedForm, toStructural, varianceShares, type Estimates, type Model } from "./model.ts";
import type { PresentValueOptions } from "./options.ts";
import { originsFrom, testOutOfSample, type OutOfSample } from "./out-of-sample.ts";

/** The values of the whole sample, or of one side of a break. The tests are null when parameters are given. */
export interface SubsampleValues {
  parameters: Estimates;
  implied: ReturnType<typeof linearisation>;
  rSquaredReturns: number;
  rSquaredDividends: number;
  varianceShares: Float64Array | null;
  normality: number[];
  returnTest: NullValues | null;
  dividendTest: NullValues | null;
}

export interface PresentValueValues extends SubsampleValues, DrawCount {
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
  early: SubsampleValues | null;
  outOfSample: OutOfSample | null;
  details: {
    convergence: Convergence;
    observations: Observations;
    /** For each part, under constant returns and then constant growth. */
    nullDraws: NullDraws[];
    outOfSampleDraws: BySeries<Float64Array> | null;
  };
}

/** The given model, or the estimated one for each part. */
function fitModel(data: Observations, options: PresentValueOptions, run: Run): Estimation<Model[], PresentValueMle> {
  const given = options.parameters && [reducedForm(options.parameters)];
  const fit = estimateOrFix(given, () => fitModels(data, nullHypotheses(data), run));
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

  const outputs = filterEach(models, observations);
  const tests = mle ? mle.restricted.map((_, i) => testNull(i, mle, observations, options, run)) : [];
  const subsampleValues = (output: FilterOutput, i: number): SubsampleValues => ({
    parameters: options.parameters ?? toStructural(models[i], units),
    implied: linearisation(models[i], units),
    rSquaredReturns: rSquared(output).returns,
    rSquaredDividends: rSquared(output).growth,
    varianceShares: units ? null : varianceShares(models[i]),
    normality: columnsOf(output.innovations).map((innovations) => jarqueBera(innovations).pValue),
    returnTest: tests[2 * i]?.test ?? null,
    dividendTest: tests[2 * i + 1]?.test ?? null,
  });
  const [late, early = null] = outputs.map(subsampleValues).reverse();
  const { returns, growth } = forecastPaths(outputs.at(-1)!, sample.horizon);
  const [returnForecast, dividendForecast] = [returns, growth].map((path) => inTargetForm(path, sample.targetForm));
  const parameterErrors =
    mle && options.parameterErrors ? bootstrapErrors(models[0], observations, options, run) : null;
  const outOfSample = origins.length > 0 ? testOutOfSample(sample, history, origins, options, run) : null;
  return {
    nObs: sampleSize(history),
    logLikelihood: sum(outputs.map((output) => output.logLikelihood)) - logJacobian(observations),
    ...late,
    parameterErrors,
    expectedReturns: concatenate(outputs.map((output) => output.expectedReturns)),
    expectedDividendGrowth: concatenate(outputs.map((output) => output.expectedDividendGrowth)),
    innovations: outputs.flatMap((output) => rowsOf(output.innovations)),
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
    const outputs = filterEach(models, readObservations(data, options, observations.units));
    return forecastPaths(outputs.at(-1)!, steps)[targetsGrowth(data, options) ? "growth" : "returns"];
  };
  const { gamma1, delta1 } = models.at(-1)!;
  return { ...iteratedFit(window, iterate, { gamma1, delta1 }), predict: undefined };
}
