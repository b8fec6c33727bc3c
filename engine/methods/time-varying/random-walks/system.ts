// Equations that share their regressors: their scaling, priors and folds.
import { requireObservations, requireVariation } from "../../../data/design.ts";
import { seriesUsed, type SeriesSet } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { columnsOf, difference, transpose, withIntercept, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { multiply } from "../../../linalg/product.ts";
import { concatenate, sum, tabulate, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { mean, observed, standardDeviation } from "../../../stats/moments.ts";
import { standardiseUncentred } from "../../../stats/scaler.ts";
import { quoted } from "../../../words.ts";
import type { Pairs } from "../pairs.ts";
import {
  chooseRidge,
  crossValidate,
  driftFinding,
  interleavedFolds,
  lambdaGrid,
  ridgeWithout,
  type CvProblem,
} from "./cross-validation.ts";
import type { TvpOptions } from "./options.ts";

export interface TvpSystem extends CvProblem {
  options: TvpOptions;
  targets: Matrix;
  /** The standard deviations that the regressors and the targets were divided by. */
  xScales: Float64Array;
  yScales: Float64Array;
  /** 1 for a coefficient that may drift, and 0 for one held constant. */
  free: Float64Array;
  startPenalty: number;
  /** b_c, and b: a column for each equation. */
  constant: Matrix;
  priors: Matrix;
  firstCvCurves: Float64Array[] | null;
}

function requireScalable(a: Matrix, names: readonly string[]): Matrix {
  columnsOf(a).forEach((values, j) => requireVariation(names[j], values));
  return a;
}

/** Refuses a job too large for `fits` fits of each equation beyond its cross-validation. */
export function requireFeasibleFits(nObs: number, k: number, nEquations: number, options: TvpOptions, fits = 2): void {
  const oneFit = nObs * (Math.min(k, 0.4 * nObs) ** 2 + 50 * k);
  const operations =
    (nEquations + 1) * (options.folds * lambdaGrid(options).length + fits) * oneFit + 3 * options.folds * k ** 3;
  const numbers = 8 * k * k + 16 * nObs * k + options.folds * nObs * nEquations;
  requireFeasible({ numbers, operations }, "Use fewer regressors, equations or folds, or give `lambda` as a number.");
}

/** Scales the data, chooses the start penalty, and cross-validates step one for all the equations at once. */
export function prepareSystem(
  pairs: Pairs,
  targetNames: readonly string[],
  held: readonly number[],
  options: TvpOptions,
  run: Run,
): TvpSystem {
  const { nObs } = pairs;
  requireObservations(nObs, 20);
  const [grid, tuned] = [lambdaGrid(options), options.startPenalty === "cv"];
  const folds = grid.length > 1 || tuned ? interleavedFolds(nObs, options) : [];
  const { z: targets, scales: yScales } = standardiseUncentred(requireScalable(pairs.outcomes, targetNames));
  const { z, scales } = standardiseUncentred(requireScalable(pairs.x, pairs.names));
  const x = withIntercept(z);
  const free = tabulate(x.cols, (k) => Number(!held.includes(k)));
  if (sum(free) === 0) {
    throw new Refusal(
      "`constant` lists every regressor, which leaves no free coefficient. Remove one, or use `ols`.",
      "options.constant",
    );
  }
  requireFeasibleFits(nObs, x.cols, targets.cols, options);

  const penaltiesAt = (strength: number): Float64Array =>
    tabulate(x.cols, (k) => (k === 0 ? Math.min(strength, 0.1) : strength));
  const startPenalty =
    options.startPenalty === "cv" ? chooseRidge(x, targets, folds, penaltiesAt, run) : options.startPenalty;
  const regressors = { x, byDate: transpose(x), penalties: penaltiesAt(startPenalty) };
  const [constant, ...byFold] = run.map({
    label: "Constant coefficients",
    count: 1 + (tuned && grid.length > 1 ? folds.length : 0),
    compute: (i) => ridgeWithout(x, targets, folds[i - 1])(regressors.penalties),
  });
  const lessPrior = (fold: number): Matrix => difference(targets, multiply(x, byFold[fold]));
  const cvFolds =
    grid.length > 1 ? folds.map((rows, fold) => ({ held: rows, targets: tuned ? lessPrior(fold) : targets })) : [];
  const stepOne = { omega: { weights: free }, variances: new Float64Array(nObs).fill(1) };
  return {
    ...regressors,
    options,
    targets,
    xScales: concatenate([[1], scales]),
    yScales,
    free,
    startPenalty,
    constant,
    priors: tuned ? constant : zeros(x.cols, targets.cols),
    grid,
    cvFolds,
    firstCvCurves: grid.length > 1 ? crossValidate({ ...regressors, grid, cvFolds }, stepOne, run) : null,
  };
}

export function warnOfPenalties({ grid }: TvpSystem, lambdas: Vector, sample: SeriesSet, run: Run): void {
  if (grid.length > 1 && Array.from(lambdas).includes(grid[0])) {
    run.warn(
      "Cross-validation stops at the lowest λ tried, where the paths follow the noise. Serially correlated errors do this: raise `blockSize`, or add own lags.",
    );
  }
  if (Array.from(lambdas).some((lambda) => driftFinding(grid, lambda) === "undecided")) {
    run.warn(
      "Cross-validation stops at the highest λ tried, so the paths may drift more than the data ask for. Add heavier penalties to `lambda`.",
    );
  }
  const isFar = (values: Float64Array): boolean => Math.abs(mean(values)) > 10 * standardDeviation(values);
  const far = seriesUsed(sample).filter(({ values }) => isFar(observed(values)));
  if (far.length === 0) return;
  const names = [...new Set(far.map(({ name }) => name))];
  run.warn(
    `The mean of ${quoted(names)} is over 10 standard deviations from 0. This method does not centre, so the origin affects the result: subtract a typical level first.`,
  );
}
