// Factors by principal components: Stock and Watson (2002).
import type { WarningSink } from "../../data/design.ts";
import { requireFeasible } from "../../limits.ts";
import { largestEigen, symmetricEigenvalues } from "../../linalg/eigen.ts";
import { leadingEigen, type LeadingEigen, type WarmStart } from "../../linalg/lanczos.ts";
import {
  column,
  columnRange,
  columnsOf,
  diagonal,
  difference,
  scaledColumns,
  transpose,
  zeros,
  type Matrix,
} from "../../linalg/matrix.ts";
import { crossProduct, multiplier, multiply } from "../../linalg/product.ts";
import { mapped, reciprocals, sum } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { standardise, type Scaler } from "../../stats/scaler.ts";
import { counted } from "../../words.ts";
import { chooseCount, maxFactorsTried, numericalRank, type Eigenvalues } from "./factor-count.ts";
import type { FactorOptions } from "./options.ts";

/** The principal components of a T×N panel, which depend on its covariance matrix alone. */
export interface Components extends Scaler {
  /** r */
  nFactors: number;
  spectrum: Eigenvalues;
  /** The eigenvectors V, N×r. */
  vectors: Matrix;
  start: WarmStart;
}

export interface FactorModel extends Components {
  /** The standardised panel, T×N. */
  z: Matrix;
  /** F, T×r, with F′F/T = I. */
  factors: Matrix;
}

/** `"complete"` finds every eigenvalue, for display. Otherwise the leading ones are found, from any warm start. */
export type EigenSearch = "complete" | WarmStart | undefined;

/** Makes an eigenvector's entry of largest magnitude positive, in place. Of entries equal up to rounding, the first. */
export function normaliseSign(vector: Float64Array): Float64Array {
  let largest = 0;
  for (const value of vector) if (Math.abs(value) > Math.abs(largest) * (1 + 1e-10)) largest = value;
  if (largest < 0) for (let i = 0; i < vector.length; i++) vector[i] = -vector[i];
  return vector;
}

function eigenpairs(gram: Matrix, nFactors: number, search: EigenSearch): LeadingEigen {
  if (search !== "complete") return leadingEigen(gram, nFactors, search);
  return { values: symmetricEigenvalues(gram), vectors: largestEigen(gram, nFactors).vectors };
}

function numberOfFactors(spectrum: Eigenvalues, { factors, maxFactors }: FactorOptions): number {
  if (typeof factors === "string") return chooseCount(factors, spectrum, maxFactors);
  const most = Math.min(numericalRank(spectrum), spectrum.nRows - 1);
  if (factors <= most) return factors;
  throw new Refusal(
    `${counted(factors, "factor")} cannot be drawn from ${counted(spectrum.nSeries, "series", "series")} over ${counted(spectrum.nRows, "row")}, which hold at most ${most}. Ask for fewer \`factors\`.`,
    "options.factors",
  );
}

/** `gram` is Z′Z or ZZ′, and the result's `vectors` are its eigenvectors. */
export function principalComponents(
  gram: Matrix,
  shape: Pick<Eigenvalues, "nSeries" | "nRows">,
  options: FactorOptions,
  search: EigenSearch,
): Omit<Components, keyof Scaler> {
  const total = sum(diagonal(gram)) / shape.nRows;
  if (!(total > 0 && total < Infinity)) {
    throw new Refusal(
      "The series are too large, or vary too little, to hold factors. Check their units.",
      "predictors",
    );
  }
  const wanted = typeof options.factors === "number" ? options.factors : options.maxFactors + 2;
  const found = eigenpairs(gram, Math.min(wanted, gram.rows), search);
  const values = mapped(found.values, (value) => (value > 1e-12 * found.values[0] ? value / shape.nRows : 0));
  const spectrum = { ...shape, values, total };
  const nFactors = numberOfFactors(spectrum, options);
  return { nFactors, spectrum, vectors: columnRange(found.vectors, 0, nFactors), start: found };
}

/** √μ of each factor. */
function rootEigenvalues({ spectrum, nFactors }: Pick<Components, "spectrum" | "nFactors">): Float64Array {
  return mapped(spectrum.values.subarray(0, nFactors), Math.sqrt);
}

/** The factors of x (T×N), from the smaller of Z′Z and ZZ′. */
export function extractFactors(x: Matrix, options: FactorOptions, search?: EigenSearch): FactorModel {
  requireFeasible({ numbers: 8 * Math.min(x.rows, x.cols) ** 2 }, "Use fewer series or fewer rows.", "predictors");
  const { z, ...scaler } = standardise(x, options.standardize);
  const wide = z.cols > z.rows;
  const gram = crossProduct(wide ? transpose(z) : z);
  const found = principalComponents(gram, { nSeries: z.cols, nRows: z.rows }, options, search);
  const inverseRoots = reciprocals(rootEigenvalues(found));
  const toUnitLength = inverseRoots.map((value) => value / Math.sqrt(z.rows));
  const vectors = wide ? scaledColumns(crossProduct(z, found.vectors), toUnitLength) : found.vectors;

  const panel = multiplier(z);
  const scores = zeros(z.rows, found.nFactors);
  columnsOf(vectors).forEach((vector, k) => column(scores, k).set(panel.times(normaliseSign(vector))));
  return { ...scaler, ...found, vectors, z, factors: scaledColumns(scores, inverseRoots) };
}

/** Λ, N×r */
export function factorLoadings(components: Components): Matrix {
  return scaledColumns(components.vectors, rootEigenvalues(components));
}

/** The N×r weights that turn the series, less their means, into the factors. */
export function factorWeights(components: Components): Matrix {
  const weights = scaledColumns(components.vectors, reciprocals(rootEigenvalues(components)));
  for (let i = 0; i < weights.data.length; i++) weights.data[i] /= components.scales[i % weights.rows];
  return weights;
}

/** FΛ′ */
export function commonComponent(model: FactorModel): Matrix {
  return multiply(model.factors, transpose(factorLoadings(model)));
}

/** Z − FΛ′ */
export function idiosyncraticComponent(model: FactorModel): Matrix {
  return difference(model.z, commonComponent(model));
}

/** Refuses factors that explain the whole panel. */
export function requireIdiosyncratic({ spectrum, nFactors }: Components): void {
  if (sum(spectrum.values.subarray(0, nFactors)) < (1 - 1e-10) * spectrum.total) return;
  throw new Refusal(
    `With ${counted(nFactors, "factor")} nothing of the ${spectrum.nSeries} series is left over. Ask for fewer \`factors\`, or add series.`,
    "options.factors",
  );
}

export function warnIfAtLimit({ spectrum, nFactors }: Components, options: FactorOptions, warnings: WarningSink): void {
  const { factors, maxFactors } = options;
  if (typeof factors === "number" || nFactors < maxFactorsTried(spectrum, maxFactors)) return;
  const advice =
    nFactors === maxFactors && spectrum.nSeries >= 20
      ? "Raise `maxFactors` to see whether it wants more."
      : "The rules often do so in a small panel: consider fixing `factors`.";
  warnings.warn(
    `The rule \`${factors}\` stopped at ${counted(nFactors, "factor")}, the most that it may try. ${advice}`,
  );
}
