// The model confidence set (MCS) of Hansen, Lunde and Nason (2011), and the bootstrap that it shares with SPA.
import { columnsOf, fromRows } from "../../linalg/matrix.ts";
import { concatenate, prefixSums, range } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import { demeaned, mean } from "../../stats/moments.ts";
import { forEachStationaryBlock, shareAtOrAbove } from "../../stats/resampling.ts";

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
function updateRanges(largest: Float64Array, a: Float64Array, b: Float64Array, scale: number): void {
  for (let draw = 0; draw < largest.length; draw++) {
    const difference = Math.abs(a[draw] - b[draw]) * scale;
    if (difference > largest[draw]) largest[draw] = difference;
  }
}

function differenceStandardError(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let draw = 0; draw < a.length; draw++) squares += (a[draw] - b[draw]) * (a[draw] - b[draw]);
  return Math.sqrt(squares / a.length);
}

/** Each model's MCS p-value, by the range statistic. `losses` has P a model, and `resampled` its draws. */
export function modelConfidenceSet(losses: readonly Float64Array[], resampled: readonly Float64Array[]): Float64Array {
  const means = losses.map(mean);
  const models = range(0, losses.length);
  const precision = models.map(() => new Float64Array(losses.length)); // 1/s_ij, and 0 where s_ij is
  for (const i of models) {
    for (let j = 0; j < i; j++) {
      const error = differenceStandardError(resampled[i], resampled[j]);
      precision[i][j] = precision[j][i] = error > 1e-11 * (means[i] + means[j]) ? 1 / error : 0;
    }
  }

  // The order of elimination does not depend on the draws, so it is found first.
  const pairs = models
    .flatMap((i) => models.filter((j) => j !== i).map((j) => ({ i, j, t: (means[i] - means[j]) * precision[i][j] })))
    .sort((a, b) => b.t - a.t);
  const left = new Set(models);
  const eliminations = pairs.filter(({ i, j }) => left.has(j) && left.delete(i));

  // Putting the models back, last out first, each draw's largest range needs only the pairs with the newcomer.
  const largest = new Float64Array(resampled[0].length);
  const stepPValues = new Float64Array(losses.length);
  for (const { i, t } of eliminations.toReversed()) {
    for (const j of left) updateRanges(largest, resampled[i], resampled[j], precision[i][j]);
    stepPValues[i] = shareAtOrAbove(largest, t);
    left.add(i);
  }
  const pValues = new Float64Array(losses.length).fill(1);
  eliminations.reduce((soFar, { i }) => (pValues[i] = Math.max(soFar, stepPValues[i])), 0);
  return pValues;
}
