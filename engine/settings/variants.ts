// An enum, a union or a nullable value, as one list to choose from.
import { isObject, type Json } from "../output/json.ts";
import { hasBranches, kindOf, labelOf, type Schema, type Value } from "./schema.ts";

export interface Variant {
  label: string;
  schema: Schema;
  /** Whether choosing it says all. Otherwise it has controls of its own. */
  isConstant: boolean;
}

const KIND_WORDS: Partial<Record<ReturnType<typeof kindOf>, string>> = {
  number: "A number",

  text: "Text",
  words: "A list",
  list: "A list",
  tuple: "A range",
  column: "A series",
  columns: "Chosen series",
  period: "A date",
  model: "A model",
  models: "Models",
};

/** The constant property that tells an object in a discriminated union from the others. */
export function tagOf({ properties = {} }: Schema): [key: string, value: Json] | undefined {
  const entry = Object.entries(properties).find(([, inner]) => "const" in inner);
  return entry && [entry[0], entry[1].const!];
}

export function variantsOf(schema: Schema, outerLabels?: Schema["labels"]): Variant[] {
  const labels = { ...schema.labels, ...outerLabels };
  const constant = (value: Json): Variant => ({
    label: labelOf({ labels }, value),
    schema: { const: value },
    isConstant: true,
  });
  if (schema.type === "null") return [constant(null)];
  if (schema.type === "boolean" && !hasBranches(schema)) return [constant(true), constant(false)];
  if (schema.widget || !hasBranches(schema)) {
    const tag = tagOf(schema);
    const label = schema.title ?? (tag ? labelOf({ labels }, tag[1]) : (KIND_WORDS[kindOf(schema)] ?? "Set by hand"));
    return [{ label, schema, isConstant: false }];
  }
  const branches = schema.anyOf ?? schema.oneOf;
  return branches
    ? branches.flatMap((branch) => variantsOf(branch, labels))
    : (schema.enum ?? [schema.const!]).map(constant);
}

function hasShape(schema: Schema, value: Json): boolean {
  if (Array.isArray(value))
    return (
      schema.type === "array" && value.slice(0, 1).every((item) => !schema.items?.type || hasShape(schema.items, item))
    );
  if (!isObject(value)) return schema.widget === "period" || schema.type?.replace("integer", "number") === typeof value;
  const tag = tagOf(schema);
  if (tag) return value[tag[0]] === tag[1];
  return schema.type === "object" && Object.keys(value).every((key) => !schema.properties || key in schema.properties);
}

/** The place of the variant that a value belongs to, or −1. */
export function variantIndex(variants: readonly Variant[], value: Value): number {
  if (value === undefined) return -1;
  const constant = variants.findIndex(({ isConstant, schema }) => isConstant && schema.const === value);
  return constant >= 0
    ? constant
    : variants.findIndex(({ isConstant, schema }) => !isConstant && hasShape(schema, value));
}
