import type * as z from "zod";
import type { Series } from "../data/dataset.ts";
import type { Sample, SeriesSet } from "../data/sample.ts";
import type { Matrix } from "../linalg/matrix.ts";
import type { Vector } from "../linalg/vector.ts";
import type { Random } from "../stats/random.ts";

/** One simulated dataset, and the truth about it. The target is `y`, and the predictors are `x1`, `x2`, …. */
export interface Draw {
  /** The rows that an analysis sees. */
  rows: number;
  /** They run on past those rows, to give a forecast its outcome. */
  series: Series[];
  /** The slope of y(t+1) on each predictor at t. A predictor is relevant if its slope is not 0. */
  slopes?: Vector;
  /** The same through time: a row for each t, and columns for the intercept, the predictors and the own lags. */
  paths?: Matrix;
  /** The mean of the first unseen y, given all that came before it. */
  expected?: number;
  /** Holds a method's values against a truth that only this design knows. NaN if the method has no such values. */
  check?(name: string, values: object, sample: Sample): number;
}

export interface SamplingContext {
  /** How many rows to simulate past the sample. */
  ahead: number;
  /** The job's own data, for a design that is fitted to it. */
  data: SeriesSet;
}

/** A way of making data whose truth is known. Its form comes from `parameters`, as a method's does from its options. */
export interface Design<Parameters = unknown> {
  id: string;
  title: string;
  summary: string;
  /** Without `id`. Each has a default, a `title` and a `description`. */
  parameters: z.ZodObject & z.ZodType<Parameters>;
  /** The titles of what its draws can `check`, by name. */
  checks?: Record<string, { title: string; isShare?: boolean }>;
  /** About how many numbers a draw and its set-up hold. */
  size(parameters: Parameters, context: SamplingContext): number;
  /** Does the set-up once. Draws take their random numbers in the same order whatever the parameters, where they can. */
  sampler(parameters: Parameters, context: SamplingContext): (random: Random) => Draw;
}

export function defineDesign<Parameters>(design: Design<Parameters>): Design<Parameters> {
  return design;
}

export function namedSeries(target: Float64Array, predictors: readonly Float64Array[]): Series[] {
  return [{ name: "y", values: target }, ...predictors.map((values, j) => ({ name: `x${j + 1}`, values }))];
}
