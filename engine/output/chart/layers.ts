// A plot's marks with their colours and places settled: bars and whiskers set side by side, and stacks piled up.
import { range } from "../../linalg/vector.ts";
import type { Mark, Plot, Tone } from "../blocks.ts";
import { axisLabels } from "./axes.ts";
import type { Look } from "./look.ts";

export type SeriesMark = Exclude<Mark, { mark: "rule" | "span" }>;

export interface Layer {
  mark: SeriesMark;
  tone: Tone;
  /** Positions on x, and the heights drawn there. NaN is a gap. */
  positions: number[];
  heights: number[];
  /** Where a bar, a band or a stacked area starts. */
  bases?: number[];
  /** The move to one side and the width of a bar, in units of x. */
  shift: number;
  width: number;
}

function isSeries(mark: Mark): mark is SeriesMark {
  return mark.mark !== "rule" && mark.mark !== "span";
}

function tonesOf(marks: readonly SeriesMark[]): Tone[] {
  const taken = new Set(marks.map(({ tone }) => tone));
  let next = 0;
  const nextTone = (): number => {
    while (taken.has(next)) next++;
    return next++;
  };
  const tones = marks.map((mark) => mark.tone ?? (mark.mark === "band" ? undefined : nextTone()));
  const ofNextLine = (i: number): Tone | undefined => tones.find((_, j) => j > i && marks[j].mark === "line");
  return tones.map((tone, i) => tone ?? ofNextLine(i) ?? 0);
}

function placesOf({ positions, heights }: Layer): number[] {
  return positions.filter((position, i) => Number.isFinite(position + heights[i]));
}

function smallestGap(layers: readonly Layer[]): number {
  const places = Float64Array.from(layers.flatMap(({ positions }) => positions).filter(Number.isFinite)).sort();
  const gaps = places.map((place, i) => place - places[i - 1]).filter((gap) => gap > 0);
  return gaps.length > 0 ? gaps.reduce((a, b) => Math.min(a, b)) : 1;
}

function setSideBySide(layers: readonly Layer[], room: number): void {
  const places = layers.flatMap(placesOf);
  const coincide = new Set(places).size < places.length;
  layers.forEach((layer, i) => {
    layer.width = coincide ? room / layers.length : room;
    layer.shift = coincide ? (i + 0.5) * layer.width - room / 2 : 0;
  });
}

/** Positive values pile upwards from zero, and negative ones downwards. */
function pileUp(layers: readonly Layer[]): void {
  const [above, below] = [new Map<number, number>(), new Map<number, number>()];
  for (const layer of layers) {
    layer.bases = layer.positions.map((position, i) => {
      const pile = layer.heights[i] < 0 ? below : above;
      const base = pile.get(position) ?? 0;
      layer.heights[i] += base;
      if (!Number.isNaN(layer.heights[i])) pile.set(position, layer.heights[i]);
      return base;
    });
  }
}

export function layersOf(plot: Plot, look: Look): Layer[] {
  const marks = plot.marks.filter(isSeries);
  const tones = tonesOf(marks);
  const drawable = (values: (number | null)[], log?: boolean): number[] =>
    values.map((value) => (value === null || !Number.isFinite(value) || (log && value <= 0) ? NaN : value));
  const layers = marks
    .map((mark, i): Layer => {
      const heights = drawable(mark.mark === "band" ? mark.upper : mark.y, plot.y.log);
      const bases = mark.mark === "band" ? drawable(mark.lower, plot.y.log) : undefined;
      const positions = mark.x ? drawable(mark.x, "log" in plot.x && plot.x.log) : range(0, heights.length);
      return { mark, tone: tones[i], positions, heights, bases, shift: 0, width: 0 };
    })
    .filter(({ mark }) => !(look.print && mark.hidden));

  const ofKind = (kind: Mark["mark"]): Layer[] => layers.filter(({ mark }) => mark.mark === kind);
  const [bars, whiskers] = [ofKind("bars"), ofKind("whiskers")];
  const names = axisLabels(plot.x);
  setSideBySide(whiskers, 0.6 * (names ? 1 : smallestGap(whiskers)));
  const barRoom = names && names.length > 150 ? 1 : 0.76;
  if (names && !plot.stacked) setSideBySide(bars, barRoom);
  else for (const layer of bars) layer.width = names ? barRoom : smallestGap([layer]);
  // Among stacked bars a line is their total or a comparison, and is no part of the pile.
  if (plot.stacked) pileUp(bars.length > 0 ? bars : ofKind("line"));
  return layers;
}
