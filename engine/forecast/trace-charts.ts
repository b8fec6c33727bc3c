// Draws what a backtest's models estimated at each origin.
import { namesOf } from "../data/sample.ts";
import { indicesOfLargest, mapped, nonzero, range, tabulate, type Vector } from "../linalg/vector.ts";
import type { Block, Plot } from "../output/blocks.ts";
import { chart, heatmap, panels } from "../output/compose.ts";
import { level, line } from "../output/marks.ts";
import { rankedBars, shownOf } from "../output/ranked.ts";
import { mean, observed } from "../stats/moments.ts";
import type { BacktestPath, TraceChart } from "./trace.ts";

type Path = BacktestPath<unknown>;

const MOST_LINES = 6;
const MOST_MAP_ROWS = 25;
const MOST_PANELS = 12;

/** For each predictor, its entry of a traced list at every date; NaN where the model failed. */
function byPredictor({ sample, traces }: Path, key: string): Float64Array[] {
  const lists = traces.map((trace) => trace?.[key] as Vector | undefined);
  return sample.predictors.map((_, j) => tabulate(lists.length, (t) => lists[t]?.[j] ?? NaN));
}

function averages(series: readonly Float64Array[], measure: (value: number) => number): Float64Array {
  return tabulate(series.length, (j) => mean(mapped(observed(series[j]), measure)) || 0);
}

/** The share of origins at which each entry of a traced list is not 0. */
export function selectionShares(path: Path, key: string): Float64Array {
  return averages(byPredictor(path, key), (value) => Number(value !== 0));
}

/** A line for each model. Nothing if there is only one value to show. */
function numberChart({ key, title, kind, axis }: TraceChart, paths: readonly Path[], method: string): Block[] {
  const lines = paths
    .map(({ label, traces }) => ({ label, values: mapped(range(0, traces.length), (t) => Number(traces[t]?.[key])) }))
    .filter(({ values }) => values.some(Number.isFinite));
  if (lines.every(({ values }) => new Set(observed(values)).size < 2)) return [];
  const marks = lines.map(({ label, values }) => line(values, { label, stepped: kind === "steps" }));
  return [chart({ title: `${method}: ${title}`, x: { dates: paths[0].dates }, y: axis, marks })];
}

/** Lines for a few predictors, and a heat map for many. */
function predictorMap({ key, title, axis }: TraceChart, path: Path): Block[] {
  const names = namesOf(path.sample.predictors);
  const series = byPredictor(path, key);
  const sizes = averages(series, Math.abs);
  const used = nonzero(sizes);
  const shown = indicesOfLargest(sizes, MOST_MAP_ROWS, used);
  if (shown.length === 0) return [];
  const heading = { title: `${path.label}: ${title}`, x: { dates: path.dates } };
  if (shown.length <= MOST_LINES) {
    const marks = [...shown.map((j) => line(series[j], { label: names[j] })), level(0)];
    return [chart({ ...heading, y: axis, marks })];
  }
  return [
    heatmap({
      ...heading,
      y: { categories: shown.map((j) => names[j]) },
      values: shown.map((j) => series[j]),
      colour: { ...axis, scale: axis.min === 0 ? "sequential" : "diverging" },
      note: shownOf(shown.length, used.length),
    }),
  ];
}

function predictorPanels({ key, title, axis }: TraceChart, path: Path): Block[] {
  const plots = byPredictor(path, key).flatMap((values, j): Plot[] => {
    const plot = { title: path.sample.predictors[j].name, x: { dates: path.dates }, y: axis, marks: [line(values)] };
    return values.some(Number.isFinite) ? [plot] : [];
  });
  if (plots.length === 0) return [];
  const cutShort =
    plots.length > MOST_PANELS ? ` The first ${MOST_PANELS} of ${plots.length} predictors are drawn.` : "";
  const note = `Each point uses only the data that was known when its forecast was made.${cutShort}`;
  return [panels({ title: `${path.label}: ${title}`, layout: "grid", plots: plots.slice(0, MOST_PANELS), note })];
}

function selectionBars({ key, title, axis }: TraceChart, path: Path): Block[] {
  const [names, series] = [namesOf(path.sample.predictors), [{ values: selectionShares(path, key) }]];
  return rankedBars({ title: `${path.label}: ${title}`, names, y: axis, series, rules: [] });
}

const BY_MODEL = { map: predictorMap, panels: predictorPanels, selection: selectionBars };

/** One trace of the models of one method, whose name is `method`. */
export function drawTrace(trace: TraceChart, paths: readonly Path[], method: string): Block[] {
  const { kind } = trace;
  if (kind === "line" || kind === "steps") return numberChart(trace, paths, method);
  return paths.flatMap((path) => BY_MODEL[kind](trace, path));
}
