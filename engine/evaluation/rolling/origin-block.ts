// The forecasts of a group of models from one block of origins.
import { atHorizon, type Sample } from "../../data/sample.ts";
import { missingQuantiles } from "../../forecast/forecast.ts";
import type { Origin } from "../../forecast/origins.ts";
import { lastRefit, type Schedule } from "../../forecast/schedule.ts";
import type { Trace } from "../../forecast/trace.ts";
import { column, type Matrix } from "../../linalg/matrix.ts";
import { range } from "../../linalg/vector.ts";
import { attempt, Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import { estimator, type Estimate } from "./estimator.ts";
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
      const current = needsRefit ? (refitted ??= estimate(origin))[i] : scheduled[i];
      const { fit, start, warnings, constantControls: constant } = current;
      const data = (): Sample => {
        const rows = needsRefit ? origin.window() : (extended ??= origin.window(start));
        return atHorizon(rows, horizons[i % horizons.length]);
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
