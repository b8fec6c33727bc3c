import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { decode } from "../../../engine/methods/state-space/present-value/coordinates.ts";
import { kalmanFilter } from "../../../engine/methods/state-space/present-value/filter.ts";
import { logLikelihood } from "../../../engine/methods/state-space/present-value/likelihood.ts";
import { Model, reducedForm } from "../../../engine/methods/state-space/present-value/model.ts";
import { simulate } from "../../../engine/methods/state-space/present-value/simulate.ts";
import { mean } from "../../../engine/stats/moments.ts";
import { Random } from "../../../engine/stats/random.ts";
import { expectClose } from "../../support/close.ts";
import { changed, columnOf, datasetOf } from "../../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";
import { stateSpaceModel } from "../../support/state-space.ts";
import { TRUTH, valuationData } from "./valuation-data.ts";

const data = valuationData({ rows: 70 });
const [growth, ratio, predictor] = ["dg", "pd", "x1"].map((name) => columnOf(data, name));
const job = (options = {}, roles = {}) => ({
  method: "present-value",
  target: "y",
  ...roles,
  options: { replications: 0, ...options },
});

function weights({ gamma0, delta0, gamma1, delta1 }) {
  const rho = Math.exp(gamma0 - delta0);
  return { rho, A: Math.log(rho / (1 - rho)), B1: 1 / (1 - rho * delta1), B2: 1 / (1 - rho * gamma1) };
}

/** The model's own equations, with a predictor that moves both expectations. */
function structuralSample(truth, rows) {
  const { gamma0, gamma1, delta1, sigmaG, sigmaMu, sigmaD, rhoGMu, rhoMuD, gamma2 = 0, delta2 = 0, xi1 = 0 } = truth;
  const { rho, A, B1, B2 } = weights(truth);
  const Bz = (rho * (gamma2 * B2 - delta2 * B1)) / (1 - rho * xi1);
  const random = new Random(3);
  const columns = { dg: [], pd: [], z: [] };
  let [g, mu, z] = [0, 0, 0];
  for (let t = 0; t < rows; t++) {
    const [toG, toD, own, toZ] = random.normals(new Float64Array(4));
    columns.dg.push(gamma0 + g + sigmaD * toD);
    g = gamma1 * g + gamma2 * z + sigmaG * toG;
    mu =
      delta1 * mu +
      delta2 * z +
      sigmaMu * (rhoGMu * toG + rhoMuD * toD + Math.sqrt(1 - rhoGMu ** 2 - rhoMuD ** 2) * own);
    z = xi1 * z + 2 * toZ;
    columns.pd.push(A - B1 * mu + B2 * g + Bz * z);
    columns.z.push(5 + z);
  }
  return datasetOf(columns);
}

test("the conditional filter equals the general state-space model on both expectations, once that has seen the first ratio", () => {
  const { gamma0, delta0, gamma1, delta1, sigmaG, sigmaMu, sigmaD, rhoGMu, rhoMuD } = TRUTH;
  const { A, B1, B2 } = weights(TRUTH);
  const [gMu, muD] = [rhoGMu * sigmaG * sigmaMu, rhoMuD * sigmaMu * sigmaD];
  // The states are g, μ and dividend growth, each less its mean.
  const system = {
    c: [gamma0, A],
    Z: [
      [0, 0, 1],
      [B2, -B1, 0],
    ],
    H: Matrix.zeros(2, 2),
    T: [
      [gamma1, 0, 0],
      [0, delta1, 0],
      [1, 0, 0],
    ],
    Q: [
      [sigmaG ** 2, gMu, 0],
      [gMu, sigmaMu ** 2, muD],
      [0, muD, sigmaD ** 2],
    ],
  };
  const roots = [gamma1, delta1, 0];
  const P = new Matrix(system.Q.map((row, i) => row.map((value, j) => value / (1 - roots[i] * roots[j]))));
  const model = stateSpaceModel(system, { x: Matrix.zeros(3, 1), P });
  model.filter([[NaN], [ratio[0]]]);
  const states = [];
  const total = model.filter([growth.subarray(1), ratio.subarray(1)], () => states.push([...model.kalman.state]));
  const latest = states.at(-1)[1];
  expectClose(valuesOf(job({ parameters: TRUTH, start: "conditional" }, { horizon: 2, targetForm: "sum" }), data), {
    logLikelihood: total + states.length * Math.log(2 * Math.PI),
    expectedDividendGrowth: states.map(([g]) => gamma0 + g),
    expectedReturns: states.map(([, mu]) => delta0 + mu),
    forecast: 2 * delta0 + (1 + delta1) * latest,
  });
});

