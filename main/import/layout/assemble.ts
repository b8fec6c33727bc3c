// Turns the chosen table into a dataset, oldest row first.
import { parsePeriod, undatedCalendar } from "../../../engine/data/calendar.ts";
import type { Dataset } from "../../../engine/data/dataset.ts";
import type { Dating } from "../../../engine/data/frequency.ts";
import { range, tabulate } from "../../../engine/linalg/vector.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { counted, quoted } from "../../../engine/words.ts";
import { decideDates } from "../dates/decide.ts";
import { isNumber } from "../numbers/cell.ts";
import { readNumbers, type Column } from "../numbers/columns.ts";
import type { Reading } from "../reading.ts";
import { excerpt, filled, isBlank, textAt, widthOf } from "../sheet.ts";
import type { Source } from "../sources.ts";
import { partOfYear } from "./axis.ts";
import { columnsOf, type Columns } from "./columns.ts";
import { withoutFootnotes } from "./footnotes.ts";
import { longLayout } from "./long.ts";
import { spread } from "./spread.ts";
import type { Table } from "./tables.ts";

/** A dataset as its file has it, with the transformation code that its header gives each series, if any. */
export interface FileData extends Dataset {
  codes?: Map<string, number>;
}

const LAYOUT_WORDS = {
  down: "Each column is a series.",
  across: "Dates run across the top, and each row is a series.",
  long: "Each row holds one date of one series.",
};

function datingFrom(rows: number, { start }: Source): Dating {
  if (start === undefined) return undatedCalendar(rows);
  const first = parsePeriod(start);
  if (!first || first.frequency === "daily") {
    throw new Refusal(
      `\`start\` is "${start}". Give a year, quarter or month, such as 1952, 1952-Q1 or 1952-01.`,
      "start",
    );
  }
  return { frequency: first.frequency, periods: Int32Array.from(range(first.period, first.period + rows)) };
}

function noteDateColumn({ axis, head, body, turned }: Table, { decisions }: Reading): void {
  if (turned) return;
  const label = (j: number): string => head.map((row) => textAt(row, j)).findLast(Boolean) ?? `column ${j + 1}`;
  const columns = range(0, Math.min(widthOf(body), 50)).map((j) => ({ value: j + 1, label: label(j) }));
  const numbers = axis?.columns.map((j) => j + 1);
  decisions.push({
    key: "dateColumn",
    value: numbers?.length === 1 ? numbers[0] : (numbers ?? false),
    text: axis ? `The dates are in ${quoted(axis.columns.map(label))}.` : "No column holds dates.",
    choices: [...columns, { value: false, label: "No dates" }],
    routine: (numbers?.length ?? 1) === 1,
  });
}

/** A row a year and a column a month, or a quarter, is one series. Null for any other table. */
function unfolded({ calendar, series }: Dataset, name: string): Dataset | null {
  const parts = series.filter((one) => !isNumber(one.name) && partOfYear(one.name) !== "");
  const labels = parts.map((one) => partOfYear(one.name));
  const months = labels.filter((label) => !label.startsWith("Q"));
  const wanted = months.length === 12 ? months : labels;
  const size = months.length === 12 ? 12 : 4;
  if (calendar.frequency !== "annual" || new Set(wanted).size !== size || (size === 4 && months.length > 0))
    return null;
  const ordered = wanted.toSorted().map((label) => parts[labels.indexOf(label)].values);
  const all = tabulate(size * calendar.periods.length, (i) => ordered[i % size][Math.floor(i / size)]);
  const [first, end] = [all.findIndex(Number.isFinite), all.findLastIndex(Number.isFinite) + 1];
  const periods = Int32Array.from(range(first, end), (i) => size * calendar.periods[Math.floor(i / size)] + (i % size));
  return {
    calendar: { frequency: size === 12 ? "monthly" : "quarterly", periods },
    series: [{ name, values: all.slice(first, end) }],
  };
}

function codesOf({ head, numbers }: Columns, { axis }: Table): Map<string, number> | undefined {
  const row = head.find((line) => /^(?:transform|t-?code)/i.test(textAt(line, axis?.columns[0] ?? 0)));
  return row && new Map(numbers.map(({ index, name }) => [name, Number(row[index])]));
}

function noteLeftOut(notes: readonly string[], unused: readonly Column[], { remarks }: Reading): void {
  if (notes.length > 0)
    remarks.push(
      `Left out ${counted(notes.length, "row")} of titles, notes or totals, starting with ${excerpt(notes[0])}.`,
    );
  if (unused.length > 0) remarks.push(`Left out as text or codes: ${quoted(unused.map(({ name }) => name))}.`);
}

export function assemble(table: Table, source: Source, reading: Reading): FileData {
  const { body, bodyAt, axis, turned, sheet } = table;
  noteDateColumn(table, reading);
  if (table.fault) throw table.fault;
  const place = (row: number): string => `${turned ? "column" : "row"} ${bodyAt[row] + 1}`;
  const dating = axis ? decideDates(table.dates, place, source, reading) : datingFrom(body.length, source);
  const columns = columnsOf(table, source, reading);
  const long = axis && !turned ? longLayout(body, dating.periods, columns, source, reading) : null;
  const layout = turned ? "across" : long?.keys ? "long" : "down";
  reading.decisions.push({ key: "layout", value: layout, text: LAYOUT_WORDS[layout], routine: layout === "down" });

  const used = long?.values ?? columns.numbers;
  const notes = table.outsideAt.map((at) => filled(sheet.rows[at]).join(" "));
  const taken = new Set([...used, ...(long?.labels ?? [])].map(({ index }) => index));
  noteLeftOut(
    notes,
    [...columns.text, ...columns.numbers].filter(({ index }) => !taken.has(index)),
    reading,
  );
  const around = [...notes, ...table.head.map((row) => row.join(" "))];
  const values = readNumbers({ body, notes: around, separator: sheet.separator, place }, used, source, reading);
  const dataset = spread(
    { dating, keys: long?.keys ? withoutFootnotes(long.keys, sheet, reading) : null, place },
    used.map(({ name }, j) => ({ name, values: values[j] })),
    reading,
  );
  if (dataset.series.length === 0) throw new Refusal("The table has no column of numbers.", "table");
  const blank = axis ? -1 : body.findIndex(isBlank);
  if (blank >= 0) reading.remarks.push(`Empty rows count as periods with no values, starting with ${place(blank)}.`);
  if (layout === "down" && dating.periods[0] > dating.periods.at(-1)!)
    reading.remarks.push("The rows were put oldest first.");

  const single = source.layout ? null : unfolded(dataset, "value");
  if (single) reading.remarks.push("The columns for the parts of each year were joined into one series, `value`.");
  return single ?? { ...dataset, codes: codesOf(columns, table) };
}
