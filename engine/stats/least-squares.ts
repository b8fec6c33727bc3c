import { backSubstitute, choleskyInverse, choleskySolveColumns } from "../linalg/cholesky.ts";
import { at, column, copy, diagonal, matrixOf, scaled, transpose, type Matrix } from "../linalg/matrix.ts";
import { times, transposeTimes } from "../linalg/product.ts";
import { orthonormalise, projectOut } from "../linalg/qr.ts";
import { concatenate, dot, mapped, sumOfSquares, type Vector } from "../linalg/vector.ts";
import { Refusal } from "../refusal.ts";
import { quoted } from "../words.ts";
import { bartlettSum } from "./hac.ts";
import { isConstant, mean } from "./moments.ts";

export interface Regression {
  /** The intercept, if there is one, then the slopes. Every covariance below is in this order. */
  coefficients: Float64Array;
  /** 0 in a regression without one. */
  intercept: number;
  slopes: Float64Array;
  residuals: Float64Array;
  ssr: number;
  /** Centred if there is an intercept. */
  rSquared: number;
  /** Rows less coefficients. */
  df: number;
  /** Q′y. The square of entry j is what column j takes off the SSR, given the columns before it. */
  effects: Float64Array;
  x: Matrix;
  /** The columns' means; null without an intercept. */
  means: Float64Array | null;
  /** The upper triangular R with R′R = X′X, X centred if there is an intercept. */
  factor: Matrix;
}

export type Coefficients = Pick<Regression, "intercept" | "slopes">;

export interface RegressionOptions {
  intercept?: boolean;
  /** The columns' names, for refusals. */
  names?: readonly string[];
}

/** OLS of y (n) on an intercept and the columns of x (n×k), by QR. Refuses constant and collinear columns by name. */
export function leastSquares(x: Matrix, y: Vector, { intercept = true, names }: RegressionOptions = {}): Regression {
  const df = x.rows - x.cols - Number(intercept);
  if (df < 0) throw new Refusal(`Too few observations: ${x.rows} cannot determine ${x.rows - df} coefficients.`);
  const nameOf = (j: number): string => names?.[j] ?? `regressor ${j + 1}`;

  const basis = copy(x);
  const means = intercept ? centreColumns(basis, nameOf) : null;
  const { factor, rank } = orthonormalise(basis);
  if (rank < x.cols) throw collinearity(factor, rank, nameOf);

  const yMean = intercept ? mean(y) : 0;
  const residuals = new Float64Array(y);
  for (let i = 0; i < residuals.length; i++) residuals[i] -= yMean;
  const total = sumOfSquares(residuals);
  const effects = projectOut(basis, residuals);
  const slopes = backSubstitute(factor, effects);
  const constant = means ? yMean - dot(means, slopes) : 0;
  const ssr = sumOfSquares(residuals);
  const coefficients = means ? concatenate([[constant], slopes]) : slopes;
  const rSquared = 1 - ssr / total;
  return { coefficients, intercept: constant, slopes, residuals, ssr, rSquared, df, effects, x, means, factor };
}

function centreColumns(x: Matrix, nameOf: (j: number) => string): Float64Array {
  const means = new Float64Array(x.cols);
  for (let j = 0; j < x.cols; j++) {
    const values = column(x, j);
    if (isConstant(values)) {
      throw new Refusal(
        `\`${nameOf(j)}\` is constant over the rows used, so it is collinear with the intercept. Leave it out or widen the sample.`,
      );
    }
    means[j] = mean(values);
    for (let i = 0; i < values.length; i++) values[i] -= means[j];
  }
  return means;
}

/** Names the redundant column and the earlier ones that it is made of. */
function collinearity(factor: Matrix, redundant: number, nameOf: (j: number) => string): Refusal {
  const length = (j: number): number => Math.sqrt(sumOfSquares(column(factor, j)));
  const weights = backSubstitute(factor, column(factor, redundant).subarray(0, redundant));
  const parts = [...weights.keys()].filter((j) => Math.abs(weights[j]) * length(j) > 1e-4 * length(redundant));
  const others = parts.length > 0 ? quoted(parts.map(nameOf)) : "the other regressors";
  return new Refusal(`\`${nameOf(redundant)}\` is collinear with ${others}: it adds nothing. Leave one of them out.`);
}

export function predict(fit: Coefficients, x: Vector): number {
  return fit.intercept + dot(fit.slopes, x);
}

/** s² = SSR/(n − k) */
export function errorVariance(fit: Regression): number {
  return fit.ssr / fit.df;
}

/** (Z′Z)⁻¹ for Z = [1 X], or Z = X in a regression without an intercept. */
export function inverseGram({ factor, means, x }: Regression): Matrix {
  const inverse = choleskyInverse(factor);
  if (!means) return inverse;
  const inverseTimesMeans = times(inverse, means);
  return matrixOf(x.cols + 1, x.cols + 1, (i, j) => {
    if (i > 0 && j > 0) return at(inverse, i - 1, j - 1);
    return i + j === 0 ? 1 / x.rows + dot(means, inverseTimesMeans) : -inverseTimesMeans[i + j - 1];
  });
}

/** Row t is (Z′Z)⁻¹z_t: what one more unit of y at those regressors adds to the coefficients. */
export function influence(fit: Regression, x: Matrix = fit.x): Matrix {
  const { means } = fit;
  const centred = matrixOf(x.cols, x.rows, (j, t) => at(x, t, j) - (means?.[j] ?? 0));
  const onSlopes = choleskySolveColumns(fit.factor, centred);
  if (!means) return transpose(onSlopes);
  const onIntercept = mapped(transposeTimes(onSlopes, means), (viaMeans) => 1 / fit.x.rows - viaMeans);
  return { rows: x.rows, cols: x.cols + 1, data: concatenate([onIntercept, transpose(onSlopes).data]) };
}

export function classicalCovariance(fit: Regression): Matrix {
  return scaled(inverseGram(fit), errorVariance(fit));
}

/** The sandwich with Bartlett weights and no small-sample factor. With 0 lags it is White's HC0. */
export function hacCovariance(fit: Regression, lags: number): Matrix {
  const scores = influence(fit);
  for (let j = 0; j < scores.cols; j++) {
    const values = column(scores, j);
    for (let t = 0; t < values.length; t++) values[t] *= fit.residuals[t];
  }
  return bartlettSum(scores, lags);
}

/** The roots of the diagonal. */
export function standardErrorsOf(covariance: Matrix): Float64Array {
  return mapped(diagonal(covariance), Math.sqrt);
}

/** Entry p is the SSR of the regression on the first p columns alone. */
export function nestedSsr({ effects, ssr }: Pick<Regression, "effects" | "ssr">): Float64Array {
  const result = new Float64Array(effects.length + 1).fill(ssr);
  for (let p = effects.length - 1; p >= 0; p--) result[p] = result[p + 1] + effects[p] ** 2;
  return result;
}

/** ln(SSR/n) + k·c/n, with c = 2 for AIC and ln n for BIC. */
export function informationCriterion(rule: "aic" | "bic", ssr: number, nObs: number, nCoefficients: number): number {
  return Math.log(ssr / nObs) + (nCoefficients * (rule === "aic" ? 2 : Math.log(nObs))) / nObs;
}

/** Whether the residuals are nothing but rounding. */
export function fitsExactly(fit: Regression): boolean {
  return !(fit.ssr > 1e-24 * sumOfSquares(fit.effects));
}
