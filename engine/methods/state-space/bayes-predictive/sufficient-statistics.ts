import { dot, mapped, sumOfSquares } from "../../../linalg/vector.ts";
import { demeaned, mean } from "../../../stats/moments.ts";
import type { Units } from "../series.ts";
import type { PredictiveSystem } from "./classical.ts";
import type { BayesOptions } from "./options.ts";

/** The variances of the predictor's and the target's shocks for which the paper chose its priors. */
const [PREDICTOR_VARIANCE, TARGET_VARIANCE] = [0.02, 0.04];

/**
 * All that the sampler needs of the data, so that a sweep costs the same for any n: the means and centred
 * cross-products of l = x_{t−1}, x = x_t and y = y_t.
 */
export type SufficientStatistics = Record<
  "n" | "meanL" | "meanX" | "meanY" | "ll" | "lx" | "ly" | "xx" | "xy" | "yy",
  number
> & {
  first: number;
  last: number;
  /** m₀ */
  priorMean: number;
};

export function priorUnits(system: PredictiveSystem, { priors }: BayesOptions): Record<"x" | "y", Units> {
  const { x, y, prediction, autoregression } = system;
  if (priors === "paper") return { x: { centre: 0, scale: 1 }, y: { centre: 0, scale: 1 } };
  return {
    x: { centre: mean(x), scale: Math.sqrt(autoregression.ssr / (PREDICTOR_VARIANCE * y.length)) },
    y: { centre: mean(y), scale: Math.sqrt(prediction.ssr / (TARGET_VARIANCE * y.length)) },
  };
}

export function sufficientStatistics(system: PredictiveSystem, units: Record<"x" | "y", Units>): SufficientStatistics {
  const [levels, target] = (["x", "y"] as const).map((name) =>
    mapped(system[name], (value) => (value - units[name].centre) / units[name].scale),
  );
  const columns = [levels.subarray(0, -1), levels.subarray(1), target];
  const [meanL, meanX, meanY] = columns.map(mean);
  const [l, x, y] = columns.map(demeaned);
  const n = target.length;
  const products = {
    ll: sumOfSquares(l),
    lx: dot(l, x),
    ly: dot(l, y),
    xx: sumOfSquares(x),
    xy: dot(x, y),
    yy: sumOfSquares(y),
  };
  return { n, meanL, meanX, meanY, ...products, first: levels[0], last: levels[n], priorMean: mean(levels) };
}
