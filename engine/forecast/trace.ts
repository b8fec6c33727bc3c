import type { Sample } from "../data/sample.ts";
import type { Vector } from "../linalg/vector.ts";
import type { Plot } from "../output/blocks.ts";
import { shareAxis } from "../output/ranked.ts";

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

/** How one entry of the traces is drawn. */
export interface TraceChart {
  key: string;
  /** In lower case, since it follows the name of the method or the model. */
  title: string;
  /**
   * For a number, `line` or `steps`. For a list with an entry for each predictor: `map` where the entries share a
   * scale, `panels` where they do not, and `selection` for how often each is not 0.
   */
  kind: "line" | "steps" | "map" | "panels" | "selection";
  axis: Plot["y"];
}

/** A whole number that is chosen at each origin, such as a count of factors. */
export function countTrace(key: string, title: string, label: string): TraceChart {
  return { key, title, kind: "steps", axis: { label, style: "integer", min: 0 } };
}

/** An estimate that moves smoothly. */
export function estimateTrace(key: string, title: string, label: string = "Estimate"): TraceChart {
  return { key, title, kind: "line", axis: { label } };
}

export function selectionTrace(key: string, title: string): TraceChart {
  return { key, title, kind: "selection", axis: shareAxis("Share of origins") };
}
