// Whether a model has the benchmark as a special case, which decides the test to read.
import { regressorNames } from "../../forecast/linear.ts";
import { estimatedModels, type EstimatedModel, type Model } from "../rolling/models.ts";

function fixedRegressors(model: Model): string[] | null {
  return (model.kind === "estimated" && model.forecaster.regressors?.(model.sample, model.options)) || null;
}

function isUnrestrictedOls(model: Model): boolean {
  const { signs = {}, floor } = model.restrict;
  const isRestricted = floor !== undefined || Object.keys(signs).length > 0;
  return model.kind === "estimated" && model.forecaster.isOls === true && !isRestricted;
}

/** k: how many regressors an unrestricted regression adds to a benchmark that it nests. 0 for any other pair. */
export function extraRegressors(model: Model, benchmark: Model): number {
  const [larger, smaller] = [model, benchmark].map((one) => isUnrestrictedOls(one) && fixedRegressors(one));
  return larger && smaller && smaller.every((name) => larger.includes(name)) ? larger.length - smaller.length : 0;
}

/** Whether the benchmark is a special case of the model, so that Clark-West is the test to read. */
export function nestsBenchmark(model: Model, benchmark: Model): boolean {
  const smaller = fixedRegressors(benchmark);
  const includes = ({ sample }: EstimatedModel): boolean =>
    smaller!.every((name) => regressorNames(sample).includes(name));
  return smaller !== null && estimatedModels(model).every(includes);
}
