import { significant } from "../output/format.ts";
import type { Json, JsonObject } from "../output/json.ts";
import { Refusal } from "../refusal.ts";
import { grouped } from "../words.ts";

/** A list of values for each of some names. */
export type Grid = Record<string, Json[]>;

/** Every combination, the last name varying fastest. */
export function expandGrid(grid: Grid, most: number, field: string): JsonObject[] {
  const count = Object.values(grid).reduce((product, values) => product * values.length, 1);
  if (count > most) {
    throw new Refusal(
      `That makes ${grouped(count)} cells, and the limit is ${grouped(most)}. List fewer values.`,
      field,
    );
  }
  return Object.entries(grid).reduce<JsonObject[]>(
    (cells, [name, values]) => cells.flatMap((cell) => values.map((value) => ({ ...cell, [name]: value }))),
    [{}],
  );
}

export function settingText(value: Json): string {
  if (typeof value === "string") return value;
  if (typeof value === "number")
    return String(value).length > 8 ? significant(value, 4) : String(value).replace("-", "−");
  return Array.isArray(value) ? value.map(settingText).join(", ") || "none" : JSON.stringify(value);
}

/** "T = 100, c = −5" */
export function settingsText(settings: JsonObject): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name.replace(/^options\./, "")} = ${settingText(value)}`)
    .join(", ");
}

/** An axis for one name's values, and their positions on it: numbers stand at their value, and others in a row. */
export function settingAxis(
  label: string,
  values: readonly Json[],
): { x: { label: string; categories?: string[] }; at?: number[] } {
  const isRising = values.every(
    (value, i) => typeof value === "number" && (i === 0 || value > (values[i - 1] as number)),
  );
  return isRising && values.length > 1
    ? { x: { label }, at: values as number[] }
    : { x: { label, categories: values.map(settingText) } };
}
