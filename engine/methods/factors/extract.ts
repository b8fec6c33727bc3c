// The one extraction of principal components.
import type { WarningSink } from "../../data/design.ts";
import { requireFeasible } from "../../limits.ts";
import { largestEigen, symmetricEigenvalues } from "../../linalg/eigen.ts";
import { leadingEigen, type LeadingEigen, type WarmStart } from "../../linalg/lanczos.ts";
import {
  column,
  columnRange,
  columnsOf,
  diagonal,
  scaledColumns,
  transpose,
  zeros,
  type Matrix,
} from "../../linalg/matrix.ts";
import { crossProduct, multiplier, multiply } from "../../linalg/product.ts";
import { mapped, subtract, sum } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { standardise, type Scaler } from "../../stats/scaler.ts";
import { counted } from "../../words.ts";
import { chooseCount, mostFactors, rankOf, type Spectrum } from "./count.ts";
import type { FactorOptions } from "./options.ts";

/** What the covariance matrix alone tells of the factors. */
export interface Components extends Scaler {
  /** r */
  count: number;
  spectrum: Spectrum;
  /** V, N×r */
  vectors: Matrix;
  start: WarmStart;
}

export interface FactorModel extends Components {
  z: Matrix;
  /** F, T×r, with F′F/T = I. */
  factors: Matrix;
}

/** `"complete"` finds every eigenvalue, for display. Otherwise only those needed are found, from a start if given. */
export type Search = "complete" | WarmStart | undefined;

/** Turns a vector, in place, so that its entry of largest magnitude is positive: the first such, up to rounding. */
export function orient(vector: Float64Array): Float64Array {
  let leader = 0;
  for (const value of vector) if (Math.abs(value) > Math.abs(leader) * (1 + 1e-10)) leader = value;
  if (leader < 0) for (let i = 0; i < vector.length; i++) vector[i] = -vector[i];
  return vector;
}

function eigenpairs(gram: Matrix, count: number, search: Search): LeadingEigen {
  if (search !== "complete") return leadingEigen(gram, count, search);
  return { values: symmetricEigenvalues(gram), vectors: largestEigen(gram, count).vectors };
}

function countOf(spectrum: Spectrum, { factors, maxFactors }: FactorOptions): number {
  if (typeof factors === "string") return chooseCount(factors, spectrum, maxFactors);
  const most = Math.min(rankOf(spectrum), spectrum.nRows - 1);
  if (factors <= most) return factors;
  throw new Refusal(
    `${counted(factors, "factor")} cannot be drawn from ${counted(spectrum.nSeries, "series", "series")} over ${counted(spectrum.nRows, "row")}, which hold at most ${most}. Ask for fewer \`factors\`.`,
    "options.factors",
  );
}

/** From Z′Z or ZZ′, whose eigenvectors `vectors` then holds. */
export function componentsOf(
  gram: Matrix,
  shape: Pick<Spectrum, "nSeries" | "nRows">,
  options: FactorOptions,
  search: Search,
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
  const count = countOf(spectrum, options);
  return { count, spectrum, vectors: columnRange(found.vectors, 0, count), start: found };
}

/** √μ of each factor. */
function rootsOf({ spectrum, count }: Pick<Components, "spectrum" | "count">): Float64Array {
  return mapped(spectrum.values.subarray(0, count), Math.sqrt);
}

/** Decomposes the smaller of Z′Z and ZZ′. */
export function extractFactors(x: Matrix, options: FactorOptions, search?: Search): FactorModel {
  requireFeasible({ numbers: 8 * Math.min(x.rows, x.cols) ** 2 }, "Use fewer series or fewer rows.", "predictors");
  const { z, ...scaling } = standardise(x, options.standardize);
  const wide = z.cols > z.rows;
  const found = componentsOf(
    crossProduct(wide ? transpose(z) : z),
    { nSeries: z.cols, nRows: z.rows },
    options,
    search,
  );
  const inverseRoots = mapped(rootsOf(found), (root) => 1 / root);
  const vectors = wide
    ? scaledColumns(
        crossProduct(z, found.vectors),
        mapped(inverseRoots, (value) => value / Math.sqrt(z.rows)),
      )
    : found.vectors;

  const panel = multiplier(z);
  const scores = zeros(z.rows, found.count);
  columnsOf(vectors).forEach((vector, k) => column(scores, k).set(panel.times(orient(vector))));
  return { ...scaling, ...found, vectors, z, factors: scaledColumns(scores, inverseRoots) };
}

/** Λ, N×r */
export function loadingsOf(components: Components): Matrix {
  return scaledColumns(components.vectors, rootsOf(components));
}

/** The N×r weights that turn the series, less their means, into the factors. */
export function weightsOf(components: Components): Matrix {
  const weights = scaledColumns(
    components.vectors,
    mapped(rootsOf(components), (root) => 1 / root),
  );
  for (let i = 0; i < weights.data.length; i++) weights.data[i] /= components.scales[i % weights.rows];
  return weights;
}

/** FΛ′ */
export function commonPart(model: FactorModel): Matrix {
  return multiply(model.factors, transpose(loadingsOf(model)));
}

/** Z − FΛ′ */
export function idiosyncraticPart(model: FactorModel): Matrix {
  return { ...model.z, data: subtract(model.z.data, commonPart(model).data) };
}

/** Refuses factors that explain the whole panel. */
export function requireRemainder({ spectrum, count }: Components): void {
  if (sum(spectrum.values.subarray(0, count)) < (1 - 1e-10) * spectrum.total) return;
  throw new Refusal(
    `With ${counted(count, "factor")} nothing of the ${spectrum.nSeries} series is left over. Ask for fewer \`factors\`, or add series.`,
    "options.factors",
  );
}

export function warnIfAtLimit(
  { spectrum, count }: Components,
  { factors, maxFactors }: FactorOptions,
  warnings: WarningSink,
): void {
  if (typeof factors === "number" || count < mostFactors(spectrum, maxFactors)) return;
  const advice =
    count === maxFactors && spectrum.nSeries >= 20
      ? "Raise `maxFactors` to see whether it wants more."
      : "The rules often do so in a small panel: consider fixing `factors`.";
  warnings.warn(`The rule \`${factors}\` stopped at ${counted(count, "factor")}, the most that it may try. ${advice}`);
}
