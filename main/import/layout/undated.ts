// A table in which no dates were found may still have some, in a spelling that is unknown.
import { Refusal } from "../../../engine/refusal.ts";
import { isDateHeading, spellingOf } from "../dates/spellings.ts";
import type { Column } from "../numbers/columns.ts";
import type { Reading } from "../reading.ts";
import { excerpt, textAt } from "../sheet.ts";
import type { Source } from "../sources.ts";
import type { Table } from "./tables.ts";

/** A year, three numbers with marks between them, a numbered period, or the name of a month or season and a number. */
const DATE_LIKE =
  /(?<![\d.])(?:1[89]|20)\d\d(?!\d)|\d[-./]\d\d?[-./]\d|\d ?[年月년월]|\d\d[-. ]?[HQMW]\d|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|spring|summer|autumn|fall|winter)(?:r?uary|ch|il|e|y|ust|t|t?ember|ober)?[-./' ]+\d\d/i;

function lookLikeDates(texts: readonly string[]): boolean {
  return new Set(texts).size > 1 && texts.filter((text) => DATE_LIKE.test(text)).length >= 0.8 * texts.length;
}

/** Asks about a column that has the heading or the look of dates, and notes a fainter likeness. */
export function accountForNoDates(
  { axis, body, bodyAt }: Table,
  { text, numbers }: Record<"text" | "numbers", readonly Column[]>,
  { dateColumn, start }: Source,
  { remarks }: Reading,
): void {
  if (axis || dateColumn === false || start) return;
  const cellsOf = ({ index }: Column): string[] => body.slice(0, 500).map((row) => textAt(row, index));
  const first = ({ index }: Column): string => `${excerpt(textAt(body[0], index))} in row ${bodyAt[0] + 1}`;
  // A spreadsheet may have written 20200131 as 20,200,131.
  const isGrouped = (cell: string): boolean => /^\d+(?:\D\d{3})+$/.test(cell) && !!spellingOf(cell.replace(/\D/g, ""));
  const lost =
    text.find((column) => isDateHeading(column.name) || lookLikeDates(cellsOf(column))) ??
    numbers.find((column) => isDateHeading(column.name) && cellsOf(column).every(isGrouped));
  if (lost) {
    throw new Refusal(
      `The dates in \`${lost.name}\` cannot be read, starting with ${first(lost)}. Write them as 1952, 1952-Q1, 1952-01 or 1952-01-31, or set \`dateColumn\` to false.`,
      "dateColumn",
    );
  }
  const faint =
    numbers.find(({ name }) => isDateHeading(name)) ??
    text.find((column) => column.index === 0 && cellsOf(column).every((cell) => /\d/.test(cell)));
  const names = numbers.map(({ name }) => name);
  const doubt = faint
    ? `\`${faint.name}\`, starting with ${first(faint)}, holds`
    : text.length > 0 && lookLikeDates(names) && `The headings, starting with ${excerpt(names[0])}, are`;
  if (doubt)
    remarks.push(`${doubt} no dates that Portent can read, so the data is undated. \`start\` can date its rows.`);
}
