// What the methods of this family all draw.
import type { TraceChart } from "../../forecast/trace.ts";
import { column, columnsOf, row, type Matrix } from "../../linalg/matrix.ts";
import { range, type Vector } from "../../linalg/vector.ts";
import type { Block, JobChange, Mark, Plot } from "../../output/blocks.ts";
import { chart, heatmap } from "../../output/compose.ts";
import { toJson } from "../../output/json.ts";
import { histogram, level, line, marker } from "../../output/marks.ts";
import { datedPlot } from "../../output/paths.ts";
import { normalQuantile, Z95 } from "../../stats/distributions.ts";
import type { Bands } from "../../stats/quantiles.ts";

/** Pointwise normal bands, by default of 95%. */
export function bandsAround(paths: Matrix, errors: Matrix, coverage?: number): Bands {
  const multiple = coverage === undefined ? Z95 : normalQuantile((1 + coverage) / 2);
  const moved = (by: number): Matrix => ({ ...paths, data: paths.data.map((value, i) => value + by * errors.data[i]) });
  return { lower: moved(-multiple), upper: moved(multiple) };
}

/** Up to `count` indices into a list, evenly spread, with both ends. */
export function evenlySpaced(length: number, count: number): number[] {
  return [...new Set(range(0, count).map((i) => Math.round((i * (length - 1)) / (count - 1))))];
}

export function horizonPlot(title: string, label: string, marks: Mark[]): Plot {
  return { title, x: { label: "Horizon", style: "integer" }, y: { label }, marks };
}

/** Responses by date (the rows of `values`) and horizon (its columns). */
export interface Surface {
  values: Matrix;
  dates: string[];
  horizons: readonly number[];
  label: string;
}

export function surfaceMap(title: string, { values, dates, horizons, label }: Surface, note?: string): Block {
  return heatmap({
    title,
    x: { dates },
    y: { label: "Horizon", categories: horizons.map(String) },
    values: columnsOf(values),
    colour: { label, scale: "diverging" },
    slices: true,
    note,
  });
}

export function slicesByDate(title: string, { values, dates, horizons, label }: Surface, more: Mark[] = []): Plot {
  const lines = evenlySpaced(dates.length, 4).map((t) => line(row(values, t), { label: dates[t], x: horizons }));
  return horizonPlot(title, label, [...lines, level(0), ...more]);
}

export function slicesByHorizon(title: string, { values, dates, horizons, label }: Surface): Plot {
  const lines = evenlySpaced(horizons.length, 4).map((h) =>
    line(column(values, h), { label: `Horizon ${horizons[h]}` }),
  );
  return datedPlot(title, dates, label, [...lines, level(0)]);
}

/** The bootstrap distribution of a statistic; nothing without draws. */
export function nullDistributionChart(draws: Vector, statistic: number, label: string): Block[] {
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
