import * as z from "zod";
import { choice, drawCount, lagCount, proportion } from "../../../job/options.ts";
import { factorsOption, maxFactorsOption, panelOptions } from "../options.ts";

export const factorBootstrapOptions = z.strictObject({
  factors: factorsOption("ic2"),
  maxFactors: maxFactorsOption(),
  bootstrap: choice({ csd: "Correlated", wild: "Wild" }, "csd").meta({
    title: "Noise in the panel",
    description: "Keep the larger correlations between the series' own parts, or take them as uncorrelated.",
  }),
  level: proportion.default(0.95).meta({ title: "Level", description: "Of every interval." }),
  thresholdConstant: z
    .union([z.literal("cv"), z.number().gt(0)])
    .default("cv")
    .meta({
      title: "Threshold constant",
      description: "C: residual covariances below C·(1/√N + √(ln N/T)) are set to 0.",
      labels: { cv: "Cross-validate" },
      advanced: true,
    }),
  draws: drawCount(99).default(399).meta({ title: "Draws", description: "The factors are estimated again in each." }),
  hacLags: lagCount().optional().meta({
    title: "HAC lags",
    description: "L, for Bartlett weights 1 − j/(L+1). The wild draws are shared in blocks of L + 1.",
    placeholder: "0 at horizon 1, else 1.5 × horizon",
    advanced: true,
  }),
  ...panelOptions(),
});
export type BootstrapOptions = z.output<typeof factorBootstrapOptions>;
