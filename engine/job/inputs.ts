import type { SeriesSet } from "../data/sample.ts";
import { requireFeasible } from "../limits.ts";
import { Refusal } from "../refusal.ts";

/** Which of a job's fields a method uses. The form shows only those, and `checkInputs` refuses what does not fit. */
export interface Inputs {
  target: "required" | "optional" | "ignored";
  /** `some` is at least one. */
  predictors: "any" | "some" | "one" | "atMostOne" | "ignored" | "refused";
  controls: "allowed" | "ignored" | "refused";
  lags: "allowed" | "ignored" | "refused";
  /** `ahead` is at least 1. */
  horizon: "any" | "ahead" | "one" | "ignored";
}

/** Those of an ordinary regression. */
export const REGRESSION_INPUTS = {
  target: "required",
  predictors: "any",
  controls: "allowed",
  lags: "allowed",
  horizon: "any",
} as const satisfies Inputs;

/** Those of a forecaster that looks at the target alone. */
export const TARGET_ONLY_INPUTS = {
  target: "required",
  predictors: "ignored",
  controls: "ignored",
  lags: "ignored",
  horizon: "ahead",
} as const satisfies Inputs;

/** The part of a job that decides whether a method suits it. */
export interface Roles {
  target: unknown;
  predictors: readonly unknown[];
  controls: readonly unknown[];
  lags: number;
  horizon: number;
}

/** Why a method cannot take these roles; null if it can. */
export function roleMismatch(
  id: string,
  inputs: Inputs,
  { target, predictors, controls, lags, horizon }: Roles,
): Refusal | null {
  const count = predictors.length;
  const faults: [field: string, applies: boolean, complaint: string][] = [
    ["target", inputs.target === "required" && !target, "needs a target: choose the series to explain"],
    ["predictors", inputs.predictors === "some" && count === 0, "needs predictors: choose at least one predictor"],
    ["predictors", inputs.predictors === "one" && count !== 1, `takes exactly one predictor, and has ${count}`],
    ["predictors", inputs.predictors === "atMostOne" && count > 1, `takes at most one predictor, and has ${count}`],
    ["predictors", inputs.predictors === "refused" && count > 0, "takes no predictors: remove them"],
    ["controls", inputs.controls === "refused" && controls.length > 0, "takes no controls: remove them"],
    ["lags", inputs.lags === "refused" && lags > 0, "takes no own lags: set `lags` to 0"],
    ["horizon", inputs.horizon === "ahead" && horizon < 1, "looks ahead, so it needs a `horizon` of 1 or more"],
    ["horizon", inputs.horizon === "one" && horizon !== 1, "looks one period ahead only: set `horizon` to 1"],
  ];
  const fault = faults.find(([, applies]) => applies);
  return fault ? new Refusal(`\`${id}\` ${fault[2]}.`, fault[0]) : null;
}

/** The sample without the roles that the method ignores. Refuses roles that it cannot take. */
export function checkInputs<S extends SeriesSet>({ id, inputs }: { id: string; inputs: Inputs }, sample: S): S {
  const refusal = roleMismatch(id, inputs, sample);
  if (refusal) throw refusal;
  const used = {
    ...sample,
    target: inputs.target === "ignored" ? null : sample.target,
    predictors: inputs.predictors === "ignored" ? [] : sample.predictors,
    controls: inputs.controls === "ignored" ? [] : sample.controls,
    lags: inputs.lags === "ignored" ? 0 : sample.lags,
  };
  // The regressors are copied to be aligned, scaled and factorised.
  const width = used.predictors.length + used.controls.length + used.lags;
  requireFeasible({ numbers: 4 * used.rows * width }, "Use fewer `lags`, series or rows.");
  return used;
}
