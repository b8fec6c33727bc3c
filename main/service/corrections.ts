// A dataset's corrections, as the window makes and shows them.
import { datesOf } from "../../engine/data/calendar.ts";
import type { Dataset } from "../../engine/data/dataset.ts";
import type { Loaded } from "../import/load.ts";
import { settingFor, type Source } from "../import/sources.ts";

export interface CorrectedCell {
  column: number;
  row: number;
  was?: number | null;
}

export function lacksOldValues(sources: readonly Source[]): boolean {
  return sources.some(({ edits = [] }) => edits.some(({ was }) => was === undefined));
}

/** Each correction with the value that it replaces, so that it never lands on another. */
export function withOldValues(sources: readonly Source[], { readings }: Loaded): Source[] {
  return sources.map((source, i) => {
    const edits = source.edits?.map((edit, k) =>
      edit.was === undefined ? { ...edit, was: readings[i].uncorrected[k] } : edit,
    );
    return edits ? { ...source, edits } : source;
  });
}

/** The cells that show a correction, after renaming and delay. */
export function correctedCells(sources: readonly Source[], { calendar, series }: Dataset): CorrectedCell[] {
  const dates = sources.some(({ edits }) => edits) ? datesOf(calendar) : [];
  return sources.flatMap(({ edits = [], rename = {}, prefix = "", delays }) =>
    edits.flatMap(({ series: ownName, date, value, was }) => {
      const name = Object.hasOwn(rename, ownName) ? rename[ownName] : prefix + ownName;
      const [column, ownRow] = [series.findIndex((one) => one.name === name), dates.indexOf(String(date))];
      const row = ownRow + (settingFor(delays, ownName) ?? 0);
      const shown = series[column]?.values[row];
      return ownRow >= 0 && (value === null ? Number.isNaN(shown) : shown === value) ? { column, row, was } : [];
    }),
  );
}
