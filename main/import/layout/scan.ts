// Goes down a sheet and cuts it into tables.
import { range } from "../../../engine/linalg/vector.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { spellingOf } from "../dates/spellings.ts";
import { requireFewCells } from "../limits.ts";
import { isNumber, isWord } from "../numbers/cell.ts";
import { filled, isBlank, textAt, widthOf, type Cell, type Row } from "../sheet.ts";
import type { Source } from "../sources.ts";
import { axesAt, axisOf, dateReader, HEADER_DEPTH, startOfDatesAcross, type Axis } from "./axis.ts";
import { datedBlock, isMostlyNumbers, undatedBlock, type Block } from "./block.ts";

/** After so many rows of numbers without a date, the search rests until the next empty row. */
const MOST_UNDATED_ROWS = 40;
const MOST_TABLES = 500;

/** The place of a column that is given by its number or by a heading in any letter case; -1 if there is none. */
export function columnCalled(head: readonly Row[], column: string | number): number {
  if (typeof column === "number") return column - 1;
  const among = (same: (text: string) => boolean): number | undefined =>
    head.map((row) => row.findIndex((cell) => same(String(cell)))).find((index) => index >= 0);
  return among((text) => text === column) ?? among((text) => text.toLowerCase() === column.trim().toLowerCase()) ?? -1;
}

function chosenAxisAt(rows: readonly Row[], floor: number, at: number, chosen: (string | number)[]): Axis[] {
  const columns = chosen.map((column) => columnCalled(rows.slice(Math.max(floor, at - MOST_UNDATED_ROWS), at), column));
  if (columns.includes(-1)) return [];
  const axis = axisOf(rows, at, columns);
  return spellingOf(dateReader(axis)(rows[at])) ? [axis] : [];
}

/** The table whose dates run across a row, turned so that they run down. */
function turnedBlock(rows: readonly Row[], floor: number, top: number, start: number): Block | null {
  let end = top + 2;
  const opensAnother = (at: number): boolean =>
    !rows[at - 1].some(isNumber) ? startOfDatesAcross(rows, at) >= 0 : rows[at].join() === rows[top].join();
  while (end < rows.length && !opensAnother(end)) end++;
  const holdsValues = (row: Row): boolean => row.some((cell, j) => j >= start && cell !== "");
  while (end > top + 1 && !(rows[end - 1] && holdsValues(rows[end - 1]))) end--;
  const part = rows.slice(top, end).filter(holdsValues);
  if (!part.slice(1).some((row) => row.some(isNumber))) return null;
  requireFewCells(part.length * widthOf(part));
  const turned = range(0, widthOf(part)).map((j) => part.map((row) => row[j] ?? ""));
  const axis = axesAt(turned, start).find(({ columns }) => columns[0] === 0) ?? { columns: [0] };
  const block = datedBlock(turned, start, start, axis, "Column");
  const outsideAt = range(floor, top).filter((at) => !isBlank(rows[at]));
  const title = outsideAt.map((at) => filled(rows[at])).findLast((cells) => cells.length === 1);
  // The labels stand after the dates if nothing stands before them.
  const headAt = start > 0 ? range(0, start) : range(block.end, turned.length);
  const head = headAt.map((at) => turned[at]);
  return { ...block, head, headAt, turned: true, title: textAt(title, 0), outsideAt, end };
}

/** The column at which a second table, with dates of its own, stands beside the first; -1 if none does. */
function besideAt(rows: readonly Row[], at: number, axes: readonly Axis[]): number {
  const [first, ...others] = axes.map(({ columns }) => columns[0]).sort((a, b) => a - b);
  const heading = (column: number): string => textAt(rows[at - 1], column).replace(/[. _]?\d+$/, "");
  const apart = (column: number): boolean =>
    column > first + 1 &&
    rows.slice(at, at + MOST_UNDATED_ROWS).some((row) => isNumber(row[column + 1] ?? "")) &&
    (heading(column) === heading(first) || [at - 1, at].every((i) => textAt(rows[i], column - 1) === ""));
  return others.find(apart) ?? -1;
}

/** Whether a row such as "Series Start" gives a date for each series, above a table whose dates run down. */
function describesSeries(rows: readonly Row[], at: number): boolean {
  const ends = [rows[at].findIndex((cell) => cell !== ""), rows[at].findLastIndex((cell) => cell !== "")];
  return ends.some((column) => describesSeriesAbove(rows, at, column));
}

function describesSeriesAbove(rows: readonly Row[], at: number, column: number): boolean {
  const [label, cells] = [rows[at][column], filled(rows[at].toSpliced(column, 1))];
  const isDate = (cell: Cell): boolean => spellingOf(String(cell)) !== undefined;
  if (!isWord(label) || isDate(label) || cells.some((cell) => isNumber(cell) && !isDate(cell))) return false;
  if (!cells.some(isDate)) return false;
  for (let below = at + 1; below < Math.min(at + HEADER_DEPTH, rows.length); below++) {
    if (isBlank(rows[below]) && rows[below - 1].some(isNumber)) return false;
    if (isDate(textAt(rows[below], column))) return axesAt(rows, below)[0]?.columns[0] === column;
  }
  return false;
}

