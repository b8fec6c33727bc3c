import type { Sample } from "../data/sample.ts";
import type { Vector } from "../linalg/vector.ts";

/** What a model estimated at one origin, for charts of it through time: its slopes, its tuning value. */
export type Trace = Record<string, number | Vector>;

/** One model's out-of-sample record. The lists have an entry for each target date. */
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
