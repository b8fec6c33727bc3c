import * as z from "zod";
import { choice } from "../../../job/options.ts";
import { factorsOption, maxFactorsOption, missingOption, outliersOption, standardizeOption } from "../options.ts";

export const pcaOptions = z.strictObject({
  factors: factorsOption("ic2"),
  maxFactors: maxFactorsOption(),
  standardize: standardizeOption(),
  factorLags: z.int().min(1).max(60).default(1).meta({
    title: "Dates of the factors",
    description: "1 forecasts from the latest factors alone, 2 adds those of the period before, and so on.",
  }),
  select: choice({ none: "Keep all", bic: "By BIC" }, "none").meta({
    title: "Trim the equation",
    description: "Let BIC drop later factors, earlier dates and longer own lags from the forecast.",
  }),
  missing: missingOption(),
  outliers: outliersOption,
});
export type PcaOptions = z.output<typeof pcaOptions>;
