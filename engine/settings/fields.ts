// The fields of a job, and of the models in it, under the titles that the form gives them.
import type { MethodDescription } from "../job/describe.ts";
import { isObject, type JsonObject } from "../output/json.ts";
import { inWords, kindOf, listOf, objectOf, type Schema, type Value } from "./schema.ts";
import { variantIndex, variantsOf } from "./variants.ts";

export const JOB_TITLES = {
  target: "Target",
  predictors: "Predictors",
  controls: "Controls",
  lags: "Own lags",
  horizon: "Horizon",
  targetForm: "Target taken as",
  seed: "Seed",
  "sample.from": "Sample from",
  "sample.to": "Sample to",
  "sample.exclude": "Dates left out",
  "sample.maxDelay": "Longest delay",
};

export const MODEL_TITLES: Record<string, string> = {
  ...JOB_TITLES,
  label: "Label",
  method: "Method",
  options: "Its options",
  restrict: "Restrict the forecast",
  test: "p-value to score",
  track: "Values to track",
};

export interface Field {
  /** Its dotted place in the job. */
  path: string;
  title: string;
  schema: Schema;
  value: Value;
  /** Set on the `options` of the job and of each model. */
  method?: MethodDescription;
}

export function methodNamed(methods: readonly MethodDescription[], id: Value): MethodDescription | undefined {
  return methods.find((method) => method.id === id);
}

export function optionsOf(method: MethodDescription | undefined): Schema {
  return (method?.options ?? {}) as Schema;
}

/** Whether a value names a method, whose schema its own `options` then follow. */
export function isModel({ properties }: Schema, value: Value): boolean {
  return Boolean(properties?.method && properties.options) && isObject(value);
}

/** The branch of a union that a value belongs to, or else the schema itself. */
export function branchOf(schema: Schema, value: Value): Schema {
  const variants = variantsOf(schema);
  return variants[variantIndex(variants, value)]?.schema ?? schema;
}

function optionFields(holder: JsonObject, path: string, methods: readonly MethodDescription[]): Field[] {
  const method = methodNamed(methods, holder.method);
  const field = { path, title: "Options", schema: optionsOf(method), value: holder.options, method };
  return [field, ...fieldsWithin(field, methods)];
}

function fieldsWithin(outer: Omit<Field, "title">, methods: readonly MethodDescription[]): Field[] {
  const value = outer.value ?? outer.schema.default;
  const schema = branchOf(outer.schema, value);
  const { items, properties = {} } = schema;
  if (items) {
    return listOf(value).flatMap((item, i) =>
      isObject(item) ? fieldsWithin({ path: `${outer.path}.${i}`, schema: items, value: item }, methods) : [],
    );
  }
  const ofModel = isModel(schema, value);
  return Object.entries(properties).flatMap(([key, inner]) => {
    const path = `${outer.path}.${key}`;
    if (ofModel && key === "options") return optionFields(objectOf(value), path, methods);
    const title = (ofModel ? MODEL_TITLES[key] : inner.title) ?? inWords(key);
    const field = { path, title, schema: inner, value: objectOf(value)[key] };
    return [field, ...fieldsWithin(field, methods)];
  });
}

/** Every option that a job has or could be given, down to those of its models' members. */
export function fieldsOf(job: JsonObject, methods: readonly MethodDescription[]): Field[] {
  return optionFields(job, "options", methods);
}

/** The series that a job names, in its roles or in its options. */
export function seriesIn(job: JsonObject, methods: readonly MethodDescription[]): string[] {
  const inOptions = fieldsOf(job, methods)
    .filter(({ path, schema }) => kindOf(schema).startsWith("column") || path.endsWith(".predictors"))
    .map(({ schema, value }) => value ?? schema.default);
  return [job.target, job.predictors, job.controls, ...inOptions].flat().filter((name) => typeof name === "string");
}
