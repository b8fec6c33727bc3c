// What a form opens with, and what an edit carries along.
import { describe, expect, test } from "vitest";
import { datesOf } from "../../engine/data/calendar.ts";
import { describeMethod } from "../../engine/job/describe.ts";
import { execute } from "../../engine/job/execute.ts";
import { attempt, Refusal } from "../../engine/refusal.ts";
import { methods as all } from "../../engine/registry.ts";
import { inSequence } from "../../engine/run/run.ts";
import { completeSample } from "../../engine/settings/complete-sample.ts";
import { readJobData } from "../../main/import/job-data.ts";
import { packagePath } from "../../main/paths.ts";
import { firstJobOn } from "../../renderer/analysis/first-job.ts";
import { followPredictors } from "../../renderer/analysis/own-models.ts";
import { formRefusal } from "../../renderer/analysis/refusals.ts";
import { seriesToChoose } from "../../renderer/analysis/roles.ts";
import { matches } from "../../renderer/components/search.ts";
import { seriesTyped } from "../../renderer/components/typed-names.ts";
import { keptForMethod } from "../../renderer/form/change-method.ts";
import { changed, predictivePanel } from "../support/data.ts";

const methods = all.map(describeMethod);
const method = (id) => methods.find((one) => one.id === id);
const stockOf = ({ series, calendar }) => ({
  columns: series.map(({ name }) => name),
  dates: datesOf(calendar),
  methods,
});
const example = async (name) =>
  (await readJobData({ job: { data: `simulated-${name}.csv` }, folder: packagePath("examples") })).loaded.dataset;

/** A job is followed up to its first stage of many chunks, where a long run would begin. */
function refusalAtStart(job, dataset) {
  const begun = new Error("begun");
  const scheduler = (stage) => {
    if (stage.count > 8 || stage.heavy) throw begun;
    return inSequence(stage);
  };
  try {
    const outcome = attempt(() => execute(job, dataset, all, { scheduler }));
    return outcome instanceof Refusal ? outcome : null;
  } catch (error) {
    if (error === begun) return null;
    throw error;
  }
}

const valuation = await example("valuation");
const late = changed(valuation, (value, row, name) => (row === 0 && name !== "pd" ? NaN : value));

describe.each([
  ["quarterly returns", await example("returns")],
  ["annual data whose first row has only a ratio", late],
])("on %s", (_, dataset) => {
  test.each(methods)("$id opens unrefused, or asks for a series", (one) => {
    const stock = stockOf(dataset);
    const job = firstJobOn(one, {}, stock);
    const refusal = refusalAtStart({ ...job, sample: completeSample(job, dataset, methods) }, dataset);
    const asked = seriesToChoose(one, job.options, stock.columns).map(({ path }) => path);
    expect(asked.includes(refusal?.field) ? undefined : refusal?.message).toBeUndefined();
  });
});

const panel = predictivePanel({ predictors: 3 });
const own = (name) => ({ label: name, method: "ols", predictors: [name] });
const models = [own("x1"), own("x2"), { method: "ridge" }];
const race = { method: "backtest", target: "y", predictors: ["x1", "x2"], lags: 1, options: { models, draws: 100 } };

test.each([{}, { investor: { returnsIn: "percent" } }])(
  "a backtest with %j keeps its models in a sweep, and back",
  (more) => {
    const before = { ...race, options: { ...race.options, ...more } };
    const sweep = firstJobOn(method("sweep"), before, stockOf(panel));
    expect(sweep).toMatchObject({ lags: 1, options: { analysis: { method: "backtest", options: before.options } } });
    expect(execute(sweep, panel, all).warnings.join()).not.toMatch(/refused/);
    expect(firstJobOn(method("backtest"), sweep, stockOf(panel))).toEqual(before);
  },
);

test("a predictor's model leaves with it, and comes back with it", () => {
  const without = followPredictors(race, { before: ["x1", "x2"], after: ["x2"] }, []);
  expect(without.job.options.models).toEqual(models.slice(1));
  const again = followPredictors(without.job, { before: ["x2"], after: ["x2", "x1"] }, without.bench);
  expect(again).toEqual({ job: race, bench: [] });
});

test("a label outlives a change of method only if it is still true", () => {
  const labelAfter = (model, id) => keptForMethod(model, method(model.method), method(id)).label;
  expect([
    labelAfter({ label: "ridge", method: "ridge" }, "mean"),
    labelAfter({ label: "first component", method: "pca" }, "lasso"),
    labelAfter(own("x1"), "mean"),
    labelAfter(own("x1"), "ridge"),
    labelAfter({ label: "my bridge model", method: "ridge" }, "lasso"),
  ]).toEqual([undefined, undefined, undefined, "x1", "my bridge model"]);
});

test("a first forecast that comes too early is the field at fault, not the model", () => {
  const refusal = refusalAtStart({ ...race, options: { models, firstForecast: "1990-03" } }, panel);
  expect(refusal).toMatchObject({ field: "options.firstForecast", message: expect.stringContaining("later") });
});

test("a list with two readings is refused in the parser's words", () => {
  const analysis = { method: "ols" };
  for (const job of [
    { method: "ols", target: "y", options: { horizons: "2,5" } },
    { method: "sweep", target: "y", options: { analysis, vary: { "options.hacLags": "2,5" } } },
  ])
    expect(formRefusal(refusalAtStart(job, panel), job, methods, []).message).toMatch(/^“2,5” could be one number/);
});

test("a typed list of series says what became of each name that is not exact", () => {
  expect(seriesTyped("dp, TBL, ikk", ["dp", "tbl", "ik"])).toEqual({
    found: ["dp", "tbl"],
    remarks: ["`TBL` is taken as `tbl`.", "No series is named `ikk`, so it is left out."],
  });
  expect(seriesTyped("Gdp, gdp", ["GDP", "gdp"]).remarks).toEqual([
    "`Gdp` could be any of `GDP` and `gdp`, so it is left out.",
  ]);
});

test("a search finds authors without their accents, and joined by a hyphen", () => {
  expect(matches("koval-fruhwirth", "Koval, B.", "Frühwirth-Schnatter, S.")).toBe(true);
  expect(matches("koval-stock", "Koval, B.")).toBe(false);
});
