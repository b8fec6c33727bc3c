// Loading every method takes longer than most jobs do, so a worker loads only the families that a job names.
import { flushCompileCache } from "node:module";
import type { Family, Method } from "../../engine/job/method.ts";
import { baselineMethods } from "../../engine/methods/baseline/index.ts";
import { familiesOf } from "./families.ts";

const FAMILIES: Record<Family, () => Promise<readonly Method[]>> = {
  baseline: () => Promise.resolve(baselineMethods),
  predictability: async () => (await import("../../engine/methods/predictability/index.ts")).predictabilityMethods,
  "many-predictors": async () => (await import("../../engine/methods/many-predictors/index.ts")).manyPredictorMethods,
  factors: async () => [
    ...(await import("../../engine/methods/factors/index.ts")).factorMethods,
    (await import("../../engine/evaluation/factor-dmw/method.ts")).factorDmw,
  ],
  "time-varying": async () => (await import("../../engine/methods/time-varying/index.ts")).timeVaryingMethods,
  "state-space": async () => (await import("../../engine/methods/state-space/index.ts")).stateSpaceMethods,
  evaluation: async () => (await import("../../engine/evaluation/index.ts")).evaluationMethods,
  simulation: async () => (await import("../../engine/simulation/index.ts")).simulationMethods,
};

export async function methodsFor(job: unknown): Promise<Method[]> {
  const families = await Promise.all(familiesOf(job).map((family) => FAMILIES[family]()));
  // A worker is ended rather than left to exit, which is when its compiled code would be saved.
  flushCompileCache();
  return families.flat();
}
