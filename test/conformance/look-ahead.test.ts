import { describe, expect, test } from "vitest";
import { dateAt } from "../../engine/data/calendar.ts";
import { execute } from "../../engine/job/execute.ts";
import { methods } from "../../engine/registry.ts";
import { expectClose } from "../support/close.ts";
import { changed } from "../support/data.ts";
import { resultOf, valuesOf } from "../support/run.ts";
import { subjects } from "./profile.ts";
import { expectSound } from "./soundness.ts";

const ORIGINS = 10;

function backtestOf({ method, options, ...roles }, { calendar }, more = {}) {
  const firstForecast = dateAt(calendar, calendar.periods.length - ORIGINS);
  const models = [{ label: "model", method, options }];
  return { ...roles, method: "backtest", options: { models, firstForecast, draws: 100, ...more } };
}

describe.each(subjects.filter(({ method }) => method.forecaster))("$id", (subject) => {
  const { method, profile, job, dataset, tolerance } = subject;
  const rows = dataset.calendar.periods.length;
  const close = { rel: tolerance, abs: tolerance };

  test.each(method.inputs.horizon === "one" || profile.forecastsOneStep ? [1] : [1, 12])(
    "data after an origin never changes its forecast, at horizon %i",
    (horizon) => {
      const backtest = backtestOf({ ...job, horizon, targetForm: profile.forecastsPoints ? "point" : "sum" }, dataset);
      const kept = ORIGINS / 2;
      const lastOrigin = rows - ORIGINS - horizon + kept - 1;
      const tampered = changed(dataset, (value, row) => (row > lastOrigin ? 1000 * value : value));
      const [before, after] = [dataset, tampered].map((data) => valuesOf(backtest, data));
      expect(before.origins[kept - 1]).toBe(dateAt(dataset.calendar, lastOrigin));
      expect(before.models[0].forecasts.every(Number.isFinite)).toBe(true);
      expect(after.models[0].forecasts.slice(0, kept)).toEqual(before.models[0].forecasts.slice(0, kept));
    },
  );

  const { forecaster } = method;
  if (forecaster.updater || forecaster.batchUpdater) {
    test.each(["recursive", "rolling"])("its updater equals refitting afresh in a %s window", (scheme) => {
      const [fast, slow] = [{ ...forecaster, maxChunks: 1 }, { fit: forecaster.fit }].map((variant) => {
        const list = methods.map((one) => (one === method ? { ...one, forecaster: variant } : one));
        return execute(backtestOf(job, dataset, { scheme }), dataset, list).values.models[0].forecasts;
      });
      expect(slow.filter(Number.isFinite)).toHaveLength(ORIGINS);
      expectClose(fast, slow, close);
    });
  }

  test("a backtest's forecast is the method's own on the rows up to the origin", () => {
    const result = resultOf(backtestOf(job, dataset), dataset);
    expectSound(result);
    const { origins, models } = result.values;
    expectClose(
      models[0].forecasts.at(-1),
      valuesOf({ ...job, sample: { to: origins.at(-1) } }, dataset).forecast,
      close,
    );
  });
});
