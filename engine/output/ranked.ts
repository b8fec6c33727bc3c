// Bars for the largest of many values, one a predictor.
import { indicesOfLargest, nonzero, pick, type Vector } from "../linalg/vector.ts";
import { counted } from "../words.ts";
import type { Block, Mark, Plot } from "./blocks.ts";
import { chart } from "./compose.ts";
import { bars, level } from "./marks.ts";

const MOST_BARS = 20;

export function shareAxis(label: string): Plot["y"] {
  return { label, style: "percent", digits: 0, min: 0, max: 1 };
}

/** A footnote for a list that was cut short. */
export function shownOf(shown: number, total: number): string | undefined {
  return shown < total ? `The largest ${shown} of ${counted(total, "predictor")}.` : undefined;
}

interface Ranking {
  title: string;
  names: readonly string[];
  y: Plot["y"];
  /** The first sets the order, and its zeros are left out. */
  series: { label?: string; values: Float64Array }[];
  rules?: Mark[];
  most?: number;
  note?: string;
}

/** Bars for the predictors with the largest values. Nothing if all are 0. */
export function rankedBars({ title, names, y, series, rules = [level(0)], most = MOST_BARS, note }: Ranking): Block[] {
  const candidates = nonzero(series[0].values);
  const shown = indicesOfLargest(series[0].values, most, candidates);
  if (shown.length === 0) return [];
  const marks = [...series.map(({ label, values }) => bars(pick(values, shown), { label })), ...rules];
  const x = { categories: shown.map((j) => names[j]) };
  const notes = [shownOf(shown.length, candidates.length), note].filter(Boolean);
  return [chart({ title, x, y, marks, horizontal: true, note: notes.join(" ") || undefined })];
}

/** Bars for the series with the largest values in magnitude. */
export function rankedPlot(
  title: string,
  names: readonly string[],
  values: Vector,
  y: Plot["y"],
  most: number = MOST_BARS,
): Plot {
  const places = indicesOfLargest(values, most).filter((j) => values[j] !== 0);
  return {
    title,
    x: { categories: places.map((j) => names[j]) },
    y,
    marks: [bars(pick(values, places)), level(0)],
    horizontal: true,
  };
}
