import * as z from "zod";
import { choice, columnNames } from "../../../job/options.ts";
import { standardizeOption } from "../options.ts";

export const passCount = z.int().min(1).max(50);

/** The options that the constant and the time-varying filter share. */
export const filterOptions = z.strictObject({
  proxies: columnNames.optional().meta({
    title: "Proxies",
    description: "Series that steer the factors, one factor each.",
    placeholder: "built from the target",
  }),
  proxyDate: choice({ predictor: "With the predictors", target: "With the target" }, "predictor").meta({
    title: "Date of the proxies",
    description: "Take named proxies at the predictors' date, or ahead like the target.",
    advanced: true,
  }),
  pls: z.boolean().default(false).meta({
    title: "Partial least squares",
    description: "Leave the constant out of the second pass. Suits series whose loadings are alike.",
  }),
  standardize: standardizeOption(),
});
export type FilterOptions = z.output<typeof filterOptions>;

export const threePassOptions = z.strictObject({
  factors: z
    .union([z.literal("bic"), passCount])
    .default(1)
    .meta({
      title: "Number of factors",
      description: "A number, or BIC's choice. Named proxies override it.",
      labels: { bic: "By BIC" },
    }),
  maxFactors: passCount
    .default(5)
    .meta({ title: "Most factors", description: "The largest number that BIC tries.", advanced: true }),
  ...filterOptions.shape,
});
export type ThreePassOptions = z.output<typeof threePassOptions>;
