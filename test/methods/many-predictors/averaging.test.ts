import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { correlation } from "../../../engine/stats/moments.ts";
import { expectClose } from "../../support/close.ts";
import { changed, columnOf, predictivePanel } from "../../support/data.ts";
import { total } from "../../support/lists.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";
import { allPairs, regression, subsetsOf } from "./direct.ts";

const data = predictivePanel({ rows: 61, predictors: 6 });
const predictors = ["x1", "x2", "x3", "x4", "x5"];
const job = (method, options, more = {}) => ({ method, target: "y", predictors, controls: ["x6"], options, ...more });
const fitsOfSize = (k, rows) => subsetsOf(predictors, k).map((names) => regression(data, [...names, "x6"], rows));
const weighted = (fits, weights, read) => total(fits.map((fit, i) => weights[i] * read(fit))) / total(weights);
const withIdentity = changed(data, (value, t, name) =>
  name === "x3" ? columnOf(data, "x1")[t] - columnOf(data, "x2")[t] : value,
);

describe("csr", () => {
  test.each(["equal", "bic"])("%s weights give the average of the separate regressions, for every k", (weights) => {
    const values = valuesOf(job("csr", { k: 3, weights }), data);
    for (let k = 0; k <= 5; k++) {
      const fits = fitsOfSize(k);
      const shares = fits.map(({ ssr }) => (weights === "bic" ? ssr ** -30 : 1));
      const slopes = predictors.map((name) => weighted(fits, shares, (fit) => fit.slopeOf(name)));
      expectClose(values.coefficientsByK[k], slopes);
      if (k === 3)
        expectClose(
          values.forecast,
          weighted(fits, shares, (fit) => fit.predict(60)),
        );
    }
  });

  test("drawing nine of the ten subsets gives the average of all but one", () => {
    const { forecast, complete } = valuesOf(job("csr", { k: 2, maxModels: 9 }), data);
    const forecasts = fitsOfSize(2).map((fit) => fit.predict(60));
    expect(complete).toBe(false);
    expect(forecasts.filter((one) => Math.abs((total(forecasts) - one) / 9 - forecast) < 1e-10)).toHaveLength(1);
  });

  test("k = K is the regression on everything, also where the predictors are too many to enumerate", () => {
    const wide = predictivePanel({ rows: 301, predictors: 220 });
    const all = { predictors: "*", controls: [] };
    const { forecast } = valuesOf(job("csr", { k: 220, maxK: 1 }, all), wide);
    expectClose(forecast, valuesOf(job("ridge", { lambda: 0 }, all), wide).forecast);
  });

  test("the forward score is the mean squared error of real-time forecasts", () => {
    const rows = allPairs(data).slice(50);
    const errorAt = (k, t) =>
      total(fitsOfSize(k, allPairs(data).slice(0, t)).map((fit) => columnOf(data, "y")[t + 1] - fit.predict(t))) /
      subsetsOf(predictors, k).length;
    const scores = [0, 1, 2].map((k) => total(rows.map((t) => errorAt(k, t) ** 2)) / rows.length);
    expectClose(valuesOf(job("csr", { minTrain: 50, maxK: 2 }), data), { scores, nValidation: 10 });
  });

  test("the risk at k = 1 follows from Λ = R/K, and runs from the signal to K", () => {
    const series = predictors.map((name) => columnOf(data, name).subarray(0, 60));
    const r = new Matrix(series.map((a) => series.map((b) => correlation(a, b))));
    const shrinker = Matrix.div(r, 5);
    const miss = Matrix.sub(shrinker, Matrix.eye(5));
    const { scores } = valuesOf(job("csr", { k: "risk", signal: 3 }, { controls: [] }), data);
    const risk = shrinker.mmul(shrinker).trace() + (3 / 5) * miss.mmul(r).mmul(miss).trace();
    expectClose([scores[0], scores[1], scores[5]], [3, risk, inverse(r).mmul(r).trace()]);
  });

  test("subsets that hold an identity are skipped, and refused if no other is left", () => {
    expectClose(valuesOf(job("csr", { k: 4 }), withIdentity), { nModels: 3, nSkipped: 2 });
    expect(refusalOf(job("csr", { k: 5 }), withIdentity)).toContain("collinear");
    expect(refusalOf(job("csr", { k: 6 }), data)).toContain("number of predictors");
  });

  test("models that share an enumeration forecast as each does alone", () => {
    const choices = [{ k: 1 }, { k: 2 }, { k: 4 }, { k: 2, weights: "bic" }, { k: 3, maxModels: 4 }, { k: "forward" }];
    const models = choices.map((options, i) => ({ label: `model ${i}`, method: "csr", options }));
    const race = valuesOf(job("backtest", { models, firstForecast: "1993-06", draws: 100 }), data);
    choices.forEach((options, i) => {
      const alone = valuesOf(job("csr", options, { sample: { to: race.origins.at(-1) } }), data);
      expectClose(race.models[i].forecasts.at(-1), alone.forecast);
    });
  });
});

