import * as z from "zod";
import { choice, proportion } from "../../../job/options.ts";
import { foldOptions, ruleAmong } from "../validation.ts";

export const thresholdedOptions = z.strictObject({
  threshold: choice({ universal: "Universal", adaptive: "Adaptive" }, "universal").meta({
    title: "Threshold",
    description: "One for all correlations, or one for each covariance from its own sampling error.",
  }),
  stage: choice({ basic: "Thresholded slopes", tested: "Tested slopes", refit: "Refit" }, "refit").meta({
    title: "Last step",
    description: "Stop at the thresholded slopes, at those that pass the test, or refit these by least squares.",
  }),
  kappa: z
    .union([ruleAmong("cv", "forward"), z.number().min(0)])
    .default("cv")
    .meta({
      title: "Height κ",
      description: "The threshold in units of √(ln(p+1)/n), or the rule that chooses it.",
    }),
  screen: z.int().min(1).optional().meta({
    title: "Screen",
    description: "First keep only this many predictors, those most correlated with the target. n/ln n is usual.",
    placeholder: "keep all",
  }),
  level: z.number().gt(0).lt(0.5).default(0.05).meta({
    title: "Level",
    description: "Of the test of the slopes. It is divided by their number.",
  }),
  ...foldOptions,
  nKappa: z.int().min(2).max(1000).default(20).meta({
    title: "Steps of κ",
    description: "From just above the value that keeps nothing down to 0.",
    advanced: true,
  }),
  standardize: z.boolean().default(true).meta({
    title: "Standardise",
    description: "Apply the universal threshold to correlations. Off, it applies to covariances, as in the paper.",
    advanced: true,
  }),
  repair: choice({ shrink: "Shrink it to the identity", none: "Reject that κ" }, "shrink").meta({
    title: "Repair",
    description: "What to do when thresholding leaves a matrix that is not positive definite.",
    advanced: true,
  }),
  minEigenvalue: proportion.default(0.1).meta({
    title: "Smallest eigenvalue",
    description: "The matrix is shrunk until none is below this.",
    advanced: true,
  }),
});
export type ThresholdedOptions = z.output<typeof thresholdedOptions>;
