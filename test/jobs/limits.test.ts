import { expect, test } from "vitest";
import { execute } from "../../engine/job/execute.ts";
import { range } from "../../engine/linalg/vector.ts";
import { methods } from "../../engine/registry.ts";
import { changed, predictivePanel } from "../support/data.ts";
import { refusalOf, valuesOf } from "../support/run.ts";

const small = predictivePanel();
const long = predictivePanel({ rows: 50_000, predictors: 2 });
const ols = { method: "ols", target: "y", predictors: ["x1"] };
const backtest = (options) => ({ ...ols, method: "backtest", options });
const means = (count) => range(0, count).map((i) => ({ label: `m${i}`, method: "mean" }));

test("lags that would not fit in memory are refused, alone and in a model", () => {
  expect(refusalOf({ ...ols, lags: 10_000 }, long)).toMatch(/too much memory.*`lags`/);
  expect(refusalOf(backtest({ models: [{ method: "ols", lags: 10_000 }] }), long)).toMatch(/too much memory.*`lags`/);
});

test("a backtest is refused for its draws times its models, and for its models times its forecasts", () => {
  expect(refusalOf(backtest({ models: means(20), draws: 10_000_000 }), small)).toMatch(/too much memory.*`draws`/);
  expect(refusalOf(backtest({ models: means(2000) }), long)).toMatch(/too large to keep.*fewer models/);
});

test("combinations that double at every level are refused", () => {
  const doubled = (i) => ({ label: `m${i}`, method: "combination", options: { of: [`m${i - 1}`, `m${i - 1}`] } });
  expect(refusalOf(backtest({ models: [...means(1), ...range(1, 60).map(doubled)] }), small)).toMatch(/fewer models/);
});

test.each([1e200, 1e-200])("a series on a scale of %d is refused by name, unless it is unused", (scale) => {
  const data = changed(small, (value, _, name) => (name === "x2" ? scale * value : value));
  expect(refusalOf({ ...ols, predictors: ["x2"] }, data)).toMatch(/`x2`.*Change its units/);
  expect(valuesOf(ols, data)).toEqual(valuesOf(ols, small));
});

function runWith(estimate) {
  const method = { ...methods.find(({ id }) => id === "mean"), estimate, present: () => [] };
  return () => execute({ method: "mean", target: "y" }, small, [method]);
}

test.each([
  ["an array", () => new Float64Array(2 ** 45)],
  ["a string", () => "x".repeat(2 ** 30)],
  ["WebAssembly memory", () => new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1)],
])("%s that cannot be allocated is a refusal", (_, allocate) => {
  expect(runWith(allocate)).toThrow(/too much memory/);
});

test("a negative length is still a bug", () => {
  expect(runWith(() => new Float64Array(-1))).toThrow(RangeError);
});

test("a result too large for JSON is refused", () => {
  expect(runWith(() => ({ paths: new Float64Array(30_000_000) }))).toThrow(/too large to keep/);
});
