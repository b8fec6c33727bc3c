import { expect, test } from "vitest";
import { subjects } from "../conformance/profile.ts";
import { expectClose } from "../support/close.ts";
import { changed, columnOf, predictivePanel } from "../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../support/run.ts";

const panel = predictivePanel({ predictors: 4 });
const OLS = { method: "ols", target: "y", predictors: ["x1", "x2"] };
/** Each named series without so many of its last values. */
const endingEarly = (rows, data = panel) =>
  changed(data, (value, row, name) => (row >= data.calendar.periods.length - (rows[name] ?? 0) ? NaN : value));

test("excluded rows count as empty", () => {
  const { values, warnings } = resultOf(
    { ...OLS, lags: 1, sample: { exclude: [{ from: 2000, to: "2000-06" }] } },
    panel,
  );
  const blanked = changed(panel, (value, row) => (row >= 120 && row < 126 ? NaN : value));
  expect(values).toEqual(valuesOf({ ...OLS, lags: 1 }, blanked));
  expect(values.nObs).toBe(199 - 7);
  expect(warnings[0]).toContain("leaves out 2000-01 to 2000-06");
  expect(resultOf({ ...OLS, sample: { exclude: [{ from: 2020 }] } }, panel).warnings[0]).toContain("no row");
});

test.each([{ method: "ar" }, { method: "random-walk" }, { ...OLS, lags: 1 }])(
  "$method ends the sample where the target ends, and says so",
  (job) => {
    const { values, warnings, coverage } = resultOf({ ...job, target: "y" }, endingEarly({ y: 3 }));
    expect(values).toEqual(valuesOf({ ...job, target: "y", sample: { to: "2006-05" } }, panel));
    expect(warnings[0]).toContain("`y` ends at 2006-05");
    expect(coverage.rows).toBe("1990-01 to 2006-05");
  },
);

test("a regression without own lags still forecasts from the predictors' last row", () => {
  const { intercept, coefficients, forecast } = valuesOf(OLS, endingEarly({ y: 3 }));
  expectClose(
    forecast,
    intercept + coefficients[0] * columnOf(panel, "x1")[199] + coefficients[1] * columnOf(panel, "x2")[199],
  );
});

test("`maxDelay` delays the series that end early, and leaves out those that end earlier still", () => {
  const ragged = endingEarly({ y: 1, x1: 3, x4: 9 });
  const job = { ...OLS, predictors: "*" };
  expect(resultOf({ ...job, lags: 1 }, ragged).warnings.join()).toContain("set `sample.maxDelay`");
  const { values, warnings } = resultOf({ ...job, sample: { maxDelay: 2 } }, ragged);
  const x1 = columnOf(panel, "x1");
  const delayed = changed(panel, (value, row, name) => (name === "x1" ? (x1[row - 2] ?? NaN) : value));
  expect(values).toEqual(valuesOf({ ...OLS, predictors: ["x1", "x2", "x3"], sample: { to: "2006-07" } }, delayed));
  expect(warnings.join()).toMatch(/`x1` by 2 periods.*`x4` ends too early/);
  expect(refusalOf({ ...OLS, predictors: ["x4"], sample: { maxDelay: 2 } }, ragged)).toContain(
    "`x4` ends 8 periods before",
  );
});

test("at horizon 0 a regression nowcasts the one value that is not known yet", () => {
  const job = { ...OLS, horizon: 0 };
  const { intercept, coefficients, forecast: none } = valuesOf({ ...job, sample: { to: "2006-07" } }, panel);
  const { values, blocks } = resultOf(job, endingEarly({ y: 1 }));
  expect(none).toBeNull();
  expectClose(
    values.forecast,
    intercept + coefficients[0] * columnOf(panel, "x1")[199] + coefficients[1] * columnOf(panel, "x2")[199],
  );
  expect(blocks[0].text).toMatch(/forecasts y at .* for 2006-08/);
});

/** These model the target's own dynamics, which have no same-date equation. */
const WITHOUT_NOWCAST = ["lcm", "gdfm", "tvp-var"];

test.each(
  subjects.filter(
    ({ id, method }) => method.forecaster && method.inputs.horizon === "any" && !WITHOUT_NOWCAST.includes(id),
  ),
)("so does $id", ({ job, dataset }) => {
  expect(valuesOf({ ...job, horizon: 0 }, endingEarly({ y: 1 }, dataset)).forecast).toBeTypeOf("number");
});

test("a gap at the start is mended by starting later, not by ending before it", () => {
  const late = changed(panel, (value, row, name) => (name === "x1" && row < 2 ? NaN : value));
  expect(refusalOf({ ...OLS, method: "lcm" }, late)).toMatch(/Let the sample start at 1990-03\.$/);
});

test("a result names the rows that it used, and a backtest the dates that it scored", () => {
  const short = changed(panel, (value, row, name) => (name === "x1" && row < 120 ? NaN : value));
  expect(resultOf({ ...OLS, method: "ivx" }, short).coverage.rows).toBe("2000-01 to 2006-08");
  expect(resultOf({ ...OLS, method: "pca", predictors: "*" }, short).coverage.rows).toBe("1990-01 to 2006-08");
  const options = { models: [{ method: "ols" }], firstForecast: "2003-01", draws: 100 };
  expect(resultOf({ ...OLS, method: "backtest", options }, short).coverage.scored).toBe("2003-01 to 2006-08");
});
