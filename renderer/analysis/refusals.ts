import type { MethodDescription } from "../../engine/job/describe.ts";
import { valueAt } from "../../engine/job/paths.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { Refusal } from "../../engine/refusal.ts";
import { inFormWords } from "../../engine/settings/advice.ts";
import { fieldsOf } from "../../engine/settings/fields.ts";
import type { Schema } from "../../engine/settings/schema.ts";
import { variantsOf } from "../../engine/settings/variants.ts";
import { readText } from "../form/box-text.ts";

/** Why the text at a field could not be read, if it is figures with a comma that has two readings. */
function typingProblem(job: JsonObject, path: string, methods: readonly MethodDescription[]): string | undefined {
  const holder = fieldsOf(job, methods).findLast((field) => `${path}.`.startsWith(`${field.path}.`));
  const entry = holder?.schema.additionalProperties;
  const [schema, text]: [Schema | undefined, unknown] =
    typeof entry === "object"
      ? [entry, (holder!.value as JsonObject | undefined)?.[path.slice(holder!.path.length + 1)]]
      : [holder?.path === path ? holder.schema : undefined, valueAt(job, path)];
  if (!schema || typeof text !== "string" || !/\d,\d/.test(text)) return undefined;
  return variantsOf(schema)
    .map((variant) => readText(variant.schema, text).problem)
    .findLast(Boolean);
}

/** A refusal as the form shows it. */
export function formRefusal(
  { message, field }: Refusal,
  job: JsonObject,
  methods: readonly MethodDescription[],
  series: readonly string[],
): Refusal {
  const problem = field && typingProblem(job, field, methods);
  return new Refusal(problem || inFormWords(job, methods, series)(message, field), field);
}
