// The sample on which a job meets no gap at either end.
import { dateAt } from "../data/calendar.ts";
import type { Dataset } from "../data/dataset.ts";
import type { MethodDescription } from "../job/describe.ts";
import { toJson, type JsonObject } from "../output/json.ts";
import { seriesIn } from "./fields.ts";
import { objectOf } from "./schema.ts";

/** The job's sample, with any open end drawn in to where all the series that it names are observed. */
export function completeSample(
  job: JsonObject,
  { calendar, series }: Dataset,
  methods: readonly MethodDescription[] = [],
): JsonObject {
  const names = new Set(seriesIn(job, methods));
  const used = series.filter(({ name }) => job.predictors === "*" || names.has(name));
  const isWhole = (_: number, row: number): boolean => used.every(({ values }) => Number.isFinite(values[row]));
  const [first, last] = [calendar.periods.findIndex(isWhole), calendar.periods.findLastIndex(isWhole)];
  const ends = {
    from: first > 0 ? dateAt(calendar, first) : undefined,
    to: last >= 0 && last < calendar.periods.length - 1 ? dateAt(calendar, last) : undefined,
  };
  return toJson({ ...ends, ...objectOf(job.sample) }) as JsonObject;
}
