// Wild bootstraps in which the predictors are rebuilt from their own equations, as persistent ones must be.
import { columnRange, copy, matrixOf, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { rowProducts } from "../../../linalg/product.ts";
import { addScaled, concatenate, subtract, sum, sumOfSquares } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares, type Regression } from "../../../stats/least-squares.ts";
import type { Random } from "../../../stats/random.ts";
import { shareAtOrAbove, wildWeights, type DrawCount } from "../../../stats/resampling.ts";
import { counted } from "../../../words.ts";
import { localDesign, localFit, type LocalDesign, type LocalFit } from "../local/regression.ts";
import { LOCAL_LINEAR } from "./smoother.ts";

/**
 * Runs the p predictors, which follow the intercept in z, forward from their first values. Each equation's shock at a
 * date is its residual times that date's multiplier. `next` holds the predictors one date after each row of z.
 */
export function rebuild(
  z: Matrix,
  equations: readonly LocalFit[],
  multipliers: Float64Array,
): { z: Matrix; next: Matrix } {
  const { rows } = z;
  const [drawn, next] = [copy(z), zeros(rows, equations.length)];
  for (let t = 0; t < rows; t++) {
    for (let r = 0; r < equations.length; r++) {
      const { paths, residuals } = equations[r];
      let value = multipliers[t] * residuals[t];
      for (let entry = t; entry < paths.data.length; entry += rows) value += paths.data[entry] * drawn.data[entry];
      next.data[t + r * rows] = value;
      if (t + 1 < rows) drawn.data[t + 1 + (r + 1) * rows] = value;
    }
  }
  return { z: drawn, next };
}

/** Null if a draw has no local fit. */
type PathDraw = (random: Random) => { paths: Matrix; statistic?: number } | null;

/** The draws' statistics, and the mean and standard deviation of their paths, summed about `centre` as they come. */
export function drawPaths(
  run: Run,
  { label, count, centre }: { label: string; count: number; centre: Matrix },
  draw: PathDraw,
): { statistics: Float64Array; mean: Matrix; deviation: Matrix } {
  const nBatches = Math.min(
    count,
    Math.max(32, Math.min(Math.ceil(count / 100), Math.floor(5e6 / centre.data.length))),
  );
  const batchOf = (random: Random, size: number): Record<"sums" | "squares" | "statistics", Float64Array> => {
    const [sums, squares] = [0, 1].map(() => new Float64Array(centre.data.length));
    const statistics: number[] = [];
    for (let left = size; left > 0; left--) {
      const drawn = draw(random);
      if (!drawn) continue;
      const gaps = subtract(drawn.paths.data, centre.data);
      addScaled(sums, 1, gaps);
      for (let i = 0; i < gaps.length; i++) squares[i] += gaps[i] * gaps[i];
      statistics.push(drawn.statistic ?? 0);
    }
    return { sums, squares, statistics: Float64Array.from(statistics) };
  };
  const batches = run.draws({
    label,
    count: nBatches,
    perChunk: 1,
    sampler: (random) => (batch) => batchOf(random, Math.floor((count + batch) / nBatches)),
  });
  const statistics = concatenate(batches.map((batch) => batch.statistics));
  const used = statistics.length;
  if (used < count)
    run.warn(`${label}: ${counted(count - used, "draw")} of ${count} had no local fit and had to be left out.`);
  const [sums, squares] = (["sums", "squares"] as const).map((key) =>
    centre.data.map((_, i) => sum(batches.map((batch) => batch[key][i]))),
  );
  return {
    statistics,
    mean: { ...centre, data: centre.data.map((value, i) => value + sums[i] / used) },
    deviation: { ...centre, data: squares.map((total, i) => Math.sqrt((total - sums[i] ** 2 / used) / (used - 1))) },
  };
}

export interface Constancy extends DrawCount {
  statistic: number;
  pValue: number;
  nullMeanPaths: Matrix | null;
  drawn: Float64Array;
}

function asPaths({ coefficients, residuals }: Regression): LocalFit {
  return { paths: matrixOf(residuals.length, coefficients.length, (_, j) => coefficients[j]), residuals };
}

/** Whether a local fit beats constant coefficients by more than it does on data that has them. */
export function constancyTest(
  local: LocalDesign,
  fit: LocalFit,
  constant: { target: Regression; predictors: readonly Regression[] },
  draws: number,
  run: Run,
): Constancy {
  const statistic = constant.target.ssr / sumOfSquares(fit.residuals) - 1;
  if (draws === 0) return { statistic, pValue: NaN, nDraws: 0, nullMeanPaths: null, drawn: new Float64Array(0) };
  const [target, ...equations] = [constant.target, ...constant.predictors].map(asPaths);
  const { statistics, mean } = drawPaths(
    run,
    { label: "Test of constancy", count: draws, centre: fit.paths },
    (random) => {
      const signs = wildWeights("rademacher", random, new Float64Array(local.z.rows));
      const { z } = rebuild(local.z, equations, signs);
      const y = rowProducts(z, target.paths);
      for (let t = 0; t < y.length; t++) y[t] += signs[t] * target.residuals[t];
      const design = localDesign(z, local.weighting, LOCAL_LINEAR);
      const ols = unlessRefused(() => leastSquares(columnRange(z, 1), y));
      if (!ols || design.singular.length > 0) return null;
      const { paths, residuals } = localFit(design, y);
      return { paths, statistic: ols.ssr / sumOfSquares(residuals) - 1 };
    },
  );
  return {
    statistic,
    pValue: shareAtOrAbove(statistics, statistic),
    nDraws: statistics.length,
    nullMeanPaths: mean,
    drawn: statistics,
  };
}
