// What a result shows, as plain data. The window, the terminal and every export draw these and know no method.
import * as z from "zod";
import { NUMBER_STYLES } from "./format.ts";

const figure = z.number().nullable();
const figures = z.array(figure);
const numberFormat = { style: z.enum(NUMBER_STYLES).optional(), digits: z.int().min(0).max(15).optional() };

/** Fields that replace those of the run's job to make a related job. Its `options` replace the run's whole. */
const jobChange = z.record(z.string(), z.json());

/** Blocks without a section open with the result. The others are gathered under their section's name, a click away. */
const placed = { section: z.string().optional() };
const captioned = { ...placed, title: z.string(), note: z.string().optional() };

const richCell = z.object({
  value: z.union([z.string(), figure]),
  /** Overrides the column's format. */
  ...numberFormat,
  /** Shown in brackets with the value. */
  standardError: figure.optional(),
  emphasis: z.enum(["strong", "muted", "alert"]).optional(),
  hint: z.string().optional(),
  opens: jobChange.optional(),
});
const cell = z.union([z.string(), figure, richCell]);
const tableColumn = z.object({ label: z.string(), ...numberFormat, hint: z.string().optional() });
const table = z.object({
  type: z.literal("table"),
  ...captioned,
  columns: z.array(tableColumn),
  rows: z.array(z.array(cell)),
});

const numberAxis = z.object({
  label: z.string(),
  ...numberFormat,
  min: figure.optional(),
  max: figure.optional(),
  log: z.boolean().optional(),
});

/** On an axis of dates or categories, a position is an index into the list. */
const dateAxis = z.object({ label: z.string().optional(), dates: z.array(z.string()) });
const categoryAxis = z.object({ label: z.string().optional(), categories: z.array(z.string()) });
const listAxis = z.union([dateAxis, categoryAxis]);

/** A place in the palette, or a role. A mark without one takes the next colour; a band takes that of the next line. */
const tone = z.union([z.int().min(0), z.enum(["ink", "muted", "alert"])]);

/** A mark with a label is in the legend. Without `x`, its values stand at 0, 1, 2, …. */
const series = {
  label: z.string().optional(),
  tone: tone.optional(),
  x: figures.optional(),
  /** Switched off in the legend, and left out of print. */
  hidden: z.boolean().optional(),
};
const mark = z.discriminatedUnion("mark", [
  z.object({
    mark: z.literal("line"),
    ...series,
    y: figures,
    dashed: z.boolean().optional(),
    stepped: z.boolean().optional(),
  }),
  z.object({ mark: z.literal("points"), ...series, y: figures }),
  /** On a number axis bars touch, as in a histogram. */
  z.object({ mark: z.literal("bars"), ...series, y: figures }),
  z.object({ mark: z.literal("band"), ...series, lower: figures, upper: figures }),
  /** An estimate with its interval. Several such marks at one position are set side by side. */
  z.object({ mark: z.literal("whiskers"), ...series, y: figures, lower: figures, upper: figures }),
  z.object({
    mark: z.literal("rule"),
    axis: z.enum(["x", "y"]),
    at: figure,
    label: z.string().optional(),
    tone: tone.optional(),
  }),
  /** Shades a stretch of the x axis. */
  z.object({ mark: z.literal("span"), from: z.number(), to: z.number(), label: z.string().optional() }),
]);

/** The part of the x axis that is in view, as positions. */
const zoom = z.tuple([z.number(), z.number()]).optional();

const plot = z.object({
  title: z.string(),
  x: z.union([dateAxis, categoryAxis, numberAxis]),
  y: numberAxis,
  marks: z.array(mark),
  /** Turns the plot so that categories run down the side. */
  horizontal: z.boolean().optional(),
  stacked: z.boolean().optional(),
  zoom,
  /** A click reruns the job with this dotted path, such as `options.bandwidth`, set to the nearest plotted x. */
  sets: z.string().optional(),
});
const chart = plot.extend({ type: z.literal("chart"), ...captioned });

/** Small multiples in a grid, or one plot at a time chosen by title. Print shows the first few of a choice. */
const panels = z.object({
  type: z.literal("panels"),
  ...captioned,
  layout: z.enum(["grid", "choice"]),
  plots: z.array(plot),
});

const heatmap = z.object({
  type: z.literal("heatmap"),
  ...captioned,
  x: listAxis,
  y: categoryAxis,
  /** A row for each entry of `y`, from the top. */
  values: z.array(figures),
  /** What the colour measures. A diverging scale is centred on 0. */
  colour: numberAxis.extend({ scale: z.enum(["diverging", "sequential"]) }),
  /** Cells to outline, as [row, column]. */
  marked: z.array(z.tuple([z.int(), z.int()])).optional(),
  /** Adds a slider over `x`, with the chosen column drawn as a line. */
  slices: z.boolean().optional(),
  zoom,
  /** The job behind each cell, laid out like `values`. */
  opens: z.array(z.array(jobChange.nullable())).optional(),
});

/** In any text, words between backticks are the names of columns or options. */
const sentence = z.object({ type: z.enum(["verdict", "warning", "note"]), ...placed, text: z.string() });

/** A button that opens a related job. */
const action = z.object({ type: z.literal("action"), ...placed, label: z.string(), opens: jobChange });

/** A button that adds series to the project: estimates join the run's dataset, and a draw becomes a dataset. */
const offer = z.object({
  type: z.literal("offer"),
  ...placed,
  label: z.string(),
  kind: z.enum(["estimates", "draw"]),
  dates: z.array(z.string()),
  series: z.array(z.object({ name: z.string(), values: figures })),
});

export const blockSchema = z.discriminatedUnion("type", [sentence, table, chart, panels, heatmap, action, offer]);

export type Block = z.infer<typeof blockSchema>;
export type SentenceBlock = z.infer<typeof sentence>;
export type TableBlock = z.infer<typeof table>;
export type ChartBlock = z.infer<typeof chart>;
export type PanelsBlock = z.infer<typeof panels>;
export type HeatmapBlock = z.infer<typeof heatmap>;
export type ActionBlock = z.infer<typeof action>;
export type OfferBlock = z.infer<typeof offer>;
export type Cell = z.infer<typeof cell>;
export type TableColumn = z.infer<typeof tableColumn>;
export type Plot = z.infer<typeof plot>;
export type Mark = z.infer<typeof mark>;
export type Tone = z.infer<typeof tone>;
export type JobChange = z.infer<typeof jobChange>;
