// A job in the form's words: its headings, its idle options and the advice on it.
import { expect, test } from "vitest";
import { describeMethod } from "../../engine/job/describe.ts";
import { methods as all } from "../../engine/registry.ts";
import { inFormWords } from "../../engine/settings/advice.ts";
import { idleOptions, withoutIdleOptions } from "../../engine/settings/idle.ts";
import { distinctions, settingsOf } from "../../engine/settings/summary.ts";
import { settingFacts } from "../../main/export/settings.ts";
import { readStudies } from "../../main/service/studies.ts";
import { changed, predictivePanel } from "../support/data.ts";
import { resultOf } from "../support/run.ts";

const methods = all.map(describeMethod);
const panel = predictivePanel({ predictors: 3 });
const data = { name: "panel", span: "1990-01 to 2006-08", frequency: "monthly" };
const roles = { target: "y", predictors: ["x1", "x2"] };
const backtest = (options) => ({ method: "backtest", ...roles, options: { models: [{ method: "ols" }], ...options } });
const sweep = (analysis, vary) => ({ method: "sweep", ...roles, options: { analysis, vary } });

function heading({ job, coverage }) {
  const settings = settingsOf({ job, coverage, data }, methods, { most: 5, isWhole: false });
  return Object.fromEntries(settings.map(({ label, text }) => [label, text]));
}

function facts(result) {
  return Object.fromEntries(settingFacts({ data, method: result.job.method, result }));
}

test("a heading and a report give the rows that were used, or for an older result those asked for", () => {
  const late = changed(panel, (value, row, name) => (name === "x2" && row < 120 ? NaN : value));
  const result = resultOf({ method: "ivx", ...roles }, late);
  expect([heading(result).Sample, facts(result).Sample]).toEqual(["2000-01 to 2006-08", "2000-01 to 2006-08"]);
  expect(heading({ job: { ...result.job, sample: { from: "1995" } } }).Sample).toBe("1995 to 2006-08");
});

test("a backtest lists the dates scored and left out, and no window under the recursive scheme", () => {
  const job = backtest({ firstForecast: "2001-01", window: 60, draws: 100 });
  const result = resultOf({ ...job, sample: { exclude: [{ from: 1993, to: 1993 }] } }, panel);
  expect(heading(result)).toMatchObject({ Scored: "2001-01 to 2006-08", "Dates left out": "1993" });
  expect(heading(result)).not.toHaveProperty("Window length");
  expect(facts(result).Options).not.toContain("Window length");
  expect(heading({ job: backtest({ scheme: "rolling", window: 60 }) })["Window length"]).toBe("60");
});

test("what a sweep varied is not given a single value", () => {
  const analysis = { method: "ols", options: { errors: "white" } };
  const result = resultOf(sweep(analysis, { horizon: [1, 3], "options.errors": ["white", "classical"] }), panel);
  for (const said of [heading(result), heading({ job: result.job }), facts(result)])
    expect(said).not.toHaveProperty("Horizon");
  expect(heading(result)).toMatchObject({
    Analysis: "Least-squares regression",
    "Choices to vary": "horizon 1 and 3; standard errors White and Classical",
  });
});

test("a report names a study's design and its parameters as the form does", () => {
  const options = { design: { id: "predictive", T: 100 }, analyses: [{ method: "ols" }], replications: 2 };
  const { Options } = facts(resultOf({ method: "simulate", options }, null));
  expect(Options).toMatch(/^Design: Predictive regression \(/);
  expect(Options).not.toMatch(/\bid\b|\bT:/);
});

test("an idle option has its reason and is not sent, however deep it lies", () => {
  const lasso = (options) => ({ method: "combination", options: { members: [{ method: "lasso", options }] } });
  const job = backtest({ window: 60, models: [lasso({ lambda: "bic", folds: 3 })] });
  const idle = idleOptions(job, methods);
  expect(idle.get("options.window")).toBe("No effect while “Estimation window” is “Recursive”.");
  expect(idle.get("options.models.0.options.members.0.options.folds")).toMatch(/is “BIC”\.$/);
  expect(withoutIdleOptions(job, methods)).toEqual(backtest({ models: [lasso({ lambda: "bic" })] }));
});

test("an option is not idle if a sweep varies the one that it waits on", () => {
  const { method, options } = backtest({ window: 60 });
  const job = sweep({ method, options }, { "options.scheme": ["recursive", "rolling"] });
  expect(withoutIdleOptions(job, methods)).toEqual(job);
});

test("every published study is sent as it stands", () => {
  for (const { job } of readStudies()) expect(withoutIdleOptions(job, methods)).toEqual(job);
});

test("advice names options and their values as the form does", () => {
  const models = [{ label: "drift", method: "tvp-ridge" }, { method: "lasso" }];
  const reword = inFormWords(backtest({ models, investor: {} }), methods);
  expect(
    [
      "`minWeight` is above `maxWeight`.",
      'In "drift", raise `lambda`.',
      "Set `sample.maxDelay`, or turn on `restrict.range`.",
      'If `x1` is in percent, set `returnsIn` to "percent".',
    ].map((text) => reword(text)),
  ).toEqual([
    "“Lowest weight” is above “Highest weight”.",
    'In "drift", raise “Penalty on drift”.',
    "Set “Longest delay”, or turn on “Keep within the past range”.",
    "If `x1` is in percent, set “Returns are in” to “Percent”.",
  ]);
});

test("a series that is spelt like an option keeps its name", () => {
  const text = "`gap` has no value for 2001.";
  expect(inFormWords({ method: "lasso", predictors: ["gap"] }, methods)(text)).toBe(text);
  expect(inFormWords({ method: "lasso", predictors: "*" }, methods, ["gap"])(text)).toBe(text);
});

test("runs of one title are told apart by a setting, or else by a number", () => {
  const jobs = [1, 3, 3].map((horizon) => ({ job: { method: "ols", ...roles, horizon }, data }));
  expect(distinctions(jobs, methods)).toEqual([
    "Horizon: 1 month",
    "No. 1 · Horizon: 3 months",
    "No. 2 · Horizon: 3 months",
  ]);
});
