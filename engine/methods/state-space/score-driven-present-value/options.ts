import * as z from "zod";
import { columnName } from "../../../job/options.ts";
import { GIVEN_PARAMETERS } from "../../../stats/maximum-likelihood.ts";
import { gainOption, reversionOption, ridgeOption, scoreOptions } from "../score-recursion.ts";
import { valuationColumns } from "../valuation.ts";

const insideOne = z.number().gt(-1).lt(1);
const trends = z.array(z.number().min(-10).max(10)).length(2);

const parameters = z.strictObject({
  phiMu: insideOne.meta({ title: "φ(μ)", description: "Persistence of the passing part of expected returns." }),
  phiG: insideOne.meta({ title: "φ(g)", description: "Persistence of the passing part of expected growth." }),
  sigmaNu: z.number().min(0).max(10).meta({ title: "σ(ν)", description: "Volatility of the noise in the ratio." }),
  trends: trends.meta({ title: "Starting trends", description: "The long-run return and long-run growth." }),
  volatilities: z.array(z.number().gt(0).max(10)).length(3).meta({
    title: "Starting volatilities",
    description: "Of unexpected growth, expected growth and expected returns.",
  }),
  correlations: z.array(insideOne).length(2).meta({
    title: "Starting correlations",
    description: "Of expected returns with unexpected and with expected growth.",
  }),
  reversion: z
    .array(reversionOption)
    .length(5)
    .meta({ title: "Reversion", description: "For the three volatilities and the two correlations." }),
  gains: z
    .array(gainOption)
    .length(7)
    .meta({ title: "Gains", description: "For the two trends, the three volatilities and the two correlations." }),
});
export type Parameters = z.output<typeof parameters>;

export const steadyStateOptions = z.strictObject({
  ...valuationColumns,
  riskFree: columnName.optional().meta({
    title: "Risk-free rate",
    description:
      "A simple return for each period. With it the long-run return is split into a premium and a natural rate.",
  }),
  inflation: columnName
    .optional()
    .meta({ title: "Inflation", description: "The log change in prices, which makes the risk-free rate real." }),
  trends: trends.optional().meta({
    title: "First trends",
    description: "The long-run return and long-run dividend growth at the first date.",
    placeholder: "from mean growth and the first five ratios",
    advanced: true,
  }),
  ...scoreOptions,
  ridge: ridgeOption.default(1).meta({
    title: "Ridge",
    description: "Added to the information of volatilities and correlations, to steady their steps.",
    advanced: true,
  }),
  parameters: parameters.optional().meta(GIVEN_PARAMETERS),
});
export type SteadyStateOptions = z.output<typeof steadyStateOptions>;
