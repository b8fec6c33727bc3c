// The three steps at one κ: thresholded slopes, their test (eqs. 11 and 12) and the refit (Algorithm 2).
import { cholesky, choleskySolve, inverseDiagonal } from "../../../linalg/cholesky.ts";
import { leadingEigen } from "../../../linalg/lanczos.ts";
import { column, scaled, submatrix, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, pick, scattered, sumOfSquares, type Vector } from "../../../linalg/vector.ts";
import { normalQuantile } from "../../../stats/distributions.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { unscaleCoefficients } from "../../../stats/scaler.ts";
import { COLLINEAR } from "../gram.ts";
import { connectedComponent, thresholded, type ScreenedCorrelations } from "./correlations.ts";
import type { ThresholdedOptions } from "./options.ts";

/** Its lists have an entry for each usable predictor. */
export interface Solution {
  /** J, as indices into the screened correlations. */
  connected: number[];
  /** ρ */
  shrinkage: number;
  basic: Float64Array;
  /** ξ */
  ratios: Float64Array;
  slopes: Float64Array;
}

/** Why a κ is inadmissible. */
export type Inadmissible = "indefinite" | "collinear";

export function bonferroniCriticalValue({ screened }: ScreenedCorrelations, level: number): number {
  return -normalQuantile(level / screened.length);
}

/** weight·A + shift·I */
function shiftedMatrix(a: Matrix, weight: number, shift: number): Matrix {
  const result = scaled(a, weight);
  for (let i = 0; i < a.rows; i++) result.data[i * (a.rows + 1)] += shift;
  return result;
}

/** From the largest eigenvalue of cI − A, for a c that no eigenvalue exceeds. */
function smallestEigenvalue(a: Matrix): number {
  const bound = Math.sqrt(sumOfSquares(a.data));
  return bound - leadingEigen(shiftedMatrix(a, -1, bound), 1).values[0];
}

/** The ρ of eq. 19 that lifts the smallest eigenvalue to `floor`. A factorisation shows cheaply when it is 0. */
function shrinkageIntensity(a: Matrix, floor: number): number {
  if (cholesky(shiftedMatrix(a, 1, -floor), 0)) return 0;
  const smallest = smallestEigenvalue(a);
  return Math.max((floor - smallest) / (1 - smallest), 0);
}

function testRatios(
  screening: ScreenedCorrelations,
  connected: number[],
  factor: Matrix,
  slopes: Vector,
): Float64Array {
  const { columns, scales } = screening;
  const residuals = column(columns, 0).slice();
  const unscaled = unscaleCoefficients(slopes, pick(scales, connected), scales[0]);
  unscaled.forEach((slope, i) => addScaled(residuals, -slope, column(columns, connected[i])));
  const unexplained = meanSquare(residuals) / scales[0] ** 2; // v
  return inverseDiagonal(factor).map((entry, i) => slopes[i] / Math.sqrt((unexplained * entry) / columns.rows));
}

function refit({ correlations, source }: ScreenedCorrelations, survivors: readonly number[]): Float64Array | null {
  const fits = survivors.length <= source.nObs - source.nFixed - 2;
  const factor = fits && cholesky(submatrix(correlations, survivors, survivors), COLLINEAR);
  return factor ? choleskySolve(factor, pick(column(correlations, 0), survivors)) : null;
}

export function solveAt(
  screening: ScreenedCorrelations,
  kappa: number,
  options: ThresholdedOptions,
): Solution | Inadmissible {
  const { stage, repair, minEigenvalue, level } = options;
  const connected = connectedComponent(screening, kappa);
  const matrix = thresholded(screening, kappa, connected, connected); // A
  const shrinkage = repair === "shrink" ? shrinkageIntensity(matrix, minEigenvalue) : 0;
  const factor = cholesky(shrinkage > 0 ? shiftedMatrix(matrix, 1 - shrinkage, shrinkage) : matrix, COLLINEAR);
  if (!factor) return "indefinite";

  const predictors = (indices: readonly number[]): number[] => indices.map((index) => screening.screened[index - 1]);
  const scatter = (indices: readonly number[], values: Float64Array): Float64Array =>
    scattered(screening.source.x.cols, predictors(indices), values);
  const slopesOn = (indices: readonly number[], slopes: Float64Array): Float64Array =>
    scatter(indices, unscaleCoefficients(slopes, pick(screening.scales, indices), screening.scales[0]));
  const basic = choleskySolve(factor, thresholded(screening, kappa, connected, [0]).data); // b
  const ratios = testRatios(screening, connected, factor, basic);
  const found = { connected, shrinkage, basic: slopesOn(connected, basic), ratios: scatter(connected, ratios) };
  if (stage === "basic") return { ...found, slopes: found.basic };

  const criticalValue = bonferroniCriticalValue(screening, level);
  const passes = (_: number, i: number): boolean => Math.abs(ratios[i]) > criticalValue;
  const survivors = connected.filter(passes);
  const slopes = stage === "tested" ? basic.filter(passes) : refit(screening, survivors);
  return slopes ? { ...found, slopes: slopesOn(survivors, slopes) } : "collinear";
}
