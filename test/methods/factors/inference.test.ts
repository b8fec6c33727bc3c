import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { fromRows, rowsOf } from "../../../engine/linalg/matrix.ts";
import { dot, range } from "../../../engine/linalg/vector.ts";
import { foldLosses, thresholded } from "../../../engine/methods/factors/threshold.ts";
import { Random } from "../../../engine/stats/random.ts";
import { expectClose } from "../../support/close.ts";
import { changed, columnOf, datasetOf } from "../../support/data.ts";
import { refusalOf, valuesOf } from "../../support/run.ts";
import { data, names, panelOf, roles, secondMoments, standardised } from "./panel.ts";

const sampleCovariance = secondMoments(panelOf().center("column"));

describe("thresholding", () => {
  test.each([
    ["soft", [0, 0.5, -2, 4]],
    ["hard", [0, 1.5, -3, 5]],
    ["scad", [0, 0.5, -4.4 / 1.7, 5]],
    ["alasso", [0, 5 / 6, -8 / 3, 4.8]],
  ])("the %s rule follows its formula", (rule, expected) => {
    const cut = (z) =>
      thresholded(
        {
          covariance: fromRows([
            [9, z],
            [z, 9],
          ]),
        },
        1,
        rule,
      ).data[1];
    expectClose([0.9, 1.5, -3, 5].map(cut), expected);
  });

  test("the losses of all levels at once equal those computed one by one", () => {
    const [covariance, heldOut] = [sampleCovariance, secondMoments(standardised(panelOf()))].map((a) =>
      fromRows(a.to2DArray()),
    );
    const levels = [0, 0.5, 2, 100];
    const direct = levels.map(
      (level) => new Matrix(rowsOf(thresholded({ covariance }, level, "scad"))).sub(rowsOf(heldOut)).norm() ** 2,
    );
    expectClose(foldLosses({ covariance }, heldOut, levels, "scad"), direct);
  });
});

describe("poet", () => {
  const run = (options, more = {}) => valuesOf({ method: "poet", predictors: names, options, ...more }, data);

  test("without a threshold it is the sample covariance matrix, whatever the factors and scaling", () => {
    const values = run({ factors: 2, constant: 0, standardize: true }, { controls: ["y"] });
    expectClose(
      values,
      { covariance: sampleCovariance.to2DArray(), precision: inverse(sampleCovariance).to2DArray() },
      { abs: 1e-10 },
    );
  });

  test("a diagonal matrix weights the series by their inverse variances", () => {
    const inverses = Matrix.rowVector(sampleCovariance.diag()).pow(-1);
    expectClose(run({ factors: 0, constant: 1000 }).weights, inverses.div(inverses.sum()).to1DArray());
  });

  test("a rolling portfolio is the one estimated on its window alone", () => {
    const { weights } = run({ factors: 2 }, { sample: { to: "1999-11" } });
    expectClose(run({ factors: 2, window: 119, hold: 1 }).rolling.poet, dot(weights, panelOf().getRow(119)) ** 2);
  });
});

describe("covariance-test", () => {
  const run = (options, predictors, dataset = data) =>
    valuesOf({ method: "covariance-test", predictors, options }, dataset);

  test("with one pair the critical value is the normal one for its long-run variance", () => {
    const values = run({ factors: 0, standardize: false, draws: 20000 }, ["x1", "x2"]);
    expectClose(values.estimates, [sampleCovariance.get(0, 1)]);
    expectClose(values.criticalValues[1], 1.96 * values.worstLongRunSd, { rel: 0.03 });
  });

  test("the nodewise lasso keeps the partial covariances of a chain and drops the indirect one", () => {
    const random = new Random(3, "chain");
    const step = (earlier) => earlier.map((value) => value + random.normal());
    const a = step(Array(600).fill(0));
    const b = step(a);
    const chain = datasetOf({ a, b, c: step(b) });
    expect(run({ factors: 0 }, "*", chain).nSignificant).toBe(3);
    expect(run({ factors: 0, test: "partial" }, "*", chain).significantPairs.map(String).sort()).toEqual([
      "a,b",
      "b,c",
    ]);
  });
});

describe("factor-dmw", () => {
  const job = { method: "factor-dmw", ...roles, lags: 1, options: { rival: ["x2"], factors: 2, draws: 99 } };

  test("its two sets of forecasts are a rolling backtest's", () => {
    const models = [
      { method: "pca", options: { factors: 2 } },
      { method: "ols", predictors: ["x2"] },
    ];
    const backtest = valuesOf({ ...job, method: "backtest", options: { models, scheme: "rolling", draws: 100 } }, data);
    expectClose(valuesOf(job, data), {
      forecasts: backtest.models[0].forecasts,
      rivalForecasts: backtest.models[1].forecasts,
    });
  });

  test("in a panel of exact rank the matched coefficients and factors give each window's forecast", () => {
    const [first, second] = ["x1", "x3"].map((name) => columnOf(data, name));
    const exact = changed(data, (value, t, name) =>
      name === "y" ? value : first[t] + (name.slice(1) - 6) * second[t],
    );
    const { windowCoefficients, factors, forecasts } = valuesOf(job, exact);
    const rebuilt = windowCoefficients.map((beta, i) =>
      dot(beta, [1, ...factors[59 + i], columnOf(data, "y")[59 + i]]),
    );
    expectClose(rebuilt, forecasts, { abs: 1e-7 });
  });

  test("the same panel on both sides is refused as nested", () => {
    expect(refusalOf({ ...job, options: { rivalPanel: names.toReversed() } }, data)).toContain("nested");
  });
});

describe("factor-bootstrap", () => {
  test("its estimates are those of principal components", () => {
    const { intercept, coefficients, forecast } = valuesOf({ method: "pca", ...roles, options: { factors: 2 } }, data);
    expectClose(valuesOf({ method: "factor-bootstrap", ...roles, options: { factors: 2, draws: 99 } }, data), {
      intercept,
      coefficients,
      forecast,
    });
  });

  test("an uncut residual covariance gives no correction", () => {
    const values = valuesOf(
      { method: "factor-bootstrap", ...roles, options: { factors: 2, draws: 99, thresholdConstant: 1e-12 } },
      data,
    );
    expectClose(values.biasCorrected, values.estimates, { abs: 1e-6 });
  });

  test.each(["csd", "wild"])(
    "the %s bootstrap and the formula both move a noisy factor's coefficient away from zero",
    (bootstrap) => {
      const random = new Random(5, "noisy");
      const factor = range(0, 200).map(() => random.normal());
      const panel = Object.fromEntries(
        range(0, 30).map((i) => [`x${i}`, factor.map((value) => value + 2 * random.normal())]),
      );
      const y = factor.map((_, t) => (factor[t - 1] ?? 0) + 0.3 * random.normal());
      const values = valuesOf(
        { method: "factor-bootstrap", target: "y", predictors: "*", options: { factors: 1, bootstrap, draws: 199 } },
        datasetOf({ y, ...panel }),
      );
      expect(values.bootstrapBias[1]).toBeLessThan(-0.02);
      expect(values.biasCorrected[1]).toBeGreaterThan(values.estimates[1] + 0.02);
    },
  );
});
