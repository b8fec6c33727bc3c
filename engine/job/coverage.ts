// Which rows a result rests on.
import * as z from "zod";
import { spanOf } from "../data/calendar.ts";
import type { Series } from "../data/dataset.ts";
import { seriesUsed, sliceSample, type SeriesSet } from "../data/sample.ts";

/** What a heading says of a result's data. */
export const coverageSchema = z.object({
  /** "1950-01 to 2020-12": the rows that were used. Null if the job has no data, or varies its rows. */
  rows: z.string().nullable(),
  /** The target dates on which forecasts were scored. */
  scored: z.string().nullable(),
  /** Fields of the job that took several values, so that the job's own value describes nothing. */
  varied: z.array(z.string()),
});
export type Coverage = z.output<typeof coverageSchema>;

/** From the first to the last row in which all these series are observed. */
function observedSpan(sample: SeriesSet, series: readonly Series[]): SeriesSet {
  const isComplete = (_: number, row: number): boolean => series.every(({ values }) => !Number.isNaN(values[row]));
  const { periods } = sample.calendar;
  return sliceSample(sample, Math.max(periods.findIndex(isComplete), 0), periods.findLastIndex(isComplete) + 1);
}

/** The complete rows, unless the method used more observations than those hold, as one that fills gaps does. */
export function rowsUsed(sample: SeriesSet, nObs: unknown): string | null {
  const spans = [seriesUsed(sample), sample.target ? [sample.target] : []].map((series) =>
    observedSpan(sample, series),
  );
  const span = spans.find(({ rows }) => typeof nObs === "number" && rows >= nObs) ?? spans[1];
  return span.rows > 0 ? spanOf(span.calendar) : null;
}
