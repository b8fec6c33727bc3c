// xlsx, xls and ods. A date cell is turned into text by arithmetic on its serial, so no time zone touches it.
import { read, SSF, type CellObject, type WorkBook } from "@e965/xlsx";
import { formatPeriod } from "../../../engine/data/calendar.ts";
import { SPREADSHEET_ORIGIN } from "../dates/spellings.ts";
import { requireFewCells } from "../limits.ts";
import type { Cell, Sheet } from "../sheet.ts";

const DAYS_1900_TO_1904 = 1462;
const NOT_AVAILABLE = 0x2a;
const LAST_SERIAL = 2_958_465;

function dateText(serial: number, from1904: boolean): string {
  // A time within a second of midnight is a rounded midnight.
  const day = Math.floor(serial + 1 / 86_400);
  // The 1900 system counts a 29 February 1900 that never was.
  const shift = from1904 ? DAYS_1900_TO_1904 : Number(day > 0 && day < 60);
  return formatPeriod("daily", day + shift - SPREADSHEET_ORIGIN);
}

/**
 * The built-in formats 27 to 36 and 50 to 58 depend on the language of Excel, and are dates in Chinese, Japanese and
 * Korean. The parser names no format for them, but shows a date or a time if it is asked for each cell's text.
 */
function opened(bytes: Buffer): WorkBook {
  const options = { dense: true, raw: true, cellNF: true, cellFormula: false, cellHTML: false };
  const book = read(bytes, { ...options, cellText: false });
  const unnamed = Object.values(book.Sheets).some((sheet) =>
    sheet["!data"]?.some((row?: (CellObject | undefined)[]) => row?.some((cell) => cell?.t === "n" && !cell.z)),
  );
  return unnamed && book.bookType?.startsWith("xls") ? read(bytes, { ...options, cellText: true }) : book;
}

/** Some of those formats are a time in Chinese and a date in Japanese. No time is more than a year long. */
function showsLocalDate({ z, w = "", v }: CellObject): boolean {
  if (!z && /^\d+\/\d+\/\d+$/.test(w)) return true;
  return (z ? String(z).includes("上午/下午") : /^\d+:\d\d/.test(w)) && Number(v) > 366;
}

export function readWorkbook(bytes: Buffer): Sheet[] {
  const book = opened(bytes);
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const formats = new Map<string, boolean>();
  const showsDate = (format: string): boolean => {
    if (!formats.has(format)) formats.set(format, Boolean(SSF.is_date(format)) && /[dy]|mmm|ge|[年月]/i.test(format));
    return formats.get(format)!;
  };
  const cellOf = (cell: CellObject | undefined): Cell => {
    if (cell?.t === "e") return cell.v === NOT_AVAILABLE ? "#N/A" : "#ERROR";
    const value = cell?.v ?? "";
    if (typeof value === "string") return value.trim();
    if (typeof value !== "number") return value instanceof Date ? value.toISOString().slice(0, 10) : Number(value);
    const isDate = (typeof cell?.z === "string" && showsDate(cell.z)) || showsLocalDate(cell!);
    return isDate && Math.abs(value) <= LAST_SERIAL ? dateText(value, from1904) : value;
  };
  let cells = 0;
  return book.SheetNames.flatMap((name, i) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw new Error(`The sheet ${name} is missing`);
    if (sheet["!type"] === "chart") return [];
    const rows = Array.from(sheet["!data"] ?? [], (row: CellObject[] = []) => {
      requireFewCells((cells += row.length));
      return Array.from(row, cellOf);
    });
    return [{ name: name.trim(), rows, hidden: Boolean(book.Workbook?.Sheets?.[i]?.Hidden) }];
  });
}
