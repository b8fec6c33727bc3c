// Backtests to start from, fitted to the data at hand.
import { dateAt, PERIODS_PER_YEAR } from "../../data/calendar.ts";
import type { Dataset } from "../../data/dataset.ts";
import { toJson, type JsonObject } from "../../output/json.ts";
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
  /** Empty unless the user has chosen several. */
  chosen: string[];
  /** Those that run from the data's first year to its last. */
  complete: string[];
}

function rolesIn({ calendar, series }: Dataset, given: JsonObject, usualTargets: readonly string[]): Roles {
  const names = series.map(({ name }) => name);
  const target = [given.target, ...usualTargets, names[0]].find((name) => names.includes(name as string)) as string;
  const chosen = names.filter(
    (name) => name !== target && Array.isArray(given.predictors) && given.predictors.includes(name),
  );
  const year = PERIODS_PER_YEAR[calendar.frequency];
  const complete = series.filter(({ name, values }) => name !== target && values.subarray(year).every(Number.isFinite));
  return { target, chosen: chosen.length > 1 ? chosen : [], complete: complete.map(({ name }) => name) };
}

/** The user's sample, with any open end drawn in to where all the series are observed. */
function commonSample({ calendar, series }: Dataset, names: readonly string[], { sample }: JsonObject): object {
  const used = series.filter(({ name }) => names.includes(name));
  const isWhole = (_: number, row: number): boolean => used.every(({ values }) => Number.isFinite(values[row]));
  const [first, last] = [calendar.periods.findIndex(isWhole), calendar.periods.findLastIndex(isWhole)];
  return {
    from: first > 0 ? dateAt(calendar, first) : undefined,
    to: last >= 0 && last < calendar.periods.length - 1 ? dateAt(calendar, last) : undefined,
    ...(sample as object),
  };
}

function equityPremium(dataset: Dataset, given: JsonObject): PresetJob {
  const { target, chosen, complete } = rolesIn(dataset, given, ["eqp", "ret"]);
  const has = (wanted: string): boolean => dataset.series.some(({ name }) => name === wanted);
  const usual = USUAL_PREDICTORS.filter((name) => has(name) && name !== target);
  const predictors = [chosen, usual].find(({ length }) => length > 1) ?? complete.slice(0, USUAL_PREDICTORS.length);
  const models = [
    ...predictors.slice(0, MOST_ALONE).map((name) => ({ label: name, method: "ols", predictors: [name] })),
    ...(predictors.length <= MOST_ALONE ? [{ label: "all at once", method: "ols" }] : []),
    { label: "combination", method: "combination" },
    { label: "ridge", method: "ridge", options: { lambda: "gcv" } },
    { label: "lasso", method: "lasso", options: { lambda: "bic" } },
    { label: "first component", method: "pca", options: { factors: 1 } },
    { label: "three-pass filter", method: "three-pass" },
  ];
  const investor = target.startsWith("eqp") && has("rf") ? { riskFree: "rf" } : undefined;
  return {
    target,
    predictors,
    sample: commonSample(dataset, [target, ...predictors], given),
    options: { models, investor },
  };
}

function macroPanel(dataset: Dataset, given: JsonObject): PresetJob {
  const { target, chosen, complete } = rolesIn(dataset, given, ["INDPRO", "GDPC1"]);
  const predictors = chosen.length > 0 ? chosen : complete;
  const models = [
    { label: "historical mean", method: "mean" },
    { label: "principal components", method: "pca" },
    { label: "three-pass filter", method: "three-pass" },
    { label: "ridge", method: "ridge" },
    { label: "lasso", method: "lasso", options: { lambda: "bic" } },
    { label: "combination", method: "combination" },
  ];
  const refitEvery = PERIODS_PER_YEAR[dataset.calendar.frequency];
  return {
    target,
    predictors: predictors.length === dataset.series.length - 1 ? "*" : predictors,
    lags: given.lags || 2,
    sample: commonSample(dataset, [target, ...predictors], given),
    options: { models, benchmark: { label: "autoregression", method: "ar" }, refitEvery },
  };
}

const RACES = [
  {
    title: "Equity premium horse race",
    description: "Each predictor alone, all at once, combined and shrunk, against the historical mean.",
    jobFor: equityPremium,
  },
  {
    title: "Macro panel horse race",
    description: "Factor and shrinkage forecasts from the whole panel, refitted yearly, against an autoregression.",
    jobFor: macroPanel,
  },
];

/** `given` holds the roles chosen so far. A model enters only if its method is among the `forecasters`. */
export function backtestPresets(dataset: Dataset, given: JsonObject, forecasters: readonly string[]): Preset[] {
  if (dataset.series.length < 3) return [];
  return RACES.map(({ jobFor, ...words }) => {
    const { options, ...roles } = jobFor(dataset, given);
    const models = options.models.filter(({ method }) => forecasters.includes(method));
    const horizon = given.horizon ? { horizon: given.horizon, targetForm: given.targetForm } : {};
    return {
      ...words,
      job: toJson({ method: "backtest", ...roles, ...horizon, options: { ...options, models } }) as JsonObject,
    };
  });
}