function datedBlocks(rows: readonly Row[], { layout, dateColumn, headerRow }: Source): Block[] {
  const blocks: Block[] = [];
  const chosen = dateColumn ? [dateColumn].flat() : null;
  const mayTurn = layout === "across" || (!layout && !chosen);
  const axesIn = (floor: number, at: number): Axis[] => {
    if (layout === "across" || !rows[at] || at + 1 === headerRow) return [];
    return chosen ? chosenAxisAt(rows, floor, at, chosen) : axesAt(rows, at);
  };
  for (let at = 0, floor = 0, misses = 0; at < rows.length && blocks.length < MOST_TABLES; at++) {
    if (isBlank(rows[at])) misses = 0;
    if (misses > MOST_UNDATED_ROWS || isBlank(rows[at])) continue;
    if (!chosen && layout !== "across" && describesSeries(rows, at)) continue;
    const axes = axesIn(floor, at);
    const cut = besideAt(rows, at, axes);
    if (cut > 0) {
      const sides = [(row: Row) => row.slice(0, cut), (row: Row) => row.slice(cut)];
      const rest = rows.map((row, i) => (i < floor ? [] : row));
      return [...blocks, ...sides.flatMap((side) => datedBlocks(rest.map(side), { file: "", layout, headerRow }))];
    }
    const start = mayTurn && axes.length === 0 ? startOfDatesAcross(rows, at) : -1;
    // Vintages head their columns with dates, and still run down.
    const runsDown = (axis: Axis): boolean =>
      axis.columns[0] < start && textAt(rows[at + 1], axis.columns[0]) !== textAt(rows[at + 2], axis.columns[0]);
    const turned = start >= 0 && !axesIn(floor, at + 1).some(runsDown) ? turnedBlock(rows, floor, at, start) : null;
    const block = axes.length > 0 ? datedBlock(rows, floor, at, axes[0]) : turned;
    if (block) {
      const previous = blocks.at(-1);
      const inherits = previous && block.head.length === 0 && !block.turned;
      blocks.push(inherits ? { ...block, head: previous.head, headAt: previous.headAt } : block);
      [floor, at, misses] = [block.end, block.end - 1, 0];
    } else if (isMostlyNumbers(rows[at])) misses++;
  }
  return blocks;
}

function isRowOfGaps(row: Row): boolean {
  return row.join() !== "" && row.every((cell) => /^(?:|NA|NaN|\.)$/.test(String(cell)));
}

function undatedBlocks(rows: readonly Row[], { headerRow = 0 }: Source): Block[] {
  const blocks: Block[] = [];
  for (let at = headerRow, floor = 0; at < rows.length && blocks.length < MOST_TABLES; at++) {
    const fullWidth = rows[at].some(isNumber) && rows[at].length === rows[at - 1]?.length;
    if (!isMostlyNumbers(rows[at]) && !fullWidth) continue;
    // Rows of gaps may stand between the header and the first numbers.
    let start = at;
    while (start > floor + 1 && isRowOfGaps(rows[start - 1])) start--;
    const headed = start > floor && rows[start - 1].length === rows[at].length;
    const block = undatedBlock(rows, floor, headed ? start : at);
    if (block.body.length < (block.head.length > 0 ? 1 : 2)) continue;
    blocks.push(block);
    [floor, at] = [block.end, block.end - 1];
  }
  return blocks;
}

/** The sheet with the rows that the source leaves out made empty, so that the others keep their numbers. */
export function rowsInUse(rows: readonly Row[], { headerRow = 1, lastRow, skipRows = [] }: Source): Row[] {
  const skipped = new Set(skipRows);
  return rows.slice(0, lastRow).map((row, at) => (at + 1 < headerRow || skipped.has(at + 1) ? [] : row));
}

export function blocksIn(rows: readonly Row[], source: Source): Block[] {
  const dated = source.dateColumn === false ? [] : datedBlocks(rows, source);
  const blocks = dated.length > 0 ? dated : undatedBlocks(rows, source);
  const last = blocks.at(-1);
  if (last) last.outsideAt = last.outsideAt.concat(range(last.end, rows.length).filter((at) => !isBlank(rows[at])));
  if (dated.length > 0 || !(source.dateColumn || source.layout)) return blocks;
  if (source.layout === "down" && !source.dateColumn) return blocks;
  const fault = source.dateColumn
    ? new Refusal(
        `\`dateColumn\` is ${JSON.stringify(source.dateColumn)}, and no such column holds dates.`,
        "dateColumn",
      )
    : new Refusal(`\`layout\` is "${source.layout}", and no dates run that way.`, "layout");
  return source.dateColumn === false ? blocks : blocks.map((block) => ({ ...block, fault }));
}
