// Fits a table to the page: its headings wrap, then its type shrinks, and at last its columns go on in a further part.
import { maximum, sum } from "../../engine/linalg/vector.ts";
import type { Cell, TableBlock, TableColumn } from "../../engine/output/blocks.ts";
import { cellText, isNumeric, richCell } from "../../engine/output/cells.ts";
import { grouped } from "../../engine/words.ts";
import { textWidth, typesettable } from "./fonts.ts";

/** Lengths are in ems of the table's type. */
export const COLUMN_GAP = 1.1;
const SIZES = [9.5, 8.5, 7.5];
const SIZE_IN_PARTS = 8.5;
const TEXT_COLUMN = { least: 11, most: 26 };
const NARROWEST_TABLE = 0.62;
const MOST_CELLS = 20_000;

/** `pad` is the space to the right of a figure that puts its decimal point under the others'; null for words. */
export interface Line {
  text: string;
  pad: number | null;
}

export interface SetCell {
  /** The value, and below it any standard error. */
  lines: Line[];
  emphasis: string | null;
}

export interface SetColumn {
  label: string;
  isNumeric: boolean;
  width: number;
  /** The width of its figures, which are centred as one. */
  figures: number;
  cells: SetCell[];
}

export interface TableLayout {
  /** In points. */
  size: number;
  parts: SetColumn[][];
  note: string;
}

/** `width` is the least that it can have. */
type Measured = SetColumn & { wanted: number };

/** Lets a line break inside a word that no column could hold. */
function breakable(text: string): string {
  return typesettable(text).replace(/\S{24,}/gu, (word) => word.replace(/.{12}(?=.)/gu, "$&\u200b"));
}

function longestWord(text: string): number {
  return maximum(text.split(/[\s\u200b]|(?<=\p{L}-)/u).map((word) => textWidth(word)));
}

/** The widths of a figure before and after the place of its decimal point. */
function halves(text: string, isStrong: boolean): number[] {
  const [whole] = /^[(<−]*[\d,]*/.exec(text)!;
  return [whole, text.slice(whole.length)].map((half) => textWidth(half, isStrong));
}

function measured(column: TableColumn, cells: readonly Cell[], numeric: boolean): Measured {
  const drafts = cells.map((cell) => {
    const { value, emphasis = null } = richCell(cell);
    const { text, error } = cellText(cell, column);
    const isStrong = emphasis === "strong";
    const first = {
      text: breakable(text),
      halves: typeof value === "number" ? halves(text, isStrong) : null,
      isStrong,
    };
    return {
      emphasis,
      lines: error === null ? [first] : [first, { text: error, halves: halves(error, false), isStrong }],
    };
  });
  const lines = drafts.flatMap((draft) => draft.lines);
  const [before, after] = [0, 1].map((side) => maximum([0, ...lines.map((line) => line.halves?.[side] ?? 0)]));
  const words = lines.filter((line) => !line.halves);
  const widest = maximum([0, ...words.map(({ text, isStrong }) => textWidth(text, isStrong))]);
  const label = breakable(column.label);
  const unbroken = widest > TEXT_COLUMN.least ? words.map(({ text }) => 1.05 * longestWord(text)) : [];
  const least = maximum([
    before + after,
    Math.min(widest, TEXT_COLUMN.least),
    longestWord(label),
    textWidth(label) / 3,
    ...unbroken,
  ]);
  return {
    label,
    isNumeric: numeric,
    figures: before + after,
    width: Math.min(least, TEXT_COLUMN.most) + 0.15,
    wanted: Math.min(Math.max(least, widest, textWidth(label)), TEXT_COLUMN.most) + 0.15,
    cells: drafts.map(({ emphasis, lines }) => ({
      emphasis,
      lines: lines.map(({ text, halves }) => ({ text, pad: halves && after - halves[1] })),
    })),
  };
}

function leastWidth(columns: readonly Measured[]): number {
  return sum(columns.map(({ width }) => width + COLUMN_GAP));
}

/** Room goes first to what would wrap, and what is left to every column alike. */
function spread(columns: readonly Measured[], room: number): SetColumn[] {
  const least = leastWidth(columns);
  const shortfall = sum(columns.map(({ width, wanted }) => wanted - width));
  const total =
    least + shortfall > NARROWEST_TABLE * room * 1.1 ? room : Math.max(NARROWEST_TABLE * room, least + shortfall);
  const share = Math.min((total - least) / (shortfall || 1), 1);
  const extra = (total - least - share * shortfall) / columns.length;
  return columns.map(({ wanted, ...column }) => ({
    ...column,
    width: column.width + share * (wanted - column.width) + extra,
  }));
}

/** Parts of much the same width, each led by the first column. */
function inParts([first, ...rest]: readonly Measured[], room: number): Measured[][] {
  const free = room - leastWidth([first]);
  const even = leastWidth(rest) / Math.ceil(leastWidth(rest) / free);
  const parts: Measured[][] = [[]];
  for (const column of rest) {
    const part = parts[parts.length - 1];
    if (part.length > 0 && (leastWidth([...part, column]) > free || leastWidth(part) >= even)) parts.push([column]);
    else part.push(column);
  }
  return parts.map((part) => [first, ...part]);
}

function noteOf({ note, columns, rows }: TableBlock, nShown: number): string {
  const hints = new Set(
    columns.flatMap(({ label, hint }) =>
      hint && !note?.includes(hint) ? `${label}: ${hint.replace(/\.?$/, ".")}` : [],
    ),
  );
  const cut =
    nShown < rows.length &&
    `The first ${grouped(nShown)} of ${grouped(rows.length)} rows are shown. The workbook export has them all.`;
  return [note, ...hints, cut].filter(Boolean).join(" ");
}

/** `width` is that of the page's text, in points. */
export function layOut(table: TableBlock, width: number): TableLayout {
  const rows = table.rows.slice(0, Math.max(Math.floor(MOST_CELLS / table.columns.length), 1));
  const columns = table.columns.map((column, j) =>
    measured(
      column,
      rows.map((row) => (row[j] === undefined ? "" : row[j])),
      isNumeric(table, j),
    ),
  );
  const fitting = SIZES.find((size) => leastWidth(columns) <= width / size);
  const size = fitting ?? SIZE_IN_PARTS;
  const parts = fitting ? [columns].filter(({ length }) => length > 0) : inParts(columns, width / size);
  return { size, parts: parts.map((part) => spread(part, width / size)), note: noteOf(table, rows.length) };
}
