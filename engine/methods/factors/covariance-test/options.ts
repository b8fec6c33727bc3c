import * as z from "zod";
import { choice, columnNames, drawCount } from "../../../job/options.ts";
import { factorsOption, filterLagsOption, maxFactorsOption, panelOptions } from "../options.ts";

export const covarianceTestOptions = z.strictObject({
  test: choice({ covariance: "Covariances", partial: "Partial covariances" }, "covariance").meta({
    title: "Links tested",
    description: "Any covariance, or only direct links with all the other series held fixed.",
  }),
  factors: factorsOption("ic1"),
  maxFactors: maxFactorsOption(),
  blocks: z.array(columnNames).optional().meta({
    title: "Blocks",
    description: "Groups of series within which links are allowed, and so not tested.",
    placeholder: "none",
  }),
  filterLags: filterLagsOption,
  bandwidth: z.int().min(1).optional().meta({
    title: "Bootstrap bandwidth",
    description: "H, for Bartlett weights 1 − j/H. 1 ignores serial dependence.",
    placeholder: "n^⅓",
    advanced: true,
  }),
  draws: drawCount(100)
    .default(1000)
    .meta({ title: "Draws", description: "Of the multiplier bootstrap.", advanced: true }),
  maxSelected: z.int().min(0).optional().meta({
    title: "Most terms",
    description: "In each lasso of the partial test.",
    placeholder: "n / ln n; with factors, at most (N − r)/4",
    advanced: true,
  }),
  ...panelOptions("drop"),
});
export type CovarianceOptions = z.output<typeof covarianceTestOptions>;
