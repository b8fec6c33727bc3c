// Stata's .dta: formats 108 to 115, which are plain, and 117 to 121, which are tagged.
import { dayNumber, formatPeriod } from "../../../engine/data/calendar.ts";
import { distinctRising } from "../../../engine/data/frequency.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { quoted } from "../../../engine/words.ts";
import { fitsOf } from "../dates/column.ts";
import { isDateHeading } from "../dates/spellings.ts";
import { requireFewCells } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { sheetOfColumns, type Cell, type Sheet } from "../sheet.ts";
import { Cursor, type NumberType } from "./cursor.ts";

interface Header {
  release: number;
  rows: number;
  /** A number's type, or the length of a text. A `strL` is stored after the data, and an alias in another file. */
  types: (NumberType | number | "strL" | "alias")[];
  names: string[];
  formats: string[];
  encoding: BufferEncoding;
}

const TYPES: NumberType[] = ["Int8", "Int16", "Int32", "Float32", "Float64"];
/** Values from these up are the codes for a missing value. */
const FIRST_MISSING: Partial<Record<NumberType, number>> = {
  Int8: 101,
  Int16: 32_741,
  Int32: 2_147_483_621,
  Float32: 2 ** 127,
  Float64: 2 ** 1023,
};
/** Before format 113, each type has only one. */
const ONLY_MISSING = { ...FIRST_MISSING, Int8: 127, Int16: 32_767, Int32: 2_147_483_647 };
const TAGGED_TYPES = new Map<number, Header["types"][number]>([
  ...TYPES.map((type, i) => [65_530 - i, type] as const),
  [65_525, "alias"],
  [32_768, "strL"],
]);
const ORIGIN = dayNumber(1960, 1, 1);

const DATE_FORMATS: Record<string, (count: number) => string> = {
  d: (days) => formatPeriod("daily", ORIGIN + days),
  c: (milliseconds) => formatPeriod("daily", ORIGIN + Math.floor(milliseconds / 86_400_000)),
  w: (weeks) => formatPeriod("daily", dayNumber(1960 + Math.floor(weeks / 52), 1, 1 + 7 * (((weeks % 52) + 52) % 52))),
  m: (months) => formatPeriod("monthly", 12 * 1960 + months),
  q: (quarters) => formatPeriod("quarterly", 4 * 1960 + quarters),
  h: (halves) => formatPeriod("quarterly", 4 * 1960 + 2 * halves + 1),
  y: (year) => `${year}-12-31`,
};

function requireKnown(release: number): void {
  if (release >= 108 && release <= 121) return;
  throw new Refusal(`The Stata file has format ${release}, and Portent reads 108 to 121. Export it as CSV.`);
}

/** Whether the format has room for more than 32,767 variables. */
function isWide(release: number): boolean {
  return release === 119 || release === 121;
}

function times<T>(count: number, read: () => T): T[] {
  return Array.from({ length: count }, read);
}

function plainHeader(cursor: Cursor): Header {
  const [release, order] = cursor.take(4);
  requireKnown(release);
  cursor.littleEndian = order === 2;
  const [count, rows] = [cursor.number("Uint16"), cursor.number("Uint32")];
  cursor.take(81 + 18);
  const types = Array.from(cursor.take(count), (code) =>
    release > 110 ? (TYPES[code - 251] ?? code) : (TYPES["bilfd".indexOf(String.fromCharCode(code))] ?? code - 127),
  );
  const nameLength = release < 110 ? 9 : 33;
  const names = times(count, () => cursor.text(nameLength));
  cursor.take(2 * (count + 1));
  const formats = times(count, () => cursor.text(release <= 113 ? 12 : 49));
  cursor.take(count * (nameLength + 81));
  for (let more = true; more;) {
    more = cursor.number("Uint8") !== 0;
    cursor.take(cursor.number(release < 110 ? "Uint16" : "Uint32"));
  }
  return { release, rows, types, names, formats, encoding: "latin1" };
}

