// Puts each row at its date, and merges the rows of a repeated date where they agree.
import { formatPeriod } from "../../../engine/data/calendar.ts";
import type { Dataset, Series } from "../../../engine/data/dataset.ts";
import { distinctRising, type Dating } from "../../../engine/data/frequency.ts";
import { namesOf } from "../../../engine/data/sample.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { observed } from "../../../engine/stats/moments.ts";
import { countBelow } from "../../../engine/stats/quantiles.ts";
import { counted, quoted } from "../../../engine/words.ts";
import { requireRoom } from "../limits.ts";
import type { Reading } from "../reading.ts";

interface Rows {
  dating: Dating;
  /** The series that each row belongs to; null if the table is not long. */
  keys: readonly string[] | null;
  place(row: number): string;
}

/** CRSP's columns for a distribution. A period with several distributions has a row for each. */
export const DISTRIBUTION =
  /^(?:distcd|divamt|dclrdt|rcrddt|paydt|acperm|accomp|(?:dis)?fac(?:pr|shr)|dis(?:[a-z]+(?:dt|type|flg|nbr)|divamt|perm[nc]o))$/i;

/** Whether a column records occasional events, of which a period may have several. */
function holdsEvents({ name, values }: Series): boolean {
  return DISTRIBUTION.test(name) || observed(values).length < values.length / 2;
}

/** The first of the rows of one date, with the first that gives another value; null if all agree. */
function disagreement(repeats: readonly number[][], values: Float64Array): number[] | null {
  for (const rows of repeats) {
    const known = rows.filter((row) => !Number.isNaN(values[row]));
    const other = known.find((row) => values[row] !== values[known[0]]);
    if (other !== undefined) return [known[0], other];
  }
  return null;
}

/** The columns that can be kept. Rows that differ in more than their events are refused: one may be misdated. */
function agreeing(
  repeats: readonly number[][],
  columns: readonly Series[],
  table: Rows,
  { remarks }: Reading,
): Series[] {
  const { dating, keys, place } = table;
  const date = (row: number): string =>
    formatPeriod(dating.frequency, dating.periods[row]) + (keys ? ` of \`${keys[row]}\`` : "");
  const { same = [], different = [] } = Object.groupBy(columns, ({ values }) =>
    disagreement(repeats, values) ? "different" : "same",
  );
  const fault = different.find((column) => same.length === 0 || !holdsEvents(column));
  if (fault) {
    const [first, second] = disagreement(repeats, fault.values)!;
    throw new Refusal(
      `The date ${date(first)} is repeated, in ${place(first)} and ${place(second)}, which differ in \`${fault.name}\`. Correct one, or leave it out with \`skipRows\`.`,
      "skipRows",
    );
  }
  const [first, second] = repeats[0];
  remarks.push(
    `Merged the rows of ${counted(repeats.length, "repeated date")}, first ${date(first)} in ${place(first)} and ${place(second)}.`,
  );
  if (different.length > 0) remarks.push(`Left out, since those rows differ in them: ${quoted(namesOf(different))}.`);
  return same;
}

/** One series for each key and column. */
export function spread(table: Rows, columns: readonly Series[], reading: Reading): Dataset {
  const { dating, keys } = table;
  const periods = distinctRising(dating.periods);
  const places = dating.periods.map((period) => countBelow(periods, period));
  const groups = [...Map.groupBy(places.keys(), (row) => keys?.[row] ?? "")];
  requireRoom(periods.length, groups.length * columns.length);
  const repeats = groups.flatMap(([, rows]) =>
    [...Map.groupBy(rows, (row) => places[row]).values()].filter((same) => same.length > 1),
  );
  const kept = repeats.length > 0 ? agreeing(repeats, columns, table, reading) : columns;
  const series = groups.flatMap(([key, rows]) =>
    kept.map(({ name, values }) => {
      const dated = new Float64Array(periods.length).fill(NaN);
      for (const row of rows) if (!Number.isNaN(values[row])) dated[places[row]] = values[row];
      return { name: !keys ? name : columns.length === 1 ? key : `${key} ${name}`, values: dated };
    }),
  );
  const present = series.filter(({ values }) => values.some(Number.isFinite));
  return { calendar: { frequency: dating.frequency, periods }, series: present };
}
