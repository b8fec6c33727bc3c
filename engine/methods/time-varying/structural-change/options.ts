import * as z from "zod";
import { choice, periodName, proportion } from "../../../job/options.ts";
import { keptDraws } from "../size.ts";
import { termList } from "../terms.ts";

export const structuralChangeOptions = z.strictObject({
  bandwidth: z
    .union([z.enum(["plugin", "cv"]), z.number().gt(0).max(1e6)])
    .default("plugin")
    .meta({
      title: "Bandwidth",
      description: "h: the kernel's standard deviation as a share of the sample, or the rule that chooses it.",
      labels: { plugin: "Plug-in", cv: "Cross-validation" },
    }),
  test: termList.optional().meta({
    title: "Coefficients to test",
    description: "Names of regressors, among them `intercept`, `lag1`, `lag2`, ….",
    placeholder: "all that are not held constant",
  }),
  hypothesis: choice({ constant: "Constant", zero: "Zero" }, "constant").meta({
    title: "Null hypothesis",
    description: "What the tested coefficients are under the null.",
  }),
  constant: termList.default([]).meta({
    title: "Held constant",
    description: "Regressors whose coefficients are constant under both hypotheses.",
  }),
  breaks: z.array(periodName).max(100).default([]).meta({
    title: "Breaks under the null",
    description: "The tested coefficients may jump after these dates of the target.",
  }),
  draws: keptDraws(0).default(499).meta({
    title: "Bootstrap draws",
    description: "With 0 the p-values are asymptotic.",
  }),
  bands: choice({ asymptotic: "Asymptotic", robust: "Robust" }, "asymptotic").meta({
    title: "Bands",
    description: "Robust bands also let the error variance depend on the regressors.",
  }),
  level: proportion.default(0.95).meta({ title: "Coverage", description: "Of the pointwise bands." }),
  weighted: z.boolean().default(true).meta({
    title: "Weight by volatility",
    description: "Divides each squared residual by the local error variance.",
    advanced: true,
  }),
  trim: z.number().min(0).max(0.25).default(0).meta({
    title: "Trimming",
    description: "The share of the sample at each end that the tests leave out.",
    advanced: true,
  }),
});
export type StructuralChangeOptions = z.output<typeof structuralChangeOptions>;
