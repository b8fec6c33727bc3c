// The two steps of Yu (2020), eqs. (3.3)-(3.19), and the standard errors of their paths.
import { column, columnRange, columnsOf, copy, fromColumns, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { rowProducts, times } from "../../../linalg/product.ts";
import { addScaled } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares } from "../../../stats/least-squares.ts";
import { wildWeights } from "../../../stats/resampling.ts";
import { equivalentKernel, errorsByPoint, transposedHat } from "../local/equivalent-kernel.ts";
import { LOCAL_LINEAR, localDesign, localFit, type LocalDesign, type LocalFit } from "../local/regression.ts";
import { bootstrapPaths, recursiveDesign } from "../smooth-drift/bootstrap.ts";

export interface Smoothers {
  /** On all the regressors: H. */
  target: LocalDesign;
  /** On the intercept and the predictors: G. */
  predictors: LocalDesign;
}

export interface TwoStepFit extends LocalFit {
  /** The predictors' own autoregressions: φ̂ and ε̂. */
  equations: LocalFit[];
  shocks: Matrix;
  /** Without the projection. */
  plain: LocalFit;
  lambda: Float64Array;
}

/** `next` holds the predictors at the dates of y. The result's own paths are θ̂, and its residuals η̂. */
export function fitTwoSteps(
  smoothers: Smoothers,
  y: Float64Array,
  next: Matrix,
  projection: boolean,
  names?: string[],
): TwoStepFit {
  const equations = columnsOf(next).map((x) => localFit(smoothers.predictors, x));
  const shocks = fromColumns(equations.map(({ residuals }) => residuals));
  const plain = localFit(smoothers.target, y);
  if (!projection) return { ...plain, equations, shocks, plain, lambda: new Float64Array(next.cols) };

  const smoothed = columnsOf(shocks).map((shock) => localFit(smoothers.target, shock));
  const unexplained = fromColumns(smoothed.map(({ residuals }) => residuals));
  const { slopes: lambda, residuals } = leastSquares(unexplained, plain.residuals, { intercept: false, names });
  const paths = copy(plain.paths);
  smoothed.forEach((shock, r) => addScaled(paths.data, -lambda[r], shock.paths.data));
  return { paths, residuals, equations, shocks, plain, lambda };
}

/** Allows for the first step's error, which returns through λ: the weight of λ′ε_j in θ̂_i is entry j of G′l_i. */
export function correctedErrors(smoothers: Smoothers, { residuals, shocks, lambda }: TwoStepFit, run: Run): Matrix {
  const { rows, cols: k } = smoothers.target.z;
  const [influence, resmooth] = [equivalentKernel(smoothers.target), transposedHat(smoothers.predictors)];
  const projected = times(shocks, lambda);
  return errorsByPoint(smoothers.target, run, (dates) => {
    const direct = zeros(rows, k * dates.length);
    dates.map(influence).forEach(({ from, weights }, i) => {
      columnsOf(weights).forEach((own, j) => column(direct, i * k + j).set(own, from));
    });
    return columnsOf(resmooth(direct)).map((indirect, j) => {
      const own = column(direct, j);
      let total = 0;
      for (let t = 0; t < rows; t++) total += (own[t] * residuals[t] + indirect[t] * projected[t]) ** 2;
      return Math.sqrt(total);
    });
  });
}

/** The standard deviation of θ̂ over the wild bootstrap of §3.3.4, with Mammen's two-point multipliers. */
export function bootstrapErrors(
  { target }: Smoothers,
  twoStep: TwoStepFit,
  { bandDraws, projection }: { bandDraws: number; projection: boolean },
  run: Run,
): Matrix {
  const projected = times(twoStep.shocks, twoStep.lambda);
  const simulate = recursiveDesign(target.z, twoStep.equations);
  return bootstrapPaths(run, { label: "Bootstrap bands", count: bandDraws, centre: twoStep.paths }, (random) => {
    const [multipliers, own] = [0, 1].map(() => wildWeights("mammen", random, new Float64Array(projected.length)));
    const { z, next } = simulate(multipliers);
    const y = rowProducts(z, twoStep.paths);
    for (let t = 0; t < y.length; t++) y[t] += multipliers[t] * projected[t] + own[t] * twoStep.residuals[t];
    const onFirst = (count: number): LocalDesign =>
      localDesign(columnRange(z, 0, count), target.weighting, LOCAL_LINEAR);
    const full = onFirst(z.cols);
    if (full.singular.length > 0) return null;
    const smoothers = { target: full, predictors: z.cols === next.cols + 1 ? full : onFirst(next.cols + 1) };
    return unlessRefused(() => fitTwoSteps(smoothers, y, next, projection));
  }).deviation;
}
