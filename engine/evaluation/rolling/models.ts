import { rowFrom } from "../../data/calendar.ts";
import { namesOf, type Sample } from "../../data/sample.ts";
import type { Forecaster } from "../../forecast/forecaster.ts";
import { checkInputs } from "../../job/inputs.ts";
import type { JobRun, Method } from "../../job/method.ts";
import { withRoles } from "../../job/roles.ts";
import { validate, validateOptions } from "../../job/validate.ts";
import { requireFeasible } from "../../limits.ts";
import { sum } from "../../linalg/vector.ts";
import { attempt, Refusal } from "../../refusal.ts";
import { counted } from "../../words.ts";
import { combinationOptions, type CombinationOptions, type ModelSpec, type Restriction } from "./model-spec.ts";

interface ModelBase {
  label: string;
  /** The whole sample, with this model's own predictors, controls and lags. */
  sample: Sample;
  restrict: Restriction;
}

export interface EstimatedModel extends ModelBase {
  kind: "estimated";
  method: Method;
  forecaster: Forecaster<unknown>;
  options: unknown;
}

/** A model that weights the forecasts of others. */
export interface Combination extends ModelBase {
  kind: "combination";
  options: CombinationOptions;
  members: Model[];
  /** The row of the first target whose error sets the weights, if `errorsFrom` is given. */
  errorsFrom: number | undefined;
}

export type Model = EstimatedModel | Combination;

interface Context {
  /** Supplies the roles that a model leaves out. */
  sample: Sample;
  run: JobRun;
  /** The models that `of` may name. */
  earlier: readonly Model[];
}

function resolveMembers(options: CombinationOptions, context: Context, field: string): Model[] {
  const { members, of, restrict } = options;
  if (members && of) throw new Refusal("A combination takes `members` or `of`, not both.", field);
  if (members) return members.map((spec, i) => resolveModel(spec, context, `${field}.members.${i}`));
  if (of) {
    return of.map((label) => {
      const member = context.earlier.find((model) => model.label === label);
      if (member) return member;
      throw new Refusal(`\`of\` names "${label}", but no model listed before it in a backtest has that label.`, field);
    });
  }
  return namesOf(context.sample.predictors).map((name) =>
    resolveModel({ label: name, method: "ols", predictors: [name], restrict }, context, field),
  );
}

/** The numbers that are kept at one horizon: forecasts, weights and traces, for a combination's members too. */
function numbersKept(model: Model): number {
  const { rows, predictors } = model.sample;
  if (model.kind === "estimated") return rows * (4 + predictors.length);
  return model.members.reduce((total, member) => total + rows + numbersKept(member), 20 * rows);
}

export function requireMemory(models: readonly Model[], nHorizons: number = 1): void {
  requireFeasible({ numbers: nHorizons * sum(models.map(numbersKept)) }, "Use fewer models, predictors or rows.");
}

export function resolveCombination(
  own: ModelBase,
  options: CombinationOptions,
  context: Context,
  field: string,
): Combination {
  const members = resolveMembers(options, { ...context, sample: own.sample }, field);
  if (members.length === 0) {
    throw new Refusal("A combination has no members: choose predictors, or list `members`.", "predictors");
  }
  requireMemory(members);
  if (options.rule === "trimmed" && 2 * options.trim >= members.length) {
    throw new Refusal(
      `\`trim\` drops ${options.trim} at each end of ${counted(members.length, "forecast")}, which leaves none. Lower it, or add members.`,
      `${field}.trim`,
    );
  }
  const errorsFrom =
    options.errorsFrom === undefined
      ? undefined
      : rowFrom(own.sample.calendar, options.errorsFrom, `${field}.errorsFrom`);
  return { kind: "combination", ...own, options, members, errorsFrom };
}

/** The sample with a spec's own roles, and those of `sample` where it gives none. */
function withModelRoles(spec: ModelSpec, sample: Sample, reserved?: readonly string[]): Sample {
  const controls = spec.controls ?? namesOf(sample.controls);
  const isFree = (name: string): boolean => !controls.includes(name) && !reserved?.includes(name);
  const predictors = spec.predictors ?? namesOf(sample.predictors).filter(isFree);
  return withRoles(sample, { predictors, controls, lags: spec.lags ?? sample.lags }, reserved);
}

function resolve(spec: ModelSpec, label: string, context: Context, field: string): Model {
  const method = context.run.method(spec.method, `${field}.method`);
  const restrict = spec.restrict ?? {};
  for (const name of Object.keys(restrict.signs ?? {})) context.sample.column(name, `${field}.restrict`);
  const { forecaster } = method;
  if (forecaster === "combination") {
    const options = validate(combinationOptions, spec.options ?? {}, field, "options");
    return resolveCombination(
      { label, sample: withModelRoles(spec, context.sample), restrict },
      options,
      context,
      `${field}.options`,
    );
  }
  if (!forecaster) throw new Refusal(`\`${method.id}\` makes no forecast, so it cannot be a model here.`);
  const options = validateOptions(method.options, spec.options, field);
  const sample = checkInputs(method, withModelRoles(spec, context.sample, method.reserved?.(options)));
  return { kind: "estimated", label, sample, restrict, method, forecaster, options };
}

/** Checks a model against its method and the data. `field` is its place in the job. */
export function resolveModel(spec: ModelSpec, context: Context, field: string): Model {
  const label = spec.label ?? spec.method;
  const model = attempt(() => resolve(spec, label, context, field));
  if (!(model instanceof Refusal)) return model;
  throw new Refusal(`Model "${label}": ${model.message}`, model.field?.startsWith(field) ? model.field : field);
}

/** The estimated models behind a model: itself, or its members'. */
export function estimatedModels(model: Model): EstimatedModel[] {
  return model.kind === "estimated" ? [model] : model.members.flatMap(estimatedModels);
}
