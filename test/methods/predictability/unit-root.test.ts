import { expect, test } from "vitest";
import {
  DF_GLS,
  DICKEY_FULLER,
  kpssPValue,
  localToUnityBound,
  surfacePValue,
} from "../../../engine/methods/predictability/unit-root/null-distributions.ts";
import { QUANTILES } from "../../../engine/methods/predictability/unit-root/root-table.ts";
import { expectClose } from "../../support/close.ts";
import { datasetOf } from "../../support/data.ts";
import { centred, inner, listOf, total } from "../../support/lists.ts";
import { refusalOf, valuesOf } from "../../support/run.ts";
import { regression, returns } from "./direct.ts";

const { x, dataset } = returns();
const testsOf = (options) => valuesOf({ method: "unit-root", predictors: ["x"], options }, dataset).series[0];

function directAdf(series, order, deterministic, first = order) {
  const changes = series.slice(1).map((value, t) => value - series[t]);
  const lags = listOf(order, (lag) => changes.slice(first - lag - 1, -lag - 1));
  const fit = regression(
    changes.slice(first),
    [series.slice(first, -1), ...deterministic.map((term) => term.slice(first + 1)), ...lags],
    false,
  );
  return { t: fit.coefficients[0] / fit.errors[0], ssr: fit.ssr };
}

const [ones, dates] = [x.map(() => 1), x.map((_, t) => t)];

test.each([
  ["constant", [ones], 7],
  ["trend", [ones, dates], 13.5],
])("ADF and DF-GLS with a %s equal plain regressions", (deterministic, terms, c) => {
  const quasi = (series) => series.map((value, t) => value - (1 - c / 160) * (series[t - 1] ?? 0));
  const { coefficients } = regression(quasi(x), terms.map(quasi), false);
  const detrended = x.map((value, t) => value - total(terms.map((term, j) => coefficients[j] * term[t])));
  expectClose(testsOf({ deterministic, order: 3 }), {
    adf: { statistic: directAdf(x, 3, terms).t },
    dfgls: { statistic: directAdf(detrended, 3, []).t },
  });
});

test("the order has the least AIC on the common rows", () => {
  const criteria = listOf(7, (order) => 153 * Math.log(directAdf(x, order, [ones], 6).ssr) + 2 * order);
  expect(testsOf({ maxOrder: 6 }).order).toBe(criteria.indexOf(Math.min(...criteria)));
});

test("without lags Phillips-Perron is Dickey-Fuller, and KPSS has the plain variance", () => {
  const residuals = centred(x);
  const sums = residuals.map((_, t) => total(residuals.slice(0, t + 1)));
  expectClose(testsOf({ bandwidth: 0 }), {
    pp: { statistic: directAdf(x, 0, [ones]).t },
    kpss: { statistic: inner(sums, sums) / 160 / inner(residuals, residuals) },
  });
});

test("the published 5% critical values have a p of 0.05", () => {
  const pValues = [
    surfacePValue(DICKEY_FULLER.constant, -2.86),
    surfacePValue(DICKEY_FULLER.trend, -3.41),
    surfacePValue(DF_GLS.constant, -1.95),
    surfacePValue(DF_GLS.trend, -2.89),
    kpssPValue(0.463, "constant"),
  ];
  expectClose(pValues, [0.05, 0.05, 0.05, 0.05, 0.05], { abs: 0.006 });
});

test("the root table rises with c, and at c = 0 has Dickey and Fuller's quantiles", () => {
  for (const row of Object.values(QUANTILES)) expect(row.every((value, i) => i === 0 || value > row[i - 1])).toBe(true);
  expectClose(
    [localToUnityBound(0.025, -2.23), localToUnityBound(0.1, -1.62), localToUnityBound(0.95, 1.28)],
    [0, 0, 0],
    { abs: 0.25 },
  );
});

test("each series is taken on its own rows", () => {
  const late = datasetOf({ x, short: x.map((value, t) => (t < 60 ? null : value)) });
  expect(valuesOf({ method: "unit-root", predictors: "*" }, late).series.map(({ nObs }) => nObs)).toEqual([160, 100]);
});

test("too long an order, and a job without series, are refused", () => {
  expect(refusalOf({ method: "unit-root", target: "x", options: { order: 77 } }, dataset)).toContain("at most 76");
  expect(refusalOf({ method: "unit-root" }, dataset)).toContain("no series");
});
