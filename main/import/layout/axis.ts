// Finds where dates begin: the column, or the columns for year, month and day, from which a run of them goes down.
import { civilDate, isWeekend } from "../../../engine/data/calendar.ts";
import { range } from "../../../engine/linalg/vector.ts";
import { fitsOf, type Fit } from "../dates/column.ts";
import { isDateHeading, monthNamed, quarterNamed, spellingOf } from "../dates/spellings.ts";
import { isNumber } from "../numbers/cell.ts";
import { isBlank, shapeOf, textAt, type Cell, type Row } from "../sheet.ts";
import { DISTRIBUTION } from "./spread.ts";

export interface Axis {
  /** One column of dates, or the year's, then the month's or quarter's, then perhaps the day's. */
  columns: number[];
  /** Whether a bare number in the second column is a quarter. */
  quarters?: boolean;
}

const ROWS_TRIED = 400;
export const HEADER_DEPTH = 12;
const YEAR = /^[12]\d{3}(?:\.0+)?$/;
const PART_HEADINGS = {
  month: /^(?:months?|mon|mo|mm|m|monat|mois|mes|月)$/i,
  quarter: /^(?:quarter|qtr|qq?|quartal|trimestre)$/i,
  period: /^(?:period|per)$/i,
  day: /^(?:day|dd?|tag|jour|d[ií]a|日)$/i,
};
/** The Bureau of Labor Statistics' codes for a year's mean, beside months, quarters, half-years or nothing. */
const WHOLE_YEAR_CODE = /^(?:M13|Q0?5|S03|A01)$/i;
const WHOLE_YEAR_WORD = /^(?:annual(?: average)?|year|total|jahr|insgesamt|)$/i;
const HALF_YEAR = /^(?:(?:S0?|H|Half ?)([12])|([12])(?:st|nd|\.) ?(?:half(?:-year)?|Halbjahr))$/i;
/** `2020 1)` and `2020¹` are the year with a footnote's mark. */
const YEAR_MARK = /(?<=^\d{4})(?: \d\d?\)|[¹²³⁴-⁹]⁾?|\*+)$/;

/** "Q1" or "03", from the ways of naming a part of a year; "" for anything else. */
export function partOfYear(text: string, quarters: boolean = false): string {
  const quarter = quarterNamed(text) || (quarters && /^[1-4](?:\.0+)?$/.test(text) && Number(text));
  if (quarter) return `Q${quarter}`;
  const month = monthNamed(text) || Number(/^M?(\d\d?)(?:\.0+)?$/i.exec(text)?.[1]);
  return month >= 1 && month <= 12 ? String(month).padStart(2, "0") : "";
}

/** Gives the text of each row's date, taken in order: a year that is written once holds for the rows below. */
export function dateReader({ columns: [first, part, day], quarters }: Axis): (row: Row) => string {
  if (part === undefined) return (row) => textAt(row, first);
  let year = "";
  return (row) => {
    const own = textAt(row, first).replace(YEAR_MARK, "");
    if (YEAR.test(own)) year = own.slice(0, 4);
    else if (own !== "" || textAt(row, part) === "") return own;
    const [label, dayText] = [textAt(row, part), day === undefined ? "" : `-${parseInt(textAt(row, day))}`];
    if (WHOLE_YEAR_CODE.test(label) || WHOLE_YEAR_WORD.test(label)) return year;
    if (HALF_YEAR.test(label)) return `${year}-${label.replace(HALF_YEAR, "H$1$2")}`;
    return `${year}-${partOfYear(label, quarters) || label}${dayText}`;
  };
}

/** In such a row, "Month" and "Quarter" are no headings. */
function statesFrequencies([label, ...cells]: Row): boolean {
  const isFrequency = (cell: Cell): boolean =>
    /^(?:|(?:day|week|month|quarter|year)(?:ly)?|daily|\w*annual)$/i.test(String(cell));
  return /^frequency:?$/i.test(String(label)) && cells.every(isFrequency);
}

