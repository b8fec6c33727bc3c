// The recentred block bootstrap of Fosten (2016), eqs. (24)-(30).
import { windowStart, type Schedule } from "../../forecast/schedule.ts";
import { backInPlace, factorInPlace, forwardInPlace } from "../../linalg/in-place.ts";
import { columnsOf, fromRows, scaled } from "../../linalg/matrix.ts";
import { times, transposeTimes } from "../../linalg/product.ts";
import { dot, mapped } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import { mean, standardDeviation } from "../../stats/moments.ts";
import type { RollingEstimates } from "./rolling.ts";

export interface BootstrapDesign {
  /** a_j of the usable rows, the first of which is sample row `firstRow`. */
  outcomes: Float64Array;
  firstRow: number;
  horizon: number;
  schedule: Schedule;
  loss(error: number): number;
}

interface Recentred {
  /** z_j of the usable rows, standardised so that running sums keep their digits. No error depends on that. */
  rows: Float64Array[];
  /** s_t at each origin. */
  scores: Float64Array[];
  /** Σ_t ℓ_t */
  totalLoss: number;
}

const MOST_REDRAWS = 1000;

function recentre(
  { regressors, coefficients }: RollingEstimates,
  { outcomes, firstRow, loss }: BootstrapDesign,
): Recentred {
  const raw = regressors.slice(firstRow, firstRow + outcomes.length);
  const x = fromRows(raw);
  const columns = columnsOf(x);
  const [means, scales] = [columns.map(mean), columns.map((values) => standardDeviation(values))];
  const rows = raw.map((values) => mapped(values, (value, k) => (k === 0 ? 1 : (value - means[k]) / scales[k])));
  const z = scaled(fromRows(rows), 1 / rows.length);
  let totalLoss = 0;
  const scores = coefficients.map((beta) => {
    const errors = times(x, beta);
    for (let j = 0; j < errors.length; j++) {
      errors[j] = outcomes[j] - errors[j];
      totalLoss += loss(errors[j]) / errors.length;
    }
    return transposeTimes(z, errors);
  });
  return { rows, scores, totalLoss };
}

/** Σ_t (g(e*_t) − ℓ_t) on the resampled rows `order`. NaN if a regression is singular. */
function excessLoss(
  { rows, scores, totalLoss }: Recentred,
  order: Int32Array,
  { outcomes, firstRow, horizon, schedule, loss }: BootstrapDesign,
): number {
  const size = rows[0].length;
  const [gram, factor, withOutcome, beta] = [size * size, size * size, size, size].map(
    (length) => new Float64Array(length),
  );
  const add = (j: number, sign: number): void => {
    const z = rows[order[j]];
    for (let b = 0; b < size; b++) {
      const weight = sign * z[b];
      withOutcome[b] += weight * outcomes[order[j]];
      for (let a = 0; a <= b; a++) gram[a + b * size] += weight * z[a];
    }
  };
  let from = windowStart(schedule, schedule.first);
  let to = from;
  let total = 0;
  for (let t = 0; t < schedule.count; t++) {
    const here = schedule.first + t - firstRow;
    while (to <= here - horizon) add(to++, 1);
    while (from < windowStart(schedule, schedule.first + t)) add(from++, -1);
    factor.set(gram);
    if (!factorInPlace(factor, size)) return NaN;
    for (let k = 0; k < size; k++) {
      if (factor[k + k * size] ** 2 < 1e-11 * (to - from)) return NaN;
      beta[k] = withOutcome[k] - (to - from) * scores[t][k];
    }
    forwardInPlace(factor, beta, size);
    backInPlace(factor, beta, size);
    total += loss(outcomes[order[here]] - dot(rows[order[here]], beta));
  }
  return total - totalLoss;
}

export function drawStatistics(
  models: readonly RollingEstimates[],
  design: BootstrapDesign,
  blockLength: number,
  count: number,
  run: Run,
): number[] {
  const [own, rival] = models.map((model) => recentre(model, design));
  const nObs = design.outcomes.length;
  return run.draws({
    label: "Bootstrap",
    count,
    sampler(random) {
      const order = new Int32Array(nObs);
      return () => {
        for (let tries = 0; tries < MOST_REDRAWS; tries++) {
          for (let j = 0; j < nObs; j++)
            order[j] = j % blockLength === 0 ? random.below(nObs - blockLength + 1) : order[j - 1] + 1;
          const difference = excessLoss(rival, order, design) - excessLoss(own, order, design);
          if (!Number.isNaN(difference)) return difference / Math.sqrt(design.schedule.count);
        }
        throw new Refusal(
          "Nearly every resample gives a singular regression. Lengthen `window`, or leave out controls that seldom vary.",
          "options.window",
        );
      };
    },
  });
}
