// What is saved is what is on the screen: a chart with its zoom and its legend's switches.
import type { Block, HeatmapBlock, Plot } from "../../engine/output/blocks.ts";
import type { Chart } from "../../engine/output/chart/index.ts";

/** The chart that each plot or heat map is drawn in. */
export const drawnCharts = new WeakMap<Plot | HeatmapBlock, Chart>();

function zoomOf(chart: Chart, axis: "x" | "y"): [number, number] | undefined {
  return chart.isZoomedOrPanned() ? [chart.scales[axis].min, chart.scales[axis].max] : undefined;
}

function plotOnScreen<P extends Plot>(plot: P): P {
  const chart = drawnCharts.get(plot);
  if (!chart) return plot;
  const isOff = (label: string): boolean =>
    !chart.isDatasetVisible(chart.data.datasets.findIndex((one) => one.label === label));
  const marks = plot.marks.map((mark) =>
    mark.mark === "rule" || mark.mark === "span" || !mark.label ? mark : { ...mark, hidden: isOff(mark.label) },
  );
  return { ...plot, marks, zoom: zoomOf(chart, plot.horizontal ? "y" : "x") };
}

export function onScreen(block: Block): Block {
  if (block.type === "chart") return plotOnScreen(block);
  if (block.type === "panels") return { ...block, plots: block.plots.map(plotOnScreen) };
  const chart = block.type === "heatmap" && drawnCharts.get(block);
  return chart ? { ...block, zoom: zoomOf(chart, "x") } : block;
}
