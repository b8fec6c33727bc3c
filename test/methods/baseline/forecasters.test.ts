import { expect, test } from "vitest";
import { expectClose } from "../../support/close.ts";
import { columnOf, datasetOf, predictivePanel } from "../../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";

const SHORT = datasetOf({ y: [1, 4, null, 5, 10] }, "2000");
const forecast = (job, data = SHORT) => valuesOf({ target: "y", ...job }, data).forecast;

test("the mean skips gaps, and is multiplied up for a sum", () => {
  expect(forecast({ method: "mean" })).toBe(5);
  expect(forecast({ method: "mean", horizon: 3, targetForm: "sum" })).toBe(15);
});

test("a random walk starts from its average, and drifts by the mean change", () => {
  expect(forecast({ method: "random-walk", options: { average: 2 } })).toBe(7.5);
  expect(forecast({ method: "random-walk", horizon: 2, targetForm: "sum", options: { drift: true } })).toBe(
    12.25 + 14.5,
  );
  expect(refusalOf({ method: "random-walk", target: "y", options: { average: 3 } }, SHORT)).toContain("2002");
});

test("a direct autoregression equals a regression on own lags", () => {
  const [data, job] = [predictivePanel(), { target: "x1", horizon: 3, lags: 2 }];
  expectClose(forecast({ ...job, method: "ar" }, data), forecast({ ...job, method: "ols" }, data));
});

test("an iterated autoregression moves all its lags along at each step", () => {
  const data = predictivePanel();
  const values = valuesOf(
    { method: "ar", target: "x1", horizon: 3, options: { order: 2, multistep: "iterated" } },
    data,
  );
  const [first, second] = values.controlCoefficients;
  const path = Array.from(columnOf(data, "x1"));
  for (let step = 0; step < 3; step++) path.push(values.intercept + first * path.at(-1) + second * path.at(-2));
  expectClose(values.forecast, path.at(-1));
});

test("BIC finds the order of a long second-order autoregression", () => {
  const shocks = columnOf(predictivePanel({ rows: 2000, predictors: 1 }), "x1");
  const y = [0, 0];
  for (let t = 1; t < 2000; t++) y.push(0.2 * y.at(-1) - 0.6 * y.at(-2) + Math.sin(1e4 * shocks[t]));
  expect(valuesOf({ method: "ar", target: "y" }, datasetOf({ y })).order).toBe(2);
});

test("an option is taken under another method's spelling, but not under both", () => {
  const data = predictivePanel();
  const job = (options) => ({ method: "ar", target: "y", lags: 2, horizon: 4, options });
  const { values, job: filled } = resultOf(job({ multiStep: "iterated" }), data);
  expect(values).toEqual(valuesOf(job({ multistep: "iterated" }), data));
  expect(values.forecast).not.toBe(valuesOf(job({}), data).forecast);
  expect(filled.options.multistep).toBe("iterated");
  expect(refusalOf(job({ multiStep: "iterated", multistep: "direct" }), data)).toContain("`multiStep`");
});

test("an iterated autoregression warns if, and only if, it is explosive", () => {
  // An AR(2) whose complex roots have the modulus r.
  const cycle = (r) =>
    datasetOf({ y: Array.from({ length: 80 }, (_, t) => r ** t * Math.cos(t) + 1e-3 * Math.sin(t * t)) });
  const job = { method: "ar", target: "y", horizon: 2, options: { order: 2, multistep: "iterated" } };
  expect([0.99, 1.01].map((r) => resultOf(job, cycle(r)).warnings.join().includes("explosive"))).toEqual([false, true]);
});
