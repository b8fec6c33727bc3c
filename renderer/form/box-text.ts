// Between the text in a box and the value that it stands for. Text that cannot be read stays in the job as it is, so
// that the job is refused at that field.
import type { Json } from "../../engine/output/json.ts";
import { isPlainNumber, kindOf, type Schema, type Value } from "../../engine/settings/schema.ts";
import { typedList, typedNumber, typedWords, type Typed } from "./typed.ts";

function parsed(text: string): Value {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

function listIn(text: string, items: Schema): Typed<Json[]> {
  if (items.type === "string" || items.widget === "period") return { value: typedWords(text) };
  // Entries of any kind may be lists themselves, and are then written as JSON.
  const isJson = items.type === undefined && !items.anyOf && /[[{"]|true|false|null/.test(text);
  const whole = isJson && parsed(`[${text}]`);
  return whole ? { value: whole as Json[] } : typedList(text);
}

export function readText(schema: Schema, text: string): Typed<Json> {
  if (isPlainNumber(schema)) return typedNumber(text, { whole: schema.type === "integer" });
  if (kindOf(schema) === "words") return listIn(text, schema.items!);
  return { value: kindOf(schema) === "json" ? (parsed(text) ?? text) : text };
}

export function valueOfText(schema: Schema, typed: string): Value {
  const text = typed.trim();
  return text === "" ? undefined : (readText(schema, text).value ?? text);
}

export function textOfValue(schema: Schema, value: Value): string {
  if (value === undefined || value === null) return "";
  if (kindOf(schema) === "words" && Array.isArray(value)) {
    const isNested = value.some((entry) => typeof entry === "object");
    return value.map((entry) => (isNested ? JSON.stringify(entry) : entry)).join(", ");
  }
  return typeof value === "object" || kindOf(schema) === "json" ? JSON.stringify(value) : String(value);
}
