// Σ as a part of low rank plus a sparse remainder, eqs. (2.7) and (2.11).
import { namesOf, type SeriesSet } from "../../../data/sample.ts";
import { cholesky, choleskySolve } from "../../../linalg/cholesky.ts";
import { columnsOf, fromColumns, transpose, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { addScaled, mapped, subtract, sum } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { standardise } from "../../../stats/scaler.ts";
import { quoted } from "../../../words.ts";
import { partialOut } from "../controls.ts";
import { extractFactors, idiosyncraticPart, loadingsOf, type FactorModel, type Search } from "../extract.ts";
import type { FilledPanel } from "../fill.ts";
import { meanProducts, type Thresholding } from "../threshold.ts";
import { isDefinite, momentsOf, rescaled, thresholdsOf, type Moments } from "./constant.ts";
import type { PoetOptions } from "./options.ts";

/** All in the units of Z. */
export interface Decomposition {
  model: FactorModel;
  /** What turns those units back into the data's. */
  scales: Float64Array;
  /** ΛΛ′ + G′G/T */
  lowRank: Matrix;
  residuals: Matrix;
  moments: Moments;
  thresholds: Thresholding;
}

export function decompose(
  { controls, rows }: SeriesSet,
  { x, names }: FilledPanel,
  options: PoetOptions,
  search?: Search,
): Decomposition {
  const { z, scales } = standardise(x, options.standardize);
  const cleared = partialOut(
    z,
    fromColumns(
      controls.map(({ values }) => values),
      rows,
    ),
    namesOf(controls),
  ).residuals;
  const variances = columnsOf(z).map(meanSquare);
  const requireLeft = (rest: Matrix): Matrix => {
    const left = columnsOf(rest).map(meanSquare);
    const spent = names.filter((_, i) => !(left[i] >= 1e-10 * variances[i]));
    if (spent.length === 0) return rest;
    throw new Refusal(
      `The factors and controls leave nothing of ${quoted(spent)}. Ask for fewer \`factors\`, or leave such series out.`,
      "options.factors",
    );
  };
  const model = extractFactors(requireLeft(cleared), { ...options, standardize: false }, search);
  const residuals = requireLeft(idiosyncraticPart(model));

  const lowRank = crossProduct(transpose(loadingsOf(model)));
  if (controls.length > 0)
    addScaled(lowRank.data, 1, meanProducts({ ...z, data: subtract(z.data, cleared.data) }).data);
  const moments = momentsOf(residuals, options);
  return { model, scales, lowRank, residuals, moments, thresholds: thresholdsOf(moments) };
}

/** Σ in the data's units, given Σ_u. */
export function covarianceWith({ lowRank, scales }: Decomposition, remainder: Matrix): Matrix {
  return rescaled({ ...lowRank, data: lowRank.data.map((entry, cell) => entry + remainder.data[cell]) }, scales);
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
