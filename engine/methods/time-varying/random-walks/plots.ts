// Responses that have a value for every date and horizon.
import { column, columnsOf, row, type Matrix } from "../../../linalg/matrix.ts";
import type { Block, Mark, Plot } from "../../../output/blocks.ts";
import { heatmap } from "../../../output/compose.ts";
import { level, line } from "../../../output/marks.ts";
import { datedPlot } from "../../../output/paths.ts";
import { horizonPlot, spreadOver } from "../plots.ts";

/** `values` has a row for each date and a column for each horizon. */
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
  const lines = spreadOver(dates.length, 4).map((t) => line(row(values, t), { label: dates[t], x: horizons }));
  return horizonPlot(title, label, [...lines, level(0), ...more]);
}

export function slicesByHorizon(title: string, { values, dates, horizons, label }: Surface): Plot {
  const lines = spreadOver(horizons.length, 4).map((h) => line(column(values, h), { label: `Horizon ${horizons[h]}` }));
  return datedPlot(title, dates, label, [...lines, level(0)]);
}
