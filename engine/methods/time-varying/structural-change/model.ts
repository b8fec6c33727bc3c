// Regressions in which some coefficients drift and the others are constant: Kristensen (2012), eqs. (2.6)-(2.12).
import type { Design } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { cholesky, choleskyInverse, choleskySolve } from "../../../linalg/cholesky.ts";
import { column, columnsAt, fromColumns, scaledRows, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, multiply, times, transposeTimes } from "../../../linalg/product.ts";
import { range, subtract, tabulate, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { standardErrorsOf } from "../../../stats/least-squares.ts";
import { quoted } from "../../../words.ts";
import type { KernelWeights } from "../local/kernel-weights.ts";
import { localCoefficients, localDesign, localFit, type LocalDesign, type LocalFit } from "../local/regression.ts";
import { timeWeights } from "../local/time-kernel.ts";
import { requireLocalFit } from "../terms.ts";
import type { StructuralChangeOptions } from "./options.ts";

/** The aligned rows, with the intercept among the regressors z, and the terms by their part in the test. */
export interface TestProblem {
  sample: Sample;
  options: StructuralChangeOptions;
  design: Design;
  z: Matrix;
  terms: string[];
  /** Constant under both hypotheses, and all the others. */
  held: number[];
  free: number[];
  tested: number[];
}

export function gaussianWeights({ z }: TestProblem, bandwidth: number): KernelWeights {
  return timeWeights({ kernel: "gaussian", width: z.rows * bandwidth }, z.rows);
}

/** The local constant regression on some of the terms. Its points are the last of the rows. */
export function localConstant(problem: TestProblem, terms: readonly number[], weighting: KernelWeights): LocalDesign {
  const local = localDesign(columnsAt(problem.z, terms), weighting, { linear: false, intercept: terms[0] === 0 });
  const names = terms.map((j) => problem.terms[j]);
  return requireLocalFit(local, names, problem.sample, problem.design.rows.slice(-weighting.points));
}

/** All that depends on the regressors and the bandwidth alone. */
export interface KernelSetup extends TestProblem {
  /** h */
  bandwidth: number;
  /** b: narrower, so that smoothing bias does not reach the constant coefficients. */
  constantBandwidth: number;
  full: LocalDesign;
  narrow: KernelWeights;
  /** Gives local means. */
  level: LocalDesign;
  /** I_t: 0 for a trimmed date, and else 1. */
  trimming: Float64Array;
}

export function kernelSetup(problem: TestProblem, bandwidth: number): KernelSetup {
  const { trim } = problem.options;
  const { rows: n, cols: m } = problem.z;
  const weighting = gaussianWeights(problem, bandwidth);
  const constantBandwidth = Math.max(bandwidth * n ** -0.2, m / n);
  return {
    ...problem,
    bandwidth,
    constantBandwidth,
    full: localConstant(problem, range(0, m), weighting),
    narrow: gaussianWeights(problem, constantBandwidth),
    level: localConstant(problem, [0], weighting),
    trimming: tabulate(n, (t) => Number((t + 1) / n >= trim && (t + 1) / n <= 1 - trim)),
  };
}

/** One target, with the fit in which everything drifts and the weights that follow from it. */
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
  const squares = fit.residuals.map((residual) => residual * residual);
  const variances = localCoefficients(level, squares).data;
  return {
    y,
    full: fit,
    variances,
    weights: options.weighted ? trimming.map((share, t) => share / variances[t]) : trimming,
  };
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

/** The sandwich standard errors of γ. */
export function constantErrors(model: Model, { weights, full }: GeneralFit): Float64Array {
  if (model.fixed.cols === 0) return new Float64Array(0);
  const { weighted, factor } = weightedGram(model, weights);
  const scores = multiply(scaledRows(weighted, full.residuals), choleskyInverse(factor));
  return standardErrorsOf(crossProduct(scores));
}

/** Lays a model's figures out with a row for each date and a column for each term. What it leaves out is 0. */
export function byTerm(model: Model, { paths, constants }: Pick<ModelFit, "paths" | "constants">): Matrix {
  const result = zeros(paths.rows, model.nTerms);
  model.drifting.forEach((j, i) => column(result, j).set(column(paths, i)));
  model.constant.forEach(({ term, from, to }, i) => column(result, term).fill(constants[i], from, to));
  return result;
}
