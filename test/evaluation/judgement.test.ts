import { describe, expect, test } from "vitest";
import { percent } from "../../engine/output/format.ts";
import { Random } from "../../engine/stats/random.ts";
import { columnOf, datasetOf, predictivePanel } from "../support/data.ts";
import { resultOf, valuesOf } from "../support/run.ts";

const panel = predictivePanel({ rows: 400 });
const backtest = (models, options = {}, roles = {}) => ({
  method: "backtest",
  target: "y",
  ...roles,
  options: { models, draws: 100, ...options },
});
const ols = (...predictors) => ({ label: predictors.join("+"), method: "ols", predictors });
const cellsOf = ({ blocks }, title) => blocks.find((block) => block.title === title).rows;

/** One true predictor among eleven of noise, in a short window: there is signal, but the regression loses. */
const LOSER = backtest(
  [{ label: "all", method: "ols" }],
  { scheme: "rolling", window: 24, firstForecast: "1993-01" },
  { predictors: "*" },
);

test("a model that loses gets no stars, however small its Clark-West p", () => {
  const { values, blocks } = resultOf(LOSER, panel);
  const [model] = values.models;
  expect(model.r2Oos).toBeLessThan(0);
  expect(model.clarkWest.pValue).toBeLessThan(0.05);
  expect(model).toMatchObject({ nested: true, test: "clarkWest", won: false, stars: 0, signal: true });
  expect(blocks[0].text).toMatch(/did not beat the historical mean.*It has signal/);
  expect(JSON.stringify(cellsOf({ blocks }, "League table").find(([name]) => name === "all"))).not.toContain("strong");
});

test("a sweep never counts that loss as a gain", () => {
  const { method, options, ...roles } = LOSER;
  const job = {
    ...roles,
    method: "sweep",
    options: { analysis: { method, options }, vary: { "options.window": [24, 25] } },
  };
  const { values, blocks } = resultOf(job, panel);
  expect(values.cells.map(({ pValue, won }) => [pValue < 0.05, won])).toEqual([
    [true, false],
    [true, false],
  ]);
  expect([values.nSignificant, values.nSignificantHolm]).toEqual([0, 0]);
  expect(blocks[0].text).toMatch(
    /^“all” beat the benchmark by more than chance in none of 2 specifications. Its best R² is −/,
  );
});

test.each([
  ["a regression", ols("x1"), { method: "mean" }, true],
  ["a larger regression", ols("x1", "x2"), ols("x1"), true],
  ["another regression", ols("x2"), ols("x1"), false],
  [
    "a lasso, which may drop the benchmark's predictor",
    { method: "lasso", predictors: ["x1", "x2"] },
    ols("x1"),
    false,
  ],
  ["a lasso with it as a control", { method: "lasso", predictors: ["x2"], controls: ["x1"] }, ols("x1"), true],
  ["a random walk", { method: "random-walk" }, { method: "mean" }, false],
  [
    "a regression with the lags of an autoregression",
    { ...ols("x1"), lags: 2 },
    { method: "ar", options: { order: 2 } },
    true,
  ],
  ["a regression with fewer", { ...ols("x1"), lags: 1 }, { method: "ar", options: { order: 2 } }, false],
  [
    "a regression against a chosen order",
    { ...ols("x1"), lags: 2 },
    { method: "ar", lags: 2, options: { order: "bic" } },
    false,
  ],
  ["a combination of regressions", { method: "combination", predictors: ["x1", "x2"] }, { method: "mean" }, true],
])("nesting decides the test of %s, in sub-periods too", (_, model, benchmark, nested) => {
  const [scores] = valuesOf(backtest([model], { benchmark, firstForecast: "2019-01" }), panel).models;
  const name = nested ? "clarkWest" : "dieboldMariano";
  for (const one of [scores, ...scores.subPeriods])
    expect(one).toMatchObject({ nested, test: name, pValue: one[name].pValue });
});

test("under absolute loss the test is Diebold-Mariano, and the verdict speaks of that loss", () => {
  const { values, blocks } = resultOf(backtest([ols("x1", "x2")], { loss: "absolute" }), panel);
  const [model] = values.models;
  expect(model).toMatchObject({ nested: true, test: "dieboldMariano" });
  expect(model.relativeLoss).toBeCloseTo(model.mae / values.benchmark.mae, 9);
  expect(blocks[0].text).toMatch(/mean absolute error .* of the benchmark's \(Diebold-Mariano/);
});

describe("a sweep of backtests", () => {
  const models = [ols("x1"), ols("x2")];
  const sweep = (vary, more = {}, options = {}) => ({
    method: "sweep",
    target: "y",
    options: { analysis: { method: "backtest", options: { models, draws: 100, ...options } }, vary, ...more },
  });

  test("scores every window on the same dates", () => {
    const { values, warnings } = resultOf(sweep({ "options.window": [60, 120] }, {}, { scheme: "rolling" }), panel);
    const alone = (window) =>
      valuesOf(backtest(models, { scheme: "rolling", window, firstForecast: "2000-01" }), panel);
    expect(values.cells.map(({ value }) => value)).toEqual([60, 120].map((window) => alone(window).models[0].r2Oos));
    expect(warnings[0]).toContain("2000-01");
  });

  test("says so where other samples are scored on other dates", () => {
    const { warnings, coverage } = resultOf(sweep({ "sample.from": [1990, 2000] }), panel);
    expect(warnings.join()).toContain("scored on different dates");
    expect(coverage).toMatchObject({ rows: null, varied: ["sample.from"] });
  });

  test("takes the p-value of the model that it shows", () => {
    const { values, blocks } = resultOf(sweep({ seed: [1] }, { show: "models.1.r2Oos" }), panel);
    const second = valuesOf(backtest(models), panel).models[1];
    expect(values.cells[0]).toMatchObject({ value: second.r2Oos, pValue: second.pValue });
    expect(blocks[0].text).toMatch(/^“x2”/);
    const crossed = sweep({ seed: [1] }, { show: "models.1.r2Oos", test: "models.0.pValue" });
    expect(resultOf(crossed, panel).warnings[0]).toContain("different entries");
  });

  test("is titled by what it varies", () => {
    const job = { ...sweep({ predictors: "*", horizon: [1, 2] }), predictors: ["x1", "x2", "x3"] };
    job.options.analysis = { method: "ols" };
    expect(resultOf(job, panel).title).toBe("y: ols over predictors and horizon");
  });
});

test("a benchmark that a random walk routs is called easy to beat, and a sound one is not", () => {
  const random = new Random(3);
  let level = 50;
  const walk = datasetOf({ y: Array.from({ length: 300 }, () => (level += random.normal())) }, "1990-01");
  const { blocks, warnings } = resultOf(backtest([{ method: "ar" }], {}, { lags: 2 }), walk);
  const fair = valuesOf(backtest([{ method: "ar" }], { benchmark: { method: "random-walk" } }, { lags: 2 }), walk);
  expect(blocks[0].text).toContain("“ar with 2 lags” beat the historical mean");
  expect(blocks[0].text).toContain(`against a random walk, the R² is ${percent(fair.models[0].r2Oos)}`);
  expect(warnings.join()).toMatch(/easy to beat.*Hit rates say little/);
  const sound = resultOf(
    backtest([ols("x1", "x2")]),
    datasetOf({ y: columnOf(panel, "y").map((y) => y - 0.5), x1: columnOf(panel, "x1"), x2: columnOf(panel, "x2") }),
  );
  expect(sound.warnings).toEqual([]);
  expect(sound.blocks[0].text).not.toContain("easy");
});
