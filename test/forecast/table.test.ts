import { expect, test } from "vitest";
import * as z from "zod";
import { dateAt } from "../../engine/data/calendar.ts";
import { combine } from "../../engine/evaluation/combination/combine.ts";
import { errorIntervals } from "../../engine/evaluation/scores/intervals.ts";
import { QUANTILE_LEVELS } from "../../engine/forecast/forecast.ts";
import { TARGET_ONLY_INPUTS } from "../../engine/job/inputs.ts";
import { column, fromColumns } from "../../engine/linalg/matrix.ts";
import { mapped, range, tabulate } from "../../engine/linalg/vector.ts";
import { expectClose } from "../support/close.ts";
import { predictivePanel } from "../support/data.ts";
import { cellsOf } from "../support/forecasts.ts";
import { valuesOf } from "../support/run.ts";

const dataset = predictivePanel();
const y = dataset.series.find(({ name }) => name === "y").values;
const from = y.length - 30;
const Z95 = 1.6448536269514722;

test.each([
  ["a regression", { method: "ols", predictors: ["x1", "x2"] }, { window: 60, refitEvery: 4 }],
  ["an iterated model", { method: "random-walk", options: { drift: true } }, { refitEvery: 3 }],
  ["a batch updater", { method: "csr", predictors: ["x1", "x2", "x3"], options: { k: 2 } }, {}],
  ["a combination", { method: "combination", predictors: ["x1", "x2"], options: { rule: "dmsfe" } }, {}],
])("a table of three horizons equals three backtests, for %s", (_, { method, options, ...roles }, scheme) => {
  const job = { ...roles, target: "y", targetForm: "sum" };
  const cells = cellsOf({ ...job, method, options }, dataset, { horizons: [1, 3, 6], from, ...scheme });
  expect(cells).toHaveLength(3);
  for (const { horizon, mean } of cells) {
    const backtest = {
      ...scheme,
      scheme: scheme.window ? "rolling" : "recursive",
      firstForecast: dateAt(dataset.calendar, from + horizon),
      models: [{ method, options }],
      draws: 100,
    };
    const [model] = valuesOf({ ...job, method: "backtest", horizon, options: backtest }, dataset).models;
    expect([...mean.subarray(from, -horizon)]).toEqual(model.forecasts);
    expect(mean.at(-1)).toBe(model.forecast);
  }
});

/** The table of a forecaster that stands in for a method. */
function cellsFrom(fit, plan) {
  const methods = [{ id: "toy", inputs: TARGET_ONLY_INPUTS, options: z.object({}), forecaster: { fit } }];
  return cellsOf({ method: "toy", target: "y" }, dataset, { horizons: [1, 4], from, methods, ...plan });
}

/** No change from the last value, with this distribution about it. */
function noChange(distribution) {
  const last = ({ target }) => target.values.at(-1);
  const path = (data, steps) => ({
    mean: tabulate(steps, () => last(data)),
    distribution: distribution(last(data), steps),
  });
  return (window) => ({ forecast: last(window), predict: last, path });
}

const normal = noChange((_, steps) => ({ kind: "normal", sd: tabulate(steps, (step) => Math.sqrt(step + 1)) }));

test("an iterated model is fitted once an origin, and a direct one once a horizon", () => {
  const countFits = (fit) => {
    let count = 0;
    cellsFrom((window) => (count++, fit(window)));
    return count;
  };
  expect(countFits(normal)).toBe(30);
  expect(countFits(() => ({ forecast: 0 }))).toBe(60);
});

test("a normal distribution reaches the table as quantiles, between refits too", () => {
  const [, { quantiles }] = cellsFrom(normal, { quantiles: true, refitEvery: 7 });
  for (const origin of range(from, y.length)) {
    const levels = column(quantiles, origin);
    expectClose([levels[0], levels[9], levels[18]], [y[origin] - 2 * Z95, y[origin], y[origin] + 2 * Z95]);
  }
  expect(column(quantiles, from - 1)[0]).toBeNaN();
  expect(cellsFrom(normal)[0].quantiles).toBeUndefined();
});

test("drawn paths reach the table as their quantiles", () => {
  const uniform = noChange((last, steps) => ({
    kind: "draws",
    paths: fromColumns(range(1, steps + 1).map((step) => tabulate(101, (draw) => last + (step * (100 - draw)) / 100))),
  }));
  const [, { quantiles }] = cellsFrom(uniform, { quantiles: true });
  expectClose(
    column(quantiles, from),
    mapped(range(1, 20), (i) => y[from] + (4 * i) / 20),
  );
});

test("a direct model's quantiles are those of its fit at that horizon", () => {
  const fit = ({ horizon }) => ({ forecast: 0, quantiles: () => mapped(QUANTILE_LEVELS, (level) => horizon * level) });
  const cells = cellsFrom(fit, { quantiles: true });
  expect(cells.map(({ quantiles }) => column(quantiles, from)[18])).toEqual([0.95, 3.8]);
});

const cellOf = (model, forecasts) => ({ model, target: "y", horizon: 1, mean: Float64Array.from(forecasts) });
/** The outcomes of origins 0 and 1 are published together, at origin 3. */
const late = { values: Float64Array.of(1, 3, NaN, NaN), knownAt: Int32Array.of(3, 3, 4, 5) };

test("a combination's weights wait for an outcome to be published", () => {
  const members = [cellOf("a", [0, 0, 0, 0]), cellOf("b", [2, 2, 2, 2])];
  const { mean, weights } = combine("both", members, late, { rule: "dmsfe", discount: 0.9 }, 0);
  // Squared errors of 1 + 9 and 1 + 1.
  expectClose(weights, [
    [0.5, 0.5],
    [0.5, 0.5],
    [0.5, 0.5],
    [1 / 6, 5 / 6],
  ]);
  expectClose(mean, [1, 1, 1, 5 / 3]);
});

test("so do intervals from past errors", () => {
  const options = { level: 0.9, kind: "normal", minErrors: 1 };
  const { lower, next } = errorIntervals(cellOf("a", [0, 0, 0, 0]), late, { first: 0, count: 3 }, options);
  expect([...lower]).toEqual([NaN, NaN, NaN]);
  expectClose(next, [-Z95 * Math.sqrt(5), Z95 * Math.sqrt(5)]);
});
