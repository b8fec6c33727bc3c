import * as z from "zod";
import { columnNames, drawCount, lagCount, proportion } from "../../job/options.ts";
import { optionValues, predictorList } from "../../job/schema.ts";
import { designs } from "../designs/index.ts";

const [firstDesign, ...otherDesigns] = designs.map(({ id, title, summary, parameters }) =>
  z.strictObject({ id: z.literal(id), ...parameters.shape }).meta({ title, description: summary }),
);

const designSpec = z.discriminatedUnion("id", [firstDesign, ...otherDesigns]);

const analysisSpec = z.strictObject({
  label: z.string().min(1).optional(),
  method: z.string().min(1),
  /** By default `y`. Null leaves it out, for a method that studies the panel alone. */
  target: z.string().min(1).nullable().optional(),
  predictors: predictorList.optional(),
  controls: columnNames.optional(),
  lags: lagCount().optional(),
  /** By default the job's. */
  horizon: lagCount().optional(),
  options: optionValues.optional(),
  /** The path of the p-value to score, if it is not `pValue`. */
  test: z.string().min(1).optional(),
  /** Paths of further values whose mean and spread are wanted. */
  track: z.array(z.string().min(1)).max(50).optional(),
});
export type AnalysisSpec = z.output<typeof analysisSpec>;

export function analysisLabel({ label, method }: AnalysisSpec): string {
  return label ?? method;
}

/** A tracked path that starts with this is one of the design's checks. */
export const CHECK_PREFIX = "truth.";

const printedFigure = z.strictObject({
  /** Enough parameters to single out one cell. */
  at: z.record(z.string(), z.json()).optional(),
  /** A label; by default the first. */
  analysis: z.string().optional(),
  score: z.string().min(1),
  /** As text, which keeps its rounding. */
  printed: z.string().regex(/^-?\d{1,9}(\.\d{1,9})?%?$/, 'a number as it is printed, such as "0.069" or "5.9%"'),
});
export type PrintedFigure = z.output<typeof printedFigure>;

const published = z.strictObject({
  paper: z.string().min(1).meta({ title: "Paper", description: "Its authors and year." }),
  table: z.string().min(1).meta({ title: "Table", description: "Where the figures stand." }),
  subject: z.string().optional().meta({ title: "Subject", description: "What the study shows." }),
  replications: drawCount(1).optional().meta({ title: "Replications", description: "The paper's own." }),
  note: z.string().optional().meta({ title: "Note", description: "Where this study departs from the paper's." }),
  checksum: z.int().optional().meta({
    title: "Checksum",
    description: "Of the paper's design and analyses. Once they are edited, its figures are no longer shown.",
    advanced: true,
  }),
  figures: z.array(printedFigure).min(1).max(1000).meta({
    title: "Figures",
    description: "Each has `at`, `analysis`, `score` and `printed`.",
  }),
});
export type Published = z.output<typeof published>;

export const simulateOptions = z.strictObject({
  design: designSpec.meta({ title: "Design", description: "How the data is made." }),
  analyses: z.array(analysisSpec).min(1).max(100).meta({
    title: "Analyses",
    description: "The methods to run on every simulated dataset.",
    widget: "analyses",
  }),
  grid: z.record(z.string(), z.array(z.json()).min(1)).default({}).meta({
    title: "Grid",
    description: "Several values for any of the design's parameters. Every combination is simulated.",
  }),
  replications: drawCount(1)
    .default(1000)
    .meta({ title: "Replications", description: "Datasets for each combination." }),
  level: proportion.default(0.05).meta({ title: "Level", description: "Of the tests; intervals have one less this." }),
  benchmark: z.string().min(1).optional().meta({
    title: "Benchmark",
    description: "The label of the analysis whose forecast the others are compared with.",
    placeholder: "the sample mean",
    advanced: true,
  }),
  published: published.optional().meta({
    title: "Published figures",
    description: "A paper's results, to show beside the study's own.",
    advanced: true,
  }),
});
export type SimulateOptions = z.output<typeof simulateOptions>;
