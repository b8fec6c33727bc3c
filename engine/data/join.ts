import { Refusal } from "../refusal.ts";
import { countBelow } from "../stats/quantiles.ts";
import { quoted } from "../words.ts";
import { FREQUENCIES, type Calendar } from "./calendar.ts";
import type { Dataset } from "./dataset.ts";

type Part = Dataset & { file: string };

/** Each gap takes the latest value before it, if that is at most `reach` rows back. */
export function carriedForward(values: Float64Array, reach: number): Float64Array {
  let latest = -Infinity;
  return values.map((value, row) => {
    if (!Number.isNaN(value)) latest = row;
    return row - latest <= reach ? values[latest] : NaN;
  });
}

function requireDistinctNames(parts: readonly Part[]): void {
  const seen = new Set<string>();
  parts.forEach(({ file, series }, index) => {
    const clashing = series.map(({ name }) => name).filter((name) => seen.size === seen.add(name).size);
    if (clashing.length === 0) return;
    throw new Refusal(
      `${file} repeats ${clashing.length > 1 ? "the names" : "the name"} ${quoted(clashing)}. Give it a \`prefix\`, or use \`rename\` or \`keep\`.`,
      parts.length > 1 ? `data.${index}.prefix` : "data.rename",
    );
  });
}

function requireOneFrequency(parts: readonly Part[]): void {
  const rank = ({ calendar }: Part): number => FREQUENCIES.indexOf(calendar.frequency);
  const ranked = parts.toSorted((a, b) => rank(a) - rank(b));
  const [lowest, highest] = [ranked[0], ranked.at(-1)!];
  const [low, high] = [lowest.calendar.frequency, highest.calendar.frequency];
  if (low === high) {
    if (low !== "undated" || parts.every(({ calendar }) => calendar.periods.length === lowest.calendar.periods.length))
      return;
    throw new Refusal(
      "Files without dates are joined row by row, and these differ in length. Give each a `start`.",
      "data",
    );
  }
  const [key, advice] =
    high === "undated" ? ["start", "Give it a `start`"] : ["convert", `Make it ${low} with \`convert\``];
  throw new Refusal(
    `${highest.file} is ${high}, and cannot be joined to ${lowest.file}, which is ${low}. ${advice}.`,
    `data.${parts.indexOf(highest)}.${key}`,
  );
}

/** Weeks that end on another day move on to the next date of the first calendar, when their values are known. */
function onWeeksOf({ frequency, periods: own }: Calendar, first: Calendar): Int32Array {
  if (frequency !== "weekly" || own === first.periods) return own;
  const { periods } = first;
  return own.map((day) => {
    const next = periods[Math.min(countBelow(periods, day), periods.length - 1)];
    return next >= day && next - day < 7 ? next : day + ((((next - day) % 7) + 7) % 7);
  });
}

/** Every series of every part, on all the dates that any has. `checkSize` may refuse before memory is taken. */
export function joinOnDates(parts: readonly Part[], checkSize: (rows: number, series: number) => void): Dataset {
  requireDistinctNames(parts);
  if (parts.length === 1) return parts[0];
  requireOneFrequency(parts);
  const dates = parts.map(({ calendar }) => onWeeksOf(calendar, parts[0].calendar));
  const periods = Int32Array.from(new Set(dates.flatMap((own) => [...own]))).sort();
  checkSize(periods.length, parts.flatMap(({ series }) => series).length);
  const series = parts.flatMap((part, k) => {
    const rows = dates[k].map((period) => countBelow(periods, period));
    return part.series.map((one) => {
      const values = new Float64Array(periods.length).fill(NaN);
      rows.forEach((row, i) => (values[row] = one.values[i]));
      return { ...one, values };
    });
  });
  return { calendar: { frequency: parts[0].calendar.frequency, periods }, series };
}