function taggedHeader(cursor: Cursor): Header {
  const after = (tag: string): Cursor => {
    cursor.pass(`<${tag}>`);
    return cursor;
  };
  const release = Number(after("release").text(3));
  if (release > 0) requireKnown(release);
  cursor.littleEndian = after("byteorder").text(3) === "LSF";
  const count = after("K").number(isWide(release) ? "Uint32" : "Uint16");
  const rows = after("N").number(release === 117 ? "Uint32" : "BigUint64");
  requireFewCells(count);
  const [encoding, nameLength, formatLength] =
    release === 117 ? (["latin1", 33, 49] as const) : (["utf8", 129, 57] as const);
  after("variable_types");
  const types = times(count, () => cursor.number("Uint16")).map((code) => TAGGED_TYPES.get(code) ?? code);
  after("varnames");
  const names = times(count, () => cursor.text(nameLength, encoding));
  after("formats");
  const formats = times(count, () => cursor.text(formatLength));
  cursor.pass("</characteristics><data>");
  return { release, rows, types, names, formats, encoding };
}

/** The texts of `strL` cells, by the variable and the observation that first had each. */
function longTexts({ bytes, littleEndian, at }: Cursor, { release, encoding }: Header): Map<string, string> {
  const cursor = new Cursor(bytes.subarray(at), littleEndian);
  cursor.pass("</data><strls>");
  const texts = new Map<string, string>();
  while (cursor.text(3) === "GSO") {
    const key = [cursor.number("Uint32"), cursor.number(release === 117 ? "Uint32" : "BigUint64")].join();
    cursor.take(1);
    texts.set(key, cursor.text(cursor.number("Uint32"), encoding));
  }
  return texts;
}

function nextLongTextKey(cursor: Cursor, release: number): string {
  const size = release === 117 ? 4 : isWide(release) ? 3 : 2;
  const next = (length: number): number =>
    cursor.take(length)[cursor.littleEndian ? "readUIntLE" : "readUIntBE"](0, length);
  return [next(size), next(8 - size)].join();
}

/** R's `write.dta` gives dates no format. As counts from 1960, they would pass for a spreadsheet's, 60 years early. */
function holdsBareDays(name: string, cells: readonly Cell[]): boolean {
  const counts = cells.filter((cell) => cell !== "");
  if (!/date|datum|caldt/i.test(name) || !isDateHeading(name) || counts.length < 2) return false;
  if (!counts.every((count) => Number.isInteger(count) && Math.abs(Number(count)) < 36_525)) return false;
  if (fitsOf(counts.map(String)).some(({ spelling }) => !spelling.serial)) return false;
  // Small counts that go up by one may be months or quarters.
  const rising = distinctRising(Int32Array.from(counts, Number));
  return rising.at(-1)! >= 10_000 || rising.at(-1)! - rising[0] > 1.3 * rising.length;
}

export function readStata(bytes: Buffer, { remarks }: Reading): Sheet {
  const cursor = new Cursor(bytes);
  const header = (bytes[0] === "<".charCodeAt(0) ? taggedHeader : plainHeader)(cursor);
  const { release, rows, types, names, formats, encoding } = header;
  if (rows * Math.max(types.length, 1) > cursor.left) throw new RangeError("The file ends too soon");
  requireFewCells(rows * types.length);
  const texts = types.includes("strL") ? longTexts(cursor, header) : undefined;
  const readers = types.map((type, j): (() => Cell) => {
    if (type === "alias") return () => "";
    if (type === "strL") return () => texts?.get(nextLongTextKey(cursor, release)) ?? "";
    if (typeof type === "number") return () => cursor.text(type, encoding);
    const asDate = DATE_FORMATS[/^%-?t?([dcwmqhy])/i.exec(formats[j])?.[1].toLowerCase() ?? ""];
    const firstMissing = (release < 113 ? ONLY_MISSING : FIRST_MISSING)[type]!;
    return () => {
      const value = cursor.number(type);
      if (!(value < firstMissing)) return "";
      return asDate ? asDate(Math.floor(value)) : value;
    };
  });
  const body = times(rows, () => readers.map((next) => next()));
  const aliases = names.filter((_, j) => types[j] === "alias");
  if (aliases.length > 0) remarks.push(`Left out, being aliases of variables in another frame: ${quoted(aliases)}.`);
  const columns = names.flatMap((name, j) => {
    if (types[j] === "alias") return [];
    const cells = body.map((row) => row[j]);
    if (!holdsBareDays(name, cells)) return { name, cells };
    remarks.push(`\`${name}\` has no date format, and was taken for Stata's count of days since 1960.`);
    return { name, cells: cells.map((cell) => (cell === "" ? "" : DATE_FORMATS.d(Number(cell)))) };
  });
  return sheetOfColumns("", columns);
}
