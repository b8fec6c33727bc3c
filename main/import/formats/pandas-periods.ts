// pandas stores a period as its count from the one that holds 1970-01-01.
import { daysOf } from "../../../engine/data/calendar.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { monthNamed } from "../dates/spellings.ts";

const WEEKDAYS = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];

/** The last day of each count, for a frequency such as `M`, `Q-DEC` or `W-FRI`. */
export function lastDayOfPeriod(frequency: string): (count: number) => number {
  const [unit, ending] = frequency.replace(/^\d+/, "").split("-") as [string, string?];
  const months = { M: 1, ME: 1, Q: 3, QE: 3, A: 12, Y: 12, YE: 12 }[unit];
  if (months) {
    // A fiscal year is counted as the calendar year in which it ends.
    const early = 12 - monthNamed(ending ?? "DEC");
    return (count) => daysOf("monthly", 12 * 1970 + months * (count + 1) - 1 - early)[1];
  }
  // Day 0 is a Thursday.
  if (unit === "W") return (count) => 7 * count - 4 + WEEKDAYS.indexOf(ending ?? "SUN");
  if (unit === "B") return (count) => count + 2 * Math.floor((count + 3) / 5);
  const perDay = { D: 1, h: 24, H: 24, min: 1440, T: 1440, s: 86_400, S: 86_400 }[unit];
  if (perDay) return (count) => Math.floor(count / perDay);
  throw new Refusal(`The file has pandas periods of "${frequency}". Save them as dates, with \`to_timestamp\`.`);
}
