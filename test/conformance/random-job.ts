// Random jobs for a method, and a way to run one that survives a hang.
import fc from "fast-check";
import { dateAt } from "../../engine/data/calendar.ts";
import { describeMethod } from "../../engine/job/describe.ts";
import { Refusal } from "../../engine/refusal.ts";
import { methods } from "../../engine/registry.ts";
import { shareDataset } from "../../main/jobs/shared-dataset.ts";
import { dataRecipe, datasetFrom, mostly } from "./random-data.ts";
import { valuesFor } from "./random-options.ts";

const schemas = new Map(methods.map((method) => [method.id, describeMethod(method).options]));
const QUICK_MODELS = ["ols", "ar", "mean", "random-walk", "ridge"];
/** Each forecast of a backtest is a whole estimation, so it makes only the last few. */
const FORECASTS = 5;

function sceneOf({ calendar, series }, quick = {}) {
  const names = series.map(({ name }) => name);
  const column = fc.constantFrom(...names.slice(0, 6));
  const rows = calendar.periods.length;
  const period = fc
    .constantFrom(0, 0.2, 0.5, 0.7, 0.9, 1)
    .map((share) => dateAt(calendar, Math.floor(share * (rows - 1))));
  const model = fc.record({ method: fc.constantFrom(...QUICK_MODELS), label: fc.uuid() });
  const analysis = fc.record({ method: fc.constantFrom("ols", "ivx", "lasso", "reduced-bias") });
  const formula = fc.constantFrom("0.5", "sin(2 * pi * tau)", "tau > 0.5", "1 / (tau - 0.5)", "log(-tau)", "3 +");
  return {
    quick,
    formula,
    column,
    columns: mostly(fc.uniqueArray(column, { minLength: 1, maxLength: 3 }), fc.constant([])),
    period,
    model,
    models: fc.array(model, { minLength: 1, maxLength: 3 }),
    analysis,
    analyses: analysis.map((one) => [one]),
    variations: fc.constantFrom({ horizon: [0, 1, 50] }, { predictors: "*", lags: [0, 2] }, { target: "*" }),
    named: {
      grid: quick.design && fc.constantFrom({}, {}, { T: [20, 60] }, { unknown: [1] }),
      T: fc.integer({ min: 5, max: 80 }),
      predictors: fc.integer({ min: 1, max: 6 }),
    },
  };
}

function rolesFor({ method: { inputs }, job }, { series }, { period }) {
  const names = series.map(({ name }) => name).filter((name) => name.startsWith("x"));
  const usual = fc.constant(job.predictors?.filter((name) => names.includes(name)));
  const isFree = inputs.predictors === "any" || inputs.predictors === "some";
  const others = isFree ? fc.oneof(fc.constant(names.slice(0, -1)), fc.subarray(["y", ...names.slice(0, 3)])) : usual;
  const sometimes = (isTaken, value, odds) =>
    isTaken ? mostly(fc.constant(undefined), value, odds) : fc.constant(undefined);
  const periods = mostly(fc.integer({ min: 0, max: 4 }), fc.constantFrom(12, 45, 10_000));
  return fc.record({
    target: inputs.target === "optional" ? fc.constantFrom("y", undefined) : fc.constant(job.target),
    predictors: mostly(usual, others, 3),
    controls: sometimes(inputs.controls === "allowed", fc.constant(names.slice(-1)), 4),
    lags: sometimes(inputs.lags === "allowed", periods, 3),
    horizon: sometimes(inputs.horizon !== "one", periods, 3),
    targetForm: fc.constantFrom(undefined, undefined, "sum", "mean"),
    sample: sometimes(true, fc.oneof(fc.record({ from: period }), fc.record({ to: period })), 8),
    seed: fc.constantFrom(1, 0, -7, Number.MAX_SAFE_INTEGER),
  });
}

function inBacktest({ method, options, ...roles }, { calendar }, scheme) {
  const firstForecast = dateAt(calendar, Math.max(calendar.periods.length - FORECASTS, 0));
  const models = [{ label: "model", method, options }];
  const backtest = { method: "backtest", options: { ...scheme, models, firstForecast, draws: 100 } };
  return { ...roles, ...backtest, target: roles.target ?? "y", sample: undefined };
}

const schemes = fc.constantFrom(
  {},
  {},
  { scheme: "rolling" },
  { scheme: "rolling", window: 12 },
  { scheme: "fixed" },
  { refitEvery: 2 },
);

/** Cases of `{ recipe, job }` for one of the conformance suite's subjects, alone or as a model in a backtest. */
export function casesFor(subject, { backtest }) {
  const valuation = subject.dataset?.series.some(({ name }) => name === "dg") ?? false;
  // A search over every loading of a wide panel is slow by nature.
  const widths = subject.dataset?.series.length <= 3 ? [3] : [13, 13, 13, 45];
  const recipes = fc
    .tuple(dataRecipe, fc.constantFrom(...widths))
    .map(([one, width]) => ({ ...one, width, valuation }));
  return recipes.chain((recipe) => {
    const dataset = datasetFrom(recipe);
    const scene = sceneOf(dataset, subject.job.options);
    const parts = [rolesFor(subject, dataset, scene), valuesFor(schemas.get(subject.id), scene), schemes];
    return fc.tuple(...parts).map(([roles, options, scheme]) => {
      const job = { method: subject.id, ...roles, options };
      return JSON.parse(JSON.stringify({ recipe, job: backtest ? inBacktest(job, dataset, scheme) : job }));
    });
  });
}

/** A case's result or refusal. Patience is counted in seconds of processor time, which a busy machine does not stretch. */
export async function outcomeOf({ recipe, job }, pool, patience) {
  const [start, giveUp] = [process.cpuUsage(), new AbortController()];
  const watch = setInterval(() => {
    if (process.cpuUsage(start).user > 1e6 * patience) giveUp.abort(new Error(`No answer in ${patience} s`));
  }, 250);
  try {
    return await pool.run({ job, dataset: shareDataset(datasetFrom(recipe)), signal: giveUp.signal });
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  } finally {
    clearInterval(watch);
  }
}
