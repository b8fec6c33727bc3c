import { regressorsAt, type Sample } from "../data/sample.ts";
import { concatenate, dot, type Vector } from "../linalg/vector.ts";
import type { Block } from "../output/blocks.ts";
import type { Run } from "../run/run.ts";

/** What a model did at one origin, for charts of it through time: its slopes, its tuning value. */
export type Trace = Record<string, number | Vector>;

/** A method estimated on the rows up to one origin. */
export interface Fit {
  /** NaN if the last row has a gap. */
  forecast: number;
  /** One a predictor, for sign restrictions. */
  coefficients?: Vector;
  /**
   * The forecast from the same estimates at a later origin, given the same first row and the rows since. Without it the
   * model is estimated again at every origin.
   */
  predict?(later: Sample): number;
  trace?: Trace;
}

/** One model's passage through a backtest. The lists have an entry for each target date. */
export interface BacktestPath<Options> {
  label: string;
  options: Options;
  /** The whole sample, with the model's own predictors, controls and lags. */
  sample: Sample;
  dates: string[];
  actual: Float64Array;
  forecasts: Float64Array;
  r2Oos: number;
  traces: (Trace | undefined)[];
}

/** How a method takes part in a backtest. It is only ever shown the rows up to the origin. */
export interface Forecaster<Options> {
  /** Must give the `forecast` of `estimate` on the same rows, and may skip all else. */
  fit(window: Sample, options: Options, run: Run): Fit;
  /** A faster `fit` for windows whose ends only move forward. It keeps its state in the closure. */
  updater?(options: Options): (window: Sample, run: Run) => Fit;
  /** A walker for all the models that differ in options alone, where they can share work. Null for one that fails. */
  batchUpdater?(options: readonly Options[]): (window: Sample, run: Run) => (Fit | null)[];
  /** Into how many runs of origins a walk may be cut. Lower it where starting a walker is costly. */
  maxChunks?: number;
  /** Charts of what this method's models did through time. */
  present?(passages: readonly BacktestPath<Options>[]): Block[];
}

export interface LinearEquation {
  intercept: number;
  coefficients: Vector;
  controlCoefficients: Vector;
}

/** One as a method publishes it. */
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
  if (sample.horizon === 0) return NaN;
  const slopes = concatenate([equation.coefficients, equation.controlCoefficients]);
  return equation.intercept + dot(slopes, regressorsAt(sample));
}

/** The fit of a method whose forecast is a linear equation in the predictors, controls and own lags. */
export function linearFit(equation: LinearEquation, window: Sample, trace?: Trace): Fit {
  const predict = (later: Sample): number => linearForecast(equation, later);
  return { forecast: predict(window), coefficients: equation.coefficients, predict, trace };
}
