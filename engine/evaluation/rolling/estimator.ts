// Estimates a group of models at one origin after another.
import type { Series } from "../../data/dataset.ts";
import { atHorizon, namesOf, type Sample } from "../../data/sample.ts";
import type { Fit } from "../../forecast/forecaster.ts";
import type { Origin } from "../../forecast/origins.ts";
import { fitHorizons } from "../../forecast/path.ts";
import { roleMismatch } from "../../job/inputs.ts";
import { fitMean } from "../../methods/baseline/mean.ts";
import { unlessRefused, type Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import type { EstimatedModel } from "./models.ts";

export interface Estimate {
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
export function estimator(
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
    const constant = horizons.map((horizon) => constantControls(atHorizon(window, horizon)));
    const shared: { fits: (Fit | null)[] | null; warnings: string[] }[] = [];
    const fitBatch = (data: Sample, h: number): (typeof shared)[number] => {
      const child = run.child();
      return { fits: unlessRefused(() => batches[h]!(data, child)), warnings: child.warnings };
    };
    const estimates: Estimate[] = [];
    models.forEach((model, i) => {
      const warnings: string[][] = [];
      const fits = fitHorizons(window, horizons, (data, h) => {
        const child = run.child();
        warnings[h] = child.warnings;
        if (mismatches[h]) throw mismatches[h];
        if (constant[h].length > 0) return restricted(model, fitWithout(constant[h], model, data, child), data);
        const batch = batches[h] && (shared[h] ??= fitBatch(data, h));
        if (batch) child.warnings.push(...batch.warnings);
        const fast = batch ? batch.fits?.[i] : updaters[i][h]?.(data, child);
        return restricted(model, fast ?? forecaster.fit(data, model.options, child), data);
      });
      // An iterated model is fitted once, and every horizon has that fit's warnings.
      fits.forEach((fit, h) => {
        estimates.push({
          fit,
          start: origin.start,
          warnings: warnings[h] ?? warnings[0],
          constantControls: constant[h],
        });
      });
    });
    return estimates;
  };
}
