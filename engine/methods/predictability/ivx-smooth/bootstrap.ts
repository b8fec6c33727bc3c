import type { Series } from "../../../data/dataset.ts";
import type { Sample } from "../../../data/sample.ts";
import { column, zeros } from "../../../linalg/matrix.ts";
import { argMin, mapped, prefixSums } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import {
  fitsExactly,
  informationCriterion,
  leastSquares,
  nestedSsr,
  type Regression,
} from "../../../stats/least-squares.ts";
import type { Random } from "../../../stats/random.ts";
import { monteCarloPValue, wildWeights } from "../../../stats/resampling.ts";
import { simulateAr } from "../../../stats/var.ts";
import { deterministicSeries } from "../inputs.ts";
import { adaptiveDemean, Scores, type FilterParameters } from "./statistic.ts";

export interface Autoregression {
  /** θ */
  slopes: Float64Array;
  /** v, for every row: 0 until there are enough lags. */
  shocks: Float64Array;
}

/** x_t on its lags, with the mean of the rows before t taken off every term. */
function backwardDemeaned({ name, values: x }: Series, order: number): Regression {
  const totals = prefixSums(x);
  const terms = zeros(x.length - order, order + 1);
  for (let t = order; t < x.length; t++) {
    const level = totals[t] / t;
    for (let lag = 0; lag <= order; lag++) terms.data[t - order + lag * terms.rows] = x[t - lag] - level;
  }
  const lags = { rows: terms.rows, cols: order, data: terms.data.subarray(terms.rows) };
  const fit = unlessRefused(() => leastSquares(lags, column(terms, 0), { intercept: false }));
  if (!fit || fitsExactly(fit)) throw deterministicSeries(name);
  return fit;
}

/** Its order is chosen by AIC. */
export function fitAutoregression(predictor: Series): Autoregression {
  const rows = predictor.values.length;
  const longest = Math.max(Math.floor(4 * (rows / 100) ** 0.25), 1);
  const ssr = nestedSsr(backwardDemeaned(predictor, longest)).subarray(1);
  const order = 1 + argMin(mapped(ssr, (value, i) => informationCriterion("aic", value, rows - longest, i + 1)));
  const { slopes, residuals } = backwardDemeaned(predictor, order);
  const shocks = new Float64Array(rows);
  shocks.set(residuals, order);
  return { slopes, shocks };
}

/** x* from zeros. The first shocks are 0, so the first values stay so. */
function rebuild({ slopes, shocks }: Autoregression, multipliers: Float64Array, out: Float64Array): Float64Array {
  for (let t = 0; t < out.length; t++) out[t] = multipliers[t] * shocks[t];
  return simulateAr(slopes, out);
}

/** Draws of each t* and then W*. One multiplier a date scales the target's shock and every predictor's (section 3.3). */
export function wildSampler(
  { target: { values: y }, rows }: Sample,
  autoregressions: readonly Autoregression[],
  filters: FilterParameters,
  random: Random,
): () => number[] {
  const deviations = adaptiveDemean(y, filters, new Float64Array(rows));
  const [multipliers, target, predictor] = [0, 1, 2].map(() => new Float64Array(rows));
  const scores = new Scores(rows, autoregressions.length, filters);
  return () => {
    wildWeights("normal", random, multipliers);
    for (let t = 0; t < rows; t++) target[t] = y[t] + (multipliers[t] - 1) * deviations[t];
    adaptiveDemean(target, filters, target);
    return scores.statistics((j) => rebuild(autoregressions[j], multipliers, predictor), target);
  };
}

/** The finite draws of statistic j. */
export function finiteDraws(draws: readonly number[][], j: number): number[] {
  return draws.map((draw) => draw[j]).filter(Number.isFinite);
}

export function twoSidedPValue(draws: readonly number[], statistic: number): number {
  return monteCarloPValue(draws.map(Math.abs), Math.abs(statistic));
}
