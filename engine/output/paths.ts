// Estimates that have a value at every date, drawn as small multiples.
import { column, type Matrix } from "../linalg/matrix.ts";
import type { Vector } from "../linalg/vector.ts";
import type { Bands } from "../stats/quantiles.ts";
import type { Block, Mark, Plot, Tone } from "./blocks.ts";
import { panels } from "./compose.ts";
import { band, level, line } from "./marks.ts";

export function datedPlot(title: string, dates: string[], label: string, marks: Mark[]): Plot {
  return { title, x: { dates }, y: { label }, marks };
}

/** A grid while the plots stay legible, and one at a time beyond. */
export function smallMultiples(title: string, plots: Plot[], note?: string, mostInGrid: number = 16): Block {
  return panels({ title, layout: plots.length > mostInGrid ? "choice" : "grid", plots, note });
}

type BandStyle = { label?: string; tone?: Tone; x?: Vector };

/** Column j of the bands, if there are any. */
export function bandMarks(bands: Bands | null | undefined, j: number, style: BandStyle): Mark[] {
  return bands ? [band(column(bands.lower, j), column(bands.upper, j), style)] : [];
}

/** Column j of the paths with its band and a zero line. */
export function pathMarks(paths: Matrix, bands: Bands | null | undefined, j: number, x?: Vector): Mark[] {
  return [...bandMarks(bands, j, { tone: 0, x }), line(column(paths, j), { label: "Estimate", tone: 0, x }), level(0)];
}

/** A constant estimate, in a colour that sets it apart from the zero line. */
export function constantLine(value: number, length: number, label: string): Mark {
  return line([value, value], { label, tone: 1, x: [0, length - 1] });
}

interface CoefficientPaths {
  /** One for each column of `paths`, which has a row for each date. */
  titles: readonly string[];
  dates: string[];
  paths: Matrix;
  bands?: Bands | null;
  /** The estimates of a model with constant coefficients. */
  constant?: { label: string; values: Vector };
  /** Drawn behind every path. */
  shading?: Mark[];
  /** Whatever else is drawn for column j. */
  marks?(j: number): Mark[];
}

export function pathPlots({ titles, dates, paths, bands, constant, shading = [], marks }: CoefficientPaths): Plot[] {
  return titles.map((title, j) =>
    datedPlot(title, dates, "Coefficient", [
      ...shading,
      ...pathMarks(paths, bands, j),
      ...(constant ? [constantLine(constant.values[j], paths.rows, constant.label)] : []),
      ...(marks?.(j) ?? []),
    ]),
  );
}

export function pathPanels(content: CoefficientPaths & { note: string }): Block {
  return smallMultiples("Coefficients through time", pathPlots(content), content.note);
}
