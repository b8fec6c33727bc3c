// Conversion to a lower frequency.
import { groupBy, range, sum, tabulate } from "../linalg/vector.ts";
import { Refusal } from "../refusal.ts";
import {
  daysOf,
  FREQUENCIES,
  includesWeekends,
  isWeekend,
  periodOfDay,
  type Calendar,
  type Frequency,
} from "./calendar.ts";
import { LONGEST_HOLIDAY, type Dataset } from "./dataset.ts";

export const CONVERSIONS = ["last", "mean", "sum", "compound", "compoundPercent"] as const;
export type Conversion = (typeof CONVERSIONS)[number];

function compounded(returns: readonly number[], whole: number): number {
  return whole * (returns.reduce((wealth, value) => wealth * (1 + value / whole), 1) - 1);
}

const RULES: Record<Conversion, (values: readonly number[]) => number> = {
  last: (values) => values[values.length - 1],
  mean: (values) => sum(values) / values.length,
  sum,
  compound: (values) => compounded(values, 1),
  compoundPercent: (values) => compounded(values, 100),
};

/** The longer period that holds each row. A week ends on Friday, or on Sunday in data that has weekends. */
function longerPeriods(calendar: Calendar, to: Frequency): Int32Array {
  const { frequency, periods } = calendar;
  if (to !== "weekly") return periods.map((period) => periodOfDay(to, daysOf(frequency, period)[1]));
  const lastWeekday = includesWeekends(calendar) ? 3 : 1;
  return periods.map((day) => day + ((((lastWeekday - day) % 7) + 7) % 7));
}

/** Whether the days strictly between two observations, or one and a period's edge, leave nothing out. */
function isUnbroken(frequency: Frequency, before: number, after: number, holidays: number): boolean {
  if (frequency === "weekly") return after - before <= 7 + Math.min(holidays, 3);
  if (frequency !== "daily") return after - before === 1;
  return (
    after - before <= LONGEST_HOLIDAY && range(before + 1, after).filter((day) => !isWeekend(day)).length <= holidays
  );
}

/**
 * A period that a series covers only in part is a gap, so that two months never pass for a quarter. `last` needs only
 * the period's end. Days may skip holidays, but no more than one working day at the very start or end of a series.
 */
export function convertFrequency(dataset: Dataset, to: Frequency, ruleFor: (name: string) => Conversion): Dataset {
  const { frequency, periods } = dataset.calendar;
  if (frequency === to) return dataset;
  if (frequency === "undated" || FREQUENCIES.indexOf(to) > FREQUENCIES.indexOf(frequency)) {
    throw new Refusal(
      `The data is ${frequency}, and cannot be made ${to}: only a lower frequency is possible.`,
      "convert",
    );
  }
  const longer = longerPeriods(dataset.calendar, to);
  const groups = [...groupBy(longer.keys(), (row) => longer[row])];
  const edgeHolidays = Number(frequency === "daily" && to !== "weekly");
  const series = dataset.series.map((one) => {
    const rule = ruleFor(one.name);
    const ends = [one.values.findIndex(Number.isFinite), one.values.findLastIndex(Number.isFinite)];
    const values = tabulate(groups.length, (i) => {
      const [period, all] = groups[i];
      const rows = all.filter((row) => !Number.isNaN(one.values[row]));
      if (rows.length === 0) return NaN;
      const [first, last] = (to === "weekly" ? [period - 6, period] : daysOf(to, period)).map((day) =>
        periodOfDay(frequency, day),
      );
      const marks = [first - 1, ...rows.map((row) => periods[row]), last + 1];
      const unbroken = (step: number): boolean => {
        const atEnd = (step === 0 && rows[0] === ends[0]) || (step === rows.length && rows.at(-1) === ends[1]);
        return isUnbroken(frequency, marks[step], marks[step + 1], atEnd ? edgeHolidays : Infinity);
      };
      const covered = range(rule === "last" ? rows.length : 0, rows.length + 1).every(unbroken);
      return covered ? RULES[rule](rows.map((row) => one.values[row])) : NaN;
    });
    return { ...one, values };
  });
  return { calendar: { frequency: to, periods: Int32Array.from(groups, ([period]) => period) }, series };
}
