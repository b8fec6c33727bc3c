import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { fromColumns, fromRows, zeros } from "../../engine/linalg/matrix.ts";
import { range } from "../../engine/linalg/vector.ts";
import * as dynamics from "../../engine/stats/var.ts";
import { expectClose } from "../support/close.ts";

// A VAR(2) in two series, and its companion matrix written out.
const COEFFICIENTS = fromRows([
  [1, 0.5, 0.2, -0.4, 0.1],
  [-2, -0.6, 0.7, 0, 0.15],
]);
const COMPANION = new Matrix([
  [0.5, 0.2, -0.4, 0.1],
  [-0.6, 0.7, 0, 0.15],
  [1, 0, 0, 0],
  [0, 1, 0, 0],
]);

test("forecasts are those of the companion form, from the latest lags", () => {
  const lags = dynamics.latestLags([{ values: [9, 1, 2] }, { values: [9, 3, 4] }], 2);
  expect(lags).toEqual([2, 4, 1, 3]);
  let state = Matrix.columnVector(lags);
  const expected = range(0, 6).map(() =>
    (state = COMPANION.mmul(state).add([[1], [-2], [0], [0]])).to1DArray().slice(0, 2),
  );
  expectClose(dynamics.companion(COEFFICIENTS), COMPANION.to2DArray());
  expectClose(dynamics.forecastVar(COEFFICIENTS, lags, 6), expected);
});

test("impulse responses are powers of the companion matrix times the impact", () => {
  const impact = Matrix.columnVector([0.3, -1, 0, 0]);
  const expected = range(0, 7).map((h) => COMPANION.mpow(h).mmul(impact).to1DArray().slice(0, 2));
  expectClose(dynamics.impulseResponses(COEFFICIENTS, [0.3, -1], 6), expected);
});

test("a simulation takes each step's own coefficients and shock", () => {
  const coefficients = [fromRows([[1, 2]]), fromRows([[0, -1]])];
  expectClose(dynamics.simulateVar(coefficients, [3], fromColumns([[10, 100]])).data, [17, 83]);
});

test("the functions for one series are special cases of the VAR's", () => {
  const slopes = Float64Array.of(0.5, -0.3, 0.2);
  const shocks = [0.4, -1, 2, 0.1, 0.7];
  const equation = (intercept) => fromRows([[intercept, ...slopes]]);
  expectClose(
    dynamics.forecastAr({ intercept: 2, slopes }, [3, 2, 1], 5),
    dynamics.forecastVar(equation(2), [3, 2, 1], 5).data,
  );
  expectClose(
    dynamics.simulateAr(slopes, Float64Array.of(1, 2, 3, ...shocks)).subarray(3),
    dynamics.simulateVar(equation(0), [3, 2, 1], fromColumns([shocks])).data,
  );
  expectClose(dynamics.ar1Forecast(10, 4, 0.5, 3), [14, 12, 11]);
});

test("the spectral radius is the largest modulus of an eigenvalue, whether complex or repeated", () => {
  const { realEigenvalues: real, imaginaryEigenvalues: imaginary } = new EigenvalueDecomposition(COMPANION);
  const radius = (coefficients) => dynamics.spectralRadius(dynamics.companion(coefficients));
  expectClose(radius(COEFFICIENTS), Math.max(...real.map((part, i) => Math.hypot(part, imaginary[i]))));
  // (1 − 0.5L)²: a double root is ill-conditioned.
  expectClose(radius(fromRows([[0, 1, -0.25]])), 0.5, { abs: 1e-5 });
  expect([fromRows([[7, -1.25]]), zeros(2, 3), zeros(1, 1)].map(radius)).toEqual([1.25, 0, 0]);
});
