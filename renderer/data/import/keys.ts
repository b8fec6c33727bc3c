// The keys of a source as the dialog shows them.
import type { OptionSchema } from "../../../engine/job/describe.ts";
import type { Choice } from "../../../main/import/reading.ts";
import type { Source } from "../../../main/import/sources.ts";
import { typedList, typedNumber } from "../../form/typed.ts";

export type Key = keyof Source;
export type KeySchemas = Record<Key, OptionSchema>;

export const READING_KEYS = [
  "table",
  "dateColumn",
  "dayFirst",
  "timeZone",
  "frequency",
  "start",
  "layout",
  "nameColumns",
  "valueColumns",
  "headerRow",
  "decimal",
  "missing",
  "separator",
  "encoding",
  "skipRows",
  "lastRow",
] as const satisfies Key[];

export const LIST_KEYS: readonly Key[] = ["missing", "skipRows", "nameColumns", "valueColumns"];

/** Why the text that was typed for a list is none. */
export function unreadList(source: Source, key: Key): string | undefined {
  const value = source[key];
  return LIST_KEYS.includes(key) && typeof value === "string" ? typedList(value).problem : undefined;
}

/** The values of an enum, under their labels. */
export function choicesOf(schema: OptionSchema): Choice[] {
  const labels = schema.labels as Record<string, string> | undefined;
  const sentence = (word: string): string => word[0].toUpperCase() + word.slice(1);
  return (schema.enum ?? []).map((value) => ({ value, label: labels?.[String(value)] ?? sentence(String(value)) }));
}

/** The source and the key that a refusal points at. */
export function faultOf(field: string | undefined): { source: number; key: Key } | null {
  const match = /^data\.(?:(\d+)\.)?([a-z]\w*)/.exec(field ?? "");
  return match && { source: Number(match[1] ?? 0), key: match[2] as Key };
}

/** A message for a job's author, with each key replaced by the label that it has here. */
export function inDialogWords(message: string, schemas: KeySchemas): string {
  const label = (key: string): string | undefined =>
    Object.hasOwn(schemas, key) ? `“${schemas[key as Key].title}”` : undefined;
  return message
    .replace(/Set `(dayFirst|decimal)` to .*$/, (_, key: string) => `Choose under ${label(key)}.`)
    .replace("set `dateColumn` to false", "choose “No dates”")
    .replace(/(?<=(?:with|[Ss]et|Change|in|an?|use|or) |^)`(\w+)`/g, (whole, key: string) => label(key) ?? whole);
}

/** A number if the text is one. Other text is left for the service to refuse in its own words. */
export function numberOrText(text: string): number | string | undefined {
  const trimmed = text.trim();
  return trimmed === "" ? undefined : (typedNumber(trimmed, { whole: true }).value ?? trimmed);
}
