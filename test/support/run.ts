import { execute } from "../../engine/job/execute.ts";
import { attempt, Refusal } from "../../engine/refusal.ts";
import { methods } from "../../engine/registry.ts";

/** The whole result of a job, computed on this thread. */
export function resultOf(job, dataset) {
  return execute(job, dataset, methods);
}

export function valuesOf(job, dataset) {
  return resultOf(job, dataset).values;
}

/** The message with which a job is refused. */
export function refusalOf(job, dataset) {
  const outcome = attempt(() => resultOf(job, dataset));
  if (outcome instanceof Refusal) return outcome.message;
  throw new Error("The job ran, and should have been refused");
}
