// The test of superior predictive ability (SPA) of Hansen (2005).
import { mapped, range, subtract, sum, sumOfSquares } from "../../linalg/vector.ts";
import { demeaned, isConstant, laggedProduct, mean } from "../../stats/moments.ts";
import { shareAtOrAbove } from "../../stats/resampling.ts";

export interface Spa {
  statistic: number;
  pValue: number;
  pLower: number;
  pUpper: number;
}

/** κ, at lags 1…P − 1: how much of each autocovariance the stationary bootstrap keeps. */
function lagWeights(length: number, blockLength: number): Float64Array {
  const stay = 1 - 1 / blockLength;
  return mapped(range(1, length), (lag) => (1 - lag / length) * stay ** lag + (lag / length) * stay ** (length - lag));
}

/** ω²: the variance of √P times a mean under the stationary bootstrap. */
function bootstrapVariance(differences: Float64Array, weights: Float64Array): number {
  const centred = demeaned(differences);
  const terms = mapped(weights, (weight, i) => (weight < 1e-18 ? 0 : weight * laggedProduct(centred, centred, i + 1)));
  return (sumOfSquares(centred) + 2 * sum(terms)) / centred.length;
}

/** best ← max(best, scale·z + shift), draw by draw. */
function updateMaxima(best: Float64Array, z: Float64Array, scale: number, shift: number): void {
  for (let draw = 0; draw < best.length; draw++) {
    const score = scale * z[draw] + shift;
    if (score > best[draw]) best[draw] = score;
  }
}

/**
 * Does any model beat the benchmark, which is the first? `losses` has P a model, and `resampled` its draws from
 * `resampleLosses`. Null if no model differs from the benchmark.
 */
export function superiorPredictiveAbility(
  losses: readonly Float64Array[],
  resampled: readonly Float64Array[],
  blockLength: number,
): Spa | null {
  const { length } = losses[0];
  const weights = lagWeights(length, blockLength);
  const rivals = range(1, losses.length).flatMap((i) => {
    const differences = subtract(losses[0], losses[i]);
    if (isConstant(differences)) return [];
    const scale = Math.sqrt(length / bootstrapVariance(differences, weights));
    return [{ t: scale * mean(differences), scale, draws: subtract(resampled[0], resampled[i]) }];
  });
  if (rivals.length === 0) return null;

  const statistic = Math.max(0, ...rivals.map(({ t }) => t));
  const pValueWith = (recentre: (t: number) => number): number => {
    const best = new Float64Array(resampled[0].length);
    for (const { t, scale, draws } of rivals) updateMaxima(best, draws, scale, recentre(t));
    return shareAtOrAbove(best, statistic);
  };
  const threshold = -Math.sqrt(2 * Math.max(Math.log(Math.log(length)), 0));
  return {
    statistic,
    pValue: pValueWith((t) => (t < threshold ? t : 0)),
    pLower: pValueWith((t) => Math.min(t, 0)),
    pUpper: pValueWith(() => 0),
  };
}
