// Chart.js sets the axes, and the cells are painted directly: an element for each would be far too slow.
import type { Chart, ChartConfiguration, Plugin } from "chart.js";
import { clamp } from "../../linalg/vector.ts";
import type { HeatmapBlock } from "../blocks.ts";
import { formatNumber } from "../format.ts";
import { axisLabels, categoryAxis, CHARACTER_WIDTH, dateAxis, positionText, zoomed } from "./axes.ts";
import { colourScale, type ColourScale } from "./colour-scale.ts";
import { LIGHT, smallFont, translucent, type Look } from "./look.ts";
import { withinPlot, type Stretch } from "./overlays.ts";
import { baseOptions } from "./plot.ts";
import { logTicks, numberTicks, Timeline } from "./ticks.ts";

type Place = [row: number, column: number];
type Box = [left: number, top: number, width: number, height: number];

/** More cells than this are drawn as one image. */
const MOST_AS_SHAPES = 2500;
const KEY_WIDTH = 96;

function boxOf({ scales: { x, y } }: Chart, [row, column]: Place, rows: number = 1, columns: number = 1): Box {
  const [left, top] = [x.getPixelForValue(column - 0.5), y.getPixelForValue(row - 0.5)];
  return [left, top, x.getPixelForValue(column + columns - 0.5) - left, y.getPixelForValue(row + rows - 0.5) - top];
}

function forEachCell({ values }: HeatmapBlock, visit: (value: number, place: Place) => void): void {
  values.forEach((row, i) => row.forEach((value, j) => Number.isFinite(value) && visit(value as number, [i, j])));
}

function imageOf(block: HeatmapBlock, columns: number, scale: ColourScale, look: Look): OffscreenCanvas {
  const rows = block.values.length;
  const canvas = look.createCanvas?.(columns, rows) ?? new OffscreenCanvas(columns, rows);
  const context = canvas.getContext("2d")!;
  const image = context.createImageData(columns, rows);
  const { data } = image;
  forEachCell(block, (value, [row, column]) => {
    if (column >= columns) return;
    data.set(scale.shadeOf(value), 4 * (row * columns + column));
    data[4 * (row * columns + column) + 3] = 255;
  });
  context.putImageData(image, 0, 0);
  return canvas;
}

function paintCells(chart: Chart, block: HeatmapBlock, scale: ColourScale, look: Look): void {
  const { ctx } = chart;
  const format = block.colour.style ? block.colour : { digits: block.colour.digits ?? 2 };
  const [, , width, height] = boxOf(chart, [0, 0]);
  let longest = 0;
  forEachCell(block, (value) => (longest = Math.max(longest, formatNumber(value, format).length)));
  const hasRoom = height > look.fontSize + 2 && width > longest * look.fontSize * CHARACTER_WIDTH + 2;
  // Large cells stand apart. Small ones overlap a little, or seams would show between them.
  const gap = Math.min(width, height) > 10 ? 1 : -0.4;
  ctx.font = smallFont(look);
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  forEachCell(block, (value, place) => {
    const [left, top] = boxOf(chart, place);
    const [red, green, blue] = scale.shadeOf(value);
    ctx.fillStyle = `rgb(${red}, ${green}, ${blue})`;
    ctx.fillRect(left + gap / 2, top + gap / 2, width - gap, height - gap);
    if (!hasRoom) return;
    ctx.fillStyle = 0.3 * red + 0.59 * green + 0.11 * blue > 135 ? LIGHT.ink : LIGHT.paper;
    ctx.fillText(formatNumber(value, format), left + width / 2, top + height / 2);
  });
}

function paintKey({ ctx, chartArea: area }: Chart, { colour }: HeatmapBlock, scale: ColourScale, look: Look): void {
  const { lowest, highest, shades } = scale;
  const [left, height] = [area.right + 14, Math.min(area.height, 220)];
  const [bottom, step] = [area.top + height, height / shades.length];
  shades.forEach((shade, i) => {
    ctx.fillStyle = `rgb(${shade.join(", ")})`;
    ctx.fillRect(left, bottom - (i + 1) * step, 10, i > 0 ? step + 0.5 : step);
  });
  ctx.save();
  ctx.font = smallFont(look);
  ctx.fillStyle = look.label;
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  const ticks = (colour.log && lowest > 0 ? logTicks : numberTicks)(lowest, highest, Math.max(height / 32, 3), colour);
  for (const { value, label } of ticks) ctx.fillText(label, left + 14, bottom - scale.shareOf(value) * height);
  const widest = Math.max(0, ...ticks.map(({ label }) => ctx.measureText(label).width));
  ctx.translate(
    left + Math.min(widest + 26, KEY_WIDTH - 22),
    area.top + Math.max(height, ctx.measureText(colour.label).width) / 2,
  );
  ctx.rotate(-Math.PI / 2);
  ctx.textAlign = "center";
  ctx.fillText(colour.label, 0, 0);
  ctx.restore();
}

