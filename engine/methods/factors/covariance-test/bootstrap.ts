// The multiplier bootstrap of the largest covariance, eqs. (2.10) and (2.12).
import { column, columnRange, columnsOf, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { prefixSums } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import type { Random } from "../../../stats/random.ts";
import { wildWeights } from "../../../stats/resampling.ts";
import type { Pair, PairResiduals } from "./pairs.ts";

/** Q before centring: at each date, the product of each pair's residuals. */
export interface PairProducts {
  nObs: number;
  pairs: readonly Pair[];
  residuals: PairResiduals;
  means: Float64Array;
}

const PAIRS_AT_ONCE = 256;
const MAX_DRAWS_AT_ONCE = 126;

/** Moving sums of H normals, whose autocorrelations are the Bartlett weights: a column for each draw. */
function multipliers(nObs: number, bandwidth: number, count: number, random: Random): Matrix {
  const result = zeros(nObs, count);
  const shocks = new Float64Array(nObs + bandwidth - 1);
  const scale = 1 / Math.sqrt(bandwidth * nObs);
  for (const values of columnsOf(result)) {
    const totals = prefixSums(wildWeights("normal", random, shocks));
    for (let t = 0; t < nObs; t++) values[t] = scale * (totals[t + bandwidth] - totals[t]);
  }
  return result;
}

/** max |Q′ξ| for each column ξ. Q is built a few pairs at a time, and never held whole. */
function maxAbsoluteSums({ nObs, pairs, residuals, means }: PairProducts, weights: Matrix): Float64Array {
  const largest = new Float64Array(weights.cols);
  const centred = zeros(nObs, Math.min(PAIRS_AT_ONCE, pairs.length));
  for (let first = 0; first < pairs.length; first += PAIRS_AT_ONCE) {
    const count = Math.min(PAIRS_AT_ONCE, pairs.length - first);
    for (let k = 0; k < count; k++) {
      const [i, j] = pairs[first + k];
      const [left, right, out, centre] = [residuals(i, j), residuals(j, i), column(centred, k), means[first + k]];
      for (let t = 0; t < nObs; t++) out[t] = left[t] * right[t] - centre;
    }
    const { data } = crossProduct(columnRange(centred, 0, count), weights);
    for (let draw = 0; draw < largest.length; draw++) {
      for (let k = draw * count; k < (draw + 1) * count; k++)
        largest[draw] = Math.max(largest[draw], Math.abs(data[k]));
    }
  }
  return largest;
}

export function drawStatistics(products: PairProducts, bandwidth: number, count: number, run: Run): number[] {
  const perChunk = Math.min(MAX_DRAWS_AT_ONCE, Math.ceil(count / 4));
  return run.draws({
    label: "Bootstrap",
    count,
    perChunk,
    sampler(random) {
      const statistics = maxAbsoluteSums(products, multipliers(products.nObs, bandwidth, perChunk, random));
      return (draw) => statistics[draw % perChunk];
    },
  });
}
