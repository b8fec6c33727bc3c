import * as z from "zod";
import { choice } from "../../../job/options.ts";

const gRule = z
  .enum(["benchmark", "unit", "ric"])
  .meta({ labels: { benchmark: "1/max(n, K²)", unit: "1/n", ric: "1/K²" } });

export const bmaOptions = z.strictObject({
  g: z
    .union([gRule, z.number().gt(0)])
    .default("benchmark")
    .meta({
      title: "Prior precision g",
      description: "Slopes shrink by 1/(1+g), so larger shrinks more. Much software calls the reciprocal g.",
    }),
  priorSize: z.number().gt(0).optional().meta({
    title: "Expected model size",
    description: "How many predictors you expect to belong, before seeing the data.",
    placeholder: "half the predictors",
  }),
  modelPrior: choice({ random: "Uncertain chance", fixed: "Fixed chance" }, "random").meta({
    title: "Prior on models",
    description: "Whether the chance that a predictor belongs is itself uncertain, which lets the data set the size.",
  }),
  search: choice({ auto: "Automatic", all: "Every model", mcmc: "Markov chain" }, "auto").meta({
    title: "Search",
    description: "Automatic visits every model for up to 20 predictors, and samples beyond.",
    advanced: true,
  }),
  draws: z.int().min(1000).max(5_000_000).default(200_000).meta({
    title: "Steps of the chain",
    description: "Those kept. A tenth as many are discarded first.",
    advanced: true,
  }),
});
export type BmaOptions = z.output<typeof bmaOptions>;
