// Sorts a table's columns into dates, numbers, text and what is left out, and names them.
import { range } from "../../../engine/linalg/vector.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { listed, quoted } from "../../../engine/words.ts";
import { isDateHeading } from "../dates/spellings.ts";
import { requireRoom } from "../limits.ts";
import { isNumber } from "../numbers/cell.ts";
import { contentOf, type Column } from "../numbers/columns.ts";
import type { Reading } from "../reading.ts";
import { textAt, widthOf, type Row } from "../sheet.ts";
import type { Source } from "../sources.ts";
import { withoutFootnotes } from "./footnotes.ts";
import { distinctNames, namesFromHead, namesFromLabels, tellingLabels, tidy } from "./names.ts";
import type { Table } from "./tables.ts";
import { accountForNoDates } from "./undated.ts";

export interface Columns {
  numbers: Column[];
  text: Column[];
  /** The rows of the head, each in line with the body. */
  head: Row[];
}

/** R and some aligned files write no heading over the first column. */
function alignedHead({ head, body, axis, sheet }: Table): Row[] {
  const short = (row: Row): boolean =>
    sheet.separator !== undefined &&
    row.length === body[0].length - 1 &&
    row[0] !== "" &&
    (!isDateHeading(textAt(row, 0)) || axis?.columns[0] === 1) &&
    body.some((line) => textAt(line, row.length) !== "") &&
    (axis?.columns[0] === 0 || new Set(body.map(([first]) => first)).size === body.length);
  return head.map((row) => (row === head.at(-1) && short(row) ? ["", ...row] : row));
}

/** In a text file, a stray or missing separator moves every cell after it. */
function checkWidths({ body, bodyAt, sheet, turned }: Table, head: readonly Row[], { warnings }: Reading): void {
  if (sheet.separator === undefined || sheet.separator === " " || turned || head.length === 0) return;
  const width = widthOf(head);
  const long = body.findIndex((row) => row.length > width && row.slice(width).some(isNumber));
  if (long >= 0) {
    throw new Refusal(
      `Row ${bodyAt[long] + 1} has ${body[long].length} cells under ${width} headings. Look for a stray separator, put quotes round numbers that hold one, or leave the row out with \`skipRows\`.`,
      "skipRows",
    );
  }
  const usual = Math.min(width, widthOf(body));
  const short = bodyAt.filter((_, i) => body[i].length < usual && body[i].length > 1).map((at) => String(at + 1));
  if (short.length === 0 || short.length > body.length / 2) return;
  warnings.push(
    `Cells are missing from ${short.length > 1 ? "rows" : "row"} ${listed(short)}, and the last series have gaps there.`,
  );
}

/** Whether a column only numbers the rows. */
function isCounter(body: readonly Row[], column: number): boolean {
  const numbers = body.map((row) => Number(textAt(row, column) || NaN));
  return numbers.every((number, i) => Number.isInteger(number) && (i === 0 || number > numbers[i - 1]));
}

/** Where dates run across, the columns of labels have become the head. */
function labelsOf(
  { head, headAt, axis }: Table,
  columns: readonly number[],
  source: Source,
  reading: Reading,
): string[] {
  const all = head.map((row, at) => ({
    number: headAt[at] + 1,
    heading: textAt(row, 0) || textAt(row, axis!.columns.at(-1)!),
    cells: columns.map((j) => textAt(row, j)),
  }));
  const chosen = source.nameColumns?.map((wanted) => {
    const found = all.find(({ number, heading }) => wanted === number || wanted === heading);
    if (found) return found;
    throw new Refusal(`\`nameColumns\` has ${JSON.stringify(wanted)}, which is no column of labels.`, "nameColumns");
  });
  const wordy = all.filter(({ cells }) => cells.some((cell) => cell !== "" && !isNumber(cell)));
  const telling = chosen ?? tellingLabels(wordy, new Int32Array(columns.length));
  const labels = telling.length > 0 ? telling : [...wordy, ...all].slice(0, 1);
  if (labels.length === 0) return columns.map(() => "");
  const words = ({ heading, number }: (typeof all)[number]): string => heading || `column ${number}`;
  reading.decisions.push({
    key: "nameColumns",
    value: labels.map(({ number }) => number),
    text: `Series are named from ${quoted(labels.map(words))}.`,
    choices: all.map((label) => ({ value: [label.number], label: words(label) })),
  });
  return namesFromLabels(labels);
}

