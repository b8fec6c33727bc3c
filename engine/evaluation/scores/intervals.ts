import type { Schedule } from "../../forecast/schedule.ts";
import { releases, type ForecastCell, type Outcomes } from "../../forecast/table.ts";
import { normalQuantile } from "../../stats/distributions.ts";
import { meanSquare } from "../../stats/moments.ts";
import { countBelow, predictiveQuantile } from "../../stats/quantiles.ts";

export interface IntervalOptions {
  level: number;
  kind: "quantile" | "normal";
  minErrors: number;
  window?: number;
}

export interface Intervals {
  lower: Float64Array;
  upper: Float64Array;
  n: number;
  coverage: number;
  meanWidth: number;
  next: [lower: number, upper: number] | null;
}

/** Intervals from the errors known at each origin. Those of the schedule's origins are listed, and the last row's is `next`. */
export function errorIntervals(
  { mean }: ForecastCell,
  outcomes: Outcomes,
  { first, count }: Schedule,
  options: IntervalOptions,
): Intervals {
  const { level, kind, minErrors, window = Infinity } = options;
  const byAge: number[] = [];
  const bySize: number[] = [];
  const z = normalQuantile((1 + level) / 2);
  const offset = (side: 1 | -1): number =>
    kind === "normal" ? side * z * Math.sqrt(meanSquare(byAge)) : predictiveQuantile(bySize, (1 + side * level) / 2);

  const released = releases(outcomes);
  const lower = new Float64Array(mean.length).fill(NaN);
  const upper = lower.slice();
  const actual = outcomes.values;
  for (let t = first; t < mean.length; t++) {
    for (const past of released(t)) {
      const error = actual[past] - mean[past];
      if (Number.isNaN(error)) continue;
      byAge.push(error);
      bySize.splice(countBelow(bySize, error), 0, error);
      if (byAge.length > window) bySize.splice(countBelow(bySize, byAge.shift()!), 1);
    }
    if (byAge.length < minErrors) continue;
    lower[t] = mean[t] + offset(-1);
    upper[t] = mean[t] + offset(1);
  }

  let [n, covered, width] = [0, 0, 0];
  for (let t = first; t < first + count; t++) {
    if (Number.isNaN(actual[t] + lower[t])) continue;
    n++;
    if (lower[t] <= actual[t] && actual[t] <= upper[t]) covered++;
    width += upper[t] - lower[t];
  }
  const last = mean.length - 1;
  return {
    lower: lower.subarray(first, first + count),
    upper: upper.subarray(first, first + count),
    n,
    coverage: covered / n,
    meanWidth: width / n,
    next: Number.isNaN(lower[last]) ? null : [lower[last], upper[last]],
  };
}
