// How one version of a dataset differs from another.
import { dateAt, describeRows, spanOf, type Calendar } from "../../engine/data/calendar.ts";
import type { Dataset } from "../../engine/data/dataset.ts";
import { counted, quoted } from "../../engine/words.ts";

interface SeriesDifference {
  name: string;
  nEqual: number;
  nChanged: number;
  /** The latest value that changes. */
  example?: { row: number; from: number; to: number };
}

/** For each row of `calendar`, the row of `other` with the same date, or -1. */
function rowsIn(calendar: Calendar, other: Calendar): number[] {
  const rows = new Map(calendar.frequency === other.frequency ? Array.from(other.periods, (p, row) => [p, row]) : []);
  return Array.from(calendar.periods, (period) => rows.get(period) ?? -1);
}

/** The series that both have, on the dates that both have. */
export function compareSeries(before: Dataset, after: Dataset): SeriesDifference[] {
  const oldRows = rowsIn(after.calendar, before.calendar);
  const oldValues = new Map(before.series.map(({ name, values }) => [name, values]));
  return after.series.flatMap(({ name, values }) => {
    const old = oldValues.get(name);
    if (!old) return [];
    const difference: SeriesDifference = { name, nEqual: 0, nChanged: 0 };
    oldRows.forEach((oldRow, row) => {
      const [from, to] = [old[oldRow], values[row]];
      if (oldRow < 0 || (Number.isNaN(from) && Number.isNaN(to))) return;
      if (from === to) difference.nEqual++;
      else [difference.nChanged, difference.example] = [difference.nChanged + 1, { row, from, to }];
    });
    return difference;
  });
}

function namesOnlyIn(dataset: Dataset, other: Dataset): string[] {
  const others = new Set(other.series.map(({ name }) => name));
  return dataset.series.map(({ name }) => name).filter((name) => !others.has(name));
}

function datesOnlyIn(verb: string, calendar: Calendar, other: Calendar): string[] {
  const rows = rowsIn(calendar, other).flatMap((match, row) => (match < 0 ? row : []));
  return rows.length > 0 ? [`${verb} ${counted(rows.length, "row")}: ${describeRows(calendar, rows)}.`] : [];
}

function changedValues(before: Dataset, after: Dataset): string[] {
  const changed = compareSeries(before, after).filter(({ nChanged }) => nChanged > 0);
  if (changed.length === 0) return [];
  const total = changed.reduce((sum, { nChanged }) => sum + nChanged, 0);
  const { row, from, to } = changed[0].example!;
  const [old, now] = [from, to].map((x) => (Number.isNaN(x) ? "a gap" : Number(x.toPrecision(7))));
  const example = `In ${dateAt(after.calendar, row)}, \`${changed[0].name}\` goes from ${old} to ${now}.`;
  return [`Changes ${counted(total, "value")} of ${quoted(changed.map(({ name }) => name))}. ${example}`];
}

/** A sentence for each kind of change, losses first. */
export function changesBetween(before: Dataset, after: Dataset): string[] {
  const [old, now] = [before.calendar, after.calendar];
  const [removed, added] = [namesOnlyIn(before, after), namesOnlyIn(after, before)];
  return [
    ...(removed.length > 0 ? [`Removes ${quoted(removed)}.`] : []),
    ...(old.frequency === now.frequency
      ? [...datesOnlyIn("Removes", old, now), ...changedValues(before, after), ...datesOnlyIn("Adds", now, old)]
      : [`Turns ${old.frequency} data into ${now.frequency} data, ${spanOf(now)}.`]),
    ...(added.length > 0 ? [`Adds ${quoted(added)}.`] : []),
  ];
}
