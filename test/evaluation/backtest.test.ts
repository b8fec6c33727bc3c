import { describe, expect, test } from "vitest";
import { dieboldMariano } from "../../engine/evaluation/scores/equal-accuracy.ts";
import { expectClose } from "../support/close.ts";
import { changed, columnOf, predictivePanel } from "../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../support/run.ts";

const DATA = predictivePanel();
const ROLES = { target: "y", predictors: ["x1", "x2", "x3"] };
const backtest = (options, more = {}) => ({
  method: "backtest",
  ...ROLES,
  options: { models: [{ method: "ols" }], draws: 200, ...options },
  ...more,
});
const average = (list) => list.reduce((total, value) => total + value, 0) / list.length;
const spread = (list, lost = 0) =>
  (average(list.map((value) => (value - average(list)) ** 2)) * list.length) / (list.length - lost);

describe("the walk", () => {
  test("a rolling forecast is the method's own on the window's rows", () => {
    const { origins, dates, models } = valuesOf(
      backtest({ scheme: "rolling", window: 36, firstForecast: "2000-03" }, { horizon: 3 }),
      DATA,
    );
    expect([origins[0], dates[0]]).toEqual(["1999-12", "2000-03"]);
    const alone = valuesOf({ method: "ols", ...ROLES, horizon: 3, sample: { from: "1997-01", to: "1999-12" } }, DATA);
    expectClose(models[0].forecasts[0], alone.forecast);
  });

  test("a fixed scheme applies its first estimates to every later row", () => {
    const { intercept, coefficients } = valuesOf({ method: "ols", ...ROLES, sample: { to: "1998-04" } }, DATA);
    const atRow = (row) =>
      ROLES.predictors.reduce((total, name, j) => total + coefficients[j] * columnOf(DATA, name)[row], intercept);
    expectClose(
      valuesOf(backtest({ scheme: "fixed" }), DATA).models[0].forecasts.slice(0, 3),
      [99, 100, 101].map(atRow),
    );
  });

  test("past errors from a date before the sample are all that there are, and from one after it none", () => {
    const combined = (options) => valuesOf(backtest({ models: [{ method: "combination", options }] }), DATA).models[0];
    const since = (errorsFrom) => combined({ rule: "dmsfe", errorsFrom }).forecasts;
    expectClose(since("1900-01"), since("1990-01"));
    expectClose(since("2100-01"), combined({ rule: "mean" }).forecasts);
  });

  test("a slope of the wrong sign gives way to the mean, and a floor raises what is below it", () => {
    const models = [
      { label: "signed", method: "ols", restrict: { signs: { x2: 1 } } },
      { label: "floored", method: "ols", restrict: { floor: 0.5 } },
      { method: "ols" },
    ];
    const {
      benchmark,
      models: [signed, floored, free],
    } = valuesOf(backtest({ models }), DATA);
    expectClose(signed.forecasts, benchmark.forecasts);
    expect(floored.forecasts).toEqual(free.forecasts.map((forecast) => Math.max(forecast, 0.5)));
  });

  test("combinations weight their members as their rules say", () => {
    const members = ROLES.predictors.map((name) => ({ label: name, method: "ols", predictors: [name] }));
    const rules = ["mean", "median", "dmsfe"].map((rule) => ({
      label: `by ${rule}`,
      method: "combination",
      options: { rule, discount: 1 },
    }));
    const { models, actual } = valuesOf(backtest({ models: [...members, ...rules] }), DATA);
    const last = models.slice(0, 3).map(({ forecast }) => forecast);
    const precisions = models
      .slice(0, 3)
      .map(({ forecasts }) => 1 / average(forecasts.map((value, t) => (actual[t] - value) ** 2)));
    const weighted = average(last.map((value, i) => value * precisions[i])) / average(precisions);
    expectClose(
      models.slice(3).map(({ forecast }) => forecast),
      [average(last), last.toSorted((a, b) => a - b)[1], weighted],
    );
  });

  test("later data changes no earlier interval, weight or combined forecast, at a year's horizon", () => {
    const job = backtest(
      { models: [{ method: "combination", options: { rule: "dmsfe" } }] },
      { horizon: 12, targetForm: "sum" },
    );
    const [before, after] = [DATA, changed(DATA, (value, row) => (row > 159 ? 1000 * value : value))].map((data) => {
      const [{ forecasts, intervals }] = valuesOf(job, data).models;
      return [forecasts, intervals.lower, intervals.upper].map((list) => list.slice(0, 61));
    });
    expect(before[1].at(-1)).not.toBeNull();
    expect(after).toEqual(before);
  });

  test.each([
    [{ models: [] }, /models/],
    [{ models: [{ method: "ols" }, { method: "ols" }] }, /labelled "ols"/],
    [{ firstForecast: "2031-01" }, /firstForecast.*outside the sample/],
    [{ scheme: "rolling", window: 150, firstForecast: "1995-01" }, /`window` is 150/],
    [{ models: [{ method: "backtest" }] }, /`backtest` makes no forecast/],
    [{ firstForecast: "1990-04" }, /"ols" cannot make its first forecast, from 1990-03/],
  ])("%j is refused with its cause", (options, cause) => {
    expect(refusalOf(backtest(options), DATA)).toMatch(cause);
  });
});