describe("bma", () => {
  const options = { g: 0.1, priorSize: 2, modelPrior: "fixed" };
  const empty = regression(data, ["x6"]).ssr;
  const fits = [0, 1, 2, 3, 4, 5].flatMap((k) => fitsOfSize(k).map((fit) => ({ ...fit, k })));
  const likelihoods = fits.map(({ k, ssr }) => (0.1 / 1.1) ** (k / 2) * (0.1 + ssr / empty) ** (-58 / 2));
  const posterior = (prior) => {
    const weights = fits.map(({ k }, i) => prior(k) * likelihoods[i]);
    const mean = (read) => predictors.map((name) => weighted(fits, weights, (fit) => read(fit.slopeOf(name))));
    return {
      inclusionProbabilities: mean((slope) => Number(slope !== 0)),
      coefficients: mean((slope) => slope / 1.1),
      topModels: { 0: { probability: Math.max(...weights) / total(weights) } },
    };
  };

  test("the posterior is that of listing every model", () => {
    expectClose(
      valuesOf(job("bma", options), data),
      posterior((k) => 0.4 ** k * 0.6 ** (5 - k)),
    );
  });

  test("the random prior with half the predictors makes every size as likely as any other", () => {
    expectClose(
      valuesOf(job("bma", { g: 0.1 }), data),
      posterior((k) => 1 / subsetsOf(predictors, k).length),
    );
  });

  test("the chain finds the same posterior", () => {
    const chain = valuesOf(job("bma", { ...options, search: "mcmc", draws: 50_000 }), data);
    expectClose(
      chain,
      posterior((k) => 0.4 ** k * 0.6 ** (5 - k)),
      { abs: 0.03 },
    );
  });
});

describe("bagging", () => {
  test.each([5, 50])("one block of all rows is the pretest itself, with %i predictors", (count) => {
    const wide = predictivePanel({ rows: 121, predictors: count });
    const names = wide.series.slice(1).map(({ name }) => name);
    const { classicalT } = regression(wide, names);
    const refit = regression(
      wide,
      names.filter((_, j) => Math.abs(classicalT[j + 1]) > 1.5),
    );
    const options = { block: 120, draws: 3, criticalValue: 1.5 };
    expectClose(valuesOf(job("bagging", options, { predictors: names, controls: [] }), wide), {
      coefficients: names.map(refit.slopeOf),
      forecast: refit.predict(120),
    });
  });

  test("an identity is refused by name, and so are too few blocks for overlapping targets", () => {
    expect(refusalOf(job("bagging", {}), withIdentity)).toContain("`x3` is collinear");
    expect(refusalOf(job("bagging", { block: 20 }, { horizon: 4 }), data)).toContain("`block`");
  });

  test("a critical value of 0 keeps every predictor in every resample", () => {
    const { values } = resultOf(job("bagging", { criticalValue: 0, draws: 20 }, { horizon: 3 }), data);
    expect(values.inclusionFrequencies).toEqual([1, 1, 1, 1, 1]);
  });
});
