// What a model did at each origin of a backtest, from its traces.
import { namesOf } from "../../../data/sample.ts";
import type { BacktestPath } from "../../../forecast/trace.ts";
import { largestPlaces, mapped, tabulate } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { chart, heatmap } from "../../../output/compose.ts";
import { level, line } from "../../../output/marks.ts";
import { tracedChart, tracedPaths } from "../../../output/traces.ts";
import { mean, observed } from "../../../stats/moments.ts";
import { nonzero } from "../equation.ts";
import { rankedBars, shareAxis, shownOf, STANDARDISED_SLOPE } from "./slopes.ts";

const MOST_LINES = 6;
const MOST_MAP_ROWS = 25;

type AnyPassage = BacktestPath<unknown>;

function averaged(paths: readonly Float64Array[], measure: (value: number) => number): Float64Array {
  return tabulate(paths.length, (j) => mean(mapped(observed(paths[j]), measure)) || 0);
}

/** A traced list: as lines for a few predictors, and as a map for many. */
export function tracedMap(
  passage: AnyPassage,
  key: string = "slopes",
  subject: string = "slopes",
  y: Plot["y"] = { label: STANDARDISED_SLOPE },
): Block[] {
  const names = namesOf(passage.sample.predictors);
  const paths = tracedPaths(passage, key);
  const sizes = averaged(paths, Math.abs);
  const used = nonzero(sizes);
  const shown = largestPlaces(sizes, MOST_MAP_ROWS, used);
  if (shown.length === 0) return [];
  const common = { title: `${passage.label}: ${subject} through time`, x: { dates: passage.dates } };
  if (shown.length <= MOST_LINES) {
    return [chart({ ...common, y, marks: [...shown.map((j) => line(paths[j], { label: names[j] })), level(0)] })];
  }
  return [
    heatmap({
      ...common,
      y: { categories: shown.map((j) => names[j]) },
      values: shown.map((j) => paths[j]),
      colour: { ...y, scale: y.min === 0 ? "sequential" : "diverging" },
      note: shownOf(shown.length, used.length),
    }),
  ];
}

/** The share of windows in which each entry of a traced list is not 0. */
export function sharesKept(passage: AnyPassage, key: string): Float64Array {
  return averaged(tracedPaths(passage, key), (slope) => Number(slope !== 0));
}

/** For a method that selects: how many predictors it kept, which ones when, and how often. */
export function selectionThroughTime(passages: readonly AnyPassage[], method: string): Block[] {
  return [
    ...tracedChart(passages, "nSelected", `${method}: predictors kept`, { label: "Predictors", min: 0 }),
    ...passages.flatMap((passage) => [
      ...tracedMap(passage),
      ...rankedBars({
        title: `${passage.label}: how often each predictor is kept`,
        names: namesOf(passage.sample.predictors),
        y: shareAxis("Share of windows"),
        series: [{ values: sharesKept(passage, "slopes") }],
        rules: [],
      }),
    ]),
  ];
}
