// Reading the JSON Schema of a method's options: which control a part needs, and what it is called.
import { isObject, type Json, type JsonObject } from "../output/json.ts";

/** The part of JSON Schema that zod writes, with the hints of `engine/job/options.ts`. */
export interface Schema {
  type?: string;
  title?: string;
  description?: string;
  default?: Json;
  const?: Json;
  enum?: Json[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  propertyNames?: Schema;
  items?: Schema;
  prefixItems?: Schema[];
  minItems?: number;
  maxItems?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  widget?: "column" | "columns" | "period" | "model" | "models" | "analysis" | "analyses" | "variations" | "formula";
  /** Values worth putting in a grid. */
  examples?: Json[];
  /** The names that a grid can take, each with values to start from. */
  starters?: JsonObject;
  advanced?: boolean;
  suggested?: boolean;
  placeholder?: string;
  labels?: Record<string, string>;
}

/** Undefined is a value that the job leaves out. */
export type Value = Json | undefined;

type Kind =
  | "column"
  | "columns"
  | "period"
  | "model"
  | "models"
  | "choice"
  | "choices"
  | "boolean"
  | "number"
  | "text"
  | "words"
  | "tuple"
  | "list"
  | "object"
  | "record"
  | "json";

const WIDGET_KINDS: Record<NonNullable<Schema["widget"]>, Kind> = {
  column: "column",
  columns: "columns",
  period: "period",
  model: "model",
  models: "models",
  analysis: "model",
  analyses: "models",
  variations: "record",
  formula: "text",
};

/** Values that are written in capitals when a schema gives them no label. */
const ABBREVIATION = /^([abh]q?ic|g?cv|hq|ic\d|ols|elw|arfima)$/;

export function objectOf(value: Value): JsonObject {
  return isObject(value) ? value : {};
}

export function listOf(value: Value): Json[] {
  return Array.isArray(value) ? value : [];
}

/** A copy with one entry set, or taken out. */
export function withEntry(object: Value, key: string, value: Value): JsonObject {
  const { [key]: _old, ...others } = objectOf(object);
  return value === undefined ? others : { ...objectOf(object), [key]: value };
}

/** Equal as JSON, whatever the order of keys. */
function isSame(a: Value, b: Value): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return (
    Array.isArray(a) === Array.isArray(b) &&
    [...keys].every((key) => isSame((a as JsonObject)[key], (b as JsonObject)[key]))
  );
}

/** "firstForecast" → "First forecast" */
export function inWords(key: string): string {
  return key
    .replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/^[a-z](?=[a-z]{2})/, (first) => first.toUpperCase());
}

export function labelOf({ labels }: Schema, value: Json): string {
  const text = String(value ?? "none");
  if (typeof value === "boolean") return labels?.[text] ?? (value ? "Yes" : "No");
  return (
    labels?.[text] ?? (text === "*" ? "Every series" : ABBREVIATION.test(text) ? text.toUpperCase() : inWords(text))
  );
}

export function hasBranches(schema: Schema): boolean {
  return Boolean(schema.enum ?? schema.anyOf ?? schema.oneOf) || "const" in schema;
}

export function isPlainNumber(schema: Schema): boolean {
  return (schema.type === "number" || schema.type === "integer") && !hasBranches(schema);
}

function listKind({ items, prefixItems }: Schema): Kind {
  if (prefixItems) return "tuple";
  if (!items) return "json";
  if (items.widget === "column") return "columns";
  if (items.widget === "model") return "models";
  if (items.widget === "formula") return "list";
  if (items.enum && items.type === "string") return "choices";
  const isWord = ({ type, anyOf }: Schema): boolean =>
    anyOf?.every(isWord) ?? ["number", "integer", "string", undefined].includes(type);
  return isWord(items) && !items.oneOf ? "words" : "list";
}

export function kindOf(schema: Schema): Kind {
  if (schema.widget) return WIDGET_KINDS[schema.widget];
  if (hasBranches(schema)) return "choice";
  if (isPlainNumber(schema)) return "number";
  if (schema.type === "boolean") return "boolean";
  if (schema.type === "string") return "text";
  if (schema.type === "array") return listKind(schema);
  if (schema.type !== "object") return "json";
  if (schema.properties) return "object";
  const entry = schema.additionalProperties;
  return typeof entry === "object" && kindOf(entry) !== "json" ? "record" : "json";
}

/** Whether a value differs from what the option would be if it were left out. */
export function isChanged(schema: Schema, value: Value): boolean {
  if (value === undefined || isSame(value, schema.default)) return false;
  if (kindOf(schema) !== "object" || !isSame(schema.default, {})) return true;
  return Object.entries(schema.properties!).some(([key, inner]) => isChanged(inner, objectOf(value)[key]));
}
