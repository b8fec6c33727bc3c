// Every axis is a scale of numbers: dates and categories stand at 0, 1, 2, …, so no time zone can move them.
import type { CartesianScaleOptions, Scale, ScaleOptions } from "chart.js";
import { argMin, maximum } from "../../linalg/vector.ts";
import type { Plot } from "../blocks.ts";
import { formatNumber } from "../format.ts";
import { fontOf, type Look } from "./look.ts";
import { listTicks, logTicks, numberTicks, roundStep, type Tick, type Timeline } from "./ticks.ts";

export type Axis = Plot["x"];
export type AxisOptions = ScaleOptions<"linear" | "logarithmic">;

/** The width of an average character, as a share of the font's size. */
export const CHARACTER_WIDTH = 0.58;

export function axisLabels(axis: Axis): string[] | null {
  return "dates" in axis ? axis.dates : "categories" in axis ? axis.categories : null;
}

/** A position in words, for a tooltip. */
export function positionText(axis: Axis, position: number): string {
  if ("dates" in axis || "categories" in axis) return axisLabels(axis)?.[Math.round(position)] ?? "";
  return `${axis.label} ${formatNumber(position, axis)}`.trim();
}

/** Cuts out the middle, since long names tend to differ at their ends. */
export function shortened(text: string, most: number): string {
  const letters = [...text];
  if (letters.length <= most) return text;
  const tail = Math.floor(most / 3);
  return `${letters.slice(0, most - tail - 1).join("")}…${letters.slice(-tail).join("")}`;
}

/** A title that is longer than its axis goes on two lines. */
function titleLines(label: string, scale: Scale, look: Look): string[] {
  const room = (scale.axis === "x" ? scale.chart.width : 0.85 * scale.chart.height) / (0.52 * look.fontSize);
  const spaces = Array.from(label.matchAll(/ /g), ({ index }) => index);
  const middle = spaces[argMin(spaces.map((index) => Math.abs(index - label.length / 2)))];
  const lines = label.length > room && middle ? [label.slice(0, middle), label.slice(middle + 1)] : [label];
  return lines.map((line) => shortened(line, Math.max(Math.floor(1.1 * room), 8)));
}

function lengthOf(scale: Scale): number {
  return scale.isHorizontal() ? scale.width : scale.height;
}

function axisOptions(axis: Axis, look: Look, ticksOf: (scale: Scale) => Tick[], turns: boolean = false): AxisOptions {
  let labels = new Map<number, string>();
  return {
    type: "linear",
    offset: false,
    beginAtZero: false,
    title: { display: Boolean(axis.label), text: axis.label, color: look.label, font: fontOf(look) },
    border: { display: false },
    grid: { color: look.grid, offset: false, drawTicks: false },
    ticks: {
      color: look.label,
      font: fontOf(look),
      padding: 6,
      autoSkip: false,
      maxRotation: turns ? 90 : 0,
      callback: (value) => labels.get(Number(value)),
    },
    afterBuildTicks(scale): void {
      (scale.options as CartesianScaleOptions).title.text = titleLines(axis.label ?? "", scale, look);
      const ticks = ticksOf(scale);
      labels = new Map(ticks.map(({ value, label }) => [value, label]));
      scale.ticks = ticks.map(({ value }) => ({ value }));
    },
  };
}

/** A base line with short ticks in place of a grid. */
function ruled(options: AxisOptions, look: Look): AxisOptions {
  const grid = { offset: false, drawOnChartArea: false, tickLength: 4, tickColor: look.muted };
  return { ...options, grid, border: { color: look.muted }, ticks: { ...options.ticks, padding: 3 } };
}

/** Leaves a margin around the data, except at zero and at a limit that the block sets. */
function addMargin(scale: Scale, log: boolean, share: number): void {
  const { min, max } = scale.options as { min?: number; max?: number };
  const [lowest, highest] = log ? [Math.log(scale.min), Math.log(scale.max)] : [scale.min, scale.max];
  const isFlat = highest - lowest <= 1e-12 * Math.abs(highest);
  const margin = isFlat ? roundStep(Math.abs(highest) / 20 || 1) : share * (highest - lowest);
  if (min === undefined && scale.min !== 0) scale.min = log ? Math.exp(lowest - margin) : lowest - margin;
  if (max === undefined && scale.max !== 0) scale.max = log ? Math.exp(highest + margin) : highest + margin;
}

/** `reach` holds values that must be in view besides those of the datasets. */
export function numberAxis(axis: Plot["y"], look: Look, role: "position" | "value", reach: number[]): AxisOptions {
  const options = axisOptions(axis, look, (scale) => {
    const most = Math.min(Math.max(lengthOf(scale) / (look.fontSize * (scale.isHorizontal() ? 5.5 : 2.6)), 4), 10);
    return (axis.log ? logTicks : numberTicks)(scale.min, scale.max, most, axis);
  });
  const inView = reach.filter((value) => Number.isFinite(value) && (!axis.log || value > 0));
  return {
    ...(role === "position" ? ruled(options, look) : options),
    type: axis.log ? "logarithmic" : "linear",
    bounds: "data",
    min: axis.min ?? undefined,
    max: axis.max ?? undefined,
    suggestedMin: inView.length > 0 ? inView.reduce((a, b) => Math.min(a, b)) : undefined,
    suggestedMax: inView.length > 0 ? maximum(inView) : undefined,
    afterDataLimits: (scale) => addMargin(scale, Boolean(axis.log), role === "value" ? 0.05 : 0.015),
  } as AxisOptions;
}

export function dateAxis(axis: Axis & { dates: string[] }, timeline: Timeline, look: Look): AxisOptions {
  const options = axisOptions(axis, look, (scale) =>
    timeline.ticks(scale.min, scale.max, lengthOf(scale) / (look.fontSize * CHARACTER_WIDTH)),
  );
  return { ...ruled(options, look), min: -0.5, max: Math.max(axis.dates.length, 1) - 0.5 };
}

/** Names turn when they do not fit side by side, and only every few are written when they do not fit even then. */
export function categoryAxis(axis: Axis & { categories: string[] }, look: Look): AxisOptions {
  const { categories } = axis;
  const longest = maximum(categories.map((name) => name.length));
  const areFigures = categories.every((name) => /^[−-]?[\d.,]+%?$/.test(name));
  const ticksOf = (scale: Scale): Tick[] => {
    const pitch = scale.isHorizontal() && areFigures ? (longest + 1.5) * CHARACTER_WIDTH : 1.15;
    const room = scale.isHorizontal() ? 24 : (0.38 * scale.chart.width) / (look.fontSize * CHARACTER_WIDTH);
    const ticks = listTicks(categories, scale.min, scale.max, Math.max(lengthOf(scale) / (look.fontSize * pitch), 1));
    return ticks.map(({ value, label }) => ({ value, label: shortened(label, Math.max(Math.floor(room), 8)) }));
  };
  const options = axisOptions(axis, look, ticksOf, !areFigures);
  return { ...ruled(options, look), min: -0.5, max: Math.max(categories.length, 1) - 0.5 };
}

export function zoomed(axis: AxisOptions, zoom: readonly [number, number] | undefined): AxisOptions {
  return zoom ? { ...axis, min: zoom[0], max: zoom[1] } : axis;
}
