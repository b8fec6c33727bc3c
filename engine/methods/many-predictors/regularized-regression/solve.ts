// The three steps at one κ: thresholded slopes, their test (eqs. 11 and 12) and the refit (Algorithm 2).
import { cholesky, choleskySolve, inverseDiagonal } from "../../../linalg/cholesky.ts";
import { leadingEigen } from "../../../linalg/lanczos.ts";
import { column, scaled, submatrix, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, pick, scattered, sumOfSquares } from "../../../linalg/vector.ts";
import { normalQuantile } from "../../../stats/distributions.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { unscaleCoefficients } from "../../../stats/scaler.ts";
import { COLLINEAR } from "../gram.ts";
import { linkedPlaces, thresholded, type Links } from "./links.ts";
import type { ThresholdedOptions } from "./options.ts";

/** Its lists have an entry for each usable predictor. */
export interface Solution {
  /** J, as places among the links. */
  linked: number[];
  /** ρ */
  shrinkage: number;
  basic: Float64Array;
  /** ξ */
  ratios: Float64Array;
  slopes: Float64Array;
}

/** Why a κ is inadmissible. */
export type Fault = "indefinite" | "collinear";

/** The size of the problem that the links were screened from. */
interface Extent {
  nPredictors: number;
  nFixed: number;
}

export function criticalValueFor({ screened }: Pick<Links, "screened">, level: number): number {
  return -normalQuantile(level / screened.length);
}

/** weight·A + shift·I */
function blended(a: Matrix, weight: number, shift: number): Matrix {
  const result = scaled(a, weight);
  for (let i = 0; i < a.rows; i++) result.data[i * (a.rows + 1)] += shift;
  return result;
}

/** From the largest of cI − A, for a c that no eigenvalue exceeds. */
function smallestEigenvalue(a: Matrix): number {
  const bound = Math.sqrt(sumOfSquares(a.data));
  return bound - leadingEigen(blended(a, -1, bound), 1).values[0];
}

/** The ρ of eq. 19 that lifts the smallest eigenvalue to `floor`. A factorisation shows cheaply when it is 0. */
function shrinkageFor(a: Matrix, floor: number): number {
  if (cholesky(blended(a, 1, -floor), 0)) return 0;
  const smallest = smallestEigenvalue(a);
  return Math.max((floor - smallest) / (1 - smallest), 0);
}

function testRatios(links: Links, linked: readonly number[], factor: Matrix, slopes: Float64Array): Float64Array {
  const { columns, scales } = links;
  const residuals = column(columns, 0).slice();
  const unscaled = unscaleCoefficients(slopes, pick(scales, linked), scales[0]);
  unscaled.forEach((slope, i) => addScaled(residuals, -slope, column(columns, linked[i])));
  const unexplained = meanSquare(residuals) / scales[0] ** 2; // v
  return inverseDiagonal(factor).map((entry, i) => slopes[i] / Math.sqrt((unexplained * entry) / columns.rows));
}

function refit({ correlations, columns }: Links, survivors: readonly number[], nFixed: number): Float64Array | null {
  const fits = survivors.length <= columns.rows - nFixed - 2;
  const factor = fits && cholesky(submatrix(correlations, survivors, survivors), COLLINEAR);
  return factor ? choleskySolve(factor, pick(column(correlations, 0), survivors)) : null;
}

export function solveAt(links: Links, kappa: number, extent: Extent, options: ThresholdedOptions): Solution | Fault {
  const { stage, repair, minEigenvalue, level } = options;
  const linked = linkedPlaces(links, kappa);
  const matrix = thresholded(links, kappa, linked, linked); // A
  const shrinkage = repair === "shrink" ? shrinkageFor(matrix, minEigenvalue) : 0;
  const factor = cholesky(shrinkage > 0 ? blended(matrix, 1 - shrinkage, shrinkage) : matrix, COLLINEAR);
  if (!factor) return "indefinite";

  const spread = (places: readonly number[], values: Float64Array): Float64Array =>
    scattered(
      extent.nPredictors,
      places.map((place) => links.screened[place - 1]),
      values,
    );
  const slopesOn = (places: readonly number[], slopes: Float64Array): Float64Array =>
    spread(places, unscaleCoefficients(slopes, pick(links.scales, places), links.scales[0]));
  const basic = choleskySolve(factor, thresholded(links, kappa, linked, [0]).data); // b
  const ratios = testRatios(links, linked, factor, basic);
  const found = { linked, shrinkage, basic: slopesOn(linked, basic), ratios: spread(linked, ratios) };
  if (stage === "basic") return { ...found, slopes: found.basic };

  const criticalValue = criticalValueFor(links, level);
  const passes = (_: number, i: number): boolean => Math.abs(ratios[i]) > criticalValue;
  const survivors = linked.filter(passes);
  const slopes = stage === "tested" ? basic.filter(passes) : refit(links, survivors, extent.nFixed);
  return slopes ? { ...found, slopes: slopesOn(survivors, slopes) } : "collinear";
}
