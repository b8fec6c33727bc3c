import type { Calendar } from "../../data/calendar.ts";
import type { Series } from "../../data/dataset.ts";
import { requireNoGaps } from "../../data/gaps.ts";

/** A model sees a series as (value − centre)/scale. */
export interface Units {
  centre: number;
  scale: number;
}

/** Refuses any gap, except in the first row of an outcome: that row only gives the `levels` from which a model starts. */
export function requireContiguous(calendar: Calendar, outcomes: readonly Series[], levels: readonly Series[]): void {
  const filled = outcomes.map(({ name, values }) => ({ name, values: values.slice().fill(0, 0, 1) }));
  requireNoGaps(calendar, [...filled, ...levels]);
}
