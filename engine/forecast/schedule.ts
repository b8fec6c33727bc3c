import { dateAt, rowAt, type PeriodName } from "../data/calendar.ts";
import type { Sample } from "../data/sample.ts";
import { range } from "../linalg/vector.ts";
import { Refusal } from "../refusal.ts";
import { counted } from "../words.ts";

export interface ScheduleOptions {
  scheme: "recursive" | "rolling" | "fixed";
  firstForecast?: PeriodName;
  window?: number;
  refitEvery?: number;
}

/** When forecasts are made, and from which rows. An origin is the last row known, counted from 0. */
export interface Schedule {
  /** Row of the first forecast origin. */
  first: number;
  /** How many origins from `first` on have their outcome, at the job's horizon, inside the sample. */
  count: number;
  /** Rows in an estimation window; Infinity if recursive. */
  window: number;
  /** Infinity if the scheme is fixed. */
  refitEvery: number;
}

export function makeSchedule(sample: Sample, options: ScheduleOptions): Schedule {
  const { calendar, rows, horizon } = sample;
  const { scheme, firstForecast, refitEvery = 1 } = options;
  const given = scheme === "recursive" ? undefined : options.window;
  const rowsKnown =
    firstForecast === undefined
      ? (given ?? Math.floor(rows / 2))
      : rowAt(calendar, firstForecast, "options.firstForecast") + 1 - horizon;
  if (rowsKnown < 2) {
    throw new Refusal(
      "`firstForecast` leaves fewer than 2 rows to estimate on. Start later, or widen the sample.",
      "options.firstForecast",
    );
  }
  if (given !== undefined && given > Math.min(rowsKnown, rows)) {
    const known = Math.min(rowsKnown, rows);
    throw new Refusal(
      `\`window\` is ${given} rows, but only ${known} are known at ${dateAt(calendar, known - 1)}. Shorten it, or start forecasting later.`,
      "options.window",
    );
  }
  return {
    first: rowsKnown - 1,
    count: rows - horizon - rowsKnown + 1,
    window: scheme === "recursive" ? Infinity : (given ?? rowsKnown),
    refitEvery: scheme === "fixed" ? Infinity : refitEvery,
  };
}

/** The origins whose outcomes lie inside the sample. */
export function forecastOrigins({ first, count }: Schedule): number[] {
  return range(first, first + count);
}

export function requireForecasts(count: number): void {
  if (count >= 2) return;
  throw new Refusal(
    `Too few forecasts: ${counted(Math.max(count, 0), "date")} can be scored, and at least 2 are needed. Make \`firstForecast\` earlier or \`window\` shorter.`,
    "options.firstForecast",
  );
}

/** The origin whose estimates are in force at this one. Origins before the first are each estimated afresh. */
export function lastRefit({ first, refitEvery }: Schedule, origin: number): number {
  return origin < first ? origin : origin - ((origin - first) % refitEvery);
}

/** The first row of the window that ends at an origin. */
export function windowStart({ window }: Pick<Schedule, "window">, origin: number): number {
  return Math.max(0, origin + 1 - window);
}
