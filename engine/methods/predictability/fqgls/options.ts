import * as z from "zod";
import { choice } from "../../../job/options.ts";
import { confidenceLevel } from "../inputs.ts";

const archOrder = z.int().min(0).max(100);

export const fqglsOptions = z.strictObject({
  test: choice({ symmetric: "Symmetric", hybrid: "Hybrid" }, "symmetric").meta({
    title: "Headline test",
    description:
      "Both are shown. The hybrid has equal tails, and takes the more cautious of subsampling and the limiting distribution under a unit root.",
  }),
  level: confidenceLevel.meta({
    title: "Confidence level",
    description: "Of the intervals, and of the critical values that choose the block length.",
  }),
  archOrders: z
    .union([z.literal("bic"), z.array(archOrder).min(2).max(2)])
    .default("bic")
    .meta({
      title: "ARCH orders",
      description: "Two orders: for the predictor's shocks, then for the target's own. Or the rule that chooses them.",
    }),
  blockLength: z
    .union([z.literal("auto"), z.int().min(5)])
    .default("auto")
    .meta({
      title: "Block length",
      description:
        "Rows in each subsample, from twice the larger order plus 5 to half the sample. Or chosen by minimum volatility.",
    }),
  floor: z
    .union([z.literal("auto"), z.number().gt(0).max(1)])
    .default("auto")
    .meta({
      title: "Variance floor",
      description: "The least that a date's variance may be, as a share of the average. Automatically 1/√T.",
      advanced: true,
    }),
});
export type FqglsOptions = z.output<typeof fqglsOptions>;
