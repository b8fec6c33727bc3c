import { describe, expect, test } from "vitest";
import { dateAt } from "../../../engine/data/calendar.ts";
import { dot, range, sum } from "../../../engine/linalg/vector.ts";
import { expectClose } from "../../support/close.ts";
import { changed, columnOf, predictivePanel } from "../../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";
import { data, eigenvaluesOf, names, panelOf, roles, secondMoments, standardised } from "./panel.ts";

const run = (method, options, more = {}, dataset = data) => valuesOf({ method, ...roles, options, ...more }, dataset);
const equationOf = ({ intercept, coefficients, controlCoefficients, forecast }) => ({
  intercept,
  coefficients,
  controlCoefficients,
  forecast,
});
const few = { predictors: names.slice(0, 5), controls: ["x6"], lags: 2, horizon: 3, targetForm: "sum" };

test.each([
  ["pca", { factors: 5 }],
  ["supervised-pca", { factors: 5, subsetSize: 2 }],
  ["three-pass", { factors: 5, pls: true }],
])("%s with as many factors as series is least squares", (method, options) => {
  expectClose(run(method, options, few), equationOf(run("ols", {}, few)), { rel: 1e-7 });
});

describe("pca", () => {
  test.each([120, 9])("its eigenvalues over %i rows are ml-matrix's, and its factors orthonormal", (rows) => {
    const dataset = predictivePanel({ rows, predictors: 14 });
    const { eigenvalues, factors } = run("pca", { factors: 2 }, { target: undefined }, dataset);
    expectClose(eigenvalues, eigenvaluesOf(secondMoments(standardised(panelOf(dataset)))).slice(0, rows), {
      abs: 1e-11,
    });
    expectClose(
      [
        [0, 0],
        [0, 1],
        [1, 1],
      ].map(([j, k]) => sum(factors.map((row) => row[j] * row[k])) / rows),
      [1, 0, 1],
    );
  });

  test("the criteria find the two factors of a wide panel", () => {
    const wide = predictivePanel({ predictors: 80 });
    expect(run("pca", {}, { predictors: "*" }, wide).factorCounts).toMatchObject({ ic1: 2, ic2: 2, gr: 2 });
  });

  test("EM recovers a missing cell of a panel of rank one", () => {
    const factor = columnOf(data, "x1");
    const exact = changed(data, (value, t, name) => (name === "y" ? value : Number(name.slice(1)) * factor[t]));
    const ragged = changed(exact, (value, t, name) => (name === "x3" && t === 119 ? NaN : value));
    const imputed = run("pca", { factors: 1 }, {}, ragged);
    expect(imputed.nFilled).toBe(1);
    expectClose(imputed.factors, run("pca", { factors: 1 }, {}, exact).factors, { abs: 5e-3 });
  });

  test.each([{ select: "bic" }, { factorLags: 2 }])(
    "a backtest on a large panel with %j ends on the single run's forecast",
    (more) => {
      const wide = predictivePanel({ predictors: 130 });
      const job = { target: "y", predictors: "*", lags: 2 };
      const models = [{ method: "pca", options: more }];
      const backtest = valuesOf(
        { ...job, method: "backtest", options: { models, firstForecast: "2004-01", draws: 100 } },
        wide,
      );
      const single = valuesOf({ ...job, ...models[0], sample: { to: backtest.origins.at(-1) } }, wide);
      expectClose(backtest.models[0].forecasts.at(-1), single.forecast);
    },
  );

  test("a heat map of 500 series stays small", () => {
    const { blocks } = resultOf(
      { method: "pca", predictors: "*", options: { factors: 2 } },
      predictivePanel({ rows: 40, predictors: 499 }),
    );
    expect(blocks.find(({ type }) => type === "heatmap").values).toHaveLength(125);
  });

  test("a row with nothing observed is refused by its date", () => {
    expect(
      refusalOf(
        { method: "pca", ...roles },
        changed(data, (value, t) => (t === 14 ? NaN : value)),
      ),
    ).toContain("1991-03");
  });
});

