// Makes the table of forecasts: every model, at every horizon, from every origin.
import { dateAt } from "../../data/calendar.ts";
import { describeMissingStart } from "../../data/design.ts";
import { namesOf, sliceSample, type Sample } from "../../data/sample.ts";
import { missingQuantiles } from "../../forecast/forecast.ts";
import { rollBlocks, type Origin, type OriginBlock } from "../../forecast/origins.ts";
import { lastRefit, type Schedule } from "../../forecast/schedule.ts";
import { realisedOutcomes, type ForecastCell, type ForecastTable } from "../../forecast/table.ts";
import type { Trace } from "../../forecast/trace.ts";
import { columnsOf, fromColumns } from "../../linalg/matrix.ts";
import { concatenate, range } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import { combine } from "../combination/combine.ts";
import { requireMemory, type Combination, type EstimatedModel, type Model } from "./models.ts";
import { forecastBlock, type BlockForecasts, type Plan } from "./origin-block.ts";
import { restrictCell } from "./restrictions.ts";

/** A cell of the table, with a record of how its forecasts were made. */
export interface ModelCell extends ForecastCell, Omit<BlockForecasts, "failure"> {
  failure: { origin: number; cause: string } | null;
  /** A combination's weights by origin, and the cells that they weight. */
  weights?: Float64Array[];
  members?: ModelCell[];
}

/** Models that are estimated together, from one origin on. */
interface ModelGroup {
  models: EstimatedModel[];
  from: number;
}

function groupKey({ method, sample: { target, targetForm, predictors, controls, lags } }: EstimatedModel): string {
  return JSON.stringify([method.id, target.name, targetForm, namesOf(predictors), namesOf(controls), lags]);
}

/** All that a model's forecasts depend on besides the plan and the rows. The floor and the range are applied afterwards. */
function modelKey(model: EstimatedModel): string {
  return JSON.stringify([groupKey(model), model.options, model.restrict.signs]);
}

/** The first origin whose errors set a combination's weights at a horizon. */
function firstErrorOrigin({ errorsFrom }: Combination, horizon: number, schedule: Schedule): number {
  return errorsFrom === undefined ? schedule.first : Math.max(errorsFrom - horizon, 0);
}

/** Each distinct estimated model once, from the earliest origin at which anything needs it. */
function groupModels(models: readonly Model[], { schedule, horizons, from }: Plan): ModelGroup[] {
  const groups = new Map<string, ModelGroup>();
  const seen = new Set<string>();
  const visit = (model: Model, needed: number): void => {
    if (model.kind === "combination") {
      const learnsFrom = model.options.rule === "dmsfe" ? firstErrorOrigin(model, horizons.at(-1)!, schedule) : needed;
      for (const member of model.members) visit(member, Math.min(needed, learnsFrom));
      return;
    }
    const own = modelKey(model);
    const key = model.forecaster.batchUpdater ? groupKey(model) : own;
    const group = groups.get(key) ?? { models: [], from: needed };
    if (!seen.has(own)) group.models.push(model);
    group.from = Math.min(group.from, needed);
    seen.add(own);
    groups.set(key, group);
  };
  for (const model of models) visit(model, from);
  return [...groups.values()];
}

/** Cuts a group's origins into blocks that each begin with an estimation. An updater's last digits depend on the cuts. */
function originBlocks({ models, from }: ModelGroup, plan: Plan, run: Run): OriginBlock<Sample, BlockForecasts[]>[] {
  const { forecaster, sample } = models[0];
  const { first, window, refitEvery } = plan.schedule;
  const maxChunks = forecaster.maxChunks ?? (forecaster.updater || forecaster.batchUpdater ? 8 : 64);
  const length = Math.ceil((sample.rows - from) / maxChunks);
  const starts = [from];
  for (let origin = from + 1; origin < sample.rows; origin++) {
    if (origin - starts.at(-1)! >= length && lastRefit(plan.schedule, origin) === origin) starts.push(origin);
  }
  const inputs = [sample.calendar.periods[0], first, window, refitEvery, plan.horizons, plan.quantiles, run.seed];
  const key = JSON.stringify([inputs, models.map(modelKey)]);
  return starts.map((start, i) => {
    const end = starts[i + 1] ?? sample.rows;
    const compute = (origins: Origin<Sample>[]): BlockForecasts[] => forecastBlock(models, origins, plan, run);
    return { sample, rows: range(start, end), key: `${key}${start}-${end}`, compute };
  });
}

