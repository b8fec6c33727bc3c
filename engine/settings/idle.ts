// The options of a job that have no effect as it stands, at any depth.
import { unmetOptions, type Condition } from "../job/conditions.ts";
import type { MethodDescription } from "../job/describe.ts";
import { valueAt, withValueAt } from "../job/paths.ts";
import type { JsonObject } from "../output/json.ts";
import { listed } from "../words.ts";
import { branchOf, fieldsOf, type Field } from "./fields.ts";
import { isChanged, labelOf, objectOf, withEntry, type Schema, type Value } from "./schema.ts";
import { variantIndex, variantsOf } from "./variants.ts";

/** Where the options that a sweep varies stand in the sweep's own job. */
export function variedOptions({ options }: JsonObject): string[] {
  return Object.keys(objectOf(objectOf(options).vary)).map((path) => `options.analysis.${path}`);
}

function stateOf(schema: Schema, value: Value): string {
  const variants = variantsOf(schema);
  const variant = variants[variantIndex(variants, value)];
  if (variant?.isConstant) return typeof value === "boolean" ? (value ? "on" : "off") : `“${variant.label}”`;
  if (value === undefined || value === null || (Array.isArray(value) && value.length === 0)) return "empty";
  return typeof value === "object" ? "given" : labelOf(branchOf(schema, value), value);
}

function idleAmong({ path, schema, value, method }: Field, varied: readonly string[]): [string, string][] {
  const { properties = {} } = schema;
  const options = Object.fromEntries(
    Object.entries(properties).map(([key, inner]) => {
      const given = objectOf(value)[key];
      return [key, given === undefined ? (inner.default ?? null) : given];
    }),
  );
  // An option that a sweep varies may have the value that is asked for in some of its cells.
  const fixedPart = (condition: Condition): Condition =>
    Object.fromEntries(Object.entries(condition).filter(([key]) => !varied.includes(`${path}.${key}`)));
  return Object.entries(method?.conditions ?? {}).flatMap(([name, condition]) => {
    const states = unmetOptions([condition].flat().map(fixedPart), options).map(
      (key) => `“${properties[key].title ?? key}” is ${stateOf(properties[key], options[key])}`,
    );
    return states.length > 0 ? [[`${path}.${name}`, `No effect while ${listed(states)}.`]] : [];
  });
}

/** The reason, by the option's path. */
export function idleOptions(job: JsonObject, methods: readonly MethodDescription[]): Map<string, string> {
  const varied = variedOptions(job);
  return new Map(fieldsOf(job, methods).flatMap((field) => (field.method ? idleAmong(field, varied) : [])));
}

/** The job without the options that have been moved from their defaults to no effect. */
export function withoutIdleOptions(job: JsonObject, methods: readonly MethodDescription[]): JsonObject {
  const idle = idleOptions(job, methods);
  return fieldsOf(job, methods)
    .filter(({ path, schema, value }) => idle.has(path) && isChanged(schema, value))
    .reduceRight((whole, { path }) => {
      const cut = path.lastIndexOf(".");
      const [holder, key] = [path.slice(0, cut), path.slice(cut + 1)];
      return withValueAt(whole, holder, withEntry(valueAt(whole, holder) as Value, key, undefined)) as JsonObject;
    }, job);
}
