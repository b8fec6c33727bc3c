// Forecasts that are a linear equation in the predictors, controls and own lags.
import { hasForecast, namesOf, regressorsAt, type Sample } from "../data/sample.ts";
import { concatenate, dot, range, type Vector } from "../linalg/vector.ts";
import type { Fit } from "./forecaster.ts";
import type { Trace } from "./trace.ts";

export interface LinearEquation {
  intercept: number;
  coefficients: Vector;
  controlCoefficients: Vector;
}

/** A linear equation as it appears in a result's `values`. */
export interface Equation extends LinearEquation {
  coefficients: Float64Array;
  controlCoefficients: Float64Array;
}

/** Splits slopes that are in the order of `regressors`. */
export function linearEquation(
  { intercept, slopes }: { intercept: number; slopes: Float64Array },
  nPredictors: number,
): Equation {
  return { intercept, coefficients: slopes.slice(0, nPredictors), controlCoefficients: slopes.slice(nPredictors) };
}

/** The equation at the sample's last row. */
export function linearForecast(equation: LinearEquation, sample: Sample): number {
  if (!hasForecast(sample)) return NaN;
  const { coefficients, controlCoefficients: others } = equation;
  const slopes = others.length === 0 ? coefficients : concatenate([coefficients, others]);
  return equation.intercept + dot(slopes, regressorsAt(sample));
}

export function linearFit(equation: LinearEquation, window: Sample, trace?: Trace): Fit {
  const predict = (later: Sample): number => linearForecast(equation, later);
  return { forecast: predict(window), coefficients: equation.coefficients, predict, trace };
}

/** The predictors, controls and own lags. A lag's name is one that no column can have. */
export function regressorNames({ predictors, controls, lags }: Sample): string[] {
  return [...namesOf([...predictors, ...controls]), ...range(0, lags).map((lag) => `\0${lag}`)];
}
