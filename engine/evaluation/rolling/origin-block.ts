// The forecasts of a group of models from one block of origins.
import type { Series } from "../../data/dataset.ts";
import { namesOf, type Sample } from "../../data/sample.ts";
import { missingQuantiles } from "../../forecast/forecast.ts";
import type { Fit } from "../../forecast/forecaster.ts";
import type { Origin } from "../../forecast/origins.ts";
import { fitHorizons } from "../../forecast/path.ts";
import { lastRefit, type Schedule } from "../../forecast/schedule.ts";
import type { Trace } from "../../forecast/trace.ts";
import { roleMismatch } from "../../job/inputs.ts";
import { column, type Matrix } from "../../linalg/matrix.ts";
import { range } from "../../linalg/vector.ts";
import { fitMean } from "../../methods/baseline/mean.ts";
import { attempt, Refusal, unlessRefused } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import type { EstimatedModel } from "./models.ts";

/** Which forecasts to make. */
export interface Plan {
  schedule: Schedule;
  /** Ascending. */
  horizons: readonly number[];
  /** The first origin. */
  from: number;
  /** Whether to keep the quantiles of the models that have a distribution of their own. */
  quantiles?: boolean;
}

/** One model at one horizon. The lists have an entry for each origin. */
export interface BlockForecasts {
  /** NaN where it failed. */
  mean: Float64Array;
  quantiles?: Matrix;
  traces: (Trace | undefined)[];
  /** The first failure from the schedule's first origin on. It has no cause if the forecast was simply not a number. */
  failure: { origin: number; cause: string | null } | null;
  /** True if it cannot forecast with fixed parameters, and so was refitted at every origin. */
  needsRefit: boolean;
  /** Warnings from the last fit. */
  warnings: string[];
  /** The controls that were left out of some window, in which they did not vary. */
  constantControls: readonly string[];
}

interface Estimate {
  fit: Fit | Refusal;
  /** The first row of its window. */
  start: number;
  warnings: string[];
  constantControls: readonly string[];
}

/** The controls that do not vary over the rows that have an outcome, as a dummy before its event. */
function constantControls({ controls, rows, horizon, lags }: Sample): string[] {
  const isFlat = ({ values }: Series): boolean => {
    const paired = values.subarray(Math.max(lags - 1, 0), Math.max(rows - horizon, 0));
    const first = paired.find((value) => !Number.isNaN(value));
    return first !== undefined && paired.every((value) => value === first || Number.isNaN(value));
  };
  return namesOf(controls.filter(isFlat));
}

function fitWithout(names: readonly string[], { forecaster, options }: EstimatedModel, window: Sample, run: Run): Fit {
  const without = (data: Sample): Sample => ({
    ...data,
    controls: data.controls.filter(({ name }) => !names.includes(name)),
  });
  const { predict, path, quantiles, ...fit } = forecaster.fit(without(window), options, run);
  return {
    ...fit,
    predict: predict && ((later) => predict(without(later))),
    path: path && ((later, steps) => path(without(later), steps)),
    quantiles: quantiles && ((later) => quantiles(without(later))),
  };
}

/** Campbell and Thompson (2008): a slope of the wrong sign gives way to the historical mean. */
function restricted({ restrict: { signs } }: EstimatedModel, fit: Fit, window: Sample): Fit {
  const { coefficients, trace } = fit;
  if (!signs || !coefficients) return fit;
  const isWrong = window.predictors.some(
    ({ name }, j) => Object.hasOwn(signs, name) && signs[name] * coefficients[j] < 0,
  );
  return isWrong ? { ...fitMean(window), trace } : fit;
}

