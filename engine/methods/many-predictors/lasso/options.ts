import * as z from "zod";
import { choice, proportion } from "../../../job/options.ts";
import { foldOptions, ruleAmong } from "../validation.ts";

export const penaltyChoice = z.union([ruleAmong("cv", "forward", "bic", "aic"), z.number().gt(0)]);

/** The options that the twin adaptive lasso shares. */
export const tuningOptions = {
  ...foldOptions,
  oneSE: z.boolean().default(false).meta({
    title: "One-standard-error rule",
    description: "Take the heaviest penalty that validates within one standard error of the best.",
  }),
  refit: z.boolean().default(false).meta({
    title: "Refit by least squares",
    description: "Undo the shrinkage of the predictors kept. λ is still tuned on the penalised fits.",
  }),
  gamma: z.number().gt(0).max(10).default(1).meta({
    title: "Power of the adaptive weights",
    description: "γ, in the weight |b|^(−γ) for a first estimate b.",
    advanced: true,
  }),
  initial: choice({ auto: "Automatic", ols: "Least squares", lasso: "Standardised lasso" }, "auto").meta({
    title: "First estimate",
    description: "Where the adaptive weights come from. Automatic is least squares if the rows are plenty for it.",
    advanced: true,
  }),
  nLambda: z.int().min(2).max(2000).default(100).meta({
    title: "Values of λ",
    description: "The length of the grid, which is evenly spaced in logs.",
    advanced: true,
  }),
  lambdaRatio: proportion.optional().meta({
    title: "End of the grid",
    description: "The smallest λ as a share of the largest.",
    placeholder: "0.0001 if n > 2K, else 0.01",
    advanced: true,
  }),
};
export type RoundOptions = z.output<z.ZodObject<typeof tuningOptions>> & { lambda: z.output<typeof penaltyChoice> };

export const lassoOptions = z.strictObject({
  penalty: choice({ standardized: "Standardised", plain: "Plain", adaptive: "Adaptive" }, "standardized").meta({
    title: "Penalty",
    description: "What weighs each slope: its predictor's standard deviation, nothing, or a first estimate.",
  }),
  alpha: z.number().gt(0).max(1).default(1).meta({
    title: "Lasso share α",
    description: "1 is the lasso, and less is the elastic net. For 0 use ridge regression.",
  }),
  lambda: penaltyChoice.default("cv").meta({
    title: "Strength λ",
    description: "A number on the scale of glmnet, or the rule that chooses it.",
  }),
  ...tuningOptions,
});
export type LassoOptions = z.output<typeof lassoOptions>;
