import { expect, test } from "vitest";
import { range } from "../../../engine/linalg/vector.ts";
import { effectiveSampleSize } from "../../../engine/methods/state-space/bayes-predictive/posterior.ts";
import { medianPriorDensity } from "../../../engine/methods/state-space/bayes-predictive/prior.ts";
import { Run } from "../../../engine/run/run.ts";
import { mean } from "../../../engine/stats/moments.ts";
import { median } from "../../../engine/stats/quantiles.ts";
import { Random } from "../../../engine/stats/random.ts";
import { expectClose } from "../../support/close.ts";
import { changed, columnOf, datasetOf } from "../../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";

const job = (options = {}, roles = {}) => ({
  method: "bayes-predictive",
  target: "y",
  predictors: ["x"],
  ...roles,
  options: { draws: 20_000, burnIn: 2000, ...options },
});

/** Shocks of variance 0.02 to x and 0.04 to y, with covariance −0.02. */
function sample({ rows, beta, phi = 0.9, seed = 6 }) {
  const random = new Random(seed);
  const [x, y] = [[0], [NaN]];
  for (let t = 1; t < rows; t++) {
    const [shock, noise] = [random.normal(), random.normal()].map((z) => z * Math.sqrt(0.02));
    x.push(phi * x[t - 1] + shock);
    y.push(0.05 + beta * x[t - 1] - shock + noise);
  }
  return datasetOf({ y, x });
}

const short = sample({ rows: 25, beta: 0.3, phi: 0.7 });

test.each(["paper", "exact"])("the %s sampler recovers the parameters of a long sample", (sampler) => {
  const values = valuesOf(job({ sampler }), sample({ rows: 5000, beta: 0.1 }));
  expectClose(values, { coefficients: [0.1], intercept: 0.05, phi: 0.9, correlation: -Math.SQRT1_2 }, { abs: 0.02 });
  expectClose(values.standardErrors[0], values.ols.standardError, { rel: 0.15 });
  expect(values.bayesFactor).toBeLessThan(0.001);
});

test("a predictor without effect typically has a Bayes factor above 3", () => {
  const factors = range(0, 9).map((seed) => valuesOf(job(), sample({ rows: 1000, beta: 0, seed })).bayesFactor);
  expect(median(factors)).toBeGreaterThan(3);
});

/** Draws all but the target's equation from the prior, and weighs by the likelihood with α_y integrated out. */
function importanceSample(data, count) {
  const [x, y] = ["x", "y"].map((name) => columnOf(data, name));
  const [random, n, centre] = [new Random(8), x.length - 1, mean(x)];
  const totals = { weight: 0, beta: 0, phi: 0, a: 0, atZero: 0 };
  for (let draw = 0; draw < count; draw++) {
    const phi = Math.sin((Math.PI / 2) * random.uniform());
    const level = centre + Math.sqrt(0.2) * random.normal();
    const [shock, noise, psi] = [0.06 / random.gamma(4), 0.03 / random.gamma(2.5), Math.sqrt(10) * random.normal()];
    const a = random.sign() > 0 ? 0.1 : 0.5;
    const beta =
      Math.sqrt((random.gamma(a) / random.gamma(1)) * (1 - phi ** 2) * (noise / shock + psi ** 2)) * random.normal();
    const likelihood = (slope) => {
      let [ee, total, squares] = [(1 - phi ** 2) * (x[0] - level) ** 2, 0, 0];
      for (let t = 1; t <= n; t++) {
        const e = x[t] - level - phi * (x[t - 1] - level);
        const rest = y[t] - slope * x[t - 1] - psi * e;
        ee += e * e;
        total += rest;
        squares += rest * rest;
      }
      const spread = n + noise / 10;
      const deviance = (n + 1) * Math.log(shock) + (n - 1) * Math.log(noise) + Math.log(spread / (1 - phi ** 2));
      return Math.exp(-(deviance + ee / shock + (squares - total ** 2 / spread) / noise) / 2);
    };
    const weight = likelihood(beta);
    totals.weight += weight;
    totals.beta += weight * beta;
    totals.phi += weight * phi;
    totals.a += weight * a;
    totals.atZero += likelihood(0);
  }
  const { weight, beta, phi, a, atZero } = totals;
  return { coefficients: [beta / weight], phi: phi / weight, aMean: a / weight, marginalBayesFactor: atZero / weight };
}

test("the exact sampler agrees with importance sampling from the prior", () => {
  const values = valuesOf(job({ sampler: "exact", priors: "paper", draws: 200_000 }), short);
  expectClose(values, importanceSample(short, 1_000_000), { rel: 0.08 });
});

test("the prior's median density at 0 is 3.82/√(2π) by default", () => {
  const density = medianPriorDensity({ a: [0.1, 0.5], b: 1 }, new Run(1));
  expectClose(density, 3.82 / Math.sqrt(2 * Math.PI), { rel: 0.03 });
});

test("draws with autocorrelation 0.8 are worth a ninth of their number", () => {
  const random = new Random(2);
  let level = 0;
  const draws = Float64Array.from({ length: 90_000 }, () => (level = 0.8 * level + random.normal()));
  expectClose(effectiveSampleSize(draws), 10_000, { rel: 0.4 });
});

test("the reduced-bias slope is the least-squares one plus ψ times the correction of the root", () => {
  const { ols, reducedBias } = valuesOf(job(), short);
  const [x, y] = ["x", "y"].map((name) => columnOf(short, name));
  const both = datasetOf({ y: y.subarray(1), past: x.subarray(0, -1), now: x.subarray(1) });
  const psi = valuesOf({ method: "ols", target: "y", predictors: ["past", "now"], horizon: 0 }, both).coefficients[1];
  const correction = (1 + 3 * ols.phi) * (1 / 24 + 3 / 24 ** 2);
  expectClose(reducedBias, { phi: ols.phi + correction, coefficient: ols.coefficient + psi * correction });
});

test("a summed forecast adds up the forecasts of each step, the first of which is the fitted line", () => {
  const steps = [1, 2, 3].map((horizon) => valuesOf(job({}, { horizon }), short));
  expectClose(
    valuesOf(job({}, { horizon: 3, targetForm: "sum" }), short).forecast,
    3 * mean(steps.map(({ forecast }) => forecast)),
  );
  expectClose(steps[0].forecast, steps[0].intercept + steps[0].coefficients[0] * columnOf(short, "x").at(-1));
});

test("chains that mix badly open the verdict, and an explosive predictor is named", () => {
  const { blocks, warnings } = resultOf(job({ draws: 1000 }), sample({ rows: 200, beta: 0, phi: 1.02 }));
  expect(blocks[0].text).toMatch(/^The chains have not converged/);
  expect(warnings.join()).toContain("The least-squares root of `x`");
});

test("a target that is the predictor or its change is refused", () => {
  const x = columnOf(short, "x");
  const change = changed(short, (value, row, name) => (name === "y" ? x[row] - x[row - 1] : value));
  expect(refusalOf(job(), change)).toContain("exact function");
  expect(refusalOf(job({}, { target: "x" }), short)).toContain("both the target and the predictor");
});
