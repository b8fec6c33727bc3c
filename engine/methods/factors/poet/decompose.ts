// Σ as a low-rank matrix plus a sparse idiosyncratic covariance, eqs. (2.7) and (2.11).
import { namesOf, type SeriesSet } from "../../../data/sample.ts";
import { cholesky, choleskySolve } from "../../../linalg/cholesky.ts";
import { columnsOf, difference, matrixOf, scaledBothSides, transpose, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { addScaled, mapped, sum } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { fullRankBasis, partialOut } from "../../../stats/frisch-waugh.ts";
import { meanSquare, secondMoments } from "../../../stats/moments.ts";
import { standardise } from "../../../stats/scaler.ts";
import { quoted } from "../../../words.ts";
import type { ImputedPanel } from "../em-imputation.ts";
import {
  extractFactors,
  factorLoadings,
  idiosyncraticComponent,
  type EigenSearch,
  type FactorModel,
} from "../principal-components.ts";
import { entryThresholds, isDefinite, residualMoments, type PoetResiduals } from "./constant.ts";
import type { PoetOptions } from "./options.ts";

/** All in the units of Z. */
export interface Decomposition extends PoetResiduals {
  model: FactorModel;
  /** The standard deviations by which the series were divided. */
  scales: Float64Array;
  /** ΛΛ′ + G′G/T */
  lowRank: Matrix;
}

export function decompose(
  { controls, rows }: SeriesSet,
  { x, names }: ImputedPanel,
  options: PoetOptions,
  search?: EigenSearch,
): Decomposition {
  const { z, scales } = standardise(x, options.standardize);
  const observedFactors = matrixOf(rows, controls.length, (t, j) => controls[j].values[t]);
  const partialled = partialOut(z, fullRankBasis(observedFactors, namesOf(controls))).residuals;
  const variances = columnsOf(z).map(meanSquare);
  const requireVariance = (rest: Matrix): Matrix => {
    const remaining = columnsOf(rest).map(meanSquare);
    const exhausted = names.filter((_, i) => !(remaining[i] >= 1e-10 * variances[i]));
    if (exhausted.length === 0) return rest;
    throw new Refusal(
      `The factors and controls leave nothing of ${quoted(exhausted)}. Ask for fewer \`factors\`, or leave such series out.`,
      "options.factors",
    );
  };
  const model = extractFactors(requireVariance(partialled), { ...options, standardize: false }, search);
  const residuals = requireVariance(idiosyncraticComponent(model));

  const lowRank = crossProduct(transpose(factorLoadings(model)));
  if (controls.length > 0) addScaled(lowRank.data, 1, secondMoments(difference(z, partialled)).data);
  const moments = residualMoments(residuals, options);
  return { model, scales, lowRank, residuals, moments, thresholds: entryThresholds(moments) };
}

/** Σ in the data's units, given Σ_u. */
export function covarianceWith({ lowRank, scales }: Decomposition, sparse: Matrix): Matrix {
  return scaledBothSides({ ...lowRank, data: lowRank.data.map((entry, cell) => entry + sparse.data[cell]) }, scales);
}

/** Null unless the matrix is definite. */
export function definiteFactor(covariance: Matrix): Matrix | null {
  return isDefinite(covariance) ? cholesky(covariance, 0) : null;
}

/** Σ⁻¹1/(1′Σ⁻¹1), given Σ's Cholesky factor. */
export function minimumVariance(factor: Matrix): Float64Array {
  const direction = choleskySolve(factor, new Float64Array(factor.rows).fill(1));
  const total = sum(direction);
  return mapped(direction, (weight) => weight / total);
}
