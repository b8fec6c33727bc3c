// Lists of models, as a backtest or a combination takes them.
import type { MethodDescription } from "../../engine/job/describe.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { optionsOf } from "../../engine/settings/fields.ts";
import { freeName } from "../../engine/words.ts";
import { repeatsAnalysis } from "../analysis/roles.ts";
import { app } from "../shell/app.svelte.ts";
import { firstValue, type Suggestions } from "./first-value.ts";
import { objectOf, type Schema } from "../../engine/settings/schema.ts";

/** A model must forecast. An analysis can be any method but one of the kind that holds it. */
export function methodsFor({ widget }: Schema): MethodDescription[] {
  if (widget === "model") return app.methods.filter(({ forecasts }) => forecasts);
  return app.methods.filter((method) =>
    widget === "analysis" ? !repeatsAnalysis(method) : method.family !== "simulation",
  );
}

export function newModel(method: MethodDescription, suggestions: Suggestions): JsonObject {
  const options = objectOf(firstValue(optionsOf(method), suggestions));
  return { method: method.id, ...(Object.keys(options).length > 0 && { options }) };
}

export function nameOf(model: JsonObject): string {
  return String(model.label ?? model.method);
}

/** Appends models, numbering a label that is taken. */
export function withModels(models: readonly JsonObject[], added: readonly JsonObject[]): JsonObject[] {
  const taken = new Set(models.map(nameOf));
  const labelled = added.map((model) => {
    const label = freeName(nameOf(model), (name) => taken.has(name));
    taken.add(label);
    return label === nameOf(model) ? model : { ...model, label };
  });
  return [...models, ...labelled];
}

/** A copy of a model for each predictor, named after it. */
export function onePerPredictor(model: JsonObject, predictors: readonly string[], prefix: string = ""): JsonObject[] {
  return predictors.map((name) => ({ ...model, label: prefix + name, predictors: [name] }));
}