function headingsOf(rows: readonly Row[], start: number, column: number): string[] {
  return rows
    .slice(Math.max(start - HEADER_DEPTH, 0), start)
    .filter((row) => !statesFrequencies(row))
    .map((row) => textAt(row, column));
}

/** The axis of columns that the user or the headings name. */
export function axisOf(rows: readonly Row[], start: number, columns: number[]): Axis {
  if (columns.length !== 2) return { columns };
  const headed = (pattern: RegExp): boolean => headingsOf(rows, start, columns[1]).some((text) => pattern.test(text));
  const parts = rows.slice(start, start + ROWS_TRIED).map((row) => Number(row[columns[1]]));
  const quarters = headed(PART_HEADINGS.quarter) || (!headed(PART_HEADINGS.month) && !parts.some((part) => part > 4));
  return { columns, quarters };
}

function isPeriodCode(text: string): boolean {
  return HALF_YEAR.test(text) || WHOLE_YEAR_CODE.test(text);
}

/** A column of years together with the columns that divide them, if there are any. */
function withParts(rows: readonly Row[], start: number, column: number): Axis {
  const row = rows[start];
  if (!YEAR.test(textAt(row, column).replace(YEAR_MARK, ""))) return { columns: [column] };
  const near = range(Math.max(column - 4, 0), Math.min(column + 5, row.length)).filter((other) => other !== column);
  const headed = (pattern: RegExp): number[] =>
    near.filter((other) => headingsOf(rows, start, other).some((text) => pattern.test(text)));
  const divides = (other: number): boolean =>
    [row, rows[start + 1]]
      .map((one) => textAt(one, other))
      .some(
        (text) =>
          partOfYear(text) !== "" ||
          (isPeriodCode(text) && (/\p{L}{4}/u.test(text) || headed(PART_HEADINGS.period).includes(other))),
      );
  const unheaded = headingsOf(rows, start, column + 1).every((text) => text === "");
  const yearRepeats = [1, 2].some(
    (step) => textAt(rows[start + step], column) === textAt(rows[start + step - 1], column),
  );
  const beside = [column + 1, column - 1].filter(
    (other) => !isNumber(row[other] ?? "") || (other > column && unheaded && yearRepeats),
  );
  const { month, quarter, period, day } = PART_HEADINGS;
  const longEnough = (other: number): boolean =>
    yearRepeats || headingsOf(rows, start, other).some((text) => text.length > 2) || !isNumber(row[other]);
  const part = [...[month, quarter, period].flatMap(headed).filter(longEnough), ...beside].find(divides);
  if (part === undefined) return { columns: [column] };
  const days = headed(day).filter((other) => /^\d\d?(?:\.0+)?$/.test(textAt(row, other)));
  return axisOf(rows, start, [column, part, ...days.slice(0, 1)]);
}

/** The dates of the first rows from `start`, as far as they go unbroken. */
function runFrom(rows: readonly Row[], start: number, axis: Axis): string[] {
  const dateOf = dateReader(axis);
  const texts: string[] = [];
  for (const row of rows.slice(start, start + ROWS_TRIED)) {
    if (isBlank(row)) continue;
    const text = dateOf(row);
    if (!spellingOf(text)) break;
    texts.push(text);
  }
  return texts;
}

/** Whether counts of days, which could be any whole numbers, keep to a calendar too well for chance. */
function keepsToCalendar({ frequency, written: { periods: days } }: Fit): boolean {
  if (frequency === "daily") return days.length >= 15 && !days.some(isWeekend);
  if (frequency === "weekly") return days.length >= 8 && days.every((day) => (day - days[0]) % 7 === 0);
  return [0, 1].some((ahead) => days.every((day) => civilDate(day + ahead).day === 1));
}

