import * as z from "zod";
import { choice } from "../../../job/options.ts";
import { minTrainOption } from "../validation.ts";

const rule = z.enum(["forward", "risk"]).meta({ labels: { forward: "Smallest past errors", risk: "Smallest risk" } });

export const csrOptions = z.strictObject({
  k: z
    .union([rule, z.int().min(0)])
    .default("forward")
    .meta({
      title: "Predictors in each model",
      description: "A number, or the rule that chooses it. Fewer predictors a model means more shrinkage.",
    }),
  maxK: z.int().min(1).optional().meta({
    title: "Largest k",
    description: "The rules choose among 0 to this.",
    placeholder: "12, or 6 beyond 20 predictors",
  }),
  maxModels: z.int().min(1).max(1e9).default(5000).meta({
    title: "Most models",
    description: "Where there are more subsets of a size than this, so many are drawn at random.",
  }),
  weights: choice({ equal: "Equal", bic: "By BIC" }, "equal").meta({
    title: "Weights",
    description: "How the models are averaged. BIC weights favour a few, and usually forecast worse.",
  }),
  minTrain: minTrainOption,
  signal: z.number().gt(0).max(1e12).default(2).meta({
    title: "Signal",
    description: "For the risk rule: about the number of rows times the R² that you believe in.",
    advanced: true,
  }),
});
export type CsrOptions = z.output<typeof csrOptions>;
