import { sliceSample, type Sample } from "../../data/sample.ts";
import type { Fit } from "../../forecast/forecaster.ts";
import { estimatedAt, windowStart, type Schedule } from "../../forecast/schedule.ts";
import type { Trace } from "../../forecast/trace.ts";
import { fitMean } from "../../methods/baseline/mean.ts";
import { attempt, Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import type { Single } from "./models.ts";

/** What one model did over a run of origins. */
export interface Leg {
  /** NaN where it failed. */
  forecasts: Float64Array;
  traces: (Trace | undefined)[];
  /** The first failure from the schedule's first origin on. */
  failure: { origin: number; cause: string | null } | null;
  /** Whether it was estimated between refits, for want of a rule that carries its estimates forward. */
  cannotCarry: boolean;
  /** Those of its last estimation. */
  warnings: string[];
}

interface Estimate {
  fit: Fit | Refusal;
  /** The first row that it rests on. */
  start: number;
  warnings: string[];
}

function breaksSigns({ sample, restrict: { signs } }: Single, { coefficients }: Fit): boolean {
  if (!signs || !coefficients) return false;
  return sample.predictors.some(({ name }, j) => Object.hasOwn(signs, name) && signs[name] * coefficients[j] < 0);
}

/** Estimates the models on one window after another, by the fastest means that their method offers. */
function estimator(models: readonly Single[], run: Run): (window: Sample) => Omit<Estimate, "start">[] {
  const { forecaster } = models[0];
  const joint = forecaster.batchUpdater?.(models.map(({ options }) => options));
  const walkers = models.map(({ options }) => (joint ? undefined : forecaster.updater?.(options)));
  return (window) => {
    const sharedRun = run.child();
    const together = joint && attempt(() => joint(window, sharedRun));
    return models.map((model, i) => {
      const ownRun = run.child();
      const fit = attempt(() => {
        const fast = Array.isArray(together) ? together[i] : walkers[i]?.(window, ownRun);
        const unrestricted = fast ?? forecaster.fit(window, model.options, ownRun);
        return breaksSigns(model, unrestricted) ? { ...fitMean(window), trace: unrestricted.trace } : unrestricted;
      });
      return { fit, warnings: [...sharedRun.warnings, ...ownRun.warnings] };
    });
  };
}

/**
 * Walks models that share a method and a sample over the origins from `from`, at which they are estimated, up to but
 * not including `to`. This is the only place where a forecaster is handed data, and it is cut at the origin.
 */
export function walkLeg(models: readonly Single[], schedule: Schedule, from: number, to: number, run: Run): Leg[] {
  const { sample } = models[0];
  const estimateOn = estimator(models, run);
  const legs: Leg[] = models.map(() => ({
    forecasts: new Float64Array(to - from),
    traces: [],
    failure: null,
    cannotCarry: false,
    warnings: [],
  }));
  let estimates: Estimate[] = [];

  for (let origin = from; origin < to; origin++) {
    const due = origin === from || estimatedAt(schedule, origin) === origin;
    const stuck = estimates.map(({ fit }) => !due && !(fit instanceof Refusal) && !fit.predict);
    const start = windowStart(schedule, origin);
    const fresh = due || stuck.includes(true) ? estimateOn(sliceSample(sample, start, origin + 1)) : [];
    estimates = models.map((_, i) => (due ? { ...fresh[i], start } : estimates[i]));

    legs.forEach((leg, i) => {
      const { fit, warnings } = stuck[i] ? fresh[i] : estimates[i];
      const forecast = attempt(() => {
        if (fit instanceof Refusal) throw fit;
        if (due || stuck[i] || !fit.predict) return fit.forecast;
        return fit.predict(sliceSample(sample, estimates[i].start, origin + 1));
      });
      const made = typeof forecast === "number" && Number.isFinite(forecast);
      leg.forecasts[origin - from] = made ? forecast : NaN;
      leg.traces.push(fit instanceof Refusal ? undefined : fit.trace);
      leg.cannotCarry ||= stuck[i];
      leg.warnings = warnings;
      if (!made && origin >= schedule.first) {
        leg.failure ??= { origin, cause: forecast instanceof Refusal ? forecast.message : null };
      }
    });
  }
  return legs;
}
