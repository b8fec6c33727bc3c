// Regressions in which some coefficients drift and the others are constant: Kristensen (2012), eqs. (2.6)-(2.12).
import { requireObservations, type Design } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { cholesky, choleskyInverse, choleskySolve } from "../../../linalg/cholesky.ts";
import {
  columnsAt,
  columnsOf,
  fromColumns,
  scaledRows,
  withIntercept,
  zeros,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct, multiply, times, transposeTimes } from "../../../linalg/product.ts";
import { range, subtract, tabulate, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { standardErrorsOf } from "../../../stats/least-squares.ts";
import { quoted } from "../../../words.ts";
import { localCoefficients, localDesign, localFit, type LocalDesign, type LocalFit } from "../local/regression.ts";
import { timeWeighting } from "../local/through-time.ts";
import type { Weighting } from "../local/weighting.ts";
import { requireLocalFit, termNames } from "../terms.ts";

/** The aligned rows, with the intercept among the regressors. */
export interface Problem {
  sample: Sample;
  design: Design;
  z: Matrix;
  terms: string[];
}

export function problemOf(sample: Sample, design: Design): Problem {
  requireObservations(design.nObs, 10 * (design.x.cols + 1), "Widen the sample, or use fewer regressors.");
  return { sample, design, z: withIntercept(design.x), terms: termNames(design) };
}

export function gaussianAt({ z }: Problem, bandwidth: number): Weighting {
  return timeWeighting({ kernel: "gaussian", width: z.rows * bandwidth }, z.rows);
}

/** The local constant regression on some of the terms. Its points are the last of the rows. */
export function driftingOn(problem: Problem, terms: readonly number[], weighting: Weighting): LocalDesign {
  const local = localDesign(columnsAt(problem.z, terms), weighting, { linear: false, intercept: terms[0] === 0 });
  const names = terms.map((j) => problem.terms[j]);
  return requireLocalFit(local, names, problem.sample, problem.design.rows.slice(-weighting.points));
}

/** All that depends on the regressors and the bandwidth alone. */
export interface Setting extends Problem {
  /** h */
  bandwidth: number;
  /** b: narrower, so that smoothing bias does not reach the constant coefficients. */
  constantBandwidth: number;
  full: LocalDesign;
  narrow: Weighting;
  /** Gives local means. */
  level: LocalDesign;
  /** I_t */
  kept: Float64Array;
  weighted: boolean;
}

export function settingOf(
  problem: Problem,
  bandwidth: number,
  { trim, weighted }: { trim: number; weighted: boolean },
): Setting {
  const { rows: n, cols: m } = problem.z;
  const weighting = gaussianAt(problem, bandwidth);
  const constantBandwidth = Math.max(bandwidth * n ** -0.2, m / n);
  return {
    ...problem,
    bandwidth,
    constantBandwidth,
    full: driftingOn(problem, range(0, m), weighting),
    narrow: gaussianAt(problem, constantBandwidth),
    level: driftingOn(problem, [0], weighting),
    kept: tabulate(n, (t) => Number((t + 1) / n >= trim && (t + 1) / n <= 1 - trim)),
    weighted,
  };
}

/** One target, with the fit in which everything drifts and the weights that follow from it. */
export interface Outcome {
  y: Float64Array;
  full: LocalFit;
  /** σ²_t */
  variances: Float64Array;
  /** w_t */
  weights: Float64Array;
}

export function outcomeOf({ full, level, kept, weighted }: Setting, y: Float64Array): Outcome {
  const fit = localFit(full, y);
  const variances = localCoefficients(
    level,
    fit.residuals.map((residual) => residual * residual),
  ).data;
  return { y, full: fit, variances, weights: weighted ? kept.map((share, t) => share / variances[t]) : kept };
}

export interface Model {
  /** X₁, and its columns' names. */
  fixed: Matrix;
  names: string[];
  /** The terms in X₂, with their regressions at h and at b. */
  drifting: number[];
  wide: LocalDesign;
  narrow: LocalDesign | null;
  /** X̂₁: what X₂ leaves of X₁. */
  partialled: Matrix;
}

export function modelOf(setting: Setting, fixed: Matrix, names: string[], drifting: number[]): Model {
  const wide =
    drifting.length === setting.z.cols ? setting.full : driftingOn(setting, drifting, setting.full.weighting);
  if (fixed.cols === 0 || drifting.length === 0)
    return { fixed, names, drifting, wide, narrow: null, partialled: fixed };
  const narrow = driftingOn(setting, drifting, setting.narrow);
  const partialled = fromColumns(columnsOf(fixed).map((x) => localFit(narrow, x).residuals));
  return { fixed, names, drifting, wide, narrow, partialled };
}

/** The model in which the listed terms are constant and all others drift. */
export function modelHolding(setting: Setting, held: readonly number[]): Model {
  const drifting = range(0, setting.z.cols).filter((j) => !held.includes(j));
  return modelOf(
    setting,
    columnsAt(setting.z, held),
    held.map((j) => setting.terms[j]),
    drifting,
  );
}

/** `paths` are those of the drifting terms. */
export interface ModelFit extends LocalFit {
  /** γ */
  constants: Float64Array;
  /** Σ w_t·residual² */
  ssr: number;
}

function weightedGram({ partialled, names }: Model, weights: Vector): { weighted: Matrix; factor: Matrix } {
  const weighted = scaledRows(partialled, weights);
  const factor = cholesky(crossProduct(weighted, partialled), 1e-13);
  if (factor) return { weighted, factor };
  throw new Refusal(
    `The constant coefficients of ${quoted(names)} cannot be told apart: some are collinear, or belong to trimmed rows only. Use fewer regressors, fewer \`breaks\` or a smaller \`trim\`.`,
  );
}

function constantsOf(model: Model, { y, weights }: Outcome): Float64Array {
  const { weighted, factor } = weightedGram(model, weights);
  return choleskySolve(factor, transposeTimes(weighted, model.narrow ? localFit(model.narrow, y).residuals : y));
}

export function fitModel(model: Model, outcome: Outcome): ModelFit {
  const { y, weights, full } = outcome;
  const constants = model.fixed.cols > 0 ? constantsOf(model, outcome) : new Float64Array(0);
  const rest = subtract(y, times(model.fixed, constants));
  const refit = (): LocalFit =>
    model.drifting.length === 0 ? { paths: zeros(y.length, 0), residuals: rest } : localFit(model.wide, rest);
  const { paths, residuals } = model.drifting.length === full.paths.cols ? full : refit();
  let ssr = 0;
  for (let t = 0; t < y.length; t++) ssr += weights[t] * residuals[t] * residuals[t];
  return { paths, residuals, constants, ssr };
}

/** The sandwich standard errors of γ. */
export function constantErrors(model: Model, { weights, full }: Outcome): Float64Array {
  if (model.fixed.cols === 0) return new Float64Array(0);
  const { weighted, factor } = weightedGram(model, weights);
  const scores = multiply(scaledRows(weighted, full.residuals), choleskyInverse(factor));
  return standardErrorsOf(crossProduct(scores));
}
