// What is painted under and over the datasets: shaded stretches, rules, whiskers and their labels.
import type { Chart, ChartArea, Plugin } from "chart.js";
import { clamp, range } from "../../linalg/vector.ts";
import type { Mark, Plot } from "../blocks.ts";
import type { ChartSeries } from "./datasets.ts";
import { colourOf, smallFont, translucent, type Look } from "./look.ts";

type Rule = Extract<Mark, { mark: "rule" }>;
export type Stretch = Omit<Extract<Mark, { mark: "span" }>, "mark">;

/** A label beside a line that crosses the plot, upright or level, at a pixel. */
interface Remark {
  text: string;
  colour: string;
  upright: boolean;
  pixel: number;
}

export function withinPlot({ ctx, chartArea: area }: Chart, paint: () => void): void {
  ctx.save();
  ctx.beginPath();
  ctx.rect(area.left, area.top, area.width, area.height);
  ctx.clip();
  paint();
  ctx.restore();
}

/** The pixel of a value on one of the plot's own axes, which a horizontal plot has swapped. */
function pixelOf(chart: Chart, plot: Plot, axis: "x" | "y", value: number): Pick<Remark, "upright" | "pixel"> {
  const upright = (axis === "x") !== Boolean(plot.horizontal);
  return { upright, pixel: chart.scales[upright ? "x" : "y"].getPixelForValue(value) };
}

function shade(chart: Chart, plot: Plot, { from, to }: Stretch, colour: string): void {
  const { ctx, chartArea: area } = chart;
  const [start, end] = [from, to].map((at) => pixelOf(chart, plot, "x", at).pixel);
  const size = Math.max(end - start, 1);
  ctx.fillStyle = colour;
  if (plot.horizontal) ctx.fillRect(area.left, start, area.width, size);
  else ctx.fillRect(start, area.top, size, area.height);
}

function strokeRule(chart: Chart, plot: Plot, { axis, at, tone, label }: Rule, look: Look): void {
  const { ctx, chartArea: area } = chart;
  const { upright, pixel } = pixelOf(chart, plot, axis, at ?? NaN);
  const isZeroLine = at === 0 && !label && tone === undefined;
  ctx.strokeStyle = tone === undefined ? look.label : colourOf(tone, look);
  ctx.lineWidth = tone === undefined ? 0.8 : 1.3;
  ctx.setLineDash(isZeroLine ? [] : [4, 3]);
  ctx.beginPath();
  ctx.moveTo(upright ? pixel : area.left, upright ? area.top : pixel);
  ctx.lineTo(upright ? pixel : area.right, upright ? area.bottom : pixel);
  ctx.stroke();
}

function strokeWhiskers(chart: Chart, plot: Plot, { layer }: ChartSeries, look: Look): void {
  const { mark, positions, shift, tone } = layer;
  if (mark.mark !== "whiskers") return;
  const { ctx } = chart;
  const cap = positions.length > 60 ? 0 : 3;
  const segment = (...[a, b, c, d]: number[]): void => {
    ctx.moveTo(plot.horizontal ? b : a, plot.horizontal ? a : b);
    ctx.lineTo(plot.horizontal ? d : c, plot.horizontal ? c : d);
  };
  ctx.strokeStyle = colourOf(tone, look);
  ctx.lineWidth = cap > 0 ? 1.4 : 0.8;
  ctx.setLineDash([]);
  ctx.beginPath();
  positions.forEach((position, i) => {
    const at = pixelOf(chart, plot, "x", position + shift).pixel;
    const ends = [mark.lower[i], mark.upper[i]].map((end) => pixelOf(chart, plot, "y", end ?? NaN).pixel);
    if (!Number.isFinite(at + ends[0] + ends[1])) return;
    segment(at, ends[0], at, ends[1]);
    for (const end of ends) segment(at - cap, end, at + cap, end);
  });
  ctx.stroke();
}

/** The corners that a label might have, the best first: on either side of its line, and further and further along. */
function placesFor({ upright, pixel }: Remark, width: number, height: number, area: ChartArea): number[][] {
  return range(0, 12).flatMap((step) =>
    upright
      ? [pixel + 3, pixel - width - 3].map((left) => [left, area.top + 2 + step * height])
      : [pixel - height - 1, pixel + 1].map((top) => [area.right - width - 2 - step * 60, top]),
  );
}

function writeRemarks({ ctx, chartArea: area }: Chart, remarks: readonly Remark[], look: Look): void {
  const height = look.fontSize + 3;
  const taken: { left: number; top: number; width: number }[] = [];
  ctx.font = smallFont(look);
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  for (const remark of remarks) {
    const [first, last] = remark.upright ? [area.left, area.right] : [area.top, area.bottom];
    if (!(remark.pixel >= first - 1 && remark.pixel <= last + 1)) continue;
    const width = ctx.measureText(remark.text).width + 6;
    const isFree = ([left, top]: number[]): boolean =>
      taken.every(
        (box) => Math.abs(box.top - top) >= height || left >= box.left + box.width || box.left >= left + width,
      );
    const isInside = ([left, top]: number[]): boolean =>
      left >= area.left && left + width <= area.right && top >= area.top && top + height <= area.bottom;
    const free = placesFor(remark, width, height, area).filter(isFree);
    if (free.length === 0) continue;
    const [wanted, top] = free.find(isInside) ?? free[0];
    const left = clamp(wanted, area.left, area.right - width);
    taken.push({ left, top, width });
    ctx.fillStyle = translucent(look.paper, 0.8);
    ctx.fillRect(left, top, width, height);
    ctx.fillStyle = remark.colour;
    ctx.fillText(remark.text, left + 3, top + height / 2);
  }
}

export function overlays(plot: Plot, traces: readonly ChartSeries[], shading: readonly Stretch[], look: Look): Plugin {
  const rules = plot.marks.filter((mark): mark is Rule => mark.mark === "rule" && Number.isFinite(mark.at));
  const spans = plot.marks.filter((mark) => mark.mark === "span");
  const remarksOf = (chart: Chart): Remark[] =>
    [...rules, ...spans.map(({ from, label }): Rule => ({ mark: "rule", axis: "x", at: from, label }))].flatMap(
      ({ axis, at, label, tone }) => {
        const colour = tone === undefined || tone === "muted" ? look.label : colourOf(tone, look);
        return label ? { text: label, colour, ...pixelOf(chart, plot, axis, at ?? NaN) } : [];
      },
    );
  return {
    id: "overlays",
    beforeDatasetsDraw: (chart) =>
      withinPlot(chart, () => {
        for (const stretch of shading) shade(chart, plot, stretch, translucent(look.muted, 0.22));
        for (const span of spans) shade(chart, plot, span, translucent(look.palette[4], 0.16));
      }),
    afterDatasetsDraw: (chart) =>
      withinPlot(chart, () => {
        for (const rule of rules) strokeRule(chart, plot, rule, look);
        traces.forEach((trace, i) => chart.isDatasetVisible(i) && strokeWhiskers(chart, plot, trace, look));
        writeRemarks(chart, remarksOf(chart), look);
      }),
  };
}
