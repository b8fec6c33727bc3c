// Fractional differences, and the search for their order d.
import { addScaled, argMin, cumulativeSums, tabulate } from "../../../linalg/vector.ts";
import { convolver } from "../../../stats/fourier.ts";
import { demeaned, mean } from "../../../stats/moments.ts";
import { minimiseBetween } from "../../../stats/optimise-scalar.ts";

const GRID_STEPS = 20;

/** The Fourier frequencies j = first…last. */
export type Band = readonly [first: number, last: number];

/** [n^exponent], safe from rounding just below a whole number. */
export function frequencyIndex(n: number, exponent: number): number {
  return Math.floor(n ** exponent + 1e-9);
}

/** m, which stops short of the frequency π. */
export function lastFrequency(n: number, bandwidth: number): number {
  return Math.min(frequencyIndex(n, bandwidth), Math.floor((n - 1) / 2));
}

/** π₀…π_{length−1}, the coefficients of (1 − L)^d. */
export function fractionalWeights(d: number, length: number): Float64Array {
  const weights = new Float64Array(length);
  weights[0] = 1;
  for (let i = 1; i < length; i++) weights[i] = (weights[i - 1] * (i - 1 - d)) / i;
  return weights;
}

/** Shimotsu's (2010) μ(d): the mean of a stationary series, the first value of a non-stationary one, and a mix between. */
export function shimotsuMean(x: Float64Array, d: number): number {
  if (d >= 0.75) return x[0];
  const weight = d <= 0.5 ? 1 : (1 + Math.cos(4 * Math.PI * d)) / 2;
  return weight * mean(x) + (1 - weight) * x[0];
}

/** Gives Δ^d(x − level), with nothing before the first value. The level is μ(d) unless it is given. */
export type Differencer = (d: number, level?: number) => Float64Array;

export function differencer(x: Float64Array): Differencer {
  const centre = mean(x);
  const filter = convolver(demeaned(x));
  return (d, level = shimotsuMean(x, d)) => {
    const weights = fractionalWeights(d, x.length);
    const result = filter(weights);
    addScaled(result, centre - level, cumulativeSums(weights)); // Δ^d of a constant needs no transform.
    return result;
  };
}

/** Steps of 0.05. */
export function gridBetween(lowest: number, highest: number): Float64Array {
  return tabulate(Math.round(GRID_STEPS * (highest - lowest)) + 1, (i) => (GRID_STEPS * lowest + i) / GRID_STEPS);
}

/** The minimum between the neighbours of a grid point. */
export function refineMinimum(objective: (d: number) => number, grid: Float64Array, index: number): number {
  const { point, value } = minimiseBetween(
    objective,
    grid[index - 1] ?? grid[index],
    grid[index + 1] ?? grid[index],
    1e-8,
  );
  return value <= objective(grid[index]) ? point : grid[index];
}

/** The objectives can have several minima, so the whole grid is tried first. */
export function searchGrid(objective: (d: number) => number, grid: Float64Array): number {
  const best = argMin(grid.map((d) => objective(d)));
  return best < 0 ? NaN : refineMinimum(objective, grid, best);
}
