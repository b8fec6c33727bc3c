import { symmetricEigen } from "../linalg/eigen.ts";
import { at, columnsOf, diagonal, fromColumns, matrixOf, scaled, zeros, type Matrix } from "../linalg/matrix.ts";
import { crossProduct, multiply } from "../linalg/product.ts";
import { clamp, mapped, tabulate, type Vector } from "../linalg/vector.ts";
import { leastSquares } from "./least-squares.ts";
import { demeaned, mean } from "./moments.ts";
import type { Random } from "./random.ts";
import { wildWeights } from "./resampling.ts";

export const SHOCK_KINDS = ["wild", "gaussian"] as const;
export type ShockKind = (typeof SHOCK_KINDS)[number];

/** Data like the user's in which nothing predicts: a white-noise target beside AR(1) predictors. */
export interface NullDesign {
  /** Each predictor's root, corrected for small-sample bias. */
  rho: Float64Array;
  /** The target's, then each predictor's. */
  means: Float64Array;
  /** Σ, the target first. */
  covariance: Matrix;
  /** E: a row for each date but the first, the target's column first. */
  shocks: Matrix;
}

/** The series must have no gaps. */
export function calibrateNull(target: Float64Array, predictors: readonly Float64Array[]): NullDesign {
  const n = target.length - 1;
  const rho = tabulate(predictors.length, (j) => {
    const [slope] = leastSquares(fromColumns([predictors[j].subarray(0, n)]), predictors[j].subarray(1)).slopes;
    return clamp(slope + (1 + 3 * slope) / n, -0.99, 1);
  });
  const innovations = predictors.map((x, j) => mapped(x.subarray(1), (value, t) => value - rho[j] * x[t]));
  const shocks = fromColumns([target.subarray(1), ...innovations].map(demeaned));
  const means = Float64Array.from([target.subarray(1), ...predictors], mean);
  return { rho, means, covariance: scaled(crossProduct(shocks), 1 / n), shocks };
}

/** Each row of the fitted shocks times one random sign, which keeps the data's heteroskedasticity. */
function wildShocks({ shocks }: NullDesign): (random: Random) => Matrix {
  const { rows, cols, data } = shocks;
  const drawn = zeros(rows, cols);
  const signs = new Float64Array(rows);
  return (random) => {
    wildWeights("rademacher", random, signs);
    for (let t = 0; t < rows; t++) {
      for (let entry = t; entry < data.length; entry += rows) drawn.data[entry] = signs[t] * data[entry];
    }
    return drawn;
  };
}

/** Σ may be singular and its units far apart, so its root comes from the eigenvalues of the correlations. */
function gaussianShocks({ shocks, covariance }: NullDesign): (random: Random) => Matrix {
  const size = covariance.rows;
  const scales = mapped(diagonal(covariance), (variance) => Math.sqrt(variance) || 1);
  const { values, vectors } = symmetricEigen(
    matrixOf(size, size, (i, j) => at(covariance, i, j) / scales[i] / scales[j]),
  );
  const lengths = mapped(values, (value) => (value > 1e-13 ? Math.sqrt(value) : 0));
  const root = matrixOf(size, size, (k, j) => lengths[k] * at(vectors, j, k) * scales[j]);
  const normals = zeros(shocks.rows, size);
  return (random) => {
    random.normals(normals.data);
    return multiply(normals, root);
  };
}

/** Makes draws: new series for the target and then each predictor, all starting from the data's `firstRow`. */
export function nullSampler(design: NullDesign, firstRow: Vector, kind: ShockKind): (random: Random) => Float64Array[] {
  const drawShocks = kind === "wild" ? wildShocks(design) : gaussianShocks(design);
  return (random) =>
    columnsOf(drawShocks(random)).map((shocks, j) => {
      const root = j === 0 ? 0 : design.rho[j - 1];
      const centre = design.means[j];
      const series = new Float64Array(shocks.length + 1);
      series[0] = firstRow[j];
      for (let t = 0; t < shocks.length; t++) series[t + 1] = centre + root * (series[t] - centre) + shocks[t];
      return series;
    });
}
