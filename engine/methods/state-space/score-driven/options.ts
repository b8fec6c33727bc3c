import * as z from "zod";
import { GIVEN_PARAMETERS } from "../../../stats/maximum-likelihood.ts";
import { gainOption, reversionOption, ridgeOption, scoreOptions } from "../score-recursion.ts";

export const GROUP_LABELS = {
  coefficients: "Coefficients",
  loadings: "Loadings",
  persistence: "Persistence",
  noise: "Volatility of the noise",
  shock: "Volatility of the state",
};
export type Group = keyof typeof GROUP_LABELS;

const groupGain = (group: Group): z.ZodOptional<z.ZodNumber> =>
  gainOption.optional().meta({ title: GROUP_LABELS[group], description: "Its gain, if it varies." });

const parameters = z.strictObject({
  start: z.array(z.number()).meta({
    title: "First values",
    description: "Every parameter at the first date, with volatilities as standard deviations.",
  }),
  gains: z
    .strictObject({
      coefficients: groupGain("coefficients"),
      loadings: groupGain("loadings"),
      persistence: groupGain("persistence"),
      noise: groupGain("noise"),
      shock: groupGain("shock"),
    })
    .meta({ title: "Step sizes", description: "One for each group that varies." }),
  reversion: reversionOption.default(1).meta({
    title: "Reversion",
    description: "The share of its distance from the first value that a parameter keeps.",
  }),
});
export type Parameters = z.output<typeof parameters>;

export const scoreDrivenOptions = z.strictObject({
  model: z
    .enum(["local-level", "regression", "factor"])
    .optional()
    .meta({
      title: "Model",
      description: "A trend in noise, a regression, or one factor behind the target and the predictors.",
      placeholder: "regression if there are regressors, else local level",
      labels: { "local-level": "Local level", regression: "Regression", factor: "One factor" },
    }),
  varying: z
    .array(z.enum(Object.keys(GROUP_LABELS) as Group[]).meta({ labels: GROUP_LABELS }))
    .min(1)
    .optional()
    .meta({
      title: "What varies",
      description: "The groups of parameters that may drift. With none ticked, all that the model has.",
      placeholder: "all the model has",
    }),
  reverting: z
    .boolean()
    .default(false)
    .meta({ title: "Mean reversion", description: "Estimate how fast the parameters return to their first values." }),
  demean: z
    .boolean()
    .default(true)
    .meta({ title: "Remove means", description: "Centre each series of a factor model.", advanced: true }),
  ...scoreOptions,
  ridge: ridgeOption.optional().meta({
    title: "Ridge",
    description: "Added to the information of volatilities and persistence, to steady their steps.",
    placeholder: "1 if two or more of those vary, else 0",
    advanced: true,
  }),
  parameters: parameters.optional().meta(GIVEN_PARAMETERS),
});
export type ScoreDrivenOptions = z.output<typeof scoreDrivenOptions>;
export type ModelKind = NonNullable<ScoreDrivenOptions["model"]>;
