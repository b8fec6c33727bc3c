// What a control starts from, where its schema has no default.
import type { Json, JsonObject } from "../../engine/output/json.ts";
import { kindOf, type Schema, type Value } from "../../engine/settings/schema.ts";

/** What a form can offer where a value is needed and the schema has no default. */
export interface Suggestions {
  column: string | undefined;
  period: string | undefined;
  model: JsonObject;
}

function firstNumber({ type, minimum, exclusiveMinimum, maximum, exclusiveMaximum }: Schema): number {
  const fits = (value: number): boolean =>
    value >= (minimum ?? -Infinity) &&
    value > (exclusiveMinimum ?? -Infinity) &&
    value <= (maximum ?? Infinity) &&
    value < (exclusiveMaximum ?? Infinity);
  const candidates = type === "integer" ? [1, 0] : [1, 0.5, 0.1, 0];
  return candidates.find(fits) ?? minimum ?? (exclusiveMinimum ?? 0) + 1;
}

/** A value to start from, which holds what the schema requires or suggests and nothing else. */
export function firstValue(schema: Schema, suggestions: Suggestions): Value {
  const first = (inner: Schema): Json => firstValue(inner, suggestions) ?? null;
  if (schema.default !== undefined) return schema.default;
  if (schema.widget === "formula") return 0;
  const { column, period, model } = suggestions;
  switch (kindOf(schema)) {
    case "column":
      return column;
    case "columns":
      return column ? [column] : [];
    case "period":
      return period;
    case "model":
      return model;
    case "models":
      return [model];
    case "choice": {
      const [branch] = schema.anyOf ?? schema.oneOf ?? [];
      return branch ? firstValue(branch, suggestions) : (schema.enum?.[0] ?? schema.const);
    }
    case "boolean":
      return false;
    case "number":
      return firstNumber(schema);
    case "tuple":
      return schema.prefixItems!.map(first);
    case "choices":
    case "words":
    case "list":
      return Array.from({ length: schema.minItems ?? 0 }, () => first(schema.items!));
    case "object": {
      const entries = Object.entries(schema.properties!)
        .filter(([key, inner]) => inner.suggested || schema.required?.includes(key))
        .map(([key, inner]) => [key, firstValue(inner, suggestions)]);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    }
    case "record":
      return schema.widget === "variations" ? { horizon: [1, 2, 4] } : {};
    default:
      return schema.type === "object" ? {} : undefined;
  }
}
