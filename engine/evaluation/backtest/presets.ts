// Backtests to start from, fitted to the data at hand.
import { PERIODS_PER_YEAR } from "../../data/calendar.ts";
import type { Dataset } from "../../data/dataset.ts";
import { toJson, type JsonObject } from "../../output/json.ts";
import { completeSample } from "../../settings/complete-sample.ts";
import { PRESET_LABELS, PRESET_TITLES } from "../../settings/preset-names.ts";
import { listOf, objectOf } from "../../settings/schema.ts";
import type { ModelSpec } from "../rolling/model-spec.ts";

export interface Preset {
  title: string;
  description: string;
  job: JsonObject;
}

/** Welch and Goyal's predictors under their usual names, less those that are sums of the others. */
const USUAL_PREDICTORS = ["dp", "ep", "bm", "svar", "ntis", "tbl", "tms", "dfy", "dfr", "ltr", "infl", "ik"];
const MOST_ALONE = 30;

/** A job without its method. */
type PresetJob = Record<string, unknown> & { options: Record<string, unknown> & { models: ModelSpec[] } };

interface Roles {
  target: string;
  controls: string[];
  /** Empty unless the user has chosen several. */
  chosen: string[];
  /** Those that run from the data's first year to its last. */
  complete: string[];
}

function rolesIn({ calendar, series }: Dataset, given: JsonObject, usualTargets: readonly string[]): Roles {
  const names = series.map(({ name }) => name);
  const target = [given.target, ...usualTargets, names[0]].find((name) => names.includes(name as string)) as string;
  const controls = names.filter((name) => listOf(given.controls).includes(name));
  const isFree = (name: string): boolean => name !== target && !controls.includes(name);
  const chosen = names.filter(
    (name) => isFree(name) && Array.isArray(given.predictors) && given.predictors.includes(name),
  );
  const year = PERIODS_PER_YEAR[calendar.frequency];
  const complete = series.filter(({ name, values }) => isFree(name) && values.subarray(year).every(Number.isFinite));
  return { target, controls, chosen: chosen.length > 1 ? chosen : [], complete: complete.map(({ name }) => name) };
}

function equityPremium(dataset: Dataset, given: JsonObject): PresetJob {
  const { target, controls, chosen, complete } = rolesIn(dataset, given, ["eqp", "ret"]);
  const has = (wanted: string): boolean => dataset.series.some(({ name }) => name === wanted);
  const usual = USUAL_PREDICTORS.filter((name) => has(name) && name !== target && !controls.includes(name));
  const predictors = [chosen, usual].find(({ length }) => length > 1) ?? complete.slice(0, USUAL_PREDICTORS.length);
  const models = [
    ...predictors.slice(0, MOST_ALONE).map((name) => ({ label: name, method: "ols", predictors: [name] })),
    ...(predictors.length <= MOST_ALONE ? [{ label: PRESET_LABELS.all, method: "ols" }] : []),
    { label: "combination", method: "combination" },
    { label: "ridge", method: "ridge", options: { lambda: "gcv" } },
    { label: "lasso", method: "lasso", options: { lambda: "bic" } },
    { label: PRESET_LABELS.component, method: "pca", options: { factors: 1 } },
    { label: PRESET_LABELS.threePass, method: "three-pass" },
  ];
  const trades = target.startsWith("eqp") && has("rf") && Number(given.horizon ?? 1) <= 1;
  const investor = trades ? { riskFree: "rf" } : undefined;
  return {
    target,
    predictors,
    options: { models, investor },
  };
}

function macroPanel(dataset: Dataset, given: JsonObject): PresetJob {
  const { target, controls, chosen, complete } = rolesIn(dataset, given, ["INDPRO", "GDPC1"]);
  const predictors = chosen.length > 0 ? chosen : complete;
  const models = [
    { label: PRESET_LABELS.mean, method: "mean" },
    { label: PRESET_LABELS.components, method: "pca" },
    { label: PRESET_LABELS.threePass, method: "three-pass" },
    { label: "ridge", method: "ridge" },
    { label: "lasso", method: "lasso", options: { lambda: "bic" } },
    { label: "combination", method: "combination" },
  ];
  const refitEvery = PERIODS_PER_YEAR[dataset.calendar.frequency];
  return {
    target,
    predictors: predictors.length === dataset.series.length - 1 - controls.length ? "*" : predictors,
    lags: given.lags || 2,
    options: { models, benchmark: { label: PRESET_LABELS.ar, method: "ar" }, refitEvery },
  };
}

const RACES = [
  {
    title: PRESET_TITLES.equityPremium,
    description: "Each predictor alone, all at once, combined and shrunk, against the historical mean.",
    jobFor: equityPremium,
  },
  {
    title: PRESET_TITLES.macroPanel,
    description: "Factor and shrinkage forecasts from the whole panel, refitted yearly, against an autoregression.",
    jobFor: macroPanel,
  },
];

/** `given` is the job so far, whose roles, seed and dates are kept. A model enters only if its method is among the `forecasters`. */
export function backtestPresets(dataset: Dataset, given: JsonObject, forecasters: readonly string[]): Preset[] {
  if (dataset.series.length < 3) return [];
  return RACES.map(({ jobFor, ...words }) => {
    const { options, ...roles } = jobFor(dataset, given);
    const models = options.models.filter(({ method }) => forecasters.includes(method));
    const horizon = given.horizon ? { horizon: given.horizon, targetForm: given.targetForm } : {};
    const { controls, lags, seed, sample } = given;
    const { firstForecast, subPeriods } = given.method === "backtest" ? objectOf(given.options) : ({} as JsonObject);
    const job = toJson({
      method: "backtest",
      ...{ controls, lags, seed, sample },
      ...roles,
      ...horizon,
      options: { ...options, models, firstForecast, subPeriods },
    }) as JsonObject;
    return { ...words, job: { ...job, sample: completeSample(job, dataset) } };
  });
}
