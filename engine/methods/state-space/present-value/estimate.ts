import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { columnsOf, rowsOf } from "../../../linalg/matrix.ts";
import { concatenate, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { jarqueBera } from "../../../stats/residual-checks.ts";
import { HEALTHY, warnOfHealth, type Health } from "../peaks.ts";
import { targetsGrowth, warnUnlessAnnual } from "../valuation.ts";
import { bootstrapErrors, testNull, type NullDraws, type RatioTest } from "./bootstrap.ts";
import { requireFeasibleFits, warnOfIdentity, warnOfOptions, warnOfRivals } from "./checks.ts";
import { filterHistory, project, rSquared, type Filtered, type Pair } from "./filter.ts";
import { lengthOf, partsOf, readObservations, type Observations } from "./history.ts";
import { impliedBy, modelOf, parametersOf, varianceShares, type Estimates, type Implied, type Model } from "./model.ts";
import type { PresentValueOptions } from "./options.ts";
import { originsFrom, testOutOfSample, type OutOfSample } from "./out-of-sample.ts";
import { fitModels, nullsOf, type Fits } from "./search.ts";

export type NullValues = RatioTest & { parameters: Estimates; logLikelihood: number };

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

export interface PresentValueValues extends PartValues {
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
    health: Health;
    observations: Observations;
    /** For each part, under constant returns and then constant growth. */
    nullDraws: NullDraws[];
    outOfSampleDraws: Pair<Float64Array> | null;
  };
}

/** The given model, or the estimated one for each part. */
function settle(
  observations: Observations,
  { parameters, start }: PresentValueOptions,
  run: Run,
): { models: Model[]; fits: Fits | null; health: Health } {
  if (parameters) return { models: [modelOf(parameters)], fits: null, health: HEALTHY };
  const fits = fitModels(observations, nullsOf(observations), start, run);
  const { models, onBounds } = fits.unrestricted;
  const converged = [fits.unrestricted, ...fits.restricted].every((peak) => peak.converged);
  return { models, fits, health: { converged, onBounds } };
}

function forecastsFrom(
  models: Model[],
  observations: Observations,
  sample: Sample,
  options: PresentValueOptions,
): Pair {
  const last = models.length - 1;
  const history = partsOf(observations)[last];
  return project(models[last], history, filterHistory(models[last], history, options.start), sample);
}

/** What the predictor's standardisation added to the log-likelihood. */
function unitsTerm({ history, units }: Observations): number {
  return units ? lengthOf(history) * Math.log(units.scale) : 0;
}

function testNulls(
  { unrestricted, restricted }: Fits,
  observations: Observations,
  options: PresentValueOptions,
  run: Run,
): { values: NullValues; draws: NullDraws }[] {
  return nullsOf(observations).map((hypothesis, i) => {
    const { test, draws } = testNull(
      hypothesis,
      { unrestricted, restricted: restricted[i] },
      observations,
      options,
      run,
    );
    const parameters = parametersOf(restricted[i].models[hypothesis.part], observations.units);
    return {
      values: { parameters, logLikelihood: restricted[i].logLikelihood - unitsTerm(observations), ...test },
      draws,
    };
  });
}

/** The latent present-value model and its tests: Piatti and Trojani (2018). */
export function estimatePresentValue(sample: Sample, options: PresentValueOptions, run: Run): PresentValueValues {
  const observations = readObservations(sample, options);
  const { history, units } = observations;
  const origins =
    options.oosFrom === undefined || options.parameters ? [] : originsFrom(sample.calendar, options.oosFrom);
  requireFeasibleFits(observations, origins.length, options);

  const { models, fits, health } = settle(observations, options, run);
  warnOfHealth(health, run);
  if (fits) warnOfRivals(fits, run);
  warnUnlessAnnual(sample, run);
  warnOfIdentity(sample, history, run);
  warnOfOptions(options, run);

  const parts = partsOf(observations);
  const passes = parts.map((part, i) => filterHistory(models[i], part, options.start));
  const tests = fits ? testNulls(fits, observations, options, run) : [];
  const partValues = (pass: Filtered, i: number): PartValues => ({
    parameters: options.parameters ?? parametersOf(models[i], units),
    implied: impliedBy(models[i], units),
    rSquaredReturns: rSquared(parts[i], pass).returns,
    rSquaredDividends: rSquared(parts[i], pass).growth,
    varianceShares: units ? null : varianceShares(models[i]),
    normality: columnsOf(pass.innovations).map((innovations) => jarqueBera(innovations).pValue),
    returnTest: tests[2 * i]?.values ?? null,
    dividendTest: tests[2 * i + 1]?.values ?? null,
  });
  const [late, early = null] = passes.map(partValues).reverse();
  const forecasts = forecastsFrom(models, observations, sample, options);
  const parameterErrors =
    fits && options.parameterErrors ? bootstrapErrors(models[0], observations, options, run) : null;
  const outOfSample = origins.length > 0 ? testOutOfSample(history, origins, options, run) : null;
  return {
    nObs: lengthOf(history),
    logLikelihood: sum(passes.map((pass) => pass.logLikelihood)) - unitsTerm(observations),
    ...late,
    parameterErrors,
    expectedReturns: concatenate(passes.map((pass) => pass.expectedReturns)),
    expectedDividendGrowth: concatenate(passes.map((pass) => pass.expectedDividendGrowth)),
    innovations: passes.flatMap((pass) => rowsOf(pass.innovations)),
    returnForecast: forecasts.returns,
    dividendForecast: forecasts.growth,
    forecast: targetsGrowth(sample, options) ? forecasts.growth : forecasts.returns,
    statistic: late.returnTest?.statistic ?? NaN,
    pValue: late.returnTest?.pValue ?? NaN,
    early,
    outOfSample: outOfSample?.summary ?? null,
    details: {
      health,
      observations,
      nullDraws: tests.map(({ draws }) => draws),
      outOfSampleDraws: outOfSample?.draws ?? null,
    },
  };
}

export function fitPresentValue(window: Sample, options: PresentValueOptions, run: Run): Fit {
  const observations = readObservations(window, options);
  const { models, health } = settle(observations, options, run);
  warnOfHealth(health, run);
  const series = targetsGrowth(window, options) ? "growth" : "returns";
  const { gamma1, delta1 } = models[models.length - 1];
  return { forecast: forecastsFrom(models, observations, window, options)[series], trace: { gamma1, delta1 } };
}
