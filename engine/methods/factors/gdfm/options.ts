import * as z from "zod";
import { choice, lagCount } from "../../../job/options.ts";
import { factorsOption, maxFactorsOption, missingOption, outliersOption } from "../options.ts";

const shockCount = z.int().min(1).max(50);

export const gdfmOptions = z.strictObject({
  dynamicFactors: z
    .union([z.enum(["hl", "er"]), shockCount])
    .default("hl")
    .meta({
      title: "Common shocks",
      description: "q: a number, or the rule that chooses it.",
      labels: { hl: "Hallin-Liška", er: "Eigenvalue ratio" },
    }),
  maxDynamicFactors: shockCount
    .default(8)
    .meta({ title: "Most shocks", description: "The largest q that a rule tries.", advanced: true }),
  factors: factorsOption("ic2"),
  maxFactors: maxFactorsOption(),
  bandwidth: lagCount(2).optional().meta({
    title: "Lag window",
    description: "M: the lags that enter the spectrum, with Bartlett weights.",
    placeholder: "√T",
  }),
  frequencies: z
    .int()
    .min(1)
    .max(2001)
    .refine((count) => count % 2 === 1, "an odd number")
    .default(101)
    .meta({
      title: "Frequencies on the grid",
      description: "An odd number, which is raised to 2M + 1 if it is lower.",
      advanced: true,
    }),
  idiosyncratic: choice({ diagonal: "Variances only", full: "Full" }, "diagonal").meta({
    title: "Covariance of the own parts",
    description: "Keeping only the variances forecasts better when there are many series.",
    advanced: true,
  }),
  idiosyncraticLags: lagCount().default(0).meta({
    title: "Lags of the own part",
    description: "J: dates of the target's own part that are added to the forecast.",
  }),
  missing: missingOption(),
  outliers: outliersOption,
});
export type GdfmOptions = z.output<typeof gdfmOptions>;
