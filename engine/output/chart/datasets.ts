import type { ChartDataset, Scale } from "chart.js";
import type { Plot } from "../blocks.ts";
import type { Layer } from "./layers.ts";
import { colourOf, translucent, type Look } from "./look.ts";
import { entriesToDraw } from "./thinning.ts";

type Height = number | [number, number] | null;

/** A drawn point, with its index in the mark. */
export interface Entry {
  x: Height;
  y: Height;
  index: number;
}

/** A dataset of Chart.js, and the layer it draws. A band or an area has a second one for its floor. */
export interface ChartSeries {
  layer: Layer;
  isFloor: boolean;
  dataset: ChartDataset<"line" | "bar", Entry[]>;
}

/** Once the palette runs out, its colours return with another stroke. */
const DASHES = [[], [7, 2], [2, 2], [8, 2, 2, 2]];

export function entriesOf(layer: Layer, isFloor: boolean, plot: Plot, from = -Infinity, to = Infinity): Entry[] {
  const { mark, positions, heights, bases, shift } = layer;
  const heightAt = (i: number): Height => {
    if (Number.isNaN(heights[i] + (bases?.[i] ?? 0))) return null;
    if (bases && mark.mark === "bars") return [bases[i], heights[i]];
    return bases && isFloor ? bases[i] : heights[i];
  };
  return entriesToDraw(layer, from, to)
    .map((index) => ({ position: positions[index] + shift, height: heightAt(index), index }))
    .filter(({ height }) => height !== null || mark.mark === "line" || mark.mark === "band")
    .map(({ position, height, index }) =>
      plot.horizontal ? { x: height, y: position, index } : { x: position, y: height, index },
    );
}

function barStyle({ width }: Layer, colour: string, plot: Plot): Partial<ChartDataset<"bar">> {
  const isHistogram = !("dates" in plot.x || "categories" in plot.x);
  const thickness = (scale: Scale): number => {
    const pixels = Math.abs(scale.getPixelForValue(scale.min + width) - scale.getPixelForValue(scale.min));
    return Math.max(isHistogram ? pixels - 0.5 : Math.min(pixels, 56), 0.5);
  };
  return {
    type: "bar",
    grouped: false,
    backgroundColor: translucent(colour, isHistogram ? 0.55 : 0.9),
    inflateAmount: 0,
    order: 2,
    // Chart.js resolves a function here as it does for any option, though its types do not say so.
    barThickness: (({ chart }: Pick<Scale, "chart">) => thickness(chart.scales[plot.horizontal ? "y" : "x"])) as never,
  };
}

function lineStyle(
  layer: Layer,
  colour: string,
  data: Entry[],
  crowd: number,
  look: Look,
): Partial<ChartDataset<"line">> {
  const { mark, tone, heights, bases } = layer;
  const base = { type: "line", borderColor: colour, backgroundColor: colour, pointHoverRadius: 4 } as const;
  if (mark.mark === "band") {
    const backgroundColor = translucent(colour, 0.18);
    return { ...base, backgroundColor, borderWidth: 0, pointRadius: 0, pointHoverRadius: 0, order: 3 };
  }
  if (mark.mark !== "line") {
    const isCloud = data.length > 60;
    const pointRadius = data.length > 1000 ? 1.2 : isCloud ? 2 : 3.5;
    const backgroundColor = translucent(colour, isCloud && mark.mark === "points" ? 0.6 : 1);
    return { ...base, backgroundColor, showLine: false, pointRadius, pointBorderWidth: 0, clip: 5, order: 0 };
  }
  // A value between two gaps has no line to show it.
  const isAlone = ({ index: i }: Entry): boolean =>
    Number.isFinite(heights[i]) && !Number.isFinite(heights[i - 1]) && !Number.isFinite(heights[i + 1]);
  const round = typeof tone === "number" ? Math.floor(tone / look.palette.length) : 0;
  return {
    ...base,
    backgroundColor: bases ? translucent(colour, 0.75) : colour,
    borderWidth: tone === "muted" || crowd > 12 || heights.length > 1000 ? 1 : 1.6,
    borderDash: mark.dashed ? [5, 4] : DASHES[round % DASHES.length],
    borderJoinStyle: "round",
    stepped: mark.stepped,
    hidden: mark.hidden,
    pointRadius: data.some(isAlone) ? ({ raw }) => (raw && isAlone(raw as Entry) ? 1.8 : 0) : 0,
    order: tone === "muted" ? 1 : 0,
  };
}

export function chartSeries(layers: readonly Layer[], plot: Plot, look: Look): ChartSeries[] {
  const crowd = layers.filter(({ mark }) => mark.mark === "line" && !mark.hidden).length;
  return layers.flatMap((layer) => {
    const colour = colourOf(layer.tone, look);
    const data = entriesOf(layer, false, plot);
    const isBars = layer.mark.mark === "bars";
    const style = isBars ? barStyle(layer, colour, plot) : lineStyle(layer, colour, data, crowd, look);
    const trace = (isFloor: boolean, extra: object): ChartSeries => ({
      layer,
      isFloor,
      dataset: { ...style, label: layer.mark.label, data, ...extra } as ChartSeries["dataset"],
    });
    if (isBars || !layer.bases) return [trace(false, {})];
    const floor = { data: entriesOf(layer, true, plot), borderWidth: 0, pointRadius: 0, pointHoverRadius: 0 };
    return [trace(true, floor), trace(false, { fill: "-1" })];
  });
}
