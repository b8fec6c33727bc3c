// The unit-root statistics' null distributions.
import { clamp, type Vector } from "../../../linalg/vector.ts";
import { normalCdf } from "../../../stats/distributions.ts";
import { countBelow } from "../../../stats/quantiles.ts";
import { C_GRID, QUANTILES } from "./root-table.ts";

/** p = Φ(polynomial in t), with one polynomial up to `join` and another above it. */
interface ResponseSurface {
  range: [number, number];
  join: number;
  below: number[];
  above: number[];
}

/** MacKinnon (1994). */
export const DICKEY_FULLER = {
  constant: {
    range: [-18.83, 2.74],
    join: -1.61,
    below: [2.1659, 1.4412, 0.038269],
    above: [1.7339, 0.93202, -0.12745, -0.010368],
  },
  trend: {
    range: [-16.18, 0.7],
    join: -2.89,
    below: [3.2512, 1.6047, 0.049588],
    above: [2.5261, 0.61654, -0.37956, -0.060285],
  },
} satisfies Record<string, ResponseSurface>;

/**
 * With a constant, MacKinnon's (1994) distribution without deterministic terms. With a trend he has none: that is a cubic fitted
 * to simulated random walks, which the tests hold to the critical values of Elliott, Rothenberg and Stock (1996, Table 1).
 */
export const DF_GLS = {
  constant: {
    range: [-19.04, Infinity],
    join: -1.04,
    below: [0.6344, 1.2378, 0.032496],
    above: [0.4797, 0.93557, -0.06999, 0.033066],
  },
  trend: { range: [-10, Infinity], join: Infinity, below: [2.6, 1.7009, 0.0748, -0.0004], above: [] },
} satisfies Record<string, ResponseSurface>;

/** Kwiatkowski, Phillips, Schmidt and Shin (1992), Table 1. */
const KPSS_LEVELS = [0.1, 0.05, 0.025, 0.01];
const KPSS_CRITICAL = { constant: [0.347, 0.463, 0.574, 0.739], trend: [0.119, 0.146, 0.176, 0.216] };

/** The DF-GLS statistics that the root table covers. */
export const TABLE_RANGE = { lowest: -5, highest: 1 };

/** Linear between the points, and level beyond the ends. `xs` rises. */
export function interpolate(xs: Vector, ys: Vector, x: number): number {
  const right = clamp(countBelow(xs, x), 1, xs.length - 1);
  const share = clamp((x - xs[right - 1]) / (xs[right] - xs[right - 1]), 0, 1);
  return (1 - share) * ys[right - 1] + share * ys[right];
}

export function surfacePValue({ range, join, below, above }: ResponseSurface, statistic: number): number {
  if (statistic < range[0]) return 0;
  if (statistic > range[1]) return 1;
  return normalCdf((statistic <= join ? below : above).reduceRight((total, term) => total * statistic + term));
}

export function kpssPValue(statistic: number, terms: keyof typeof KPSS_CRITICAL): number {
  return interpolate(KPSS_CRITICAL[terms], KPSS_LEVELS, statistic);
}

/** C(P): the c, in the root 1 + c/n, at which this DF-GLS statistic is the P-quantile (Stock 1991). */
export function localToUnityBound(probability: number, statistic: number): number {
  return interpolate(QUANTILES[Math.round(1000 * probability)], C_GRID, 1000 * statistic);
}

export function localToUnityInterval95(statistic: number): number[] {
  return [localToUnityBound(0.975, statistic), localToUnityBound(0.025, statistic)];
}

export function autoregressiveRoots(localRoots: readonly number[], rows: number): number[] {
  return localRoots.map((c) => 1 + c / (rows - 1));
}
