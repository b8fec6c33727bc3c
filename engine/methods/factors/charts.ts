// Charts and words that several factor methods show.
import { targetDates, type Design } from "../../data/design.ts";
import type { Sample } from "../../data/sample.ts";
import { columnsOf, type Matrix } from "../../linalg/matrix.ts";
import { cumulativeSums, range, type Vector } from "../../linalg/vector.ts";
import type { Block, Cell, ChartBlock, Plot } from "../../output/blocks.ts";
import { whole } from "../../output/cells.ts";
import { chart, facts, offer, panels } from "../../output/compose.ts";
import { outcomeLabel } from "../../output/forecasts.ts";
import { bars, level, line, marker, points, whiskers } from "../../output/marks.ts";
import { fittedPlot } from "../../output/plots.ts";
import { counted } from "../../words.ts";
import type { Eigenvalues } from "./factor-count.ts";
import { RULES, type CountRule } from "./options.ts";

const MAX_FACTORS_DRAWN = 12;

export function seriesCount(count: number): string {
  return counted(count, "series", "series");
}

export function factorNames(count: number): string[] {
  return range(1, count + 1).map((k) => `Factor ${k}`);
}

export const VARIANCE_SHARE = { label: "Share of variance", style: "percent", digits: 0 } as const;

/** The names of as many factors as get a plot each. */
export function drawnFactorNames(count: number): string[] {
  return factorNames(Math.min(count, MAX_FACTORS_DRAWN));
}

/** Bars for every series, in the panel's order. */
export function bySeriesPlot(title: string, names: readonly string[], values: Vector, y: Plot["y"]): Plot {
  return { title, x: { categories: [...names] }, y, marks: [bars(values), level(0)] };
}

export function screeChart({ values, total }: Eigenvalues, factorCounts: Record<CountRule, number>): Block {
  const chosen = [...new Set(Object.values(factorCounts))].sort((a, b) => a - b);
  const rulesAt = (count: number): string =>
    RULES.filter((rule) => factorCounts[rule] === count)
      .join(", ")
      .toUpperCase();
  const nDrawn = Math.max(15, ...chosen.map((count) => count + 3));
  const shares = values.subarray(0, nDrawn).map((value) => value / total);
  return chart({
    title: "Variance carried by each factor",
    x: { label: "Factor", categories: range(1, shares.length + 1).map(String) },
    y: { ...VARIANCE_SHARE, min: 0 },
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
  const drawn = columnsOf(factors).slice(0, MAX_FACTORS_DRAWN);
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

/** The chart of the fitted values, and a table of the number of observations and the given figures. */
export function fitSummary(
  sample: Sample,
  design: Design,
  residuals: Vector,
  figures: [string, Cell][],
): [ChartBlock, Block] {
  return [
    chart(fittedPlot(outcomeLabel(sample), targetDates(sample, design), design.y, residuals)),
    facts("Fit", [["Observations", whole(design.nObs)], ...figures]),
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
