import { expect, test } from "vitest";
import { column, fromColumns } from "../../engine/linalg/matrix.ts";
import { controlBasis, fullRankBasis, partialOut, regressOnControls } from "../../engine/stats/frisch-waugh.ts";
import { expectClose } from "../support/close.ts";

// On the first four rows the errors are orthogonal to a constant and both controls.
const trend = [1, 2, 3, 4, 10];
const step = [1, 0, 0, 1, 1];
const errors = [-1, 3, -3, 1, 7];
const series = errors.map((error, t) => 5 + 2 * trend[t] - 4 * step[t] + error);
const firstFour = (...columns) => fromColumns(columns.map((values) => values.slice(0, 4)));

test("the regression on the controls recovers the coefficients and errors that built the series", () => {
  const fit = regressOnControls(firstFour(series), fullRankBasis(firstFour(trend, step), ["trend", "step"]));
  expectClose([fit.intercepts[0], ...fit.slopes.data], [5, 2, -4]);
  expectClose([...fit.residuals.data, ...fit.ssr], [-1, 3, -3, 1, 20]);
});

test("test rows get the training rows' coefficients, and a redundant control is passed over", () => {
  const basis = controlBasis(fromColumns([trend, trend, step]), [0, 1, 2, 3], [4]);
  const { testResiduals, residuals } = partialOut(fromColumns([series, trend]), basis, 1e-10);
  expectClose(testResiduals.data[0], 7);
  expect([...column(residuals, 1)]).toEqual([0, 0, 0, 0]);
});

test("a full-rank basis refuses a collinear control by name", () => {
  expect(() => fullRankBasis(firstFour(trend, trend), ["trend", "copy"])).toThrow("`copy` is collinear with `trend`");
});
