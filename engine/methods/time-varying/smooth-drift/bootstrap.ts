// Wild bootstraps in which the predictors are simulated from their own equations, as persistent ones must be.
import {
  column,
  columnRange,
  columnsOf,
  copy,
  fromColumns,
  matrixOf,
  row,
  scaledRows,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { rowProducts } from "../../../linalg/product.ts";
import { addScaled, clamp, concatenate, range, subtract, sum, sumOfSquares } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares, type Regression } from "../../../stats/least-squares.ts";
import type { Random } from "../../../stats/random.ts";
import { shareAtOrAbove, wildWeights, type DrawCount } from "../../../stats/resampling.ts";
import { simulateVar } from "../../../stats/var.ts";
import { counted } from "../../../words.ts";
import { LOCAL_LINEAR, localDesign, localFit, type LocalDesign, type LocalFit } from "../local/regression.ts";
import { varCoefficients } from "../terms.ts";

/**
 * The recursive design: for any wild weights, simulates the p predictors, which follow the intercept in z, from their
 * first values. `next` holds the predictors one date after each row of z.
 */
export function recursiveDesign(
  z: Matrix,
  equations: readonly LocalFit[],
): (multipliers: Float64Array) => { z: Matrix; next: Matrix } {
  const coefficients = range(0, z.rows).map((t) => varCoefficients(equations, t));
  const residuals = fromColumns(equations.map((fit) => fit.residuals));
  const first = row(z, 0).subarray(1, 1 + equations.length);
  return (multipliers) => {
    const [drawn, next] = [copy(z), simulateVar(coefficients, first, scaledRows(residuals, multipliers))];
    columnsOf(next).forEach((values, r) => column(drawn, r + 1).set(values.subarray(0, -1), 1));
    return { z: drawn, next };
  };
}

/** Null if a draw has no local fit. */
type PathDraw = (random: Random) => { paths: Matrix; statistic?: number } | null;

/** The draws' statistics, and the mean and standard deviation of their paths, summed about `centre` as they come. */
export function bootstrapPaths(
  run: Run,
  { label, count, centre }: { label: string; count: number; centre: Matrix },
  draw: PathDraw,
): { statistics: Float64Array; mean: Matrix; deviation: Matrix } {
  const affordable = Math.min(Math.ceil(count / 100), Math.floor(5e6 / centre.data.length));
  const nBatches = clamp(affordable, 32, count);
  const drawBatch = (random: Random, size: number): Record<"sums" | "squares" | "statistics", Float64Array> => {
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
    sampler: (random) => (batch) => drawBatch(random, Math.floor((count + batch) / nBatches)),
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

export interface ConstancyTest extends DrawCount {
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
): ConstancyTest {
  const statistic = constant.target.ssr / sumOfSquares(fit.residuals) - 1;
  if (draws === 0) return { statistic, pValue: NaN, nDraws: 0, nullMeanPaths: null, drawn: new Float64Array(0) };
  const [target, simulate] = [asPaths(constant.target), recursiveDesign(local.z, constant.predictors.map(asPaths))];
  const draw: PathDraw = (random) => {
    const signs = wildWeights("rademacher", random, new Float64Array(local.z.rows));
    const { z } = simulate(signs);
    const y = rowProducts(z, target.paths);
    for (let t = 0; t < y.length; t++) y[t] += signs[t] * target.residuals[t];
    const design = localDesign(z, local.weighting, LOCAL_LINEAR);
    const ols = unlessRefused(() => leastSquares(columnRange(z, 1), y));
    if (!ols || design.singular.length > 0) return null;
    const { paths, residuals } = localFit(design, y);
    return { paths, statistic: ols.ssr / sumOfSquares(residuals) - 1 };
  };
  const stage = { label: "Test of constancy", count: draws, centre: fit.paths };
  const { statistics: drawn, mean } = bootstrapPaths(run, stage, draw);
  return { statistic, pValue: shareAtOrAbove(drawn, statistic), nDraws: drawn.length, nullMeanPaths: mean, drawn };
}
