// What the methods of this family all draw.
import type { TraceChart } from "../../forecast/trace.ts";
import { column, type Matrix } from "../../linalg/matrix.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Block, JobChange, Mark, Plot } from "../../output/blocks.ts";
import { chart, panels } from "../../output/compose.ts";
import { toJson } from "../../output/json.ts";
import { band, histogram, level, line, marker } from "../../output/marks.ts";
import { Z95 } from "../../stats/distributions.ts";
import type { Bands } from "../../stats/quantiles.ts";

export function bandsAround(paths: Matrix, errors: Matrix, multiple: number = Z95): Bands {
  const moved = (by: number): Matrix => ({ ...paths, data: paths.data.map((value, i) => value + by * errors.data[i]) });
  return { lower: moved(-multiple), upper: moved(multiple) };
}

/** Column j of the paths with its band and a zero line. */
export function pathMarks(paths: Matrix, bands: Bands | null, j: number, x?: Vector): Mark[] {
  return [
    ...(bands ? [band(column(bands.lower, j), column(bands.upper, j), { tone: 0, x })] : []),
    line(column(paths, j), { label: "Estimate", tone: 0, x }),
    level(0),
  ];
}

/** A constant estimate, in a colour that sets it apart from the zero line. */
export function constantLine(value: number, length: number, label: string): Mark {
  return line([value, value], { label, tone: 1, x: [0, length - 1] });
}

export function datedPlot(title: string, dates: string[], label: string, marks: Mark[]): Plot {
  return { title, x: { dates }, y: { label }, marks };
}

/** A grid while the plots stay legible, and one at a time beyond. */
export function multiples(title: string, plots: Plot[], note?: string): Block {
  return panels({ title, layout: plots.length > 16 ? "choice" : "grid", plots, note });
}

/** The bootstrap distribution of a statistic; nothing without draws. */
export function drawnStatistics(draws: Vector, statistic: number, label: string): Block[] {
  if (draws.length === 0) return [];
  const marks = [histogram(draws, { tone: "muted" }), marker(statistic, { label: "Observed", tone: "alert" })];
  return [chart({ title: "The statistic when the null is true", x: { label }, y: { label: "Density" }, marks })];
}

/** The same job with some options changed. */
export function withOptions(options: object, change: object): JobChange {
  return { options: toJson({ ...options, ...change }) };
}

/** Slopes in the predictors' own units, so a panel each. */
export const SLOPE_PANELS: TraceChart = {
  key: "slopes",
  title: "slopes in real time",
  kind: "panels",
  axis: { label: "Slope" },
};
export const BANDWIDTH_TRACE: TraceChart = {
  key: "bandwidth",
  title: "the bandwidth chosen",
  kind: "steps",
  axis: { label: "Bandwidth" },
};
export const LOG_PENALTY_TRACE: TraceChart = {
  key: "lambda",
  title: "the penalty chosen",
  kind: "steps",
  axis: { label: "Log of λ" },
};
