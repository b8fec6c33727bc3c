// What the tests of this family ask of a job.
import * as z from "zod";
import { requireObservations, requireVariation } from "../../data/design.ts";
import { unbrokenSpan } from "../../data/gaps.ts";
import { seriesUsed, type Sample, type SeriesSet } from "../../data/sample.ts";
import type { Inputs } from "../../job/inputs.ts";
import { proportion } from "../../job/options.ts";
import { Refusal } from "../../refusal.ts";

export const ONE_PREDICTOR_INPUTS = {
  target: "required",
  predictors: "one",
  controls: "refused",
  lags: "refused",
  horizon: "one",
} as const satisfies Inputs;

/** Those of a method that describes series one at a time. */
export const EACH_SERIES_INPUTS = {
  target: "optional",
  predictors: "any",
  controls: "ignored",
  lags: "ignored",
  horizon: "ignored",
} as const satisfies Inputs;

/** Under 99 draws a simulated p-value cannot reach 0.01. */
export const drawsOrNone = z
  .int()
  .min(0)
  .max(1_000_000)
  .refine((count) => count === 0 || count >= 99, "0 or at least 99");

export const confidenceLevel = proportion.default(0.95);

/** The rows without gaps at either end, which must have `fewestRows` and no constant column. */
export function completeSpan<S extends SeriesSet>(sample: S, fewestRows: number): S {
  const span = unbrokenSpan(sample);
  requireObservations(span.rows, fewestRows);
  for (const { name, values } of seriesUsed(span)) requireVariation(name, values);
  return span;
}

/** The target, if there is one, and each predictor, as the target of its own unbroken span. */
export function univariateSpans(sample: SeriesSet, fewestRows: number): Sample[] {
  const series = seriesUsed(sample);
  if (series.length === 0)
    throw new Refusal("There is no series to test: choose a target or predictors.", "predictors");
  return series.map((target) => {
    const span = unbrokenSpan({ ...sample, target, predictors: [] });
    requireObservations(span.rows, fewestRows, `Widen the sample, or leave out \`${target.name}\`.`);
    requireVariation(target.name, span.target.values);
    return span;
  });
}

/** For a series that its own past fits exactly. */
export function deterministicSeries(name: string): Refusal {
  return new Refusal(
    `\`${name}\` follows an exact pattern, such as a trend, so it has no shocks to test. Choose another series or sample.`,
  );
}

export function exactFit(name: string): Refusal {
  return new Refusal(`The regression fits \`${name}\` exactly, so there is nothing to test. Check the predictors.`);
}
