// The account of how one file was read, from which the import dialog and `portent inspect` speak.
import type { Json } from "../../engine/output/json.ts";
import type { Source } from "./sources.ts";

export interface Choice {
  value: Json;
  label: string;
}

export interface Decision {
  /** The key of the source that overrules it. */
  key: keyof Source;
  value: Json;
  /** What was decided, as a sentence. */
  text: string;
  /** The choices that depend on the file. The schema lists the others. */
  choices?: Choice[];
  /** So plain that it needs no note. */
  routine?: boolean;
}

export interface Reading {
  file: string;
  tables: { name: string; rows: number }[];
  decisions: Decision[];
  /** Rows and columns that are not in the data, and how odd cells were taken. */
  remarks: string[];
  warnings: string[];
  /** The recipes that suit the file. */
  recipes: NonNullable<Source["recipe"]>[];
  /** The names that `keep`, `convert`, `fill`, `delays` and `rename` can refer to. */
  series: string[];
  /** For each of the source's `edits`, the value that it replaced, if it was made. */
  uncorrected: (number | null | undefined)[];
  /** The top left corner of the sheet, as it stands in the file. */
  corner: string[][];
}

export const CORNER = { rows: 40, columns: 16 };

export function newReading(file: string): Reading {
  return {
    file,
    tables: [],
    decisions: [],
    remarks: [],
    warnings: [],
    recipes: [],
    series: [],
    uncorrected: [],
    corner: [],
  };
}
