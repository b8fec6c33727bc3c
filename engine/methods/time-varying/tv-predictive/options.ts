import * as z from "zod";
import { choice } from "../../../job/options.ts";
import { keptDraws } from "../size.ts";
import { constancyDraws, kernelOptions } from "../smooth-drift/bandwidth.ts";

export const BAND_LABELS = { corrected: "Corrected", thesis: "As in the thesis", bootstrap: "Bootstrap" };

export const tvPredictiveOptions = z.strictObject({
  ...kernelOptions.shape,
  projection: z.boolean().default(true).meta({
    title: "Project out the predictors' shocks",
    description: "Removes the part of the target's error that moves with them.",
  }),
  bands: choice(BAND_LABELS, "corrected").meta({
    title: "Bands",
    description: "The thesis's formula takes the estimated shocks for the true ones, and is too narrow.",
  }),
  bandDraws: keptDraws(100).default(2000).meta({
    title: "Draws for the bands",
    description: "Used by bootstrap bands only.",
    advanced: true,
  }),
  draws: constancyDraws,
  rollingWindow: z.int().min(2).optional().meta({
    title: "Rolling window",
    description: "Also draws least squares on each run of this many observations.",
  }),
});
export type TvPredictiveOptions = z.output<typeof tvPredictiveOptions>;
