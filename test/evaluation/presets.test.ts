import { expect, test } from "vitest";
import { backtestPresets } from "../../engine/evaluation/backtest/presets.ts";
import { changed, predictivePanel } from "../support/data.ts";

const panel = predictivePanel({ predictors: 4 });

test("a preset holds only the methods that there are", () => {
  const presets = backtestPresets(panel, {}, ["ols", "mean"]);
  expect(presets.map(({ job }) => job.options.models.map(({ label, method }) => `${method}: ${label}`))).toEqual([
    ["ols: x1", "ols: x2", "ols: x3", "ols: x4", "ols: all at once"],
    ["mean: historical mean"],
  ]);
});

test("a preset keeps the chosen series, and starts where they are all observed", () => {
  const late = changed(panel, (value, row, name) => (name === "x2" && row < 24 ? NaN : value));
  const [{ job }] = backtestPresets(late, { target: "x4", predictors: ["x1", "x2"] }, ["ols"]);
  expect(job).toMatchObject({ target: "x4", predictors: ["x1", "x2"], sample: { from: "1992-01" } });
});

test("a preset keeps the controls, the lags, the seed and the dates", () => {
  const kept = { controls: ["x4"], lags: 3, seed: 7, sample: { to: "2005" } };
  const given = { method: "backtest", target: "y", ...kept, options: { firstForecast: "2000-01" } };
  const jobs = backtestPresets(panel, given, ["ols"]).map(({ job }) => job);
  for (const job of jobs) expect(job).toMatchObject({ ...kept, options: { firstForecast: "2000-01" } });
  expect(jobs.map(({ predictors }) => predictors)).toEqual([["x1", "x2", "x3"], "*"]);
});
