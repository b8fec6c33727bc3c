import type { Vector } from "../linalg/vector.ts";
import type { Random } from "./random.ts";

/**
 * One stationary-bootstrap resample (Politis and Romano 1994) of `length` rows, as blocks of geometric length. A block
 * may run past the last row, and then wraps round to the first.
 */
export function forEachStationaryBlock(
  length: number,
  meanBlock: number,
  random: Random,
  visit: (start: number, count: number) => void,
): void {
  const rate = -Math.log1p(-1 / meanBlock);
  for (let left = length; left > 0;) {
    const count = Math.min(left, 1 + Math.floor(random.exponential() / rate));
    visit(random.below(length), count);
    left -= count;
  }
}

export function countAtOrAbove(draws: Vector, statistic: number): number {
  let count = 0;
  for (let i = 0; i < draws.length; i++) if (draws[i] >= statistic) count++;
  return count;
}

export function shareAtOrAbove(draws: Vector, statistic: number): number {
  return Number.isNaN(statistic) ? NaN : countAtOrAbove(draws, statistic) / draws.length;
}

/** (1 + draws at or above the statistic)/(draws + 1), which is exact for a pivotal statistic. */
export function monteCarloPValue(draws: Vector, statistic: number): number {
  return Number.isNaN(statistic) ? NaN : (1 + countAtOrAbove(draws, statistic)) / (draws.length + 1);
}

/** Twice the share of the draws in the nearer tail. */
export function equalTailedPValue(draws: Vector, statistic: number): number {
  const mirrored = Float64Array.from(draws, (draw) => -draw);
  return Math.min(1, 2 * Math.min(shareAtOrAbove(draws, statistic), shareAtOrAbove(mirrored, -statistic)));
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Fills `out` with the weights of a wild bootstrap, which have mean 0 and variance 1. Mammen's (1993) two-point
 * weights also have a third moment of 1.
 */
export function wildWeights(kind: "rademacher" | "mammen" | "normal", random: Random, out: Float64Array): Float64Array {
  if (kind === "normal") return random.normals(out);
  for (let t = 0; t < out.length; t++) {
    if (kind === "rademacher") out[t] = random.sign();
    else out[t] = random.uniform() < GOLDEN_RATIO / Math.sqrt(5) ? 1 - GOLDEN_RATIO : GOLDEN_RATIO;
  }
  return out;
}

/** What a result says of the simulation behind its `pValue`. A p-value of 0 shows only that p < `tails`/`nDraws`. */
export interface DrawCount {
  /** The draws, or subsamples, that were usable. 0 if the p-value is asymptotic. */
  nDraws: number;
  /** 2 for an equal-tailed p-value. */
  tails?: 1 | 2;
}
