import type { ChartConfiguration, ChartOptions, Plugin } from "chart.js";
import { clamp, sum } from "../../linalg/vector.ts";
import type { Plot } from "../blocks.ts";
import { categoryAxis, CHARACTER_WIDTH, dateAxis, numberAxis, zoomed, type AxisOptions } from "./axes.ts";
import { chartSeries, entriesOf, type ChartSeries } from "./datasets.ts";
import { layersOf, type Layer } from "./layers.ts";
import { fontOf, type Look } from "./look.ts";
import { overlays, type Stretch } from "./overlays.ts";
import { legend, LONGEST_IN_LEGEND, MOST_IN_LEGEND, tooltip } from "./reading.ts";
import { Timeline } from "./ticks.ts";

export function baseOptions(look: Look): ChartOptions {
  const size = look.print ? { responsive: false, devicePixelRatio: 1, events: [] } : { maintainAspectRatio: false };
  return { ...size, animation: false, font: fontOf(look), layout: { padding: { top: 4, right: 8 } } };
}

/** What an axis must show besides the datasets' points. */
function reachOf({ marks }: Plot, layers: readonly Layer[], axis: "x" | "y"): number[] {
  const rules = marks.flatMap((mark) => (mark.mark === "rule" && mark.axis === axis ? (mark.at ?? []) : []));
  const extents = layers.flatMap(({ mark, positions, width }) => {
    if (axis === "x")
      return width > 0 ? positions.flatMap((position) => [position - width / 2, position + width / 2]) : [];
    if (mark.mark === "whiskers") return [...mark.lower, ...mark.upper].map((end) => end ?? NaN);
    return mark.mark === "bars" ? [0] : [];
  });
  return [...rules, ...extents];
}

function positionAxis(plot: Plot, layers: readonly Layer[], look: Look): { scale: AxisOptions; shading: Stretch[] } {
  const { x } = plot;
  if ("categories" in x) return { scale: categoryAxis(x, look), shading: [] };
  if (!("dates" in x)) return { scale: numberAxis(x, look, "position", reachOf(plot, layers, "x")), shading: [] };
  const timeline = new Timeline(x.dates);
  const shading = (look.shading ?? []).flatMap((period) => timeline.stretch(period) ?? []);
  return { scale: dateAxis(x, timeline, look), shading };
}

/** Brings back the points of a thinned series as the view closes in on them. */
function detailOnZoom(plot: Plot, traces: readonly ChartSeries[]): Plugin {
  const thinned = traces.filter(
    ({ layer, dataset }) => layer.mark.mark !== "bars" && dataset.data.length < layer.heights.length,
  );
  return {
    id: "detail",
    beforeUpdate(chart): void {
      const { min, max } = chart.options.scales?.[plot.horizontal ? "y" : "x"] as { min?: number; max?: number };
      for (const { dataset, layer, isFloor } of thinned) dataset.data = entriesOf(layer, isFloor, plot, min, max);
    },
  };
}

/** The plot without its title, which is for the page around it to set. */
export function plotConfig(plot: Plot, look: Look): ChartConfiguration {
  const layers = layersOf(plot, look);
  const traces = chartSeries(layers, plot, look);
  const { scale, shading } = positionAxis(plot, layers, look);
  const along = zoomed(scale, plot.zoom);
  const across = numberAxis(plot.y, look, "value", reachOf(plot, layers, "y"));
  const isScatter = !("dates" in plot.x || "categories" in plot.x) && layers[0]?.mark.mark === "points";
  return {
    type: "line",
    data: { datasets: traces.map(({ dataset }) => dataset) as never },
    options: {
      ...baseOptions(look),
      indexAxis: plot.horizontal ? "y" : "x",
      scales: plot.horizontal ? { x: across, y: { ...along, reverse: true } } : { x: along, y: across },
      interaction: { mode: isScatter ? "nearest" : "alongside", intersect: false },
      plugins: { legend: legend(traces, look), tooltip: tooltip(plot, traces, look) },
    },
    plugins: [detailOnZoom(plot, traces), overlays(plot, traces, shading, look)],
  };
}

/** A height in pixels that leaves room for the legend, and for every name down the side of a horizontal plot. */
export function plotHeight(plot: Plot, width: number, look: Look): number {
  const { fontSize } = look;
  const shown = plot.marks.filter((mark) => !(look.print && "hidden" in mark && mark.hidden));
  const labels = [
    ...new Set(shown.flatMap((mark) => (mark.mark === "rule" || mark.mark === "span" ? [] : mark.label || []))),
  ];
  const lengths = labels.map(({ length }) => Math.min(length, LONGEST_IN_LEGEND) * fontSize * CHARACTER_WIDTH + 34);
  const legendHeight = labels.length > MOST_IN_LEGEND ? 0 : Math.ceil(sum(lengths) / width) * (fontSize + 10);
  if (!plot.horizontal || !("categories" in plot.x)) return Math.round(clamp(0.42 * width, 190, 320) + legendHeight);
  const abreast = plot.stacked ? 1 : shown.filter(({ mark }) => mark === "bars" || mark === "whiskers").length;
  const pitch = fontSize * clamp(0.9 * abreast + 0.7, 1.6, 4.5);
  return Math.round(clamp(plot.x.categories.length * pitch, 60, 60 * fontSize) + 6 * fontSize + legendHeight);
}
