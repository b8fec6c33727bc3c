import * as z from "zod";
import { columnName, columnNames, lagCount } from "../../../job/options.ts";
import { shockSize, startPenalty, tvpOptions, twoStepModel } from "../random-walks/options.ts";

export const tvpVarOptions = z.strictObject({
  order: lagCount(1).default(2).meta({ title: "Lags of each series", description: "p, the order of the system." }),
  shock: columnName.optional().meta({
    title: "Shocked series",
    description: "On impact it moves only itself and the series listed after it.",
    placeholder: "the last",
  }),
  shockSize: shockSize.meta({
    description: "One unit of the shocked series, or the shock's standard deviation at each date.",
  }),
  horizons: lagCount(1)
    .default(24)
    .meta({ title: "Periods of response", description: "How far the responses are traced." }),
  cumulate: columnNames.default([]).meta({
    title: "Cumulated responses",
    description: "Series, such as growth rates, whose responses are added up over the horizons.",
  }),
  model: twoStepModel,
  ...tvpOptions.shape,
  startPenalty: startPenalty.default("cv"),
  smoothing: z.number().gt(0).max(1e12).default(1000).meta({
    title: "Smoothing of the covariances",
    description: "φ. Each covariance averages the products of residuals over about √φ dates on either side.",
    advanced: true,
  }),
  padding: lagCount().default(30).meta({
    title: "Padding of the covariances",
    description: "Copies of the first and the last product that are added at the ends before smoothing.",
    advanced: true,
  }),
});
export type TvpVarOptions = z.output<typeof tvpVarOptions>;
