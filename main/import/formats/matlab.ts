// MATLAB's level 5 .mat, which `save -v6` and `save -v7` write. Variables with as many rows make one table.
import { range } from "../../../engine/linalg/vector.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { quoted } from "../../../engine/words.ts";
import { spellingOf } from "../dates/spellings.ts";
import { MOST_FILE_BYTES, requireFewCells } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { sheetOfColumns, type Cell, type Sheet } from "../sheet.ts";
import { inflated } from "./archive.ts";
import { Cursor, sizeOf, type NumberType } from "./cursor.ts";

/** Its cells are stored a column after another. One that cannot be read has none. */
interface Variable {
  name: string;
  rows: number;
  cells: Cell[];
}

const [COMPRESSED, UTF8] = [15, 16];
const [CELL, STRUCT, CHAR, DOUBLE, UINT64] = [1, 2, 4, 6, 15];
const COMPLEX = 0x800;
const STORED_AS: Record<number, NumberType> = {
  1: "Int8",
  2: "Uint8",
  3: "Int16",
  4: "Uint16",
  5: "Int32",
  6: "Uint32",
  7: "Float32",
  9: "Float64",
  12: "BigInt64",
  13: "BigUint64",
  17: "Uint16",
  18: "Uint32",
};

function nextElement(cursor: Cursor): { type: number; content: Cursor } {
  const tag = cursor.number("Uint32");
  // Up to four bytes share the tag's eight.
  const [type, small] = [tag & 0xffff, tag >>> 16];
  const bytes = small ? cursor.take(4).subarray(0, small) : cursor.take(cursor.number("Uint32"));
  if (!small && type !== COMPRESSED) cursor.take(Math.min(-bytes.length & 7, cursor.left));
  return { type, content: new Cursor(bytes, cursor.littleEndian) };
}

function nextNumbers(cursor: Cursor): number[] {
  const { type, content } = nextElement(cursor);
  if (type === UTF8) return Array.from(content.bytes.toString(), (letter) => letter.codePointAt(0)!);
  const length = content.left / sizeOf(STORED_AS[type]);
  requireFewCells(length);
  return Array.from({ length }, () => content.number(STORED_AS[type]));
}

/** One variable, or one for each field of a structure. */
function variablesIn(cursor: Cursor, field?: string): Variable[] {
  if (cursor.left === 0) return [];
  const [flags] = nextNumbers(cursor);
  const kind = flags & 0xff;
  const shape = kind > UINT64 ? [] : nextNumbers(cursor);
  const own = nextElement(cursor).content.bytes.toString();
  const [name, rows, size] = [field ?? own, shape[0], shape[0] * shape[1]];
  const unread = [{ name, rows: 0, cells: [] }];
  if (shape.length !== 2 || flags & COMPLEX || size === 0) return unread;
  if (kind >= DOUBLE)
    return [{ name, rows, cells: nextNumbers(cursor).map((value) => (Number.isNaN(value) ? "" : value)) }];
  if (size > cursor.left) throw new RangeError("The file ends too soon");
  if (kind === CHAR) {
    const letters = nextNumbers(cursor).map((code) => String.fromCodePoint(code));
    const line = (row: number): string =>
      range(0, shape[1])
        .map((j) => letters[row + j * rows])
        .join("");
    return [{ name, rows, cells: range(0, rows).map((row) => line(row).trim()) }];
  }
  if (kind === CELL) {
    const items = range(0, size).map(() => variablesIn(nextElement(cursor).content, name)[0]?.cells ?? []);
    return items.some((item) => item.length > 1) ? unread : [{ name, rows, cells: items.map((item) => item[0] ?? "") }];
  }
  if (kind !== STRUCT || size !== 1) return unread;
  const [length] = nextNumbers(cursor);
  const names = nextElement(cursor).content;
  const fields = range(0, names.left / Math.max(length, 1)).map(() => names.text(length));
  return fields.flatMap((inner) => variablesIn(nextElement(cursor).content, inner));
}

/** A matrix takes its columns' names from the one list of texts of that length, or else is numbered. */
function columnsOf({ name, rows, cells }: Variable, lists: readonly Variable[]): { name: string; cells: Cell[] }[] {
  const count = cells.length / rows;
  if (count === 1) return [{ name, cells }];
  const fitting = lists.filter((list) => list.cells.length === count);
  return range(0, count).map((j) => ({
    name: fitting.length === 1 ? String(fitting[0].cells[j]) : `${name}${j + 1}`,
    cells: cells.slice(j * rows, (j + 1) * rows),
  }));
}

export function readMatlab(bytes: Buffer, { remarks }: Reading): Sheet[] {
  if (bytes.toString("latin1", 7, 10) === "7.3") {
    throw new Refusal("The file is in MATLAB's format 7.3, which Portent does not read. Save it with `save -v7`.");
  }
  const cursor = new Cursor(bytes);
  cursor.littleEndian = cursor.take(128).toString("latin1", 126) === "IM";
  const variables: Variable[] = [];
  for (let room = MOST_FILE_BYTES; cursor.left > 0;) {
    const { type, content } = nextElement(cursor);
    const matrix =
      type === COMPRESSED
        ? nextElement(new Cursor(inflated(content.bytes, room), cursor.littleEndian)).content
        : content;
    room -= matrix.left;
    variables.push(...variablesIn(matrix).filter(({ name }) => name !== ""));
    requireFewCells(variables.reduce((total, { cells }) => total + cells.length, 0));
  }
  const unread = variables.filter(({ cells }) => cells.length === 0).map(({ name }) => name);
  if (unread.length > 0) remarks.push(`Left out, being no plain matrices: ${quoted(unread)}.`);
  const upright = variables.map((one) => (one.rows === 1 ? { ...one, rows: one.cells.length } : one));
  const lists = upright.filter(({ cells }) =>
    cells.every((cell) => typeof cell === "string" && cell && !spellingOf(cell)),
  );
  const groups = [
    ...Map.groupBy(
      upright.filter(({ rows }) => rows > 1),
      ({ rows }) => rows,
    ).values(),
  ];
  if (groups.length === 0 && unread.length > 0) {
    throw new Refusal(`The file holds no plain matrix, only ${quoted(unread)}. Save a table with \`writetable\`.`);
  }
  return groups.map((group) =>
    sheetOfColumns(
      group
        .map(({ name }) => name)
        .slice(0, 4)
        .join(", "),
      group.flatMap((one) => columnsOf(one, lists)),
    ),
  );
}
