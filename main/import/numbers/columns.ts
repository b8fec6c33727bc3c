// The columns of a table as numbers, with an account of every cell that was not a plain one.
import { counted, listed, quoted } from "../../../engine/words.ts";
import type { Reading } from "../reading.ts";
import { excerpt, textAt, type Row } from "../sheet.ts";
import type { Source } from "../sources.ts";
import { isGap, isNumber, isPlainNumber, numberIn, partsOf, suspectCodes, type Decimal } from "./cell.ts";
import { decimalMarks } from "./decimal.ts";

export interface Column {
  /** Its place in the table, from 0. */
  index: number;
  name: string;
}

interface Table {
  body: readonly Row[];
  /** The text above and below it. */
  notes: readonly string[];
  separator?: string;
  place(row: number): string;
}

const DRESSINGS = {
  percent: "Percent signs were dropped, so that 5% is 5, in",
  scale: "K, M, B and T were read as thousands, millions, billions and trillions in",
  flag: "Flags after the numbers were dropped in",
};

/** Whether a column holds numbers, text or nothing, judged from up to 500 of its filled cells. */
export function contentOf(
  body: readonly Row[],
  column: number,
  missing: Source["missing"],
): "numbers" | "text" | "empty" {
  const cells = body.map((row) => row[column] ?? "").filter((cell) => cell !== "");
  const tally = (stride: number): [numbers: number, words: string[]] => {
    const present = cells.filter((cell, i) => i % stride === 0 && !isGap(cell) && !missing?.includes(cell));
    const words = present.filter((cell) => !isNumber(cell)).map(String);
    return [present.length - words.length, words];
  };
  let [numbers, words] = tally(Math.ceil(cells.length / 500));
  if (numbers + words.length < 20) [numbers, words] = tally(1);
  if (numbers === 0) return words.length === 0 ? "empty" : "text";
  // One word over and over among numbers is somebody's code for a gap, and so are a few single letters.
  const codes = [...new Set(words)];
  const lettered = codes.length <= 3 && codes.every((code) => /^[a-z]$/i.test(code));
  return numbers >= words.length || lettered || (numbers >= 5 && codes.length === 1) ? "numbers" : "text";
}

/** The codes that the notes announce, or that recur far below every other value of their columns. */
function inferGapNumbers(columns: readonly Float64Array[], notes: readonly string[], warnings: string[]): number[] {
  const announced = notes
    .filter((note) => /missing|not available|no data/i.test(note))
    .flatMap((note) => note.match(/-9{2,}(?:\.9+)?(?!\d)|\b9{3,}(?:\.9+)?\b/g) ?? [])
    .map(Number);
  const outlying = new Map<number, number>();
  for (const code of columns.flatMap(suspectCodes)) outlying.set(code, (outlying.get(code) ?? 0) + 1);
  const codes = new Set(announced);
  for (const [code, count] of outlying) {
    if (count >= 3) codes.add(code);
    else if (!codes.has(code))
      warnings.push(`${code} was kept as a number. If it means a gap, list it in \`missing\`.`);
  }
  return [...codes].filter((code) => columns.some((values) => values.includes(code)));
}

function blankOutCodes(columns: readonly Float64Array[], table: Table, { missing }: Source, reading: Reading): void {
  const codes = missing?.map(Number).filter((code, i) => !Number.isNaN(code) && missing[i] !== "");
  const numbers = codes ?? inferGapNumbers(columns, table.notes, reading.warnings);
  for (const values of numbers.length > 0 ? columns : []) {
    for (let row = 0; row < values.length; row++) if (numbers.includes(values[row])) values[row] = NaN;
  }
  const all = missing ?? numbers;
  const text = `Cells that hold ${all.length > 0 ? `${listed(all.map(String))}, or ` : ""}NA or the like are gaps.`;
  reading.decisions.push({ key: "missing", value: all, text, routine: all.length === 0 });
}

function decideMarks(table: Table, columns: readonly Column[], { decimal }: Source, reading: Reading): Decimal[] {
  const indices = columns.map(({ index }) => index);
  const marks = decimal ? indices.map(() => decimal) : decimalMarks(table.body, indices, table.separator, table.place);
  const commas = columns.filter((_, j) => marks[j] === ",").map(({ name }) => name);
  const where = commas.length > 0 && commas.length < columns.length ? ` in ${quoted(commas)}` : "";
  const text = `The decimal mark is a ${commas.length > 0 ? "comma" : "point"}${where}.`;
  reading.decisions.push({ key: "decimal", value: commas.length > 0 ? "," : ".", text, routine: commas.length === 0 });
  return marks;
}

/** A value for each row of each column. A cell that is neither a number nor a known code is a gap, with a warning. */
export function readNumbers(
  table: Table,
  columns: readonly Column[],
  source: Source,
  reading: Reading,
): Float64Array[] {
  const { body, place } = table;
  const marks = decideMarks(table, columns, source, reading);
  const values = columns.map(() => new Float64Array(body.length));
  const strays = columns.map((): number[] => []);
  const dressed = Object.entries(DRESSINGS).map(([part, words]) => ({ part, words, names: new Set<string>() }));
  body.forEach((row, i) => {
    columns.forEach(({ index, name }, j) => {
      const cell = row[index] ?? "";
      const value = cell === "" ? NaN : numberIn(cell, marks[j]);
      values[j][i] = Number.isFinite(value) ? value : NaN;
      if (!Number.isFinite(value)) {
        if (!isGap(cell) && !source.missing?.includes(cell)) strays[j].push(i);
      } else if (!/\d$/.test(typeof cell === "string" ? cell : "0") && !isPlainNumber(cell)) {
        const parts = partsOf(String(cell));
        for (const { part, names } of dressed) if (parts?.[part]) names.add(name);
      }
    });
  });
  for (const { words, names } of dressed) if (names.size > 0) reading.remarks.push(`${words} ${quoted([...names])}.`);
  const troubled = columns.flatMap(({ index, name }, j) => {
    if (strays[j].length === 0) return [];
    const first = `${excerpt(textAt(body[strays[j][0]], index))} in ${place(strays[j][0])}`;
    if (strays[j].length === 1) return `\`${name}\` has a gap for ${first}, which is not a number.`;
    return `\`${name}\` has gaps for ${counted(strays[j].length, "cell")} that are not numbers, first ${first}.`;
  });
  reading.warnings.push(...troubled.slice(0, 10));
  if (troubled.length > 10)
    reading.warnings.push(`${troubled.length - 10} more series have cells that are not numbers.`);
  blankOutCodes(values, table, source, reading);
  return values;
}
