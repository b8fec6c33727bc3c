import * as z from "zod";
import { TARGET_FORMS } from "../data/sample.ts";
import { columnName, columnNames, lagCount, periodName } from "./options.ts";

export const predictorList = z.union([z.literal("*"), columnNames]);
export const optionValues = z.record(z.string(), z.unknown());

const dateRange = z.strictObject({ from: periodName.optional(), to: periodName.optional() });

/** One analysis, in the shape that the window, the project file and the command line share. */
export const jobSchema = z.strictObject({
  /** Where the data is, and the formulas that add to it. The engine is handed the dataset that these make. */
  data: z.unknown().optional(),
  series: z.record(z.string(), z.string()).optional(),
  method: z.string().min(1),
  target: columnName.optional(),
  predictors: predictorList.default([]),
  controls: columnNames.default([]),
  lags: lagCount().default(0),
  horizon: lagCount().default(1),
  targetForm: z.enum(TARGET_FORMS).default("point"),
  sample: dateRange
    .extend({
      /** Rows that count as empty. */
      exclude: z.array(dateRange).max(1000).optional(),
      /** Series that end up to this many periods before the target are delayed to reach its last date. */
      maxDelay: lagCount().optional(),
    })
    .default({}),
  seed: z.int().default(1),
  options: optionValues.default({}),
});

/** A job with its defaults filled in. */
export type Job = z.output<typeof jobSchema>;
