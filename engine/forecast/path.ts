// Gives every forecaster a path: a direct model is fitted once a horizon, and an iterated one once for all.
import { atHorizon, type Sample } from "../data/sample.ts";
import { column, type Matrix } from "../linalg/matrix.ts";
import { attempt, Refusal, unlessRefused } from "../refusal.ts";
import { forecastQuantiles } from "./forecast.ts";
import type { Fit } from "./forecaster.ts";

/** An iterated model's fit, as one fit for each horizon. They share the path from each origin. */
function splitPath(fit: Fit, window: Sample, horizons: readonly number[]): Fit[] {
  const paths = new WeakMap<Float64Array, { mean: Float64Array; quantiles: Matrix | undefined }>();
  const pathFrom = (data: Sample): { mean: Float64Array; quantiles: Matrix | undefined } => {
    if (!paths.has(data.target.values)) {
      const forecast = fit.path!(data, Math.max(...horizons));
      paths.set(data.target.values, { mean: forecast.mean, quantiles: forecastQuantiles(forecast) });
    }
    return paths.get(data.target.values)!;
  };
  return horizons.map((horizon, i) => ({
    ...fit,
    forecast: i === 0 ? fit.forecast : pathFrom(window).mean[horizon - 1],
    predict: fit.predict && ((later) => pathFrom(later).mean[horizon - 1]),
    quantiles(data) {
      const { quantiles } = pathFrom(data);
      return quantiles && column(quantiles, horizon - 1);
    },
  }));
}

/**
 * A model's fit at each of the ascending `horizons`, or why it has none there. Each forecasts as the job at that horizon
 * does. `fit` estimates the model on the window that it is given, whose horizon is `horizons[index]`.
 */
export function fitHorizons(
  window: Sample,
  horizons: readonly number[],
  fit: (window: Sample, index: number) => Fit,
): (Fit | Refusal)[] {
  const fitAt = (index: number): Fit | Refusal => attempt(() => fit(atHorizon(window, horizons[index]), index));
  const first = fitAt(0);
  const iterated = !(first instanceof Refusal) && first.path && unlessRefused(() => splitPath(first, window, horizons));
  return iterated || horizons.map((_, index) => (index === 0 ? first : fitAt(index)));
}