function joinBlocks(
  { label, sample }: EstimatedModel,
  horizon: number,
  from: number,
  blocks: readonly BlockForecasts[],
): ModelCell {
  const failure = blocks.find((block) => block.failure)?.failure;
  const explain = (origin: number): string =>
    describeMissingStart(sliceSample({ ...sample, horizon }, 0, origin + 1)) ??
    `It has no forecast from ${dateAt(sample.calendar, origin)}.`;
  const quantiles = blocks.some((block) => block.quantiles) && [
    missingQuantiles(from),
    ...blocks.map((block) => block.quantiles ?? missingQuantiles(block.mean.length)),
  ];
  return {
    model: label,
    target: sample.target.name,
    horizon,
    mean: concatenate([new Float64Array(from).fill(NaN), ...blocks.map(({ mean }) => mean)]),
    quantiles: quantiles ? fromColumns(quantiles.flatMap(columnsOf)) : undefined,
    traces: [...new Array<Trace | undefined>(from), ...blocks.flatMap(({ traces }) => traces)],
    failure: failure ? { origin: failure.origin, cause: failure.cause ?? explain(failure.origin) } : null,
    needsRefit: blocks.some((block) => block.needsRefit),
    warnings: blocks.at(-1)!.warnings,
    constantControls: [...new Set(blocks.flatMap((block) => block.constantControls))],
  };
}

/** A cell for each horizon, by `modelKey`. */
function estimateGroups(groups: readonly ModelGroup[], plan: Plan, run: Run): Map<string, ModelCell[]> {
  const { horizons, schedule } = plan;
  const blocks = groups.map((group) => originBlocks(group, plan, run));
  const results = rollBlocks(blocks.flat(), { label: "Forecasting", window: schedule.window, shardable: true }, run);
  const cells = new Map<string, ModelCell[]>();
  let done = 0;
  groups.forEach(({ models, from }, g) => {
    const own = results.slice(done, (done += blocks[g].length));
    const parts = (i: number, h: number): BlockForecasts[] => own.map((block) => block[i * horizons.length + h]);
    models.forEach((model, i) => {
      cells.set(
        modelKey(model),
        horizons.map((horizon, h) => joinBlocks(model, horizon, from, parts(i, h))),
      );
    });
  });
  return cells;
}

function combinationCell(model: Combination, members: ModelCell[], schedule: Schedule): ModelCell {
  const { horizon } = members[0];
  const outcomes = realisedOutcomes({ ...model.sample, horizon });
  const [failure = null] = members
    .flatMap(({ model: label, failure }) =>
      failure ? [{ ...failure, cause: `Its member "${label}" fails. ${failure.cause}` }] : [],
    )
    .sort((a, b) => a.origin - b.origin);
  return {
    ...combine(model.label, members, outcomes, model.options, firstErrorOrigin(model, horizon, schedule)),
    members,
    traces: [],
    failure,
    needsRefit: members.some((member) => member.needsRefit),
    warnings: [],
    constantControls: members.flatMap((member) => member.constantControls),
  };
}

/** The models must share their rows. They are forecast up to the last one, and nothing is estimated twice. */
export function forecastOutOfSample(models: readonly Model[], plan: Plan, run: Run): ForecastTable<ModelCell> {
  requireMemory(models, plan.horizons.length);
  const estimated = estimateGroups(groupModels(models, plan), plan, run);
  const cellAt = (model: Model, h: number): ModelCell => {
    const cell =
      model.kind === "estimated"
        ? { ...estimated.get(modelKey(model))![h], model: model.label }
        : combinationCell(
            model,
            model.members.map((member) => cellAt(member, h)),
            plan.schedule,
          );
    return restrictCell(cell, model, plan.schedule);
  };
  const cells = models.flatMap((model) => plan.horizons.map((_, h) => cellAt(model, h)));
  return { calendar: models[0].sample.calendar, cells };
}
