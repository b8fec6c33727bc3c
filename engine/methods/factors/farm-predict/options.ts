import * as z from "zod";
import { choice } from "../../../job/options.ts";
import { factorsOption, filterLagsOption, maxFactorsOption, panelOptions } from "../options.ts";

export const MODEL_LABELS = {
  ar: "Own past and controls",
  pcr: "With factors",
  sparse: "With a lasso on the series",
  farm: "With factors and a lasso on the rest",
} as const;
export type FarmModel = keyof typeof MODEL_LABELS;
export const MODELS = Object.keys(MODEL_LABELS) as FarmModel[];

export const farmOptions = z.strictObject({
  model: choice({ farm: "Factors and lasso", sparse: "Lasso alone" }, "farm").meta({
    title: "Model",
    description: "The one that gives the forecast and the coefficients. All four are shown.",
  }),
  factors: factorsOption("er"),
  maxFactors: maxFactorsOption(),
  filterLags: filterLagsOption,
  idiosyncraticLags: z.int().min(1).max(120).optional().meta({
    title: "Dates in the lasso",
    description: "How many dates of each series' own part the lasso may use.",
    placeholder: "the own lags, at least 1; 1 at horizon 0",
  }),
  penalty: z
    .union([z.literal("bic"), z.number().gt(0)])
    .default("bic")
    .meta({
      title: "Penalty",
      description: "λ in the target's units, or BIC's choice.",
      labels: { bic: "By BIC" },
    }),
  maxSelected: z.int().min(0).optional().meta({
    title: "Most terms",
    description: "BIC's search stops once the lasso keeps more than this.",
    placeholder: "n / ln n",
    advanced: true,
  }),
  ...panelOptions(),
});
export type FarmOptions = z.output<typeof farmOptions>;
