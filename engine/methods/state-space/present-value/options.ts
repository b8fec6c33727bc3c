import * as z from "zod";
import { choice, drawCount, lagCount, periodName } from "../../../job/options.ts";
import { GIVEN_PARAMETERS } from "../../../stats/maximum-likelihood.ts";
import { valuationColumns } from "../valuation.ts";

const level = z.number().min(-10).max(10);
const root = z.number().gt(-1).lt(1);
const sd = z.number().min(0).max(10);
const correlation = z.number().min(-1).max(1);

const parameters = z.strictObject({
  gamma0: level.meta({ title: "γ₀", description: "Mean dividend growth." }),
  delta0: level.meta({ title: "δ₀", description: "Mean return." }),
  gamma1: root.meta({ title: "γ₁", description: "Persistence of expected growth." }),
  delta1: root.meta({ title: "δ₁", description: "Persistence of expected returns." }),
  sigmaG: sd.meta({ title: "σ(g)", description: "Volatility of expected growth." }),
  sigmaMu: sd.meta({ title: "σ(μ)", description: "Volatility of expected returns." }),
  sigmaD: sd.meta({ title: "σ(d)", description: "Volatility of unexpected growth." }),
  rhoGMu: correlation.meta({ title: "ρ(g, μ)", description: "Correlation of the two expectations' shocks." }),
  rhoMuD: correlation.meta({ title: "ρ(μ, d)", description: "Correlation of expected returns and unexpected growth." }),
});
export type Parameters = z.output<typeof parameters>;

export const presentValueOptions = z.strictObject({
  ...valuationColumns,
  start: choice({ paper: "At the mean, as in the paper", conditional: "Given the first ratio" }, "paper").meta({
    title: "Start of the filter",
    description: "Begin with expected growth at its mean, or at what the first price-dividend ratio implies.",
  }),
  replications: drawCount(0)
    .default(199)
    .meta({ title: "Bootstrap draws", description: "Samples drawn under each null; 0 leaves only the χ² p-values." }),
  blockLength: lagCount(1)
    .default(2)
    .meta({ title: "Block length", description: "How many consecutive innovations are resampled together." }),
  parameterErrors: z
    .boolean()
    .default(false)
    .meta({ title: "Standard errors", description: "Bootstrap the unrestricted estimates as well." }),
  oosFrom: periodName.optional().meta({
    title: "First forecast origin",
    description: "Refit at every date from this one on, and score the forecasts against the mean so far.",
  }),
  oosReplications: drawCount(0)
    .default(0)
    .meta({ title: "Out-of-sample draws", description: "Bootstrap draws for the p-values of those scores." }),
  breakAfter: periodName.optional().meta({
    title: "Break after",
    description: "The last date of an early part that shares only the two means with the rest.",
  }),
  parameters: parameters.optional().meta(GIVEN_PARAMETERS),
});
export type PresentValueOptions = z.output<typeof presentValueOptions>;
export type FilterStart = PresentValueOptions["start"];