describe("the targeted factors", () => {
  test("the two routes to partial least squares agree", () => {
    const supervised = run("supervised-pca", { variant: "pls", factors: 3 });
    expectClose(run("three-pass", { pls: true, factors: 3 }), equationOf(supervised));
  });

  test("a supervised factor of one series is the regression on the most correlated", () => {
    const singles = names.map((name) => run("ols", {}, { predictors: [name] }));
    const best = singles.reduce((a, b) => (b.rSquared > a.rSquared ? b : a));
    expectClose(run("supervised-pca", { factors: 1, subsetSize: 1 }), {
      forecast: best.forecast,
      selected: [names[singles.indexOf(best)]],
    });
  });

  test("the time-varying filter with endless bandwidths is the constant one", () => {
    const constant = run("three-pass", { factors: 2 }, few);
    const drifting = run("tv-three-pass", { factors: 2, loadingBandwidth: 1e9, forecastBandwidth: 1e9 }, few);
    expectClose(
      drifting,
      { ...equationOf(constant), forecastSe: constant.forecastSe, factors: constant.factors },
      { abs: 1e-9 },
    );
  });

  test("the closed form of the degrees of freedom equals central differences", () => {
    const numerical = run(
      "tv-three-pass",
      { factors: 3, select: "bic", loadingBandwidth: 1e9, forecastBandwidth: 1e9 },
      { lags: 1 },
    );
    expectClose(run("three-pass", { factors: "bic" }, { lags: 1 }).degreesOfFreedom[2], numerical.degreesOfFreedom, {
      rel: 1e-6,
    });
  });
});

describe("farm-predict", () => {
  test("with almost no penalty and no controls both lassos are least squares", () => {
    const { forecast } = run("ols", {});
    expectClose(
      run("farm-predict", { factors: 0, penalty: 1e-10 }).forecasts,
      { sparse: forecast, farm: forecast },
      { rel: 1e-6 },
    );
  });

  test("with a crushing penalty it is the principal-component forecast", () => {
    expectClose(run("farm-predict", { factors: 2, penalty: 1e6 }), {
      ...equationOf(run("pca", { factors: 2 })),
      nSelected: 0,
    });
  });

  test("its equation in the data's units gives its forecast", () => {
    const values = run("farm-predict", { factors: 2, penalty: 0.02 }, { predictors: names.slice(1), controls: ["x1"] });
    const [control, ...latest] = panelOf().getRow(119);
    expect(values.nSelected).toBeGreaterThan(0);
    expectClose(
      values.intercept + dot(values.coefficients, latest) + values.controlCoefficients[0] * control,
      values.forecast,
    );
  });
});

describe("gdfm", () => {
  test("the shares of all the dynamic components add up to one", () => {
    expectClose(sum(run("gdfm", { dynamicFactors: 1 }, { predictors: names.slice(0, 7) }).dynamicShares), 1);
  });

  test("at frequency 0 the eigenvalues are those of the Bartlett long-run covariance", () => {
    const z = standardised(panelOf());
    const longRun = secondMoments(z);
    for (const lag of range(1, 5)) {
      const product = z
        .subMatrix(lag, 119, 0, 13)
        .transpose()
        .mmul(z.subMatrix(0, 119 - lag, 0, 13));
      longRun.add(product.add(product.transpose()).mul((1 - lag / 5) / 120));
    }
    expectClose(
      run("gdfm", { bandwidth: 4 }, { target: undefined }).dynamicEigenvalues[0],
      eigenvaluesOf(longRun).slice(0, 10),
    );
  });

  test.each(["recursive", "rolling"])("%s sums give each window's own forecast, also past a gap", (scheme) => {
    const ragged = changed(data, (value, t, name) => (name === "x3" && t === 112 ? NaN : value));
    const options = { dynamicFactors: 2, factors: 3, frequencies: 1 };
    const models = [{ method: "gdfm", options }];
    const race = run("backtest", { models, scheme, firstForecast: "1995-01", draws: 100 }, {}, ragged);
    const alone = race.origins.map((to, i) => {
      const from = scheme === "rolling" ? dateAt(data.calendar, i) : undefined;
      return run("gdfm", options, { sample: { from, to } }, ragged).forecast;
    });
    expectClose(race.models[0].forecasts, alone);
  });

  test("a target that follows the panel by one period is forecast from it, and not backcast", () => {
    const shock = columnOf(data, "y");
    const leading = changed(data, (value, t, name) => (name === "y" ? (shock[t - 1] ?? 0) : shock[t] + 0.02 * value));
    const { coefficients } = run("gdfm", { dynamicFactors: 1, factors: 2, bandwidth: 20 }, {}, leading);
    expectClose(sum(coefficients), 1 - 1 / 21, { abs: 0.1 });
  });
});
