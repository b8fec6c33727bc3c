import { cumulativeSums, subtract, tabulate, type Vector } from "../../linalg/vector.ts";
import { mean, meanSquare } from "../../stats/moments.ts";

export type Loss = "squared" | "absolute";

/** A model's forecasts beside the benchmark's and the outcomes, on dates that have all three. */
export interface ForecastPair {
  actual: Float64Array;
  forecasts: Float64Array;
  benchmark: Float64Array;
}

export interface Accuracy {
  msfe: number;
  rmsfe: number;
  mae: number;
  bias: number;
}

/** Forecasts that differ from the benchmark's by rounding alone are taken as the same, so that no test reads noise. */
export function pairForecasts(actual: Float64Array, forecasts: Float64Array, benchmark: Float64Array): ForecastPair {
  const same = meanSquare(subtract(forecasts, benchmark)) <= 1e-22 * meanSquare(subtract(actual, benchmark));
  return { actual, forecasts: same ? benchmark : forecasts, benchmark };
}

export function forecastLosses(actual: Vector, forecasts: Vector, loss: Loss): Float64Array {
  const losses = subtract(actual, forecasts);
  const isSquared = loss === "squared";
  for (let t = 0, n = losses.length; t < n; t++) losses[t] = isSquared ? losses[t] * losses[t] : Math.abs(losses[t]);
  return losses;
}

export function accuracy(actual: Vector, forecasts: Vector): Accuracy {
  const msfe = mean(forecastLosses(actual, forecasts, "squared"));
  const mae = mean(forecastLosses(actual, forecasts, "absolute"));
  return { msfe, rmsfe: Math.sqrt(msfe), mae, bias: mean(subtract(actual, forecasts)) };
}

/** d: the benchmark's loss less the model's, so positive favours the model. */
export function lossDifferences({ actual, forecasts, benchmark }: ForecastPair, loss: Loss): Float64Array {
  return subtract(forecastLosses(actual, benchmark, loss), forecastLosses(actual, forecasts, loss));
}

export function relativeMsfe({ actual, forecasts, benchmark }: ForecastPair): number {
  return meanSquare(subtract(actual, forecasts)) / meanSquare(subtract(actual, benchmark));
}

export function r2Oos(pair: ForecastPair): number {
  return 1 - relativeMsfe(pair);
}

export function cumulativeSseDifference(pair: ForecastPair): Float64Array {
  return cumulativeSums(lossDifferences(pair, "squared"));
}

/** c = e₀² − e² + (f₀ − f)²: the squared-error difference with the noise of estimating the larger model added back. */
export function adjustedDifferences(pair: ForecastPair): Float64Array {
  const { forecasts, benchmark } = pair;
  const differences = lossDifferences(pair, "squared");
  return tabulate(differences.length, (t) => differences[t] + (benchmark[t] - forecasts[t]) ** 2);
}
