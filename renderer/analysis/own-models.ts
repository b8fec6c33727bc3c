// The models of a race that stand on one predictor or a few, and come and go with those.
import { valueAt, withValueAt } from "../../engine/job/paths.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { listOf, objectOf, type Value } from "../../engine/settings/schema.ts";

/** A model that has been taken out, with the place that it had. */
export type Benched = [place: number, model: JsonObject];

/**
 * The job without the models whose predictors have all just been removed, and with those of `bench` whose predictors
 * are all chosen again.
 */
export function followPredictors(
  job: JsonObject,
  { before, after }: Record<"before" | "after", readonly string[]>,
  bench: readonly Benched[],
): { job: JsonObject; bench: Benched[] } {
  const path = objectOf(job.options).analysis ? "options.analysis.options.models" : "options.models";
  const isAmong = (model: JsonObject, names: readonly string[]): boolean =>
    listOf(model.predictors).length > 0 && listOf(model.predictors).every((name) => names.includes(name as string));
  const removed = before.filter((name) => !after.includes(name));
  const models = listOf(valueAt(job, path) as Value).map(objectOf);
  const leaving = [...models.entries()].filter(([, model]) => isAmong(model, removed));
  const returning = bench.filter(([, model]) => isAmong(model, after));
  if (leaving.length + returning.length === 0) return { job, bench: [...bench] };
  const staying = models.filter((model) => !isAmong(model, removed));
  const waiting = bench.filter((entry) => !returning.includes(entry));
  for (const [place, model] of returning) {
    if (staying.some(({ label }) => label !== undefined && label === model.label)) continue;
    staying.splice(Math.max(place - waiting.filter(([other]) => other < place).length, 0), 0, model);
  }
  return { job: withValueAt(job, path, staying) as JsonObject, bench: [...waiting, ...leaving] };
}
