import { tabulate } from "../linalg/vector.ts";
import { Refusal } from "../refusal.ts";
import { includesWeekends, isWeekend, type Calendar } from "./calendar.ts";

/** A publication delay that was applied to the series `name`. */
export interface Delay {
  readonly name: string;
  readonly periods: number;
  /** Whether the periods are those of a conversion, and so longer than the file's. */
  readonly converted: boolean;
}

/** One value a row, as observed at that row's date. NaN is a gap. */
export interface Series {
  readonly name: string;
  readonly values: Float64Array;
  /** Set on a series estimated from the whole sample, whose early values therefore know the future. */
  readonly fullSample?: boolean;
  /** Its own delay, or those of the series that it is made from. */
  readonly delays?: readonly Delay[];
  /** The runs of periods in which it has a value only because an earlier one was carried forward. */
  readonly filled?: readonly (readonly [first: number, last: number])[];
}

/** Plain data, so that it can be sent to a worker. Its calendar may skip periods: see `withEveryPeriod`. */
export interface Dataset {
  readonly calendar: Calendar;
  readonly series: readonly Series[];
}

/** The longest break in trading-day data, in calendar days, that counts as a holiday and not as a hole. */
export const LONGEST_HOLIDAY = 12;

export function seriesNamed({ series }: Pick<Dataset, "series">, name: string, field?: string): Series {
  const found = series.find((candidate) => candidate.name === name);
  if (found) return found;
  const similar = series.find((candidate) => candidate.name.toLowerCase() === name.trim().toLowerCase());
  const hint = similar ? `Did you mean \`${similar.name}\`?` : "Check its spelling, and that it holds numbers.";
  throw new Refusal(`The data has no series named \`${name}\`. ${hint}`, field);
}

/** Views of the rows from `start` up to, but not including, `end`. */
export function sliceSeries(series: Series, start: number, end: number): Series {
  return { ...series, values: series.values.subarray(start, end) };
}

export function sliceCalendar({ frequency, periods }: Calendar, start: number, end: number): Calendar {
  return { frequency, periods: periods.subarray(start, end) };
}

/** The value `lag` rows earlier; a gap where there is none. */
export function lagged(values: Float64Array, lag: number): Float64Array {
  const result = new Float64Array(values.length).fill(NaN);
  if (lag < values.length) result.set(values.subarray(0, values.length - lag), lag);
  return result;
}

/** The value `steps` rows later; a gap where there is none. */
export function leading(values: Float64Array, steps: number): Float64Array {
  const result = new Float64Array(values.length).fill(NaN);
  result.set(values.subarray(steps));
  return result;
}

/** The periods that are skipped between two rows. */
function skippedBetween(calendar: Calendar, tradingDays: boolean, earlier: number, later: number): number[] {
  const step = calendar.frequency === "weekly" ? 7 : 1;
  if (tradingDays && later - earlier <= LONGEST_HOLIDAY) return [];
  const skipped: number[] = [];
  for (let period = earlier + step; period < later - step / 2; period += step) {
    if (!(tradingDays && isWeekend(period))) skipped.push(period);
  }
  return skipped;
}

/**
 * Makes "the row above" mean "one period earlier": a period that the file skips becomes a row of gaps. In trading-day
 * data weekends and holidays are not periods, so a short run of blank rows is dropped instead.
 */
export function withEveryPeriod(dataset: Dataset): Dataset {
  const { calendar, series } = dataset;
  const tradingDays = calendar.frequency === "daily" && !includesWeekends(calendar);
  const periods: number[] = [];
  const sources: number[] = [];
  calendar.periods.forEach((period, row) => {
    if (tradingDays && series.every(({ values }) => Number.isNaN(values[row]))) return;
    for (const skipped of skippedBetween(calendar, tradingDays, periods.at(-1) ?? period, period)) {
      periods.push(skipped);
      sources.push(-1);
    }
    periods.push(period);
    sources.push(row);
  });
  if (sources.length === calendar.periods.length && sources.every((source, row) => source === row)) return dataset;
  const spread = (values: Float64Array): Float64Array => tabulate(sources.length, (i) => values[sources[i]] ?? NaN);
  return {
    calendar: { frequency: calendar.frequency, periods: Int32Array.from(periods) },
    series: series.map((one) => ({ ...one, values: spread(one.values) })),
  };
}
