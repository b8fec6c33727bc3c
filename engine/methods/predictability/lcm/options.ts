import * as z from "zod";
import { lagCount, proportion } from "../../../job/options.ts";
import { arOrder, memoryBandwidth, trimmingExponent } from "../long-memory/options.ts";

export const lcmOptions = z.strictObject({
  memory: z
    .union([z.enum(["elw", "arfima"]), z.array(z.number().min(-1).max(3))])
    .default("elw")
    .meta({
      title: "Memory",
      description:
        "How each series' d is found: exact local Whittle, ARFIMA, or a list for the target, predictors and controls.",
    }),
  bandwidth: proportion.optional().meta({
    title: "Bandwidth",
    description: "κ: the regression's band ends at frequency n^κ.",
    placeholder: "0.749 with exact local Whittle, otherwise 0.799",
  }),
  trimming: trimmingExponent.meta({
    title: "Trimming",
    description: "ν: the band starts at frequency n^ν, which guards against endogenous predictors.",
  }),
  cointegration: z
    .union([z.number().min(0).max(1), z.literal("estimate")])
    .default(0)
    .meta({
      title: "Cointegration",
      description: "b: how much less memory the residual has than the target. 0 is right when nothing predicts.",
    }),
  memoryBandwidth: memoryBandwidth.default(0.75).meta({
    title: "Bandwidth for d",
    description: "The exponent that exact local Whittle uses.",
    advanced: true,
  }),
  arOrder: z
    .union([arOrder, z.array(arOrder)])
    .default(1)
    .meta({
      title: "Autoregressive order",
      description: "For ARFIMA: one order, or a list for the target, predictors and controls.",
      advanced: true,
    }),
  varianceBandwidth: proportion.default(0.9).meta({
    title: "Bandwidth for the variance",
    description: "Setting it to the regression's is a check on short-run dynamics.",
    advanced: true,
  }),
  varianceTrimming: trimmingExponent.meta({
    title: "Trimming for the variance",
    description: "The exponent at which the variance's band starts.",
    advanced: true,
  }),
  burnIn: lagCount().default(10).meta({
    title: "Burn-in",
    description: "Filtered values to drop at the start, where the filter has little past.",
    advanced: true,
  }),
  demean: z.boolean().default(true).meta({
    title: "Remove each series' level",
    description: "Before filtering, so that a series' origin cannot matter. The paper does not.",
    advanced: true,
  }),
});
export type LcmOptions = z.output<typeof lcmOptions>;

/** κ */
export function regressionBandwidth({ bandwidth, memory }: LcmOptions): number {
  return bandwidth ?? (memory === "elw" ? 0.749 : 0.799);
}
