// What the methods of this family all draw.
import type { BacktestPath } from "../../forecast/trace.ts";
import { column, type Matrix } from "../../linalg/matrix.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Block, JobChange, Mark, Plot } from "../../output/blocks.ts";
import { chart, panels } from "../../output/compose.ts";
import { toJson } from "../../output/json.ts";
import { band, histogram, level, line, marker } from "../../output/marks.ts";
import { tracedPath, tracedPaths } from "../../output/traces.ts";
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

function tracedPlots(passage: BacktestPath<unknown>, titles: Record<string, string>): Plot[] {
  const { label, sample, dates, traces } = passage;
  const through = (title: string, axis: string, path: Vector): Plot =>
    datedPlot(`${label}: ${title}`, dates, axis, [line(path)]);
  const slopes = traces.some((trace) => trace?.slopes) ? tracedPaths(passage, "slopes").slice(0, 12) : [];
  return [
    ...slopes.map((path, j) => through(sample.predictors[j].name, "Slope", path)),
    ...Object.entries(titles).map(([key, title]) => through(title.toLowerCase(), title, tracedPath(passage, key))),
  ];
}

/** Draws a backtest's traces: `slopes`, and the numbers under the keys of `titles`. */
export function presentTraces(
  titles: Record<string, string> = {},
): (passages: readonly BacktestPath<unknown>[]) => Block[] {
  return (passages) => {
    const plots = passages.slice(0, 12).flatMap((passage) => tracedPlots(passage, titles));
    const note = "Each point uses only the data that was known when its forecast was made.";
    return plots.length === 0 ? [] : [multiples("Estimates in real time", plots, note)];
  };
}
