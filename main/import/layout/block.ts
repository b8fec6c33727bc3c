// One table of a sheet: where it ends, and what heads it.
import { range } from "../../../engine/linalg/vector.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { spellingOf } from "../dates/spellings.ts";
import { isGap, isNumber, isWord } from "../numbers/cell.ts";
import { excerpt, filled, isBlank, shapeOf, textAt, type Row } from "../sheet.ts";
import { dateReader, type Axis } from "./axis.ts";
import { isFactHeading } from "./names.ts";

/** A table with its dates running down. One whose dates run across has been turned. */
export interface Block {
  title: string;
  head: Row[];
  body: Row[];
  /** The place in the sheet of each row of the head and of the body, from 0. */
  headAt: number[];
  bodyAt: number[];
  /** Null if it has no dates. */
  axis: Axis | null;
  dates: string[];
  turned?: boolean;
  /** The rows of the sheet around and inside it that are no part of it. */
  outsideAt: number[];
  /** The first row of the sheet after it. */
  end: number;
  /** Why it cannot be read. That matters only if it is the one chosen. */
  fault?: Refusal;
}

const SUMMARY = /total|sum|mean|average|avg|annual|median|change/i;

/** A spreadsheet's error, such as #DIV/0!, opens none. */
function isComment(row: Row): boolean {
  return /^(?:#(?!N\/A|ERROR$|#+$|[A-Z/0]+[!?]$)|\/\/|%)/.test(textAt(row, 0));
}

function undatedRowRefusal(text: string, row: number, noun: string = "Row"): Refusal {
  const fault = text === "" ? "has numbers but no date" : `has ${excerpt(text)} where its date should be`;
  return new Refusal(`${noun} ${row + 1} ${fault}. Correct it, or leave it out with \`skipRows\`.`, "skipRows");
}

/** The rows that stand together above `start`, and the title among or above them. */
function headAbove(rows: readonly Row[], floor: number, start: number): Pick<Block, "title" | "head" | "headAt"> {
  const isLine = (row: Row): boolean => row[0] !== "" && filled(row).length === 1 && filled(rows[start]).length > 1;
  let end = start;
  while (end > floor && (isBlank(rows[end - 1]) || isLine(rows[end - 1]))) end--;
  let first = end;
  // Facts about the series name none of them, so their names may stand above an empty row.
  const lacksNames = (): boolean =>
    end - first > 1 && rows.slice(first, end).every((row) => isBlank(row) || isFactHeading(textAt(row, 0)));
  while (first > floor && (!isBlank(rows[first - 1]) || lacksNames())) first--;
  const headAt = range(first, end).filter((i) => !isBlank(rows[i]) && !isLine(rows[i]));
  const above = range(Math.max(floor, first - 2), headAt[0] ?? start).filter((i) => isLine(rows[i]));
  const title = textAt(rows[above.find((i) => i >= first) ?? above.at(-1) ?? -1], 0);
  return { title: title.length > 80 || title.endsWith(".") ? "" : title, head: headAt.map((i) => rows[i]), headAt };
}

function emptyBlock(rows: readonly Row[], floor: number, start: number, axis: Axis | null): Block {
  const heading = headAbove(rows, floor, start);
  const outsideAt = range(floor, start).filter((i) => !isBlank(rows[i]) && !heading.headAt.includes(i));
  return { ...heading, body: [], bodyAt: [], axis, dates: [], outsideAt, end: start };
}

/** Whether the rows that interrupt a run of dates open another table. */
function opensTable(block: Block, between: readonly Row[], afterBlank: boolean, date: string): boolean {
  const width = filled(block.body[0]).length;
  const headers = between.filter((row) => !row.some(isNumber) && filled(row).length >= Math.max(width / 2, 2));
  const repeated = headers.every((row) => block.head.some((own) => own.join() === row.join()));
  if (!repeated) return true;
  const titled = afterBlank || between.some((row) => !row.some(isNumber));
  return (
    titled && ((date.length !== block.dates.at(-1)!.length && shapeOf(date) === "9") || block.dates.includes(date))
  );
}

/** The table whose dates start at a row. `floor` is the first row that no earlier table has taken. */
export function datedBlock(rows: readonly Row[], floor: number, start: number, axis: Axis, noun?: string): Block {
  const block = emptyBlock(rows, floor, start, axis);
  const dateOf = dateReader(axis);
  const hasValues = (row: Row): boolean => row.some((cell, j) => !axis.columns.includes(j) && isNumber(cell));
  let waiting: { at: number; text: string }[] = [];
  let afterBlank = false;
  for (let at = start; at < rows.length; at++) {
    const row = rows[at];
    if (isBlank(row)) {
      afterBlank = true;
      continue;
    }
    const text = dateOf(row);
    const lone = at > start && (afterBlank || waiting.length > 0) && filled(row).length === 1;
    if (!spellingOf(text) || (lone && !spellingOf(textAt(rows[at + 1], axis.columns[0])))) {
      waiting.push({ at, text });
      continue;
    }
    const between = waiting.map((one) => rows[one.at]).filter((one) => !isComment(one));
    if (between.length > 0 && opensTable(block, between, afterBlank, text)) break;
    for (const one of waiting) {
      const harmless = !hasValues(rows[one.at]) || isComment(rows[one.at]) || SUMMARY.test(rows[one.at].join());
      if (!harmless) block.fault ??= undatedRowRefusal(one.text, one.at, noun);
      block.outsideAt.push(one.at);
    }
    block.body.push(row);
    block.bodyAt.push(at);
    block.dates.push(text);
    [block.end, waiting, afterBlank] = [at + 1, [], false];
  }
  // A mistyped first or last date would otherwise pass for a heading or a note.
  for (const at of [...block.headAt, block.end]) {
    const text = textAt(rows[at], axis.columns[0]);
    const mistyped = rows[at] && hasValues(rows[at]) && shapeOf(text) === shapeOf(textAt(rows[start], axis.columns[0]));
    if (mistyped) block.fault ??= undatedRowRefusal(text, at, noun);
  }
  return block;
}

export function isMostlyNumbers(row: Row): boolean {
  const numbers = row.filter(isNumber).length;
  return numbers > 0 && 2 * numbers >= row.filter(isWord).length && !isComment(row);
}

/** The table without dates that starts at a row. It ends at the next heading, or at a total. */
export function undatedBlock(rows: readonly Row[], floor: number, start: number): Block {
  const block = emptyBlock(rows, floor, start, null);
  for (let at = start; at < rows.length; at++) {
    const row = rows[at];
    // Bare separators are a row of gaps, and an empty line is nothing.
    if ((isBlank(row) && row.length < 2) || isComment(row)) continue;
    const wordy = !row.some(isNumber) && !row.every(isGap);
    if (wordy && (filled(row).length > 1 || !rows[at + 1]?.some(isNumber) || isBlank(rows[at - 1]))) break;
    if (/^(?:grand )?totals?:?$/i.test(textAt(row, 0))) break;
    block.body.push(row);
    block.bodyAt.push(at);
    if (!isBlank(row)) block.end = at + 1;
  }
  const length = block.bodyAt.filter((at) => at < block.end).length;
  return { ...block, body: block.body.slice(0, length), bodyAt: block.bodyAt.slice(0, length) };
}