function headingsOf(
  table: Table,
  head: readonly Row[],
  columns: readonly number[],
  source: Source,
  reading: Reading,
): string[] {
  const given = table.headAt.indexOf((source.headerRow ?? 0) - 1);
  const { names, rows } =
    given >= 0
      ? { names: columns.map((j) => tidy(textAt(head[given], j))), rows: [given] }
      : namesFromHead(head, columns, table.axis?.columns[0] ?? -1);
  const numbers = rows.map((row) => table.headAt[row] + 1);
  const span = `${numbers[0]} ${numbers.length > 2 ? "to" : "and"} ${numbers.at(-1)}`;
  const place = numbers.length > 1 ? `rows ${span}` : `row ${numbers[0]}`;
  const text = rows.length === 0 ? "No row names the series." : `The names are in ${place}.`;
  reading.decisions.push({ key: "headerRow", value: numbers.at(-1) ?? null, text, routine: head.length === 1 });
  const unused = table.headAt.filter((_, row) => !rows.includes(row)).map((at) => String(at + 1));
  if (unused.length > 0)
    reading.remarks.push(`Left out of the header: ${unused.length > 1 ? "rows" : "row"} ${listed(unused)}.`);
  return names;
}

export function columnsOf(table: Table, source: Source, reading: Reading): Columns {
  const { body, axis, turned } = table;
  const head = turned ? table.head : alignedHead(table);
  checkWidths(table, head, reading);
  const indices = range(0, Math.max(widthOf(body), widthOf(head))).filter((j) => !axis?.columns.includes(j));
  requireRoom(body.length, indices.length);
  const headed = (j: number): boolean => head.some((row) => !/^(?:|Unnamed: 0|rownames)$/.test(textAt(row, j)));
  const stray = (j: number): boolean =>
    head.length > 0 &&
    !headed(j) &&
    (body.filter((row) => isNumber(row[j] ?? "")).length < body.length / 10 || (j === 0 && isCounter(body, j)));
  const kinds = Object.groupBy(indices, (j) => {
    const content = contentOf(body, j, source.missing);
    return content === "numbers" && stray(j) ? "stray" : content;
  });
  const { numbers = [], text = [], empty = [], stray: strays = [] } = kinds;

  const written = turned
    ? labelsOf(table, numbers, source, reading)
    : headingsOf(table, head, numbers, source, reading);
  const found = withoutFootnotes(written, table.sheet, reading);
  const names = distinctNames(
    found.map((name, k) => name || `${turned ? "series" : "column"}${numbers[k] + Number(!turned)}`),
  );
  const renamed = names.filter((name, k) => found[k] !== "" && name !== found[k]);
  if (renamed.length > 0) reading.remarks.push(`Repeated names were numbered: ${quoted(renamed)}.`);
  const named = (index: number): Column => {
    const headings = head.map((row) => tidy(textAt(row, index))).filter(Boolean);
    // Among a row's codes and labels, the longest says most.
    if (turned) headings.sort((a, b) => b.length - a.length);
    return { index, name: (axis ? headings[0] : headings.at(-1)) ?? `column${index + 1}` };
  };
  const leftOut = { "with no values": empty.filter(headed), "as row numbers or stray cells": strays };
  for (const [why, columns] of Object.entries(leftOut)) {
    if (columns.length > 0) reading.remarks.push(`Left out ${why}: ${quoted(columns.map((j) => named(j).name))}.`);
  }
  const columns = { numbers: numbers.map((index, k) => ({ index, name: names[k] })), text: text.map(named), head };
  accountForNoDates(table, columns, source, reading);
  return columns;
}
