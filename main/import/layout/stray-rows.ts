// Rows between the weeks, months or quarters of a price history: dividend days, and a quote within the last period.
import { civilDate, periodOfDay, PERIODS_PER_YEAR, type Frequency } from "../../../engine/data/calendar.ts";
import { atOwnFrequency, distinctRising } from "../../../engine/data/frequency.ts";
import { range } from "../../../engine/linalg/vector.ts";
import { counted, quoted } from "../../../engine/words.ts";
import { fitsOf, suitsOrder } from "../dates/column.ts";
import { isRegular, periodHolding } from "../dates/regular.ts";
import { isNumber, isPlainNumber, isWord } from "../numbers/cell.ts";
import type { Reading } from "../reading.ts";
import { excerpt, textAt, widthOf, type Row } from "../sheet.ts";
import type { Source } from "../sources.ts";
import type { Table } from "./tables.ts";

const EVENT_HEADING = /^(?:dividends?|(?:stock[ _]?)?splits?|capital[ _]?gains?)$/i;

/** Null unless the days are regular, and a week or more apart. */
function frequencyOf(days: Int32Array): Frequency | null {
  const written = { frequency: "daily", periods: days } as const;
  const { frequency } = atOwnFrequency(written);
  return days.length >= 3 && frequency !== "daily" && isRegular(written) ? frequency : null;
}

/** Whether the last of the rising days lies within the period that the one before it opens. */
function endsWithinPeriod(days: Int32Array): boolean {
  const others = days.subarray(0, -1);
  const frequency = frequencyOf(others);
  if (!frequency) return false;
  const [opening, last] = days.subarray(-2);
  if (frequency === "weekly") return periodHolding(frequency, opening) === periodHolding(frequency, last);
  const months = periodOfDay("monthly", last) - periodOfDay("monthly", opening);
  // A history may begin in the middle of a period.
  return others.subarray(1).every((day) => civilDate(day).day <= 4) && months < 12 / PERIODS_PER_YEAR[frequency];
}

/** The day of each row, in each spelling that fits. There are none unless the dates are days, and irregular. */
function irregularDays({ axis, turned, dates }: Table, { frequency, dayFirst }: Source): number[][] {
  if (!axis || turned || frequency === "daily") return [];
  const texts = [...new Set(dates)];
  const fits = fitsOf(texts).filter(({ spelling }) => suitsOrder(spelling, dayFirst));
  if (fits.some(({ written }) => written.frequency !== "daily" || isRegular(written))) return [];
  return fits.map(({ written }) => {
    const dayOf = new Map(texts.map((text, i) => [text, written.periods[i]]));
    return dates.map((text) => dayOf.get(text)!);
  });
}

/** Whether a row has a gap, and no number but zeros and those in the columns of `events`. */
function isBare(row: Row, values: readonly number[], events: readonly number[]): boolean {
  const cells = values.map((j) => row[j] ?? "");
  return (
    cells.some((cell) => !isNumber(cell)) &&
    cells.every((cell) => !isNumber(cell) || Number(cell) === 0) &&
    events.every((j) => !isNumber(row[j] ?? "") || isPlainNumber(row[j]))
  );
}

/** Among the rows of one period, the one for the same security as a stray row. */
function hostAmong(rows: readonly number[], stray: Row, body: readonly Row[], values: readonly number[]): number {
  const labels = (row: Row): string => values.flatMap((j) => (isWord(row[j] ?? "") ? row[j] : [])).join();
  return rows.length === 1 ? rows[0] : (rows.find((row) => labels(body[row]) === labels(stray)) ?? -1);
}

/** Null if the table is irregular even without its stray rows. */
function regularPart(table: Table, days: readonly number[], { remarks }: Reading): Table | null {
  const { head, bodyAt, dates } = table;
  const body = [...table.body];
  const eventName = (j: number): string =>
    head.map((row) => textAt(row, j)).find((text) => EVENT_HEADING.test(text)) ?? "";
  const columns = range(0, Math.max(widthOf(body), widthOf(head))).filter((j) => !table.axis!.columns.includes(j));
  const { values = [], events = [] } = Object.groupBy(columns, (j) => (eventName(j) ? "events" : "values"));
  const { bare = [], full = [] } = Object.groupBy(body.keys(), (row) =>
    isBare(body[row], values, events) ? "bare" : "full",
  );
  const fullDays = distinctRising(Int32Array.from(full, (row) => days[row]));
  const lateDay = endsWithinPeriod(fullDays) ? fullDays.at(-1) : undefined;
  const grid = fullDays.filter((day) => day !== lateDay);
  const frequency = frequencyOf(grid);
  if (!frequency) return null;

  const { late = [], regular = [] } = Object.groupBy(full, (row) => (days[row] === lateDay ? "late" : "regular"));
  const periodOf = (row: number): number => periodHolding(frequency, days[row]);
  const hosts = Map.groupBy(regular, periodOf);
  const placeInPeriod = (day: number): number => (frequency === "weekly" ? ((day % 7) + 7) % 7 : civilDate(day).day);
  const [gridDays, places] = [new Set(grid), new Set(grid.map(placeInPeriod))];
  // A bare row where a period's row should be is that period's gap.
  const strays = bare.filter(
    (row) => !gridDays.has(days[row]) && (hosts.has(periodOf(row)) || !places.has(placeInPeriod(days[row]))),
  );
  const moved = new Set<string>();
  for (const row of strays) {
    const host = hostAmong(hosts.get(periodOf(row)) ?? [], body[row], body, values);
    for (const j of events.filter((column) => host >= 0 && Number(body[row][column]))) {
      body[host] = Object.assign([...body[host]], { [j]: (Number(body[host][j]) || 0) + Number(body[row][j]) });
      moved.add(eventName(j));
    }
  }

  const place = (row: number): string => `${excerpt(dates[row])} in row ${bodyAt[row] + 1}`;
  if (strays.length > 0) {
    const added = moved.size > 0 ? ` Their ${quoted([...moved])} went to the row of the same period.` : "";
    const rows = counted(strays.length, "row");
    remarks.push(`Left out ${rows} without values between the ${frequency} ones, first ${place(strays[0])}.${added}`);
  }
  if (late.length > 0) remarks.push(`Left out ${place(late[0])}, a second row within the last period.`);
  const gone = new Set([...strays, ...late]);
  const kept = <T>(all: readonly T[]): T[] => all.filter((_, row) => !gone.has(row));
  return { ...table, body: kept(body), bodyAt: kept(bodyAt), dates: kept(dates) };
}

/** The table without the rows that alone keep it from being regular. */
export function withoutStrayRows(table: Table, source: Source, reading: Reading): Table {
  for (const days of irregularDays(table, source)) {
    const regular = regularPart(table, days, reading);
    if (regular) return regular;
  }
  return table;
}
