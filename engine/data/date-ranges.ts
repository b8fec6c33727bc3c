// Ranges of dates, such as recessions, to shade on charts.
import { Refusal } from "../refusal.ts";
import { dateAt, daysOf, formatPeriod, parsePeriod, type Calendar } from "./calendar.ts";
import type { Series } from "./dataset.ts";

/** Both ends are included, and may be of any frequency. */
export interface DateRange {
  from: string;
  to: string;
}

export const MOST_RANGES = 2000;

/** Peak and trough months, from "US Business Cycle Expansions and Contractions", National Bureau of Economic Research. */
const NBER_TURNING_POINTS = `
  1857-06 1858-12, 1860-10 1861-06, 1865-04 1867-12, 1869-06 1870-12, 1873-10 1879-03, 1882-03 1885-05,
  1887-03 1888-04, 1890-07 1891-05, 1893-01 1894-06, 1895-12 1897-06, 1899-06 1900-12, 1902-09 1904-08,
  1907-05 1908-06, 1910-01 1912-01, 1913-01 1914-12, 1918-08 1919-03, 1920-01 1921-07, 1923-05 1924-07,
  1926-10 1927-11, 1929-08 1933-03, 1937-05 1938-06, 1945-02 1945-10, 1948-11 1949-10, 1953-07 1954-05,
  1957-08 1958-04, 1960-04 1961-02, 1969-12 1970-11, 1973-11 1975-03, 1980-01 1980-07, 1981-07 1982-11,
  1990-07 1991-03, 2001-03 2001-11, 2007-12 2009-06, 2020-02 2020-04`;

/** Each runs from the month after a peak to the trough, which gives the lengths that the NBER publishes. */
export function usRecessions(): DateRange[] {
  return NBER_TURNING_POINTS.split(",").map((pair) => {
    const [peak, trough] = pair.trim().split(" ");
    return { from: formatPeriod("monthly", parsePeriod(peak)!.period + 1), to: trough };
  });
}

export function checkRange({ from, to }: DateRange): DateRange {
  const [[first], [, last]] = [from, to].map((name) => {
    const parsed = parsePeriod(name);
    if (!parsed) throw new Refusal(`"${name}" is not a date. Write one as 1952, 1952-Q1, 1952-01 or 1952-01-31.`);
    return daysOf(parsed.frequency, parsed.period);
  });
  if (first > last) throw new Refusal(`${from} to ${to} ends before it begins. Swap its dates.`);
  return { from, to };
}

/** One a line: "1973-12 to 1975-03", or a single date. */
export function parseRanges(text: string): DateRange[] {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter(Boolean).map((line) => {
    const [from, to = from, ...more] = line.split(/\s+(?:to|-)\s+|\s*[,;–]\s*|\s+/);
    if (more.length > 0) throw new Refusal(`"${line}" holds more than two dates. Put each period on its own line.`);
    return checkRange({ from, to });
  });
}

/** The ranges in which a 0/1 series is 1. A gap ends one. */
export function flaggedRanges(calendar: Calendar, { name, values }: Series): DateRange[] {
  if (calendar.frequency === "undated") throw new Refusal("This data has no dates, so it marks no periods.");
  const stray = values.findIndex((value) => value !== 0 && value !== 1 && !Number.isNaN(value));
  if (stray >= 0) {
    throw new Refusal(
      `\`${name}\` is neither 0 nor 1 at ${dateAt(calendar, stray)}. Choose a series of zeros and ones.`,
    );
  }
  const ranges: DateRange[] = [];
  values.forEach((value, row) => {
    if (value !== 1) return;
    const date = dateAt(calendar, row);
    if (values[row - 1] === 1) ranges[ranges.length - 1].to = date;
    else ranges.push({ from: date, to: date });
  });
  return ranges;
}
