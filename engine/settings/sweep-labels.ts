// A sweep's paths in words, for its axes and columns.
import type { OptionSchema } from "../job/describe.ts";

/** The fields of a job that a sweep may vary, besides the options. */
export const JOB_LABELS: Record<string, string> = {
  target: "Target",
  predictors: "Predictors",
  controls: "Controls",
  lags: "Own lags",
  horizon: "Horizon",
  targetForm: "Target's form",
  seed: "Seed",
  sample: "Sample",
  "sample.from": "Sample start",
  "sample.to": "Sample end",
};

const VALUE_LABELS: Record<string, string> = {
  statistic: "Test statistic",
  pValue: "p-value",
  forecast: "Forecast",
  rSquared: "R²",
  "coefficients.0": "First coefficient",
};

/** A path deeper than one option stays a path, since several models may have an option of one title. */
export function variedLabel(path: string, { properties }: OptionSchema): string {
  const key = path.replace(/^options\./, "");
  return (key === path ? JOB_LABELS[path] : (properties?.[key] as OptionSchema | undefined)?.title) ?? key;
}

export function shownLabel(path: string): string {
  return VALUE_LABELS[path] ?? path;
}
