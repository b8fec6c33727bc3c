// Fitting a job to a dataset of the project.
import type { MethodDescription } from "../../engine/job/describe.ts";
import type { Json, JsonObject } from "../../engine/output/json.ts";
import { listOf, withEntry, type Value } from "../../engine/settings/schema.ts";
import { app } from "../shell/app.svelte.ts";
import { call } from "../shell/service.ts";
import { firstJobOn } from "./first-job.ts";
import { repeatsAnalysis, rolesFor } from "./roles.ts";

export async function firstJob(
  method: MethodDescription,
  datasetId: number | null,
  roles: JsonObject,
): Promise<{ datasetId: number | null; job: JsonObject }> {
  const usesData = method.family !== "simulation" || repeatsAnalysis(method);
  const dataset = usesData && datasetId !== null ? await call("dataset", { id: datasetId }) : null;
  const columns = dataset?.columns.map(({ name }) => name) ?? [];
  const stock = { columns, dates: dataset?.dates ?? [], methods: app.methods };
  return { datasetId: dataset && datasetId, job: firstJobOn(method, roles, stock) };
}

/** The same method and options on other data, or on none. Series that it lacks give way to the usual ones. */
export async function movedJob(
  job: JsonObject,
  method: MethodDescription,
  datasetId: number | null,
): Promise<JsonObject> {
  const { options = {}, seed = 1, target, predictors, controls, sample: _sample, ...timing } = job;
  if (datasetId === null) return { method: method.id, seed, options };
  const columns = (await call("dataset", { id: datasetId })).columns.map(({ name }) => name);
  const kept = (names: Value): Json[] => listOf(names).filter((name) => columns.includes(name as string));
  const roles = { ...timing, seed, predictors: predictors === "*" ? "*" : kept(predictors), controls: kept(controls) };
  return { method: method.id, ...rolesFor(method, withEntry(roles, "target", kept([target])[0]), columns), options };
}
