import * as z from "zod";
import { choice, columnNames, drawCount, periodName } from "../../job/options.ts";
import { factorsOption } from "../../methods/factors/options.ts";

export const factorDmwOptions = z.strictObject({
  rival: columnNames.optional().meta({
    title: "Rival's predictors",
    description: "Series that the rival model uses as they are.",
    suggested: true,
    placeholder: "none",
  }),
  rivalPanel: columnNames.optional().meta({
    title: "Rival's panel",
    description: "Series from which the rival draws factors of its own.",
    placeholder: "none",
  }),
  factors: factorsOption(1, 1),
  rivalFactors: factorsOption(1, 1).meta({
    title: "Rival's factors",
    description: "A number, or a rule that is applied to the first window.",
  }),
  scheme: choice({ rolling: "Rolling", recursive: "Recursive" }, "rolling").meta({
    title: "Estimation window",
    description: "The latest rows only, or all rows so far.",
  }),
  firstForecast: periodName.optional().meta({
    title: "First forecast",
    description: "The date of the first target.",
    placeholder: "halfway, or after one window",
  }),
  window: z.int().min(2).optional().meta({
    title: "Window length",
    description: "Rows in a rolling window.",
    placeholder: "rows at the first origin",
  }),
  loss: choice({ squared: "Squared error", absolute: "Absolute error" }, "squared").meta({
    title: "Loss",
    description: "The error in the coefficients matters most under absolute loss.",
  }),
  anchors: columnNames.optional().meta({
    title: "Anchor series",
    description: "One predictor for each factor, which fixes its sign and order across windows.",
    placeholder: "those with the largest loadings",
    advanced: true,
  }),
  blockLength: z.int().min(1).optional().meta({
    title: "Block length",
    description: "Consecutive rows in a bootstrap block.",
    placeholder: "max(6, 2 × horizon)",
    advanced: true,
  }),
  draws: drawCount(99).default(999).meta({ title: "Draws", description: "Of the block bootstrap.", advanced: true }),
});
export type FactorDmwOptions = z.output<typeof factorDmwOptions>;

export const LOSSES = { squared: (error: number) => error * error, absolute: Math.abs };
