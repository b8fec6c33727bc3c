// The fast way, for a file of one header row and plain numbers, with ISO dates in a first column named `date` or no
// dates at all. It works on the bytes and makes no string for a cell. Whatever it doubts goes the general way.
import { parsePeriod, undatedCalendar, type Calendar } from "../../engine/data/calendar.ts";
import type { Dataset } from "../../engine/data/dataset.ts";
import { atOwnFrequency } from "../../engine/data/frequency.ts";
import { isRegular } from "./dates/regular.ts";
import { isDateHeading } from "./dates/spellings.ts";
import { requireRoom } from "./limits.ts";
import { suspectCodes } from "./numbers/cell.ts";

const [LINE_FEED, RETURN, COMMA, MINUS, POINT, ZERO] = [..."\n\r,-.0"].map((mark) => mark.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const NAME = /^[A-Za-z_][\w&/.:-]*(?: [\w&/.:-]+)*$/;
const SCIENTIFIC = /^-?\d+\.?\d*(?:e[-+]?\d+)?$/i;

/** Fills one row of `values`, a column after another. False if the line is not `width` plain numbers or empty cells. */
function readLine(bytes: Buffer, start: number, end: number, values: Float64Array, row: number, rows: number): boolean {
  let at = start;
  for (let slot = row; slot < values.length; slot += rows, at++) {
    if (at > end) return false;
    const first = at;
    if (bytes[at] === MINUS) at++;
    let digits = 0;
    let count = 0;
    let point = -1;
    let plain = true;
    for (; at < end && bytes[at] !== COMMA; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
        count++;
      } else if (bytes[at] === POINT && point < 0) point = count;
      else plain = false;
    }
    // A whole number below 2^53 over an exact power of ten is rounded once, as a full parser would round it.
    if (plain && count > 0 && count <= 22 && digits < 2 ** 53) {
      values[slot] = (bytes[first] === MINUS ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : count - point];
    } else if (at === first) values[slot] = NaN;
    else {
      const text = bytes.toString("latin1", first, at);
      values[slot] = Number(text);
      if (!SCIENTIFIC.test(text) || !Number.isFinite(values[slot])) return false;
    }
  }
  return at === end + 1;
}

function calendarOf(texts: readonly string[]): Calendar | null {
  const frequency = parsePeriod(texts[0])?.frequency;
  const periods = new Int32Array(texts.length);
  for (let row = 0; row < texts.length; row++) {
    const date = parsePeriod(texts[row]);
    if (!date || date.frequency !== frequency) return null;
    periods[row] = date.period;
  }
  const written = { frequency: frequency!, periods };
  if (!isRegular(written)) return null;
  const calendar = atOwnFrequency(written);
  const rising = calendar.periods.every((period, row, all) => row === 0 || period > all[row - 1]);
  // Months that never pass April may be quarters.
  return rising && !(frequency === "monthly" && periods.every((month) => month % 12 < 4)) ? calendar : null;
}

export function readCleanCsv(file: Uint8Array): Dataset | null {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  const trimmed = (end: number): number => (bytes[end - 1] === RETURN ? end - 1 : end);
  const headerEnd = bytes.subarray(0, 2 ** 20).indexOf(LINE_FEED);
  const header = bytes.toString("latin1", 0, trimmed(Math.max(headerEnd, 0))).split(",");
  if (!header.every((name) => NAME.test(name)) || new Set(header).size < header.length) return null;
  const dated = header[0].toLowerCase() === "date";
  const names = header.slice(Number(dated));
  if (!dated && names.some(isDateHeading)) return null;

  const starts: number[] = [];
  for (let at = headerEnd + 1; at < bytes.length; at = bytes.indexOf(LINE_FEED, at) + 1 || Infinity) {
    if (starts.push(at) % 2 ** 16 === 0) requireRoom(starts.length, 1);
  }
  const rows = starts.length;
  if (rows < 2 || names.length === 0 || rows * names.length > bytes.length) return null;
  requireRoom(rows, names.length);
  const values = new Float64Array(rows * names.length);
  const dates: string[] = [];
  for (let row = 0; row < rows; row++) {
    const end = trimmed(row + 1 < rows ? starts[row + 1] - 1 : bytes.length - Number(bytes.at(-1) === LINE_FEED));
    const start = dated ? bytes.indexOf(COMMA, starts[row]) + 1 : starts[row];
    if (end <= starts[row] || start < starts[row] || !readLine(bytes, start, end, values, row, rows)) return null;
    if (dated) dates.push(bytes.toString("latin1", starts[row], start - 1));
  }
  const series = names.map((name, j) => ({ name, values: values.subarray(j * rows, (j + 1) * rows) }));
  // Without a `date` column, any column of numbers from 1000 up may hold dates.
  const doubtful = series.some(
    ({ values: own }) => !own.some(Number.isFinite) || suspectCodes(own).length > 0 || (!dated && own[0] >= 1000),
  );
  const calendar = doubtful ? null : dated ? calendarOf(dates) : undatedCalendar(rows);
  return calendar && !(calendar.frequency === "annual" && names.some((name) => /^(?:jan|q1)/i.test(name)))
    ? { calendar, series }
    : null;
}
