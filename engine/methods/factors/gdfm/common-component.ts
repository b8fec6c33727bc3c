// The common component, from dynamic principal components: Forni, Hallin, Lippi and Reichlin (2005), eqs. (3.4)-(3.11).
import {
  backSubstituteColumns,
  cholesky,
  choleskySolveColumns,
  forwardSubstituteColumns,
} from "../../../linalg/cholesky.ts";
import type { Eigen } from "../../../linalg/eigen.ts";
import { leadingEigen } from "../../../linalg/lanczos.ts";
import {
  at,
  column,
  columnsOf,
  diagonal,
  fromColumns,
  matrixOf,
  scaledColumns,
  transpose,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct, multiply } from "../../../linalg/product.ts";
import { addScaled, mapped, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { ImputedPanel } from "../em-imputation.ts";
import { normaliseSign, type FactorModel } from "../principal-components.ts";
import type { GdfmOptions } from "./options.ts";
import { frequencyWeight, gridFrequency } from "./spectral-density.ts";

/** An eigenpair of the spectral density matrix at one frequency. */
interface DynamicEigenvector {
  frequency: number;
  /** The frequency's weight in an average over the grid. */
  weight: number;
  value: number;
  real: Float64Array;
  imaginary: Float64Array;
}

/** What the common component is estimated from. */
export interface DynamicFactors {
  panel: ImputedPanel;
  /** The static principal components, which give Z and r₀. */
  staticModel: FactorModel;
  bandwidth: number;
  /** Γ₀ */
  covariance: Matrix;
  nShocks: number;
  eigenvectors: DynamicEigenvector[];
}

export interface OneSidedProjection {
  /** C₀, the covariance of the common components. */
  common: Matrix;
  /** The generalised eigenvalues ν and eigenvectors A (N×r) of C₀ and the idiosyncratic covariance. */
  values: Float64Array;
  vectors: Matrix;
  /** A(A′Γ₀A)⁻¹A′, by which K_k = C_k·projector. */
  projector: Matrix;
}

export function dynamicEigenvectors(components: readonly Eigen[], nShocks: number): DynamicEigenvector[] {
  const grid = 2 * components.length - 1;
  return components.flatMap(({ values, vectors }, j) =>
    columnsOf(vectors)
      .slice(0, nShocks)
      .map((vector, k) => ({
        frequency: gridFrequency(j, grid),
        weight: frequencyWeight(j, grid),
        value: Math.max(values[k], 0),
        real: vector.subarray(0, vector.length / 2),
        imaginary: vector.subarray(vector.length / 2),
      })),
  );
}

/** The real and the imaginary part of each eigenvector, side by side. */
function realAndImaginary(eigenvectors: readonly DynamicEigenvector[]): Matrix {
  return fromColumns(eigenvectors.flatMap(({ real, imaginary }) => [real, imaginary]));
}

/** One series' row of C_k, the common components' autocovariance at this lag. */
export function commonAutocovariance({ eigenvectors }: DynamicFactors, series: number, lag: number): Float64Array {
  const result = new Float64Array(eigenvectors[0].real.length);
  for (const { frequency, weight, value, real, imaginary } of eigenvectors) {
    const [cosine, sine] = [Math.cos(lag * frequency), Math.sin(lag * frequency)];
    addScaled(result, weight * value * (real[series] * cosine - imaginary[series] * sine), real);
    addScaled(result, weight * value * (real[series] * sine + imaginary[series] * cosine), imaginary);
  }
  return result;
}

export function tooManyShocks(nShocks: number, what: string): Refusal {
  return new Refusal(
    `With ${nShocks} dynamic factors nothing is left of ${what}. Lower \`dynamicFactors\`, or leave out series that repeat others.`,
    "options.dynamicFactors",
  );
}

export function oneSidedProjection(model: DynamicFactors, options: GdfmOptions): OneSidedProjection {
  const { panel, staticModel, covariance, nShocks, eigenvectors } = model;
  const lengths = eigenvectors.flatMap(({ weight, value }) => [weight * value, weight * value]).map(Math.sqrt);
  const common = crossProduct(transpose(scaledColumns(realAndImaginary(eigenvectors), lengths)));
  const idiosyncratic = matrixOf(covariance.rows, covariance.cols, (i, j) =>
    i === j || options.idiosyncratic === "full" ? at(covariance, i, j) - at(common, i, j) : 0,
  ); // Ω
  const exhausted = diagonal(idiosyncratic).findIndex((variance) => !(variance >= 1e-10));
  if (exhausted >= 0) throw tooManyShocks(nShocks, `\`${panel.names[exhausted]}\``);
  const root = cholesky(idiosyncratic);
  if (!root)
    throw new Refusal(
      'The own parts\' full covariance matrix is singular. Set `idiosyncratic` to "diagonal".',
      "options.idiosyncratic",
    );

  const reduced = forwardSubstituteColumns(root, transpose(forwardSubstituteColumns(root, common)));
  const { values, vectors: whitened } = leadingEigen(reduced, Math.max(staticModel.nFactors, nShocks));
  const vectors = backSubstituteColumns(root, whitened);
  columnsOf(vectors).forEach(normaliseSign);
  const factor = cholesky(crossProduct(vectors, crossProduct(covariance, vectors)));
  if (!factor)
    throw new Refusal(
      "The static factors are collinear. Ask for fewer `factors` or `dynamicFactors`.",
      "options.factors",
    );
  return { common, values, vectors, projector: multiply(vectors, choleskySolveColumns(factor, transpose(vectors))) };
}

/** Σ_{k=−M…M} e^{ikθ}·u_{t−k}, with u = 0 outside the sample, as running sums of the demodulated series. */
function dirichletFilter(real: Vector, imaginary: Vector, frequency: number, bandwidth: number): Float64Array[] {
  const rows = real.length;
  const [cosines, sines] = [Math.cos, Math.sin].map((trig) => mapped(real, (_, t) => trig(t * frequency)));
  const [sumsReal, sumsImaginary] = [new Float64Array(rows + 1), new Float64Array(rows + 1)];
  const [outReal, outImaginary] = [new Float64Array(rows), new Float64Array(rows)];
  for (let t = 0; t < rows; t++) {
    sumsReal[t + 1] = sumsReal[t] + cosines[t] * real[t] + sines[t] * imaginary[t];
    sumsImaginary[t + 1] = sumsImaginary[t] + cosines[t] * imaginary[t] - sines[t] * real[t];
  }
  for (let t = 0; t < rows; t++) {
    const [from, to] = [Math.max(t - bandwidth, 0), Math.min(t + bandwidth + 1, rows)];
    const [x, y] = [sumsReal[to] - sumsReal[from], sumsImaginary[to] - sumsImaginary[from]];
    outReal[t] = cosines[t] * x - sines[t] * y;
    outImaginary[t] = sines[t] * x + cosines[t] * y;
  }
  return [outReal, outImaginary];
}

/** Σ D_k·z_{t−k}: each eigenvector's score P*z_t is filtered on its own, so that no D_k is formed. */
export function twoSidedCommonComponent({ eigenvectors, staticModel, bandwidth }: DynamicFactors): Matrix {
  const parts = realAndImaginary(eigenvectors);
  const scores = multiply(staticModel.z, parts);
  const filtered = eigenvectors.flatMap(({ frequency }, k) => {
    const conjugate = column(scores, 2 * k + 1).map((value) => -value);
    return dirichletFilter(column(scores, 2 * k), conjugate, frequency, bandwidth);
  });
  const weights = eigenvectors.flatMap(({ weight }) => [weight, -weight]);
  return multiply(scaledColumns(fromColumns(filtered), weights), transpose(parts));
}
