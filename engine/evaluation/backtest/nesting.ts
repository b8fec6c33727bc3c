import { namesOf } from "../../data/sample.ts";
import { singlesOf, type Model, type Single } from "../rolling/models.ts";

/** The regressors of an equation that stays the same through the walk; null for any other model. */
function fixedRegressors(model: Model): string[] | null {
  if (model.kind === "blend" || !["ols", "mean"].includes(model.method.id)) return null;
  return regressorNames(model);
}

function regressorNames({ sample: { predictors, controls, lags } }: Single): string[] {
  return [...namesOf([...predictors, ...controls]), ...Array.from({ length: lags }, (_, j) => `\0${j}`)];
}

function isRestricted({ restrict: { signs = {}, floor } }: Model): boolean {
  return floor !== undefined || Object.keys(signs).length > 0;
}

/** k: how many regressors an unrestricted regression adds to a benchmark that it nests. 0 for any other pair. */
export function extraRegressors(model: Model, benchmark: Model): number {
  const [larger, smaller] = [fixedRegressors(model), fixedRegressors(benchmark)];
  if (!larger || !smaller || isRestricted(model) || isRestricted(benchmark)) return 0;
  return smaller.every((name) => larger.includes(name)) ? larger.length - smaller.length : 0;
}

/** Whether the benchmark is a special case of the model, so that Clark-West is the test to read. */
export function nestsBenchmark(model: Model, benchmark: Model): boolean {
  if (benchmark.kind === "blend") return false;
  const givenOrder = benchmark.method.id === "ar" && benchmark.sample.lags > 0;
  const smaller = givenOrder ? regressorNames(benchmark) : fixedRegressors(benchmark);
  return (
    smaller !== null &&
    singlesOf(model).every((single) => smaller.every((name) => regressorNames(single).includes(name)))
  );
}
