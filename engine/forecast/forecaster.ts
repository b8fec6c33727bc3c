// What a method declares so that it can forecast out of sample.
import { inTargetForm, type Sample } from "../data/sample.ts";
import { tabulate, type Vector } from "../linalg/vector.ts";
import type { Block } from "../output/blocks.ts";
import type { Run } from "../run/run.ts";
import type { Forecast } from "./forecast.ts";
import type { BacktestPath, Trace, TraceChart } from "./trace.ts";

/** A model estimated on the rows up to one forecast origin. */
export interface Fit {
  /** At the window's horizon. NaN if the last row has a gap. */
  forecast: number;
  /** One a predictor, for sign restrictions. */
  coefficients?: Vector;
  /**
   * Forecasts with the parameters held fixed, from data with the same first row and a later last one. A model without
   * it is refitted at every origin.
   */
  predict?(later: Sample): number;
  /** As `predict`, for horizons 1…`steps`. Only for an iterated model whose estimates do not depend on the horizon. */
  path?(later: Sample, steps: number): Forecast;
  /** As `predict`, at `QUANTILE_LEVELS`. For a direct model with a distribution; an iterated one's is in its `path`. */
  quantiles?(later: Sample): Vector | undefined;
  trace?: Trace;
}

/** The regressors that a model has at every origin, whatever it selects, shrinks or tunes. */
export interface SureRegressors {
  names: string[];
  /** Whether it has no others. Only such a benchmark can be nested in another model. */
  isComplete: boolean;
}

/** How a method forecasts out of sample. It is only ever shown the rows up to the origin. */
export interface Forecaster<Options> {
  /** Must give the `forecast` of `estimate` on the same rows, and may skip all else. */
  fit(window: Sample, options: Options, run: Run): Fit;
  /** Recursive estimation: a faster `fit` for windows that only move forward. It keeps its state in the closure. */
  updater?(options: Options): (window: Sample, run: Run) => Fit;
  /** One updater for all the models that differ in options alone. Where it gives null, `fit` is called. */
  batchUpdater?(options: readonly Options[]): (window: Sample, run: Run) => (Fit | null)[];
  /** Into how many blocks the origins may be cut for threads. Lower it where starting an updater is costly. */
  maxChunks?: number;
  /** By default the controls and own lags. Null for a model that estimates no equation, and so nests nothing. */
  sureRegressors?(sample: Sample, options: Options): SureRegressors | null;
  /** Set for plain least squares on those regressors, under which MSE-F and ENC-NEW have their null distributions. */
  isOls?: boolean;
  /** How a verdict names it as the benchmark: "the random walk". */
  benchmarkName?: string;
  /** The entries of `Fit.trace` that a backtest draws through time. */
  traces?: readonly TraceChart[];
  /** Any further blocks on this method's models in a backtest. */
  present?(paths: readonly BacktestPath<Options>[]): Block[];
}

/** The fit of an iterated model. `iterate` gives the target in each of the `steps` periods after the data's last row. */
export function iteratedFit(
  window: Sample,
  iterate: (data: Sample, steps: number) => Float64Array,
  trace?: Trace,
): Fit {
  const predict = (later: Sample): number => inTargetForm(iterate(later, later.horizon), later.targetForm);
  const path = (later: Sample, steps: number): Forecast => {
    const values = iterate(later, steps);
    return { mean: tabulate(steps, (step) => inTargetForm(values.subarray(0, step + 1), later.targetForm)) };
  };
  return { forecast: predict(window), predict, path, trace };
}