describe("the scores", () => {
  const {
    actual,
    benchmark,
    models: [model],
    spa,
    mcs,
  } = valuesOf(backtest({ investor: { cost: 0.001, returnsIn: "fraction" } }), DATA);
  const [errors, benchmarkErrors] = [model, benchmark].map(({ forecasts }) =>
    actual.map((value, t) => value - forecasts[t]),
  );
  const differences = errors.map((error, t) => benchmarkErrors[t] ** 2 - error ** 2);
  const tRatio = (list, lost) => average(list) / Math.sqrt(spread(list, lost) / list.length);

  test("R², Clark-West, MSE-F and ENC-NEW follow their definitions", () => {
    const [msfe, benchmarkMsfe] = [errors, benchmarkErrors].map((list) => average(list.map((error) => error ** 2)));
    const encompassing = benchmarkErrors.map((error, t) => error * (error - errors[t]));
    expectClose(model, {
      r2Oos: 1 - msfe / benchmarkMsfe,
      clarkWest: { statistic: tRatio(encompassing, 0) },
      mseF: { statistic: (100 * (benchmarkMsfe - msfe)) / msfe },
      encNew: { statistic: (100 * average(encompassing)) / msfe },
    });
  });

  test("one period ahead, Diebold-Mariano is the paired t-test", () => {
    expectClose(model.dieboldMariano.statistic, tRatio(differences, 1));
  });

  test("the investor holds the forecast over risk aversion times the last five years' variance", () => {
    const y = Array.from(columnOf(DATA, "y"));
    const weights = model.forecasts.map((forecast, i) =>
      Math.min(Math.max(forecast / (3 * spread(y.slice(40 + i, 100 + i), 1)), 0), 1.5),
    );
    const earned = weights.map(
      (weight, i) => weight * actual[i] - 0.001 * Math.abs(weight - (weights[i - 1] ?? weight)),
    );
    expectClose(model.investor, { weights, ce: 12 * (average(earned) - 1.5 * spread(earned, 1)) });
  });

  test("a 90% interval on 39 past errors runs from the second lowest to the second highest", () => {
    const past = errors.slice(0, 39).sort((a, b) => a - b);
    expectClose(
      [model.intervals.lower[39], model.intervals.upper[39]],
      [past[1], past[37]].map((error) => model.forecasts[39] + error),
    );
  });

  test("the confidence set keeps a true model and drops the mean, and SPA finds the mean beaten", () => {
    expect(mcs).toEqual(["ols"]);
    expect([model.mcsPValue, benchmark.mcsPValue < 0.1]).toEqual([1, true]);
    expect(spa.pValue).toBeLessThan(0.05);
  });

  test("SPA does not find a true benchmark beaten, and its three p-values are in order", () => {
    const models = [{ method: "mean" }, { label: "one more", method: "ols", predictors: ["x1", "x2", "x4"] }];
    const { spa } = valuesOf(backtest({ models, benchmark: { method: "ols", predictors: ["x1", "x2"] } }), DATA);
    expect(spa.pLower).toBeGreaterThan(0.1);
    expect(spa.pLower <= spa.pValue && spa.pValue <= spa.pUpper).toBe(true);
  });

  test("a negative Diebold-Mariano variance gets Bartlett weights at the same horizon", () => {
    const alternating = Float64Array.of(3, -1, 3, -1, 3, -1, 3, -1);
    expectClose(dieboldMariano(alternating, 2), { statistic: 3.2404, kernel: "bartlett" }, { abs: 1e-4 });
  });

  test("a model that equals the benchmark has no test, with a reason, and the others keep theirs", () => {
    const { values, warnings } = resultOf(
      backtest({ models: [{ label: "twin", method: "mean" }, { method: "ols" }] }),
      DATA,
    );
    expect(values.models.map(({ dieboldMariano }) => dieboldMariano === null)).toEqual([true, false]);
    expect(warnings.join()).toMatch(/"twin" and the benchmark forecast alike/);
  });
});
