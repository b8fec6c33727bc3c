// Charts and words that several factor methods show.
import { targetDates, type Design } from "../../data/design.ts";
import type { Sample } from "../../data/sample.ts";
import type { BacktestPath } from "../../forecast/trace.ts";
import { columnsOf, type Matrix } from "../../linalg/matrix.ts";
import { cumulativeSums, largestPlaces, mapped, pick, range, type Vector } from "../../linalg/vector.ts";
import type { Block, Plot } from "../../output/blocks.ts";
import { chart, offer, panels } from "../../output/compose.ts";
import { outcomeLabel } from "../../output/forecasts.ts";
import { bars, level, line, marker, points, whiskers } from "../../output/marks.ts";
import { fittedPlot } from "../../output/plots.ts";
import { tracedPath } from "../../output/traces.ts";
import { counted } from "../../words.ts";
import type { Spectrum } from "./count.ts";
import { RULES, type Rule } from "./options.ts";

export const MOST_FACTORS_DRAWN = 12;

export function seriesCount(count: number): string {
  return counted(count, "series", "series");
}

export function factorNames(count: number): string[] {
  return range(1, count + 1).map((k) => `Factor ${k}`);
}

/** Bars for the series with the largest values in magnitude. */
export function rankedPlot(
  title: string,
  names: readonly string[],
  values: Vector,
  y: Plot["y"],
  most: number = 20,
): Plot {
  const places = largestPlaces(values, most).filter((j) => values[j] !== 0);
  return {
    title,
    x: { categories: places.map((j) => names[j]) },
    y,
    marks: [bars(pick(values, places)), level(0)],
    horizontal: true,
  };
}

/** Bars for every series, in the panel's order. */
export function bySeriesPlot(title: string, names: readonly string[], values: Vector, y: Plot["y"]): Plot {
  return { title, x: { categories: [...names] }, y, marks: [bars(values), level(0)] };
}

export function screeChart({ values, total }: Spectrum, factorCounts: Record<Rule, number>): Block {
  const chosen = [...new Set(Object.values(factorCounts))].sort((a, b) => a - b);
  const rulesAt = (count: number): string =>
    RULES.filter((rule) => factorCounts[rule] === count)
      .join(", ")
      .toUpperCase();
  const shares = mapped(
    values.subarray(0, Math.max(15, ...chosen.map((count) => count + 3))),
    (value) => value / total,
  );
  return chart({
    title: "Variance carried by each factor",
    x: { label: "Factor", categories: range(1, shares.length + 1).map(String) },
    y: { label: "Share of variance", style: "percent", digits: 0, min: 0 },
    marks: [
      bars(shares, { label: "Each" }),
      line(cumulativeSums(shares), { label: "Cumulative" }),
      ...chosen.filter((count) => count > 0).map((count) => marker(count - 1, { label: rulesAt(count) })),
    ],
    note: `The rules choose ${chosen.map((count) => `${count} (${rulesAt(count)})`).join("; ")}.`,
  });
}

/** A button that adds the factors to the project, as `prefix1`, `prefix2`, …. */
export function offerFactors(prefix: string, dates: string[], factors: Matrix): Block[] {
  if (factors.cols === 0) return [];
  const series = columnsOf(factors).map((values, k) => ({ name: `${prefix}${k + 1}`, values }));
  return [offer({ label: "Add the factors to the data", kind: "estimates", dates, series })];
}

/** The factors through time, and the button that keeps them. */
export function factorBlocks(prefix: string, dates: string[], factors: Matrix): Block[] {
  if (factors.cols === 0) return [];
  const drawn = columnsOf(factors).slice(0, MOST_FACTORS_DRAWN);
  const plots = factorNames(drawn.length).map((title, k) => ({
    title,
    x: { dates },
    y: { label: "" },
    marks: [line(drawn[k]), level(0)],
  }));
  const cut = drawn.length < factors.cols ? `The first ${drawn.length} of ${factors.cols}. ` : "";
  const note = `${cut}Estimated from the whole sample, so early values draw on later data.`;
  return [
    panels({ title: "The factors through time", layout: "grid", plots, note }),
    ...offerFactors(prefix, dates, factors),
  ];
}

/** The fitted and actual outcomes, and after them the forecast with its interval if it has one. */
export function fittedWithForecast(
  sample: Sample,
  { rows, y }: Pick<Design, "rows" | "y">,
  residuals: Vector,
  forecast: number,
  interval?: number[],
): Block {
  const ahead = sample.horizon > 0 ? range(rows[rows.length - 1] + 1, sample.rows) : [];
  const dates = targetDates(sample, { rows: [...rows, ...ahead] });
  const plot = fittedPlot(outcomeLabel(sample), dates, y, residuals);
  if (sample.horizon === 0 || Number.isNaN(forecast)) return chart(plot);
  const style = { label: "Forecast", x: [dates.length - 1] };
  const mark = interval ? whiskers([forecast], [interval[0]], [interval[1]], style) : points([forecast], style);
  return chart({ ...plot, marks: [...plot.marks, mark] });
}

/** A count from each model's traces, through a backtest. Nothing if no model's ever changes. */
export function changingCountChart(
  title: string,
  label: string,
  passages: readonly BacktestPath<unknown>[],
  key: string,
): Block[] {
  const paths = passages.map((passage) => tracedPath(passage, key));
  if (paths.every((path) => new Set(path.filter(Number.isFinite)).size < 2)) return [];
  const marks = paths.map((path, i) => line(path, { label: passages[i].label, stepped: true }));
  return [chart({ title, x: { dates: passages[0].dates }, y: { label, style: "integer", min: 0 }, marks })];
}

/** How often each model chose each series, from traces that list the chosen places under `selected`. */
export function selectionChart(title: string, passages: readonly BacktestPath<unknown>[]): Block[] {
  const plots = passages.flatMap(({ label, sample, traces }) => {
    const shares = new Float64Array(sample.predictors.length);
    for (const trace of traces)
      for (const place of Array.from((trace?.selected ?? []) as Vector)) shares[place] += 1 / traces.length;
    if (shares.every((share) => share === 0)) return [];
    const names = sample.predictors.map(({ name }) => name);
    return [rankedPlot(label, names, shares, { label: "Share of origins", style: "percent", digits: 0 })];
  });
  return plots.length === 0 ? [] : [panels({ title, layout: "choice", plots })];
}
