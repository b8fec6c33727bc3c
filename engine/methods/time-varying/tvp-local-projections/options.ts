import * as z from "zod";
import { choice, lagCount, proportion } from "../../../job/options.ts";
import { shockSize, tvpOptions, twoStepModel } from "../random-walks/options.ts";

export const projectionOptions = z.strictObject({
  horizons: lagCount(1)
    .default(12)
    .meta({ title: "Periods of response", description: "H: there is one regression for each." }),
  shockLags: lagCount(1)
    .default(1)
    .meta({ title: "Dates of the shock", description: "How many enter, counting the date itself." }),
  controlLags: lagCount(1)
    .default(1)
    .meta({ title: "Dates of each control", description: "How many enter, counting the shock's date." }),
  shockSize: shockSize.meta({ description: "One unit, or the shock's standard deviation over the sample." }),
  bands: choice({ none: "None", posterior: "Posterior" }, "none").meta({
    title: "Bands",
    description: "Standard errors for the responses that are not cumulated.",
  }),
  level: proportion.default(0.9).meta({ title: "Coverage", description: "Of the pointwise bands that are drawn." }),
  model: twoStepModel,
  ...tvpOptions.shape,
});
export type ProjectionOptions = z.output<typeof projectionOptions>;