/** Whether numbers under no telling heading step like a calendar. */
function stepsLikeDates(texts: readonly string[]): boolean {
  const fit = fitsOf(texts).find((one) => !one.spelling.serial || keepsToCalendar(one));
  if (!fit || fit.coverage < 0.75) return false;
  const { periods } = fit;
  const direction = Math.sign(periods[periods.length - 1] - periods[0]);
  const forward = periods.filter((period, i) => i > 0 && Math.sign(period - periods[i - 1]) === direction);
  return direction !== 0 && forward.length >= 0.9 * (periods.length - 1);
}

/** Above 0 if the axis holds dates, and the higher the surer. */
function merit(rows: readonly Row[], start: number, axis: Axis): number {
  const [column] = axis.columns;
  const texts = runFrom(rows, start, axis);
  const headed = headingsOf(rows, start, column).some(isDateHeading);
  if (texts.length < (headed ? 1 : 2)) return 0;
  // Years may open a column that goes on with quarters and months.
  const yearsLead = YEAR.test(texts[0]) && (YEAR.test(texts[1]) || rows[start].filter(isNumber).length > 1);
  const spelt = !spellingOf(texts[yearsLead ? texts.length - 1 : 0])!.numeric;
  const hasValues = rows
    .slice(start, start + texts.length)
    .some((row) => row.some((cell, j) => !axis.columns.includes(j) && isNumber(cell)));
  const distinct = new Set(texts).size;
  if (headed && (distinct > 1 || hasValues) && !(distinct === 1 && !spelt)) {
    return (distinct > 1 ? 2000 : 1) + distinct + (spelt && axis.columns.length === 1 ? 0.75 : 0.25);
  }
  if (texts.length < 2 || (!hasValues && texts.length < 10)) return 0;
  if (spelt || headed) return (distinct > 1 ? 2000 : 0) + distinct + 0.5;
  const leads = rows[start].findIndex((cell) => cell !== "") === column;
  if (texts.length < (leads ? 3 : 8)) return 0;
  // The run may have gone on into a table of another frequency.
  const alike = texts.filter((text) => parseInt(text).toString().length === parseInt(texts[0]).toString().length);
  return stepsLikeDates(alike) ? 1000 + distinct : 0;
}

/** Every axis that starts in a row, the most convincing first. The dates of dividends are the last resort. */
export function axesAt(rows: readonly Row[], start: number): Axis[] {
  const ceiling = ({ columns }: Axis): number =>
    headingsOf(rows, start, columns[0]).some((text) => DISTRIBUTION.test(text)) ? 1 : Infinity;
  return rows[start]
    .flatMap((cell, column) => (spellingOf(String(cell)) ? [withParts(rows, start, column)] : []))
    .map((axis) => ({ axis, merit: Math.min(merit(rows, start, axis), ceiling(axis)) }))
    .filter((candidate) => candidate.merit > 0)
    .sort((a, b) => b.merit - a.merit)
    .map(({ axis }) => axis);
}

/** The column in which dates start to run across a row; -1 if they do not. */
export function startOfDatesAcross(rows: readonly Row[], index: number): number {
  const row = rows[index];
  const start = row.findIndex((cell) => spellingOf(String(cell)));
  // Among x999, x1000 and x1001 there are no years.
  if (start < 0 || shapeOf(textAt(row, start - 1)) === shapeOf(textAt(row, start))) return -1;
  const below = (column: number): string => textAt(rows[index + 1], column);
  const divided =
    YEAR.test(textAt(row, start)) && [start, start + 1].every((j) => !isNumber(below(j)) && partOfYear(below(j)));
  if (divided) return start;
  const cells = row.slice(start).map(String).filter(Boolean);
  const texts = cells.filter(spellingOf);
  if (texts.length < 2 || texts.length < 0.6 * cells.length || new Set(texts).size < texts.length) return -1;
  if (texts.every((text) => spellingOf(text)!.numeric)) return texts.length >= 3 && stepsLikeDates(texts) ? start : -1;
  return texts.length >= 3 || (start > 0 && isNumber(below(start))) ? start : -1;
}
