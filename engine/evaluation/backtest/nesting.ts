// Whether a model has the benchmark as a special case, which decides the test to read.
import type { SureRegressors } from "../../forecast/forecaster.ts";
import { regressorNames } from "../../forecast/linear.ts";
import { estimatedModels, type EstimatedModel, type Model } from "../rolling/models.ts";

function sureRegressors({ forecaster, sample, options }: EstimatedModel): SureRegressors | null {
  if (forecaster.sureRegressors) return forecaster.sureRegressors(sample, options);
  return { names: regressorNames({ ...sample, predictors: [] }), isComplete: false };
}

/** Null unless the model is one regression on the same regressors at every origin. */
function fixedRegressors(model: Model): string[] | null {
  const sure = model.kind === "estimated" ? sureRegressors(model) : null;
  return sure?.isComplete ? sure.names : null;
}

function isUnrestrictedOls(model: Model): boolean {
  const { signs = {}, floor, range } = model.restrict;
  const isRestricted = floor !== undefined || range || Object.keys(signs).length > 0;
  return model.kind === "estimated" && model.forecaster.isOls === true && !isRestricted;
}

/** k: how many regressors an unrestricted regression adds to a benchmark that it nests. 0 for any other pair. */
export function extraRegressors(model: Model, benchmark: Model): number {
  const [larger, smaller] = [model, benchmark].map((one) => isUnrestrictedOls(one) && fixedRegressors(one));
  return larger && smaller && smaller.every((name) => larger.includes(name)) ? larger.length - smaller.length : 0;
}

/** A combination nests the benchmark if all its members do. */
export function nestsBenchmark(model: Model, benchmark: Model): boolean {
  const smaller = fixedRegressors(benchmark);
  const members = estimatedModels(model).map(sureRegressors);
  return smaller !== null && members.every((sure) => sure && smaller.every((name) => sure.names.includes(name)));
}

/** How many own lags the model is sure to have. */
export function sureLags(model: Model): number {
  return (
    (model.kind === "estimated" && sureRegressors(model)?.names.filter((name) => name.startsWith("\0")).length) || 0
  );
}
