import { periodOfDay, type Frequency } from "../../../engine/data/calendar.ts";
import { atOwnFrequency, coverage, distinctRising, type Dating } from "../../../engine/data/frequency.ts";

/** The period that holds a day. Weeks run from Monday, and day 0 is a Thursday. */
export function periodHolding(frequency: Frequency, day: number): number {
  return frequency === "weekly" ? Math.floor((day + 3) / 7) : periodOfDay(frequency, day);
}

/** Whether, at the dates' own frequency, most periods have a date and none has two. */
export function isRegular(written: Dating): boolean {
  const own = atOwnFrequency(written);
  const periods = own.frequency === "weekly" ? own.periods.map((day) => periodHolding("weekly", day)) : own.periods;
  return distinctRising(periods).length === distinctRising(written.periods).length && coverage(own) >= 0.75;
}
