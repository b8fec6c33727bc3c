import * as z from "zod";
import { choice, lagCount } from "../../../job/options.ts";

export const orderCount = z.int().max(200);

export const unitRootOptions = z.strictObject({
  deterministic: choice({ constant: "A constant", trend: "A linear trend" }, "constant").meta({
    title: "Deterministic terms",
    description: "What a stationary series would return to.",
  }),
  order: z
    .union([z.enum(["aic", "bic"]), orderCount.min(0)])
    .default("aic")
    .meta({
      title: "Order",
      description: "The past changes in the ADF and DF-GLS regressions, or the rule that chooses them.",
    }),
  maxOrder: orderCount.min(0).optional().meta({
    title: "Largest order",
    description: "The most past changes that the rule may choose.",
    placeholder: "⌊12(T/100)^0.25⌋",
    advanced: true,
  }),
  bandwidth: lagCount().optional().meta({
    title: "Bartlett lags",
    description: "L, for the long-run variances of Phillips-Perron and KPSS.",
    placeholder: "⌊4(T/100)^0.25⌋",
    advanced: true,
  }),
});
export type UnitRootOptions = z.output<typeof unitRootOptions>;