test.each([
  ["paper", null],
  ["conditional", null],
  ["paper", predictor],
])("the scalar log-likelihood equals the Kalman filter's (%s start, case %#)", (start, extra) => {
  const random = new Random(5);
  const history = { growth, ratio, returns: growth, predictor: extra };
  for (let draw = 0; draw < 30; draw++) {
    const u = random.normals(new Float64Array(16)).fill(0, extra ? 16 : 9);
    const model = decode(u, ["none", "returns", "growth"][draw % 3], 3, new Model());
    expectClose(logLikelihood(model, history, start), kalmanFilter(model, history, start).logLikelihood, {
      rel: 1e-7,
    });
  }
});

test("simulating from the data's own innovations gives the data back", () => {
  const model = reducedForm(TRUTH);
  const { innovations } = kalmanFilter(model, { growth, ratio, returns: growth, predictor: null }, "paper");
  const { history } = simulate([model], { ratio: ratio[0], start: "paper", breakRow: null }, innovations);
  expectClose(history.ratio, ratio);
  expectClose(history.returns.subarray(1), columnOf(data, "y").subarray(1));
});

test.each([
  ["the simulator", () => valuationData({ rows: 8000 })],
  ["the model's equations", () => structuralSample(TRUTH, 8000)],
])("the parameters are recovered from a long sample of %s", (_, sample) => {
  const { parameters } = valuesOf(job({}, { target: "dg" }), sample());
  const { rhoGMu, rhoMuD, ...others } = TRUTH;
  expectClose(parameters, others, { rel: 0.1, abs: 0.002 });
  expectClose(parameters, { rhoGMu, rhoMuD }, { abs: 0.12 });
});

test("a predictor's part in both expectations is recovered in its own units", () => {
  const effects = { gamma2: 0.008, delta2: -0.008, xi1: 0.7 };
  const sample = structuralSample({ ...TRUTH, ...effects }, 4000);
  const { parameters, returnTest, dividendTest } = valuesOf(job({}, { target: "dg", predictors: ["z"] }), sample);
  expectClose(parameters, { ...effects, xi0: 5, sigmaZ: 2, delta1: 0.9 }, { rel: 0.15 });
  expect(returnTest).toMatchObject({ df: 6, parameters: { sigmaMu: 0, delta1: 0, delta2: 0 } });
  expect(dividendTest).toMatchObject({ df: 5, parameters: { sigmaG: 0, gamma1: 0, gamma2: 0 } });
});

test("the bootstrap rejects the null that is false, and keeps the one that is true", () => {
  const sample = valuationData({
    rows: 200,
    parameters: { ...TRUTH, gamma1: 0, sigmaG: 0, rhoGMu: 0, delta1: 0.7, sigmaMu: 0.08 },
  });
  const { returnTest, dividendTest } = valuesOf(
    job({ replications: 39, blockLength: 1, start: "conditional" }),
    sample,
  );
  expect(returnTest.pValue).toBeLessThan(0.05);
  expect(dividendTest.pValue).toBeGreaterThan(0.05);
  // The upper 5% point of χ² with 3 degrees of freedom is 7.8.
  expectClose(dividendTest.criticalValue, 7.8, { abs: 4 });
});

