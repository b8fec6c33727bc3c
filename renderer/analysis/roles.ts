// The fields that every job shares, as far as a method takes them.
import type { MethodDescription } from "../../engine/job/describe.ts";
import { roleMismatch } from "../../engine/job/inputs.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { fieldsOf, optionsOf, type Field } from "../../engine/settings/fields.ts";
import { listed } from "../../engine/words.ts";
import type { DatasetSummary } from "../../main/store/datasets.ts";
import { listOf, type Value } from "../../engine/settings/schema.ts";

export function takes({ inputs }: MethodDescription, role: keyof MethodDescription["inputs"]): boolean {
  return inputs[role] !== "ignored" && inputs[role] !== "refused";
}

export function takesOnePredictor({ inputs }: MethodDescription): boolean {
  return inputs.predictors === "one" || inputs.predictors === "atMostOne";
}

/** Whether a method repeats another on the job's own data. */
export function repeatsAnalysis(method: MethodDescription): boolean {
  return Object.values(optionsOf(method).properties ?? {}).some(({ widget }) => widget === "analysis");
}

export function predictorsOf({ predictors, target, controls }: JsonObject, columns: readonly string[]): string[] {
  if (predictors !== "*") return listOf(predictors) as string[];
  return columns.filter((name) => name !== target && !listOf(controls).includes(name));
}

/** Roles cut or filled to what a method takes, so that its defaults run without edits. */
export function rolesFor(method: MethodDescription, roles: JsonObject, columns: readonly string[]): JsonObject {
  const { inputs, family } = method;
  const { controls, lags, horizon, targetForm, sample, seed } = roles;
  const target =
    inputs.target === "required" || (inputs.target === "optional" && family !== "factors")
      ? (roles.target ?? columns[0])
      : takes(method, "target")
        ? roles.target
        : undefined;
  const others = columns.filter((name) => name !== target);
  const wantsPanel = family === "factors" || family === "many-predictors";
  // A whole panel is too much for a method that fits one regression on all that it is given.
  const bearsPanel = wantsPanel || family === "evaluation" || family === "simulation";
  const chosen = roles.predictors === "*" && !bearsPanel ? [] : predictorsOf(roles, columns);
  const usual = inputs.predictors === "atMostOne" ? [] : wantsPanel ? "*" : others.slice(0, 1);
  const predictors =
    takesOnePredictor(method) && chosen.length > 0 ? chosen.slice(0, 1) : chosen.length > 0 ? roles.predictors : usual;
  const looksAhead = inputs.horizon === "any" || (inputs.horizon === "ahead" && horizon !== 0);
  // One period ahead all forms are the same, so the method's own can be set without changing what is forecast.
  const form = targetForm ?? (Number(horizon ?? 1) === 1 ? method.usualForm : undefined);
  const fitted = {
    target,
    predictors: takes(method, "predictors") ? predictors : undefined,
    controls: takes(method, "controls") ? controls : undefined,
    lags: takes(method, "lags") ? lags : undefined,
    ...(looksAhead && { horizon, targetForm: form }),
    sample,
    seed,
  };
  return JSON.parse(JSON.stringify(fitted)) as JsonObject;
}

/** The options that still stand for a series by its usual name, which this data does not have. */
export function seriesToChoose(method: MethodDescription, options: Value, columns: readonly string[]): Field[] {
  return fieldsOf({ method: method.id, options: options ?? {} }, [method]).filter(
    ({ schema, value }) =>
      schema.widget === "column" &&
      value === undefined &&
      typeof schema.default === "string" &&
      !columns.includes(schema.default),
  );
}

/** Why a method does not suit the data, and whether that rules it out. Otherwise `rolesFor` will adapt the roles. */
export function objectionTo(
  method: MethodDescription,
  dataset: DatasetSummary | undefined,
  roles: JsonObject,
  columns: readonly string[],
): { text: string; isFinal: boolean } | null {
  const { id, inputs, family } = method;
  if (family === "simulation") return null;
  if (!dataset) return { text: "It needs data. Import some first.", isFinal: true };
  const fewest =
    Number(inputs.target === "required") + Number(inputs.predictors === "some" || inputs.predictors === "one");
  if (dataset.nSeries < fewest)
    return { text: "It needs a predictor, and the data has only one series.", isFinal: true };
  if (dataset.nSeries < (method.fewestSeries ?? 0))
    return { text: `It needs ${method.fewestSeries} series, and the data has ${dataset.nSeries}.`, isFinal: true };
  const wanted = columns.length > 0 ? seriesToChoose(method, {}, columns) : [];
  if (wanted.length > 0)
    return {
      text: `It will ask which series to use as ${listed(wanted.map(({ title }) => `“${title}”`))}.`,
      isFinal: false,
    };
  const predictors = roles.predictors === "*" ? Array(dataset.nSeries - 1) : listOf(roles.predictors);
  if (predictors.length === 0) return null;
  if (family === "factors" && predictors.length < 3)
    return { text: `It is made for many series, and has ${predictors.length}.`, isFinal: false };
  if (inputs.predictors === "ignored")
    return { text: "It uses the target alone, and not your predictors.", isFinal: false };
  const given = {
    target: true,
    predictors,
    controls: listOf(roles.controls),
    lags: Number(roles.lags ?? 0),
    horizon: Number(roles.horizon ?? 1),
  };
  const refusal = roleMismatch(id, inputs, given);
  return refusal && { text: refusal.message.replace(`\`${id}\``, "It").replace(/: .*/, "."), isFinal: false };
}
