import * as z from "zod";
import { choice } from "../../../job/options.ts";

/** Four numbers of every draw are held in memory. */
const MOST_KEPT = 5_000_000;

const shape = z.number().min(0.01).max(1000);

export const bayesOptions = z.strictObject({
  sampler: choice({ paper: "As in the paper", exact: "Exact" }, "paper").meta({
    title: "Sampler",
    description: "The one behind the published tables, or one that draws from the stated posterior exactly.",
  }),
  priors: choice({ scaled: "Scaled to the data", paper: "As in the paper" }, "scaled").meta({
    title: "Priors",
    description:
      "Fit the priors to the data's units, or take the paper's, which suit annual returns and dividend yields.",
  }),
  a: z
    .union([shape, z.array(shape).length(2)])
    .default([0.1, 0.5])
    .meta({
      title: "Prior shape a",
      description: "R² has a Beta(a, b) prior, and a smaller a shrinks harder. Two values are given equal odds.",
      advanced: true,
    }),
  b: shape
    .default(1)
    .meta({ title: "Prior shape b", description: "A larger b makes a high R² less likely.", advanced: true }),
  draws: z
    .int()
    .min(1000)
    .max(MOST_KEPT)
    .default(100_000)
    .meta({ title: "Draws", description: "Sweeps that are kept. In a backtest 10,000 are usually enough." }),
  burnIn: z
    .int()
    .min(0)
    .max(MOST_KEPT)
    .default(10_000)
    .meta({ title: "Burn-in", description: "Sweeps thrown away at the start of each chain.", advanced: true }),
});
export type BayesOptions = z.output<typeof bayesOptions>;
