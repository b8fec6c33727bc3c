// How the conformance suite runs each method. A family's file in `profiles/` lists only what departs from the default.
import { readdirSync } from "node:fs";
import { methods } from "../../engine/registry.ts";
import { predictivePanel } from "../support/data.ts";

export interface Profile {
  /** Fields of the job, above all options that make it quick. */
  job?: object;
  /** Makes its data, with the target named `y`. Null for a method that takes none. */
  data?: (() => object) | null;
  /** Dotted paths into `values`, beyond the usual ones, that depend on neither the predictors' units nor their order. */
  invariant?: string[];
  /** Why the result rightly depends on a predictor's units, if it does. */
  dependsOnUnits?: string;
  /** Why the result rightly depends on the predictors' order, if it does. */
  dependsOnOrder?: string;
  /** Why a method that takes longer horizons forecasts only one period ahead, if it does. */
  forecastsOneStep?: string;
  /** Why it cannot forecast a sum, if it cannot. */
  forecastsPoints?: string;
  /** Changes to the job under which it makes its path in another way, such as by iterating. */
  pathJobs?: object[];
  /** The relative error of an iterative method, between two routes to one answer. */
  tolerance?: number;
}

const folder = new URL("profiles/", import.meta.url);
const families = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder).href)));
const profiles: Record<string, Profile> = Object.assign({}, ...families.map((family) => family.profiles));

function usualPredictors({ predictors }) {
  if (predictors === "ignored" || predictors === "refused") return [];
  return predictors === "one" || predictors === "atMostOne" ? ["x1"] : ["x1", "x2", "x3"];
}

/** Every method with a job that suits it, and that job's data. */
export const subjects = methods.map((method) => {
  const profile = profiles[method.id] ?? {};
  const dataset = profile.data === null ? null : (profile.data ?? predictivePanel)();
  const roles = dataset && {
    target: method.inputs.target === "ignored" ? undefined : "y",
    predictors: usualPredictors(method.inputs),
  };
  const job = { method: method.id, ...roles, ...profile.job };
  return { id: method.id, method, profile, job, dataset, tolerance: profile.tolerance ?? 1e-7 };
});