test("the bootstrap error of mean growth is near that of a sample mean", () => {
  const { gamma1, sigmaG, sigmaD } = TRUTH;
  const { parameterErrors } = valuesOf(job({ replications: 40, parameterErrors: true }), data);
  expectClose(parameterErrors.gamma0, Math.hypot(sigmaG / (1 - gamma1), sigmaD) / Math.sqrt(69), { rel: 0.4 });
});

test("the out-of-sample R² scores the method's own forecasts against the mean so far", () => {
  const returns = columnOf(data, "y");
  const origins = [66, 67, 68];
  const loss = (forecast) => origins.reduce((total, t) => total + (returns[t + 1] - forecast(t)) ** 2, 0);
  const own = loss((t) => valuesOf(job({}, { sample: { to: 1900 + t } }), data).forecast);
  const { outOfSample } = valuesOf(job({ oosFrom: 1966, oosReplications: 4 }), data);
  expectClose(outOfSample, { n: 3, rSquaredReturns: 1 - own / loss((t) => mean(returns.subarray(1, t + 1))) });
  expect([0, 0.25, 0.5, 0.75, 1]).toContain(outOfSample.pValueReturns);
});

test("with a break the parts share their means, and their likelihoods add up", () => {
  const whole = valuesOf(job({ breakAfter: 1930, replications: 2 }), data);
  const early = valuesOf(job({ parameters: whole.early.parameters }, { sample: { to: 1930 } }), data);
  const late = valuesOf(job({ parameters: whole.parameters }, { sample: { from: 1930 } }), data);
  expect(whole.early.parameters.delta0).toBe(whole.parameters.delta0);
  expectClose(whole, {
    logLikelihood: early.logLikelihood + late.logLikelihood,
    expectedReturns: [...early.expectedReturns, ...late.expectedReturns],
  });
});

test("a root that ends on its bound is the first thing that the verdict says", () => {
  const explosive = changed(data, (value, row, name) => (name === "pd" ? value / 10 + 3 * 1.01 ** row : value));
  expect(resultOf(job(), explosive).blocks[0].text).toMatch(/^The fit (did not converge and )?ended on a bound/);
});

test("an excess return is noticed", () => {
  const excess = changed(data, (value, _, name) => (name === "y" ? value - 0.03 : value));
  expect(resultOf(job(), excess).warnings.join()).toContain("on average 0.030 away");
});

test("only the first row may lack dividend growth", () => {
  const without = (blank) => changed(data, (value, row, name) => (name === "dg" && row === blank ? NaN : value));
  expect(valuesOf(job(), without(0))).toEqual(valuesOf(job(), data));
  expect(refusalOf(job(), without(1))).toContain("`dg` has no value for 1901");
});

test.each([
  [{ parameters: { ...TRUTH, delta0: 0.01 } }, {}, "`delta0` must be above"],
  [{ parameters: { ...TRUTH, rhoGMu: 0.99 } }, {}, "add up to at most 1"],
  [{ parameters: { ...TRUTH, sigmaG: 0, sigmaD: 0 } }, {}, "no likelihood"],
  [{ oosFrom: 1910 }, {}, "at least 20"],
  [{ oosFrom: 1969 }, {}, "nothing to forecast"],
  [{ breakAfter: 1960 }, {}, "at least 15"],
  [{ breakAfter: 1930, oosFrom: 1960 }, {}, "`oosFrom` cannot be used with `breakAfter`"],
  [{ start: "conditional" }, { predictors: ["x1"] }, '`start` "conditional" cannot'],
  [{}, { predictors: ["pd"] }, "already in the model"],
  [{ replications: 10_000_000 }, {}, "would run for many hours"],
])("%j with %j is refused", (options, roles, message) => {
  expect(refusalOf(job(options, roles), data)).toContain(message);
});
