// The legend and the tooltip.
import {
  Interaction,
  type Chart,
  type ChartOptions,
  type InteractionItem,
  type InteractionModeFunction,
  type LegendItem,
  type TooltipItem,
} from "chart.js";
import { argMin } from "../../linalg/vector.ts";
import type { Plot } from "../blocks.ts";
import { formatNumber } from "../format.ts";
import { positionText, shortened } from "./axes.ts";
import type { ChartSeries, Entry } from "./datasets.ts";
import { colourOf, fontOf, translucent, type Look } from "./look.ts";

declare module "chart.js" {
  interface InteractionModeMap {
    alongside: InteractionModeFunction;
  }
}

type Plugins = NonNullable<ChartOptions["plugins"]>;

const MOST_IN_TOOLTIP = 12;
export const MOST_IN_LEGEND = 48;
export const LONGEST_IN_LEGEND = 40;

/** The points at the position nearest to the pointer, one from each dataset. Their lists of positions may differ. */
Interaction.modes.alongside = (chart, event): InteractionItem[] => {
  const [along, across] = chart.options.indexAxis === "y" ? (["y", "x"] as const) : (["x", "y"] as const);
  const nearest = chart.getSortedVisibleDatasetMetas().flatMap(({ data, index: datasetIndex }) => {
    const gaps = data.map((point) => ("skip" in point && point.skip ? NaN : Math.abs(point[along] - event[along]!)));
    const index = argMin(gaps);
    return index < 0 ? [] : { element: data[index], datasetIndex, index, gap: gaps[index] };
  });
  const least = Math.min(...nearest.map(({ gap }) => gap));
  const distance = ({ element }: InteractionItem): number => Math.abs(element[across] - event[across]!);
  return nearest
    .filter(({ gap }) => gap <= least + 1)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MOST_IN_TOOLTIP);
};

export function legend(traces: readonly ChartSeries[], look: Look): Plugins["legend"] {
  const labelled = traces.filter(({ layer, isFloor }) => layer.mark.label && !isFloor);
  const listed = labelled.filter(
    ({ layer }, i) => labelled.findIndex((other) => other.layer.mark.label === layer.mark.label) === i,
  );
  const item = (chart: Chart, trace: ChartSeries): LegendItem => {
    const { mark, tone, bases } = trace.layer;
    const datasetIndex = traces.indexOf(trace);
    const isOn = chart.isDatasetVisible(datasetIndex);
    const isLine = mark.mark === "line" && !bases;
    const colour = translucent(colourOf(tone, look), isOn ? 1 : 0.25);
    return {
      datasetIndex,
      text: shortened(mark.label ?? "", LONGEST_IN_LEGEND),
      fontColor: isOn ? look.ink : look.muted,
      pointStyle: isLine ? "line" : mark.mark === "points" || mark.mark === "whiskers" ? "circle" : "rect",
      fillStyle: isOn ? (trace.dataset.backgroundColor as string) : colour,
      strokeStyle: isLine ? colour : "transparent",
      lineWidth: isLine ? 2 : 0,
      lineDash: isLine && "borderDash" in trace.dataset ? (trace.dataset.borderDash as number[]).map((d) => d / 2) : [],
    };
  };
  return {
    display: listed.length > 0 && listed.length <= MOST_IN_LEGEND,
    position: "bottom",
    labels: {
      font: fontOf(look),
      usePointStyle: true,
      boxWidth: 14,
      boxHeight: 8,
      padding: 10,
      generateLabels: (chart) => listed.map((trace) => item(chart, trace)),
    },
    onClick(_event, { datasetIndex = 0 }, { chart }): void {
      const [{ label }, turnOn] = [traces[datasetIndex].layer.mark, !chart.isDatasetVisible(datasetIndex)];
      traces.forEach(({ layer }, i) => layer.mark.label === label && chart.setDatasetVisibility(i, turnOn));
      chart.update();
    },
  };
}

export function tooltip(plot: Plot, traces: readonly ChartSeries[], look: Look): Plugins["tooltip"] {
  type Item = Pick<TooltipItem<"line">, "datasetIndex" | "raw">;
  const positionOf = ({ datasetIndex, raw }: Item): number =>
    traces[datasetIndex].layer.positions[(raw as Entry).index];
  const reading = (item: Item, lead: Item): string => {
    const { mark } = traces[item.datasetIndex].layer;
    // Thinned series keep different points, so each is read at the position in the title.
    const i = mark.x ? (item.raw as Entry).index : Math.round(positionOf(lead));
    const text = (values: (number | null)[]): string => formatNumber(values[i], plot.y);
    const interval = "lower" in mark ? `${text(mark.lower)} to ${text(mark.upper)}` : "";
    const figure = mark.mark === "band" ? interval : text(mark.y) + (interval && ` (${interval})`);
    return `${mark.label ?? plot.y.label}: ${figure}`;
  };
  return {
    position: "nearest",
    backgroundColor: translucent(look.paper, 0.96),
    borderColor: look.muted,
    borderWidth: 1,
    titleColor: look.ink,
    bodyColor: look.ink,
    titleFont: { ...fontOf(look), weight: 600 },
    bodyFont: fontOf(look),
    multiKeyBackground: look.paper,
    boxWidth: 8,
    boxHeight: 8,
    boxPadding: 4,
    caretPadding: 8,
    padding: 8,
    filter: ({ datasetIndex }) => !traces[datasetIndex].isFloor,
    itemSort: (a, b) => a.datasetIndex - b.datasetIndex,
    callbacks: {
      title: ([lead]) => (lead ? positionText(plot.x, positionOf(lead)) : ""),
      label(item): string {
        return reading(item, this.dataPoints[0]);
      },
    },
  };
}
