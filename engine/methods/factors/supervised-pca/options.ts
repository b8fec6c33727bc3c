import * as z from "zod";
import { choice, columnNames, lagCount, proportion } from "../../../job/options.ts";
import { factorCount, maxFactorsOption, panelOptions } from "../options.ts";

export const supervisedOptions = z.strictObject({
  factors: z
    .union([z.enum(["cv", "threshold"]), factorCount(0)])
    .default("cv")
    .meta({
      title: "Number of factors",
      description: "A number, cross-validated, or as many as have series that score above `threshold`.",
      labels: { cv: "Cross-validate", threshold: "By threshold" },
    }),
  subsetSize: z
    .union([z.literal("cv"), z.int().min(1)])
    .default("cv")
    .meta({
      title: "Series in each factor",
      description: "How many of the best-scoring series build a factor.",
      labels: { cv: "Cross-validate" },
    }),
  variant: choice({ spca: "Supervised", pca: "Principal components", pls: "Partial least squares" }, "spca").meta({
    title: "Variant",
    description: "The two rivals build every factor from all the series.",
  }),
  extraTargets: columnNames.default([]).meta({
    title: "Further targets",
    description: "They share the factors, and help to find weak ones.",
  }),
  level: proportion.default(0.95).meta({ title: "Level", description: "Of the intervals round the forecast." }),
  maxFactors: maxFactorsOption(),
  folds: z.int().min(2).max(1000).default(3).meta({
    title: "Folds",
    description: "Consecutive blocks of rows, each predicted from the others.",
    advanced: true,
  }),
  threshold: z.number().gt(0).optional().meta({
    title: "Threshold",
    description: "No further factor is built once the weakest of its series scores below this.",
    placeholder: "none",
    advanced: true,
  }),
  screening: choice({ correlation: "Correlation", covariance: "Covariance" }, "correlation").meta({
    title: "Score",
    description: "How a series is scored against what is still unexplained in the target.",
    advanced: true,
  }),
  hacLags: lagCount().optional().meta({
    title: "HAC lags",
    description: "L, for Bartlett weights 1 − j/(L+1) in the intervals.",
    placeholder: "horizon − 1",
    advanced: true,
  }),
  ...panelOptions(),
});
export type SpcaOptions = z.output<typeof supervisedOptions>;
