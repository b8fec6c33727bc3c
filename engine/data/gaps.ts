import { range, sum } from "../linalg/vector.ts";
import { Refusal } from "../refusal.ts";
import { counted, quoted } from "../words.ts";
import { dateAt, describeRows, type Calendar } from "./calendar.ts";
import type { Series } from "./dataset.ts";
import { seriesUsed, sliceSample, type SeriesSet } from "./sample.ts";

export function gapRows({ values }: Series): number[] {
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) rows.push(row);
  return rows;
}

/** "`tbl` has no value for 1974-03 to 1974-05", for the first few sets of dates; null if nothing is missing. */
export function describeGaps(calendar: Calendar, series: readonly Series[]): string | null {
  const namesByDates = new Map<string, Set<string>>();
  for (const one of series) {
    const rows = gapRows(one);
    if (rows.length === 0) continue;
    const dates = describeRows(calendar, rows);
    namesByDates.set(dates, (namesByDates.get(dates) ?? new Set<string>()).add(one.name));
  }
  const clauses = [...namesByDates].map(
    ([dates, names]) => `${quoted([...names])} ${names.size === 1 ? "has" : "have"} no value for ${dates}`,
  );
  const more = clauses.length > 3 ? [`there are ${counted(clauses.length - 3, "more pattern")} of gaps`] : [];
  return clauses.length === 0 ? null : [...clauses.slice(0, 3), ...more].join("; ");
}

/** Refuses a gap anywhere in the given series, naming the column and the dates. */
export function requireNoGaps(calendar: Calendar, series: readonly Series[]): void {
  const gaps = describeGaps(calendar, series);
  if (!gaps) return;
  const isComplete = (_: number, row: number): boolean => series.every(({ values }) => !Number.isNaN(values[row]));
  const [first, last] = [calendar.periods.findIndex(isComplete), calendar.periods.findLastIndex(isComplete)];
  const isInside =
    first < 0 || !calendar.periods.slice(first, last).every((period, i) => isComplete(period, first + i));
  if (isInside) {
    throw new Refusal(
      `${gaps}, inside the sample, and this method cannot skip missing values. End the sample before the gap, start after it, or fill it.`,
      "sample",
    );
  }
  const ends = [
    ...(first > 0 ? [`start at ${dateAt(calendar, first)}`] : []),
    ...(last < calendar.periods.length - 1 ? [`end at ${dateAt(calendar, last)}`] : []),
  ];
  throw new Refusal(
    `${gaps}, and this method cannot skip missing values. Let the sample ${ends.join(" and ")}.`,
    first > 0 ? "sample.from" : "sample.to",
  );
}

/** The sample without the rows at either end in which a column used is missing. A gap inside is refused. */
export function unbrokenSpan<S extends SeriesSet>(sample: S, used: (sample: S) => readonly Series[] = seriesUsed): S {
  const columns = used(sample);
  if (sample.rows > 0 && !columns.some(({ values }) => Number.isNaN(sum(values)))) return sample;
  const complete = (row: number): boolean => columns.every(({ values }) => !Number.isNaN(values[row]));
  const rows = range(0, sample.rows);
  const start = rows.findIndex(complete);
  if (start < 0) {
    throw new Refusal(`Every row has a missing value: ${describeGaps(sample.calendar, columns)}.`, "sample");
  }
  const span = sliceSample(sample, start, rows.findLastIndex(complete) + 1);
  requireNoGaps(span.calendar, used(span));
  return span;
}
