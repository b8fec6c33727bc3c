import { readFileSync } from "node:fs";
import { yekutieliAdjusted } from "../../engine/stats/multiple-testing.ts";
import { packagePath } from "../../main/paths.ts";
import { expectSound } from "../conformance/soundness.ts";
import { expectClose } from "../support/close.ts";
import { datasetOf, predictivePanel } from "../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../support/run.ts";
import { expect, test } from "vitest";

const DATA = predictivePanel({ predictors: 3 });
const ROLES = { target: "y", predictors: ["x1"] };
const sweep = (vary, more = {}) => ({
  method: "sweep",
  ...ROLES,
  options: { analysis: { method: "ols" }, vary, ...more },
});

test("each cell equals its job run alone, the last path varying fastest", () => {
  const { cells } = valuesOf(sweep({ predictors: "*", "options.errors": ["classical", "white"] }), DATA);
  const alone = ["x1", "x2", "x3"].flatMap((name) =>
    ["classical", "white"].map((errors) =>
      valuesOf({ method: "ols", target: "y", predictors: [name], options: { errors } }, DATA),
    ),
  );
  expect(cells.map(({ value, pValue }) => [value, pValue])).toEqual(
    alone.map(({ statistic, pValue }) => [statistic, pValue]),
  );
});

test("a backtest swept over every target and seed keeps its random draws", () => {
  const analysis = { method: "backtest", options: { models: [{ method: "ar" }], draws: 100 } };
  const { cells } = valuesOf(
    { ...sweep({ target: "*", seed: [1, 2] }, { analysis, test: "spa.pValue" }), target: undefined },
    DATA,
  );
  const { models, spa } = valuesOf({ ...analysis, ...ROLES, seed: 2 }, DATA);
  expect(cells).toHaveLength(8);
  expect(cells[1]).toMatchObject({ settings: { target: "y", seed: 2 }, value: models[0].r2Oos, pValue: spa.pValue });
});

test("a refused cell keeps its message, and does not count as a test", () => {
  const { values, warnings } = resultOf(sweep({ "sample.from": [1990, 2050] }), DATA);
  expect(values.cells[1]).toMatchObject({ value: null, holm: null, refusal: expect.stringContaining("no rows") });
  expect(values.cells[0].holm).toBe(values.cells[0].pValue);
  expect(warnings.join()).toContain("At sample start 2050");
});

test("Benjamini and Yekutieli's p-values follow their formula", () => {
  const factor = 4 * (1 + 1 / 2 + 1 / 3 + 1 / 4);
  expectClose(yekutieliAdjusted([0.04, 0.001, NaN, 0.03, 0.9]), [
    (0.04 * factor) / 3,
    0.001 * factor,
    NaN,
    (0.04 * factor) / 3,
    1,
  ]);
});

test.each([
  [sweep({ horizont: [1] }), "`horizont`"],
  [sweep({ "options.window": [1] }), "`options.window`"],
  [sweep({ horizon: "*" }), "`horizon` needs a list"],
  [sweep({}), "one to four paths"],
  [sweep({ horizon: [1] }, { show: "slope" }), "`slope`"],
  [sweep({ horizon: [1] }, { analysis: { method: "sweep" } }), "cannot repeat a sweep"],
  [
    sweep(Object.fromEntries(["horizon", "lags", "seed"].map((path) => [path, [...Array(50).keys()]]))),
    "125,000 cells",
  ],
])("a sweep that cannot run is refused by name: %#", (job, words) => {
  expect(refusalOf(job, DATA)).toContain(words);
});

test.each([
  [{ horizon: [1] }, []],
  [{ horizon: [1, 2] }, ["chart"]],
  [{ horizon: [1, 2], lags: [0, 1] }, ["heatmap"]],
  [{ horizon: [1, 2], lags: [0, 1], predictors: "*" }, ["chart"]],
])("the picture suits the number of paths: %j", (vary, pictures) => {
  const result = resultOf(sweep(vary), DATA);
  expectSound(result);
  expect(result.blocks.map(({ type }) => type).filter((type) => type === "chart" || type === "heatmap")).toEqual(
    pictures,
  );
});

test("the picture names what was varied in words", () => {
  const { blocks } = resultOf(sweep({ lags: [0, 1], "options.errors": ["classical", "white"] }), DATA);
  expect(blocks.find(({ type }) => type === "heatmap")).toMatchObject({
    title: "Test statistic by own lags and standard errors",
    x: { label: "Standard errors" },
  });
});

test("the manual's example refuses none of its cells", () => {
  const page = readFileSync(packagePath("docs", "methods", "sweep.md"), "utf8");
  const { data: _file, ...job } = JSON.parse(/```json\n(.*?)```/s.exec(page)[1]);
  const [y, ...predictors] = predictivePanel({ rows: 600, predictors: 2 }).series;
  const data = datasetOf({ eqp: y.values, dp: predictors[0].values, tbl: predictors[1].values }, "1950-01");
  expect(valuesOf(job, data).cells.map(({ refusal }) => refusal)).toEqual(new Array(12).fill(null));
});
