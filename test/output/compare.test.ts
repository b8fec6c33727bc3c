import { expect, test } from "vitest";
import { compareResults as compareWith } from "../../engine/comparison/compare.ts";
import { overlaidCharts } from "../../engine/comparison/overlay.ts";
import { describeMethod } from "../../engine/job/describe.ts";
import { blockSchema } from "../../engine/output/blocks.ts";
import { methods } from "../../engine/registry.ts";
import { changed, predictivePanel } from "../support/data.ts";
import { resultOf } from "../support/run.ts";

const compareResults = (runs) => compareWith(runs, methods.map(describeMethod));
const panel = predictivePanel({ predictors: 3 });
const data = { name: "panel", span: "1990-01 to 2006-08", frequency: "monthly" };
const run = (job) => ({
  result: resultOf({ method: "ols", target: "y", ...job }, panel),
  data,
  outOfDate: false,
  columns: ["y", "x1", "x2", "x3"],
});
const titled = (blocks, title) => blocks.find((block) => block.title === title);
const rowOf = (table, label) => table.rows.find(([first]) => first === label);

test("each coefficient stands in its predictor's row and its run's column", () => {
  const runs = [run({ predictors: ["x2"] }), run({ predictors: "*" })];
  const [narrow, wide] = runs.map(({ result }) => result.values);
  const blocks = compareResults(runs);
  const estimates = titled(blocks, "Estimates");
  expect(rowOf(estimates, "x2").slice(1)).toEqual([
    { value: narrow.coefficients[0], standardError: narrow.standardErrors[0] },
    { value: wide.coefficients[1], standardError: wide.standardErrors[1] },
  ]);
  expect(rowOf(estimates, "x3")[1]).toBe("");
  expect(rowOf(estimates, "R²")[2].value).toBe(wide.rSquared);
  expect(blocks.filter(({ type }) => type === "warning")).toEqual([]);
  for (const block of blocks) blockSchema.parse(block);
});

test("a control has the standard error that it has as a predictor, and each table names its runs", () => {
  const runs = [run({ predictors: ["x1", "x2"] }), run({ predictors: ["x1"], controls: ["x2"] })];
  const estimates = titled(compareResults(runs), "Estimates");
  const [[, asPredictor, asControl], [, ...intercepts]] = ["x2", "Intercept"].map((label) => rowOf(estimates, label));
  expect(asControl.standardError).toBeCloseTo(asPredictor.standardError, 10);
  expect(intercepts[0].standardError).toBeGreaterThan(0);
  expect(intercepts[1].standardError).toBeCloseTo(intercepts[0].standardError, 10);
  expect(estimates.note).toContain("(1) y on x1, x2: OLS. (2) y on x1: OLS.");
});

test("runs on different samples or horizons come with a warning that says so", () => {
  const [first] = compareResults([run({}), run({ horizon: 3, sample: { from: "1995" } })]);
  expect(first).toMatchObject({ type: "warning", text: expect.stringContaining("sample and horizon") });
});

test("a late predictor's run shows the rows that it used, and is warned of", () => {
  const late = changed(panel, (value, row, name) => (name === "x2" && row < 120 ? NaN : value));
  const job = { method: "ols", target: "y", predictors: ["x2"] };
  const blocks = compareResults([run({ predictors: ["x1"] }), { ...run({}), result: resultOf(job, late) }]);
  expect(blocks[0].text).toContain("differ in their sample");
  expect(titled(blocks, "Runs").rows[1]).toContain("2000-01 to 2006-08");
});

const race = (options) =>
  run({ method: "backtest", predictors: ["x1"], options: { models: [{ method: "ols" }], draws: 100, ...options } });

test("backtests that were scored on other dates are warned of, and an idle window is no difference", () => {
  const blocks = compareResults([race({ firstForecast: "1998-01" }), race({ firstForecast: "2002-01", window: 60 })]);
  expect(blocks[0].text).toContain("differ in their dates scored,");
  expect(titled(blocks, "Runs").rows[1].slice(-3)).toEqual([
    "2002-01 to 2006-08",
    "1 month",
    "First forecast: 2002-01",
  ]);
});

test("a model is in bold only where its own backtest says that it beat the benchmark", () => {
  const judged = (judgement) => {
    const own = race({});
    Object.assign(own.result.values.models[0], { r2Oos: 0.02, pValue: 0.001, ...judgement });
    return own;
  };
  const runs = [{ won: true, stars: 3 }, { won: false, stars: 0 }, { won: true, stars: 1 }, { stars: undefined }];
  const [, ...cells] = rowOf(titled(compareResults(runs.map(judged)), "League table: R²"), "ols");
  expect(cells.map(({ emphasis }) => emphasis)).toEqual(["strong", undefined, undefined, undefined]);
});

test("no draw beyond the statistic, out of 50, shows only that p is below 1/50", () => {
  const [y, x] = panel.series;
  const drifting = y.values.map((value, t) => value + (t < 100 ? 5 : -5) * (x.values[t - 1] ?? 0));
  const broken = { ...panel, series: [{ ...y, values: drifting }, x] };
  const job = { method: "tv-predictive", target: "y", predictors: ["x1"], options: { draws: 50 } };
  const bootstrapped = { ...run({}), result: resultOf(job, broken) };
  expect(bootstrapped.result.values.pValue).toBe(0);
  expect(rowOf(titled(compareResults([bootstrapped, run({})]), "Estimates"), "p-value")[1].value).toBe("<0.02");
});

test("backtests are compared model by model, whatever their ranking", () => {
  const models = ["x1", "x2", "x3"].map((name) => ({ label: name, method: "ols", predictors: [name] }));
  const runs = [{}, { scheme: "rolling", window: 20 }].map((more) =>
    run({ method: "backtest", options: { models, draws: 100, ...more } }),
  );
  const blocks = compareResults(runs);
  const cells = rowOf(titled(blocks, "League table: R²"), "x3").slice(1);
  expect(cells.map(({ value }) => value)).toEqual(runs.map(({ result }) => result.values.models[2].r2Oos));
  expect(titled(blocks, "Runs").rows[1].at(-1)).toBe("Estimation window: Rolling; window length: 20");
});

const plotted = (title, dates, ...lines) => ({
  title,
  blocks: [
    {
      type: "chart",
      title: "Path",
      x: { dates },
      y: { label: "Slope" },
      marks: lines.map((y) => ({ mark: "line", y })),
    },
  ],
});

test("overlaid lines keep their own dates", () => {
  const [chart] = overlaidCharts([
    plotted("late", ["2001", "2002"], [5, 6]),
    plotted("early", ["2000", "2001"], [1, 2]),
  ]);
  expect(chart.x.dates).toEqual(["2000", "2001", "2002"]);
  expect(chart.marks).toMatchObject([
    { label: "(1) late", x: [1, 2], y: [5, 6] },
    { label: "(2) early", x: [0, 1], y: [1, 2] },
  ]);
});

test("a line that every run shares is drawn once", () => {
  const [chart] = overlaidCharts([
    plotted("a", ["2000", "2001"], [9, 9], [1, 2]),
    plotted("b", ["2000", "2001"], [9, 9], [3, 4]),
  ]);
  expect(chart.marks.map(({ y }) => y)).toEqual([
    [9, 9],
    [1, 2],
    [3, 4],
  ]);
});

test("charts of different frequencies are not overlaid", () => {
  expect(overlaidCharts([plotted("a", ["2000"], [1]), plotted("b", ["2000-01"], [2])])).toEqual([]);
});
