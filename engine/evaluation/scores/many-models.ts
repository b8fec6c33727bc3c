// Comparisons that allow for the number of models tried. The benchmark is the first model.
import { columnsOf, fromRows } from "../../linalg/matrix.ts";
import { concatenate, mapped, prefixSums, range, subtract, sum, sumOfSquares } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import { demeaned, isConstant, laggedProduct, mean } from "../../stats/moments.ts";
import { forEachStationaryBlock, shareAtOrAbove } from "../../stats/resampling.ts";

export interface Spa {
  statistic: number;
  pValue: number;
  pLower: number;
  pUpper: number;
}

/** z*: for each model, its mean loss in each stationary-bootstrap resample less its mean loss in the data. */
export function resampleLosses(
  losses: readonly Float64Array[],
  draws: number,
  blockLength: number,
  run: Run,
): Float64Array[] {
  const { length } = losses[0];
  // Twice over, so that a block that wraps round is one subtraction too.
  const totals = losses.map(demeaned).map((centred) => prefixSums(concatenate([centred, centred])));
  const resamples = run.draws({
    label: "Resampling the losses",
    count: draws,
    perChunk: 250,
    sampler: (random) => () => {
      const means = new Array<number>(losses.length).fill(0);
      forEachStationaryBlock(length, blockLength, random, (start, count) => {
        for (let i = 0; i < means.length; i++) means[i] += (totals[i][start + count] - totals[i][start]) / length;
      });
      return means;
    },
  });
  return columnsOf(fromRows(resamples));
}

/** largest ← max(largest, scale·|a − b|), draw by draw. */
function raiseToGaps(largest: Float64Array, a: Float64Array, b: Float64Array, scale: number): void {
  for (let draw = 0; draw < largest.length; draw++) {
    const gap = Math.abs(a[draw] - b[draw]) * scale;
    if (gap > largest[draw]) largest[draw] = gap;
  }
}

function rootMeanSquareGap(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let draw = 0; draw < a.length; draw++) squares += (a[draw] - b[draw]) * (a[draw] - b[draw]);
  return Math.sqrt(squares / a.length);
}

/** Each model's p-value in the model confidence set of Hansen, Lunde and Nason (2011), by the range statistic. */
export function confidenceSetPValues(
  losses: readonly Float64Array[],
  resampled: readonly Float64Array[],
): Float64Array {
  const means = losses.map(mean);
  const models = range(0, losses.length);
  const precision = models.map(() => new Float64Array(losses.length)); // 1/s_ij, and 0 where s_ij is
  for (const i of models) {
    for (let j = 0; j < i; j++) {
      const spread = rootMeanSquareGap(resampled[i], resampled[j]);
      precision[i][j] = precision[j][i] = spread > 1e-11 * (means[i] + means[j]) ? 1 / spread : 0;
    }
  }

  // The order of removal does not depend on the draws, so it is found first.
  const pairs = models
    .flatMap((i) => models.filter((j) => j !== i).map((j) => ({ i, j, t: (means[i] - means[j]) * precision[i][j] })))
    .sort((a, b) => b.t - a.t);
  const left = new Set(models);
  const removals = pairs.filter(({ i, j }) => left.has(j) && left.delete(i));

  // Putting the models back, last out first, each draw's largest range needs only the pairs with the newcomer.
  const largest = new Float64Array(resampled[0].length);
  const stepPValues = new Float64Array(losses.length);
  for (const { i, t } of removals.toReversed()) {
    for (const j of left) raiseToGaps(largest, resampled[i], resampled[j], precision[i][j]);
    stepPValues[i] = shareAtOrAbove(largest, t);
    left.add(i);
  }
  const pValues = new Float64Array(losses.length).fill(1);
  removals.reduce((soFar, { i }) => (pValues[i] = Math.max(soFar, stepPValues[i])), 0);
  return pValues;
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
function raiseToScores(best: Float64Array, z: Float64Array, scale: number, shift: number): void {
  for (let draw = 0; draw < best.length; draw++) {
    const score = scale * z[draw] + shift;
    if (score > best[draw]) best[draw] = score;
  }
}

/** Hansen's (2005) test of whether any model beats the benchmark. Null if none differs from it. */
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
  const pValueWith = (handicap: (t: number) => number): number => {
    const best = new Float64Array(resampled[0].length);
    for (const { t, scale, draws } of rivals) raiseToScores(best, draws, scale, handicap(t));
    return shareAtOrAbove(best, statistic);
  };
  const hopeless = -Math.sqrt(2 * Math.max(Math.log(Math.log(length)), 0));
  return {
    statistic,
    pValue: pValueWith((t) => (t < hopeless ? t : 0)),
    pLower: pValueWith((t) => Math.min(t, 0)),
    pUpper: pValueWith(() => 0),
  };
}
