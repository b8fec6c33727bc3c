import { expect, test } from "vitest";
import { Random } from "../../engine/stats/random.ts";
import { expectClose } from "../support/close.ts";
import { changed, columnOf, datasetOf, predictivePanel } from "../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../support/run.ts";

const panel = predictivePanel();
const y = columnOf(panel, "y");
const average = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const spikeAt = (at) => changed(panel, (value, row, name) => (name === "x2" && row === at ? 500 : value));
const ROLES = { target: "y", predictors: ["x1", "x2"] };
const backtest = (model, options = {}, roles = {}) => ({
  ...ROLES,
  ...roles,
  method: "backtest",
  options: { models: [{ label: "model", method: "ols", ...model }], draws: 100, ...options },
});

test.each(["ols", "ridge", "structural-change"])("%s warns of a forecast far outside the target's range", (method) => {
  const job = { ...ROLES, method, options: method === "structural-change" ? { draws: 0 } : {} };
  expect(resultOf(job, spikeAt(199)).warnings.join()).toMatch(
    /far outside all that y had been.*At 2006-08, `x2` is an outlier/,
  );
  expect(resultOf(job, panel).warnings.join()).not.toContain("far outside");
});

test.each([
  [{}, 0],
  [{ scheme: "rolling", window: 60 }, 91],
])("in a backtest %j, `restrict.range` gives the window's mean outcome in its place", (scheme, start) => {
  const free = resultOf(backtest({}, scheme), spikeAt(150));
  expect(free.warnings.join()).toMatch(/"model" forecasts .* for 2002-08, far outside.*`x2` is an outlier/);
  const kept = resultOf(backtest({ restrict: { range: true } }, scheme), spikeAt(150));
  const at = kept.values.origins.indexOf("2002-07");
  expectClose(
    kept.values.models[0].forecasts,
    free.values.models[0].forecasts.with(at, average(y.subarray(start + 1, 151))),
  );
  expect(kept.warnings.join()).not.toContain("far outside");
});

test("an autoregression of year-on-year changes is told to use more lags, until it does", () => {
  const random = new Random(5);
  const changes = Array.from({ length: 612 }, () => random.normal());
  const data = datasetOf({ y: changes.slice(12).map((_, t) => average(changes.slice(t, t + 12))) }, "1970-01");
  expect(resultOf({ method: "ar", target: "y" }, data).warnings.join()).toMatch(/autocorrelation of −0\.\d+ at lag 12/);
  expect(resultOf({ method: "ar", target: "y", lags: 13 }, data).warnings).toEqual([]);
  expect(resultOf({ method: "ar", target: "y" }, panel).warnings.join()).not.toContain("lag 12");
});

test("the investor takes returns in percent only when told, and then earns the same", () => {
  const inUnits = (scale) => changed(panel, (value, _, name) => (name === "y" ? scale * value : value));
  const investing = (investor) => backtest({}, { investor });
  expect(refusalOf(investing({}), inUnits(4))).toContain("`returnsIn`");
  const [percent, fraction] = [
    valuesOf(investing({ returnsIn: "percent" }), inUnits(4)),
    valuesOf(investing({}), inUnits(0.04)),
  ];
  expectClose(percent.models[0].investor, fraction.models[0].investor);
  expect(refusalOf(investing({ returnsIn: "fraction", returns: "x3" }), inUnits(0.04))).toContain("units");
});

test("a control that has not varied yet is left out until it does", () => {
  const dummy = { name: "covid", values: y.map((_, row) => Number(row >= 150 && row < 154)) };
  const data = { ...panel, series: [...panel.series, dummy] };
  const { values, warnings } = resultOf(backtest({}, {}, { controls: ["covid"] }), data);
  const alone = (to, controls) => valuesOf({ ...ROLES, method: "ols", controls, sample: { to } }, data).forecast;
  const from = (origin) => values.models[0].forecasts[values.origins.indexOf(origin)];
  expectClose([from("2002-07"), from("2002-08")], [alone("2002-07", []), alone("2002-08", ["covid"])]);
  expect(warnings[0]).toBe("`covid` is left out of the windows in which it does not vary.");
  expect(values.nForecasts).toBe(100);
});
