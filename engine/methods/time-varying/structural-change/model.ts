// Regressions in which some coefficients drift and the others are constant: Kristensen (2012), eqs. (2.6)-(2.12).
import { targetDates } from "../../../data/design.ts";
import { cholesky, choleskyInverse, choleskySolve } from "../../../linalg/cholesky.ts";
import { column, fromColumns, scaledRows, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, multiply, times, transposeTimes } from "../../../linalg/product.ts";
import { argMin, hadamard, range, subtract, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { standardErrorsOf } from "../../../stats/least-squares.ts";
import { variance } from "../../../stats/moments.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { quoted } from "../../../words.ts";
import { localInverse, sandwichErrors } from "../local/equivalent-kernel.ts";
import { localCoefficients, localFit, type LocalDesign, type LocalFit } from "../local/regression.ts";
import { localConstant, type KernelSetup } from "./setup.ts";

/** The general model, in which every coefficient varies, fitted to one target: it gives the volatility and weights. */
export interface GeneralFit {
  y: Float64Array;
  full: LocalFit;
  /** σ²_t */
  variances: Float64Array;
  /** w_t */
  weights: Float64Array;
}

export function fitGeneral({ full, level, trimming, options }: KernelSetup, y: Float64Array): GeneralFit {
  const fit = localFit(full, y);
  const variances = localCoefficients(level, hadamard(fit.residuals)).data;
  const weights = options.weighted ? trimming.map((share, t) => share / variances[t]) : trimming;
  return { y, full: fit, variances, weights };
}

/** The same for the data's target. Refuses a stretch without errors, whose weights would be infinite. */
export function fitObserved(setup: KernelSetup): GeneralFit {
  const { sample, design } = setup;
  const general = fitGeneral(setup, design.y);
  const lowest = argMin(general.variances);
  if (general.variances[lowest] > 1e-12 * variance(design.y)) return general;
  throw new Refusal(
    `\`${sample.target.name}\` is fitted exactly around ${targetDates(sample, design)[lowest]}, so it has no error variance there. Widen the bandwidth, or leave those dates out.`,
    "options.bandwidth",
  );
}

/** A coefficient that is constant over the rows from `from` up to, but not including, `to`, and 0 elsewhere. */
interface ConstantTerm {
  name: string;
  term: number;
  from: number;
  to: number;
}

/** A semiparametric regression: constant coefficients on X₁, and drifting ones on X₂. */
export interface Model {
  nTerms: number;
  /** X₁, and what its columns are. */
  fixed: Matrix;
  constant: ConstantTerm[];
  /** The terms in X₂, with their regressions at h and at b. */
  drifting: number[];
  wide: LocalDesign;
  narrow: LocalDesign | null;
  /** X̂₁: the residuals of X₁ on X₂. */
  partialled: Matrix;
}

/** The `held` terms are constant throughout and the `piecewise` ones within regimes. Others drift, or else are 0. */
export function partlyLinearModel(
  setup: KernelSetup,
  held: readonly number[],
  drifting: number[] = range(0, setup.z.cols).filter((j) => !held.includes(j)),
  piecewise: readonly ConstantTerm[] = [],
): Model {
  const { z, terms, full } = setup;
  const constant = [...held.map((term) => ({ name: terms[term], term, from: 0, to: z.rows })), ...piecewise];
  const columns = constant.map(({ term, from, to }) => column(z, term).slice().fill(0, 0, from).fill(0, to));
  const fixed = fromColumns(columns, z.rows);
  const wide = drifting.length === z.cols ? full : localConstant(setup, drifting, full.weighting);
  const narrow = fixed.cols > 0 && drifting.length > 0 ? localConstant(setup, drifting, setup.narrow) : null;
  const partialled = narrow ? fromColumns(columns.map((x) => localFit(narrow, x).residuals)) : fixed;
  return { nTerms: z.cols, fixed, constant, drifting, wide, narrow, partialled };
}

/** `paths` are those of the drifting terms. */
export interface ModelFit extends LocalFit {
  /** γ */
  constants: Float64Array;
  /** Σ w_t·residual² */
  ssr: number;
}

function weightedGram({ partialled, constant }: Model, weights: Vector): { weighted: Matrix; factor: Matrix } {
  const weighted = scaledRows(partialled, weights);
  const factor = cholesky(crossProduct(weighted, partialled), 1e-13);
  if (factor) return { weighted, factor };
  throw new Refusal(
    `The constant coefficients of ${quoted(constant.map(({ name }) => name))} cannot be told apart: some are collinear, or belong to trimmed rows only. Use fewer regressors, fewer \`breaks\` or a smaller \`trim\`.`,
  );
}

function estimateConstants(model: Model, { y, weights }: GeneralFit): Float64Array {
  const { weighted, factor } = weightedGram(model, weights);
  return choleskySolve(factor, transposeTimes(weighted, model.narrow ? localFit(model.narrow, y).residuals : y));
}

export function fitModel(model: Model, general: GeneralFit): ModelFit {
  const { y, weights, full } = general;
  const constants = model.fixed.cols > 0 ? estimateConstants(model, general) : new Float64Array(0);
  const rest = subtract(y, times(model.fixed, constants));
  const refit = (): LocalFit =>
    model.drifting.length === 0 ? { paths: zeros(y.length, 0), residuals: rest } : localFit(model.wide, rest);
  const { paths, residuals } = model.drifting.length === full.paths.cols ? full : refit();
  let ssr = 0;
  for (let t = 0; t < y.length; t++) ssr += weights[t] * residuals[t] * residuals[t];
  return { paths, residuals, constants, ssr };
}

/** By term. Those of the drifting coefficients are sandwich ones, or by Theorem 3.1 the roots of κσ²_t·A_t⁻¹. */
export function pathErrors(model: Model, fit: ModelFit, general: GeneralFit, robust: boolean, run: Run): Matrix {
  const { wide } = model;
  const kappa = KERNELS.gaussian.roughness;
  const asymptotic = (j: number): Float64Array =>
    column(localInverse(wide, j), j).map((entry, t) => Math.sqrt(kappa * general.variances[t] * entry));
  const paths = robust ? sandwichErrors(wide, fit.residuals, run) : fromColumns(range(0, wide.z.cols).map(asymptotic));
  return byTerm(model, { paths, constants: constantErrors(model, general) });
}

/** The sandwich standard errors of γ. */
export function constantErrors(model: Model, { weights, full }: GeneralFit): Float64Array {
  if (model.fixed.cols === 0) return new Float64Array(0);
  const { weighted, factor } = weightedGram(model, weights);
  const scores = multiply(scaledRows(weighted, full.residuals), choleskyInverse(factor));
  return standardErrorsOf(crossProduct(scores));
}

/** Lays a model's coefficients out with a row for each date and a column for each term. What it leaves out is 0. */
export function byTerm(model: Model, { paths, constants }: Pick<ModelFit, "paths" | "constants">): Matrix {
  const result = zeros(paths.rows, model.nTerms);
  model.drifting.forEach((j, i) => column(result, j).set(column(paths, i)));
  model.constant.forEach(({ term, from, to }, i) => column(result, term).fill(constants[i], from, to));
  return result;
}
