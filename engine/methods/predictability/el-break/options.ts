import * as z from "zod";
import { choice, periodName } from "../../../job/options.ts";
import { confidenceLevel } from "../inputs.ts";

export const elBreakOptions = z.strictObject({
  breaks: z.int().min(0).max(5).default(1).meta({
    title: "Breaks",
    description: "How many to search for. Nothing here tests that they exist.",
  }),
  breakDates: z.array(periodName).max(100).optional().meta({
    title: "Break dates",
    description: "The last date of each regime but the last, in order. They replace the search.",
    placeholder: "searched for",
  }),
  breakModel: choice({ mean: "The target's mean", regression: "Intercept and slope" }, "mean").meta({
    title: "What breaks",
    description:
      "The model that dates the regimes' tests. The regression can find a change of slope, but flatters the predictor.",
  }),
  level: confidenceLevel.meta({ title: "Confidence level", description: "Of each regime's interval for the slope." }),
  trim: z.number().min(0.05).max(0.45).default(0.15).meta({
    title: "Shortest regime",
    description: "As a share of the sample, and never under 10 observations.",
    advanced: true,
  }),
  weightScale: choice({ shocks: "The predictor's shocks", none: "None" }, "shocks").meta({
    title: "Scale of the weights",
    description: "The size of the predictor's changes, or 1 as in the paper, which makes the test depend on its units.",
    advanced: true,
  }),
});
export type ElBreakOptions = z.output<typeof elBreakOptions>;