function paintReading(chart: Chart, block: HeatmapBlock, [row, column]: Place, look: Look): void {
  const { ctx } = chart;
  const lines = [
    `${block.y.categories[row]} · ${positionText(block.x, column)}`,
    `${block.colour.label}: ${formatNumber(block.values[row]?.[column], block.colour)}`,
  ];
  const [cellLeft, cellTop, cellWidth, cellHeight] = boxOf(chart, [row, column]);
  ctx.save();
  ctx.font = `${look.fontSize}px ${look.font}`;
  const [width, height] = [Math.max(...lines.map((line) => ctx.measureText(line).width)) + 16, 2 * look.fontSize + 20];
  const toRight = cellLeft + cellWidth + 8;
  const left = Math.max(toRight + width < chart.width ? toRight : cellLeft - width - 8, 1);
  const top = clamp(cellTop + (cellHeight - height) / 2, 1, chart.height - height - 1);
  ctx.lineWidth = 1;
  ctx.strokeStyle = look.muted;
  ctx.fillStyle = translucent(look.paper, 0.96);
  ctx.beginPath();
  ctx.roundRect(left, top, width, height, 6);
  ctx.fill();
  ctx.stroke();
  ctx.fillStyle = look.ink;
  ctx.textAlign = "left";
  ctx.textBaseline = "top";
  lines.forEach((line, i) => ctx.fillText(line, left + 8, top + 8 + i * (look.fontSize + 4)));
  ctx.restore();
}

function cells(block: HeatmapBlock, shading: readonly Stretch[], look: Look): Plugin {
  const scale = colourScale(block, look);
  const [rows, columns] = [block.values.length, axisLabels(block.x)?.length ?? 0];
  const image = rows * columns > MOST_AS_SHAPES ? imageOf(block, columns, scale, look) : null;
  let hovered: Place | null = null;
  const paint = (chart: Chart): void => {
    const { ctx, chartArea: area } = chart;
    const whole = boxOf(chart, [0, 0], rows, columns);
    // Where cells are smaller than pixels, smoothing lets each have its say.
    ctx.imageSmoothingEnabled = whole[2] < columns && whole[3] < rows;
    if (image) ctx.drawImage(image, ...whole);
    else paintCells(chart, block, scale, look);
    // A wash over the cells would change what their colours mean, so shaded periods are a strip along the axis.
    ctx.fillStyle = look.label;
    for (const { from, to } of shading) {
      const [left, , width] = boxOf(chart, [0, from + 0.5], 1, to - from);
      ctx.fillRect(left, area.bottom - 4, width, 4);
    }
    ctx.strokeStyle = look.ink;
    ctx.lineWidth = clamp(Math.min(whole[2] / columns, whole[3] / rows) / 6, 0.5, 1.5);
    for (const place of [...(block.marked ?? []), ...(hovered ? [hovered] : [])])
      ctx.strokeRect(...boxOf(chart, place));
  };
  return {
    id: "cells",
    afterDraw(chart): void {
      withinPlot(chart, () => paint(chart));
      paintKey(chart, block, scale, look);
      if (hovered) paintReading(chart, block, hovered, look);
    },
    afterEvent({ scales }, args): void {
      const { x, y, type } = args.event;
      const along = (axis: "x" | "y", pixel: number | null, count: number): number =>
        clamp(Math.round(scales[axis].getValueForPixel(pixel ?? 0) ?? 0), 0, count - 1);
      const place: Place | null =
        args.inChartArea && type !== "mouseout" ? [along("y", y, rows), along("x", x, columns)] : null;
      args.changed ||= String(place) !== String(hovered);
      hovered = place;
    },
  };
}

/** Columns stand at 0, 1, 2, … on the scale `x`, and rows likewise on `y`. */
export function heatmapConfig(block: HeatmapBlock, look: Look): ChartConfiguration {
  const timeline = new Timeline("dates" in block.x ? block.x.dates : []);
  const shading = (look.shading ?? []).flatMap((period) => timeline.stretch(period) ?? []);
  const x = "dates" in block.x ? dateAxis(block.x, timeline, look) : categoryAxis(block.x, look);
  return {
    type: "line",
    data: { datasets: [] },
    options: {
      ...baseOptions(look),
      layout: { padding: { top: 8, right: KEY_WIDTH } },
      scales: { x: zoomed(x, block.zoom), y: { ...categoryAxis(block.y, look), reverse: true } },
      plugins: { legend: { display: false }, tooltip: { enabled: false } },
    },
    plugins: [cells(block, shading, look)],
  };
}

/** A height in pixels that names every row, as far as that is reasonable. */
export function heatmapHeight({ x, y }: HeatmapBlock, width: number, { fontSize }: Look): number {
  const names = "categories" in x ? x.categories : [];
  const longest =
    names.reduce((most, { length }) => Math.max(most, Math.min(length, 24)), 0) * fontSize * CHARACTER_WIDTH;
  const turned = longest * names.length > 0.7 * width ? longest : 0;
  const rows = y.categories.length;
  const body =
    rows > 50 ? clamp(0.7 * width, 300, 560) : Math.max(rows * fontSize * 1.25, Math.min(rows * 30, 320), 130);
  return Math.round(body + turned + 4 * fontSize);
}
