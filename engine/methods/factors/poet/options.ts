import * as z from "zod";
import { choice } from "../../../job/options.ts";
import { factorsOption, maxFactorsOption, missingOption, standardizeOption } from "../options.ts";

export const SHRINKAGE_LABELS = { soft: "Soft", hard: "Hard", scad: "SCAD", alasso: "Adaptive lasso" } as const;

export const poetOptions = z.strictObject({
  factors: factorsOption("ic1"),
  maxFactors: maxFactorsOption(),
  rule: choice(SHRINKAGE_LABELS, "soft").meta({
    title: "Thresholding rule",
    description: "How a residual covariance above its threshold is shrunk. Hard often gives no inverse.",
  }),
  constant: z
    .union([z.enum(["cv", "min"]), z.number().min(0)])
    .default("cv")
    .meta({
      title: "Threshold constant",
      description: "C: a number, cross-validated, or 0.1 above the least that keeps the matrix definite.",
      labels: { cv: "Cross-validate", min: "Least" },
    }),
  scale: choice({ adaptive: "Adaptive", correlation: "Correlation" }, "adaptive").meta({
    title: "Scale of the thresholds",
    description: "Each covariance's own sampling noise, or the product of the two standard deviations.",
    advanced: true,
  }),
  window: z.int().min(4).optional().meta({
    title: "Rolling window",
    description: "Rows to estimate on, to compare minimum-variance portfolios out of sample.",
    placeholder: "no comparison",
  }),
  hold: z
    .int()
    .min(1)
    .default(12)
    .meta({ title: "Holding period", description: "Rows for which each rolling portfolio is held." }),
  standardize: standardizeOption(false),
  missing: missingOption("drop"),
});
export type PoetOptions = z.output<typeof poetOptions>;
