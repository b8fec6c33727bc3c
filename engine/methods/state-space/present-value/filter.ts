import { at, columnsOf, fromRows, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { subtract } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { KalmanFilter } from "../../../stats/kalman.ts";
import { variance } from "../../../stats/moments.ts";
import { impulseResponses } from "../../../stats/var.ts";
import { sampleSize, subsamples, type History, type Observations } from "./history.ts";
import type { Model } from "./model.ts";
import type { FilterStart } from "./options.ts";

export interface FilterOutput {
  model: Model;
  history: History;
  /** Without its 2π term. */
  logLikelihood: number;
  /** μ_t and g_t for t = 1…n. Each predicts the row after. */
  expectedReturns: Float64Array;
  expectedDividendGrowth: Float64Array;
  /** e_t: a column for dividend growth, the ratio, and the predictor if there is one. */
  innovations: Matrix;
}

/** Writes S, G and the state's prediction into the filter, whose state is expected growth less its mean. */
function predictState(filter: KalmanFilter, model: Model, predictor: number): void {
  const { gamma1, sigmaG, sigmaD, a, b, c, z1, z2, z3, z4, growthLoading: k } = model;
  const { state, stateCovariance, errorCovariance: S, crossCovariances } = filter;
  const [G] = crossCovariances;
  const [count, p] = [G.length, stateCovariance[0]];
  S[0] = p + sigmaD * sigmaD;
  S[count] = k * p + sigmaD * b;
  S[count + 1] = k * k * p + a * a + b * b + c * c;
  G[0] = gamma1 * p;
  G[1] = gamma1 * k * p + sigmaG * a;
  if (count === 3) {
    S[6] = sigmaD * z2;
    S[7] = a * z1 + b * z2 + c * z3;
    S[8] = z1 * z1 + z2 * z2 + z3 * z3 + z4 * z4;
    G[2] = sigmaG * z1;
  }
  state[0] = gamma1 * state[0] + model.gamma2 * predictor;
  stateCovariance[0] = gamma1 * gamma1 * p + sigmaG * sigmaG;
}

/**
 * The paper's filter, its four states reduced to one. Given `shocks`, it runs the other way: row t − 1 of them is taken
 * as e_t, and rows 1…n of the history are overwritten with the data that would give it.
 */
export function kalmanFilter(model: Model, history: History, start: FilterStart, shocks?: Matrix): FilterOutput {
  const { gamma0, delta0, A, B1, B2, Bz } = model;
  const { growth, ratio, predictor } = history;
  const series = predictor ? [growth, ratio, predictor] : [growth, ratio];
  const [n, count] = [sampleSize(history), series.length];
  const filter = new KalmanFilter(1, count);
  const { state, errors } = filter;
  state[0] = model.initialState(start, ratio[0]);
  filter.stateCovariance[0] = model.initialVariance(start);

  const [expectedReturns, expectedDividendGrowth] = [new Float64Array(n), new Float64Array(n)];
  const [innovations, predictions, shock] = [zeros(n, count), new Float64Array(3), new Float64Array(count)];
  let logLikelihood = 0;
  for (let t = 1; t <= n; t++) {
    const before = predictor?.[t - 1] ?? 0;
    predictions[0] = gamma0 + state[0];
    predictions[1] =
      A + model.delta1 * (ratio[t - 1] - A) + model.growthLoading * state[0] + model.predictorLoading * before;
    predictions[2] = model.xi1 * before;
    predictState(filter, model, before);
    if (!filter.factorise(count)) {
      throw new Refusal(
        "At these `parameters` dividend growth and the ratio move as one, or not at all, so they have no likelihood. Raise `sigmaD` or `sigmaMu`.",
        "options.parameters",
      );
    }
    if (shocks) {
      for (let i = 0; i < count; i++) shock[i] = at(shocks, t - 1, i);
      filter.unwhiten(shock);
      for (let i = 0; i < count; i++) series[i][t] = predictions[i] + errors[i];
    }
    for (let i = 0; i < count; i++) errors[i] = series[i][t] - predictions[i];
    logLikelihood += filter.update();
    for (let i = 0; i < count; i++) innovations.data[t - 1 + i * n] = errors[i];
    expectedDividendGrowth[t - 1] = gamma0 + state[0];
    expectedReturns[t - 1] = delta0 + (A + B2 * state[0] + Bz * (predictor?.[t] ?? 0) - ratio[t]) / B1;
  }
  return { model, history, logLikelihood, expectedReturns, expectedDividendGrowth, innovations };
}

/** Filters each part of the sample with its own model. */
export function filterEach(models: readonly Model[], observations: Observations): FilterOutput[] {
  return subsamples(observations).map((part, i) => kalmanFilter(models[i], part, observations.start));
}

/** One figure for returns and one for dividend growth. */
export interface BySeries<T = number> {
  returns: T;
  growth: T;
}

export function rSquared({ history, ...filtered }: FilterOutput): BySeries {
  const explained = (actual: Float64Array, expected: Float64Array): number =>
    1 - variance(subtract(actual.subarray(2), expected)) / variance(actual.subarray(2));
  return {
    returns: explained(history.returns, filtered.expectedReturns),
    growth: explained(history.growth, filtered.expectedDividendGrowth),
  };
}

/** Both series at each of the next dates. About their means, the two expectations and the predictor are a VAR(1). */
export function forecastPaths({ model, history, ...filtered }: FilterOutput, steps: number): BySeries<Float64Array> {
  const { delta0, delta1, delta2, gamma0, gamma1, gamma2, xi1 } = model;
  const n = sampleSize(history);
  const coefficients = fromRows([
    [0, delta1, 0, delta2],
    [0, 0, gamma1, gamma2],
    [0, 0, 0, xi1],
  ]);
  const latest = [filtered.expectedReturns[n - 1] - delta0, filtered.expectedDividendGrowth[n - 1] - gamma0];
  const [returns, growth] = columnsOf(
    impulseResponses(coefficients, [...latest, history.predictor?.[n] ?? 0], steps - 1),
  );
  return { returns: returns.map((gap) => delta0 + gap), growth: growth.map((gap) => gamma0 + gap) };
}
