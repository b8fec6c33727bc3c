import * as z from "zod";
import { choice, columnNames, lagCount, periodName } from "../../job/options.ts";
import { optionValues, predictorList } from "../../job/schema.ts";

const MOST_MODELS = 2000;

/** The restrictions of Campbell and Thompson (2008), and the filter of Swanson and White (1995). */
export const restriction = z.strictObject({
  signs: z
    .record(z.string(), z.literal([1, -1]))
    .optional()
    .meta({
      title: "Signs",
      description: "Where a listed predictor's slope has the other sign, forecast the mean instead.",
    }),
  range: z.boolean().optional().meta({
    title: "Keep within the past range",
    description: "Replace a forecast outside the window's outcomes by their mean.",
  }),
  floor: z.number().optional().meta({ title: "Floor", description: "Raise any lower forecast to this value." }),
});
export type Restriction = z.output<typeof restriction>;

/** Predictors, controls and lags that are absent are the job's. Options are never inherited. */
export const modelSpec = z
  .strictObject({
    label: z.string().min(1).optional(),
    method: z.string().min(1),
    predictors: predictorList.optional(),
    controls: columnNames.optional(),
    lags: lagCount().optional(),
    options: optionValues.optional(),
    restrict: restriction.optional(),
  })
  .meta({ widget: "model" });
export type ModelSpec = z.output<typeof modelSpec>;

export const modelSpecs = z.array(modelSpec).min(1).max(MOST_MODELS).meta({ widget: "models" });

export const combinationOptions = z.strictObject({
  rule: choice(
    { mean: "Mean", median: "Median", trimmed: "Trimmed mean", dmsfe: "By discounted past errors" },
    "mean",
  ).meta({
    title: "Rule",
    description: "How the members' forecasts are weighted.",
  }),
  members: modelSpecs.optional().meta({
    title: "Members",
    description: "The models to combine.",
    placeholder: "one regression a predictor",
  }),
  of: z.array(z.string()).min(1).optional().meta({
    title: "Labels of members",
    description: "In a backtest, combine models that are listed before this one.",
    advanced: true,
  }),
  trim: z.int().min(0).default(1).meta({
    title: "Forecasts trimmed",
    description: "How many of the lowest, and of the highest, the trimmed mean leaves out.",
    advanced: true,
  }),
  discount: z.number().gt(0).max(1).default(0.9).meta({
    title: "Discount",
    description: "θ: the weight of a past error falls by this factor each period.",
    advanced: true,
  }),
  errorsFrom: periodName.optional().meta({
    title: "Past errors from",
    description: "The first target date whose errors set the weights.",
    placeholder: "the first forecast",
    advanced: true,
  }),
  restrict: restriction.optional().meta({
    title: "Restrictions on the members",
    description: "Applied to each one-predictor regression.",
    advanced: true,
  }),
});
export type CombinationOptions = z.output<typeof combinationOptions>;