/** Estimates the models at one origin after another, by the fastest means that their method has. By model, then horizon. */
function estimator(
  models: readonly EstimatedModel[],
  horizons: readonly number[],
  run: Run,
): (origin: Origin<Sample>) => Estimate[] {
  const { method, forecaster, sample } = models[0];
  const mismatches = horizons.map((horizon) => roleMismatch(method.id, method.inputs, { ...sample, horizon }));
  const batches = horizons.map(() => forecaster.batchUpdater?.(models.map(({ options }) => options)));
  const updaters = models.map(({ options }) =>
    batches.map((batch) => (batch ? undefined : forecaster.updater?.(options))),
  );
  return (origin) => {
    const window = origin.window();
    const constant = horizons.map((horizon) => constantControls({ ...window, horizon }));
    const shared: { fits: (Fit | null)[] | null; warnings: string[] }[] = [];
    const fitBatch = (data: Sample, h: number): (typeof shared)[number] => {
      const child = run.child();
      return { fits: unlessRefused(() => batches[h]!(data, child)), warnings: child.warnings };
    };
    return models.flatMap((model, i) => {
      const runs: Run[] = [];
      const fits = fitHorizons(window, horizons, (data, h) => {
        if (mismatches[h]) throw mismatches[h];
        runs[h] = run.child();
        if (constant[h].length > 0) return restricted(model, fitWithout(constant[h], model, data, runs[h]), data);
        const fast = batches[h] ? (shared[h] ??= fitBatch(data, h)).fits?.[i] : updaters[i][h]?.(data, runs[h]);
        return restricted(model, fast ?? forecaster.fit(data, model.options, runs[h]), data);
      });
      return fits.map((fit, h) => {
        const warnings = [...(shared[h]?.warnings ?? []), ...((runs[h] ?? runs[0])?.warnings ?? [])];
        return { fit, start: origin.start, warnings, constantControls: constant[h] };
      });
    });
  };
}

/** Forecasts from models that share a method and a sample, and are estimated at the first origin. By model, then horizon. */
export function forecastBlock(
  models: readonly EstimatedModel[],
  origins: readonly Origin<Sample>[],
  plan: Plan,
  run: Run,
): BlockForecasts[] {
  const { schedule, horizons } = plan;
  const estimate = estimator(models, horizons, run);
  const results = range(0, models.length * horizons.length).map((): BlockForecasts => ({
    mean: new Float64Array(origins.length),
    traces: [],
    failure: null,
    needsRefit: false,
    warnings: [],
    constantControls: [],
  }));
  let scheduled: Estimate[] = [];

  origins.forEach((origin, t) => {
    const isDue = t === 0 || lastRefit(schedule, origin.row) === origin.row;
    if (isDue) scheduled = estimate(origin);
    let refitted: Estimate[] | undefined;
    let extended: Sample | undefined;
    results.forEach((result, i) => {
      const held = scheduled[i].fit;
      const needsRefit = !isDue && !(held instanceof Refusal) && !held.predict;
      const {
        fit,
        start,
        warnings,
        constantControls: constant,
      } = needsRefit ? (refitted ??= estimate(origin))[i] : scheduled[i];
      const data = (): Sample => {
        const rows = needsRefit ? origin.window() : (extended ??= origin.window(start));
        return { ...rows, horizon: horizons[i % horizons.length] };
      };
      const forecast = attempt(() => {
        if (fit instanceof Refusal) throw fit;
        const quantiles = plan.quantiles && fit.quantiles?.(data());
        if (quantiles) column((result.quantiles ??= missingQuantiles(origins.length)), t).set(quantiles);
        return isDue || needsRefit ? fit.forecast : fit.predict!(data());
      });
      const isMade = typeof forecast === "number" && Number.isFinite(forecast);
      result.mean[t] = isMade ? forecast : NaN;
      result.traces.push(fit instanceof Refusal ? undefined : fit.trace);
      result.needsRefit ||= needsRefit;
      result.warnings = warnings;
      if (constant.length > 0) result.constantControls = [...new Set([...result.constantControls, ...constant])];
      if (!isMade && origin.row >= schedule.first) {
        result.failure ??= { origin: origin.row, cause: forecast instanceof Refusal ? forecast.message : null };
      }
    });
  });
  return results;
}
