import * as z from "zod";
import { choice, columnName, drawCount, lagCount, periodName, proportion } from "../../job/options.ts";
import { modelSpec, modelSpecs } from "../rolling/model-spec.ts";

const intervals = z.strictObject({
  level: proportion
    .default(0.9)
    .meta({ title: "Level", description: "The share of outcomes that an interval should hold." }),
  kind: choice({ quantile: "Quantiles", normal: "Normal" }, "quantile").meta({
    title: "Kind",
    description: "From the past errors' own quantiles, or from a normal distribution with their mean square.",
  }),
  minErrors: z.int().min(1).default(20).meta({ title: "Errors needed", description: "No interval is given on fewer." }),
  window: z.int().min(1).optional().meta({ title: "Errors used", description: "Only the latest.", placeholder: "all" }),
});

const investor = z.strictObject({
  riskAversion: z
    .number()
    .gt(0)
    .default(3)
    .meta({ title: "Risk aversion", description: "γ in mean − γ/2 × variance." }),
  minWeight: z.number().default(0).meta({ title: "Lowest weight", description: "Below 0 allows short sales." }),
  maxWeight: z.number().default(1.5).meta({ title: "Highest weight", description: "Above 1 allows borrowing." }),
  cost: z
    .number()
    .min(0)
    .default(0)
    .meta({ title: "Trading cost", description: "As a fraction of the amount traded." }),
  returnsIn: z
    .enum(["fraction", "percent"])
    .optional()
    .meta({
      title: "Returns are in",
      description: "The units of the target, the excess return and the risk-free return.",
      labels: { fraction: "Fractions", percent: "Percent" },
      placeholder: "fractions, if they look so",
    }),
  returns: columnName.optional().meta({
    title: "Excess return",
    description: "What the asset earns; best a simple return.",
    placeholder: "the target",
  }),
  riskFree: columnName
    .optional()
    .meta({ title: "Risk-free return", description: "Earned on the rest.", placeholder: "none" }),
  varianceWindow: z.int().min(2).optional().meta({
    title: "Variance window",
    description: "The rows from which the asset's variance is estimated.",
    placeholder: "five years, at least 20",
  }),
  periodsPerYear: z.number().gt(0).optional().meta({
    title: "Periods a year",
    description: "For annual figures.",
    placeholder: "from the dates",
  }),
});

const subPeriod = z.strictObject({
  label: z.string().min(1).meta({ title: "Label", description: "Its name in the results." }),
  from: periodName.optional().meta({ title: "From", description: "The first target date." }),
  to: periodName.optional().meta({ title: "To", description: "The last target date." }),
  column: columnName.optional().meta({ title: "Where", description: "Only dates at which this column is not 0." }),
});

export const backtestOptions = z.strictObject({
  models: modelSpecs.meta({ title: "Models", description: "The models to compare with the benchmark." }),
  benchmark: modelSpec.default({ method: "mean" }).meta({ title: "Benchmark", description: "The model to beat." }),
  firstForecast: periodName.optional().meta({
    title: "First forecast",
    description: "The date of the first target; for a sum or mean, the last period that it covers.",
    placeholder: "halfway, or after one window",
  }),
  scheme: choice({ recursive: "Recursive", rolling: "Rolling", fixed: "Fixed" }, "recursive").meta({
    title: "Estimation window",
    description: "All rows so far, the latest rows only, or one estimation at the start.",
  }),
  window: z.int().min(2).optional().meta({
    title: "Window length",
    description: "Rows in a rolling or fixed window.",
    placeholder: "rows at the first origin",
  }),
  investor: investor.optional().meta({
    title: "Investor",
    description: "Score the forecasts by what they earn a mean-variance investor.",
  }),
  refitEvery: z.int().min(1).default(1).meta({
    title: "Refit every",
    description: "Origins between estimations. In between, the last estimates are applied to the new data.",
    advanced: true,
  }),
  loss: choice({ squared: "Squared error", absolute: "Absolute error" }, "squared").meta({
    title: "Loss",
    description: "For the Diebold-Mariano, conditional and fluctuation tests, the confidence set and SPA.",
    advanced: true,
  }),
  direction: choice({ sign: "Sign", change: "Change" }, "sign").meta({
    title: "Direction",
    description: "What counts as calling the direction: the target's sign, or its change from the origin.",
    advanced: true,
  }),
  hacLags: lagCount().optional().meta({
    title: "HAC lags",
    description: "L, for Bartlett weights 1 − j/(L+1).",
    placeholder: "0 at horizon 1, else 1.5 × horizon",
    advanced: true,
  }),
  subPeriods: z.array(subPeriod).max(100).optional().meta({
    title: "Sub-periods",
    description: "Stretches of target dates, or dates flagged by a column, to score on their own.",
    placeholder: "the two halves",
    advanced: true,
  }),
  fluctuationWindow: z.literal([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]).default(0.3).meta({
    title: "Fluctuation window",
    description: "The share of the forecasts in each window of the fluctuation test.",
    advanced: true,
  }),
  mcsLevel: proportion.default(0.9).meta({
    title: "Confidence-set level",
    description: "How likely the set is to hold the best model.",
    advanced: true,
  }),
  draws: drawCount(100).default(2000).meta({
    title: "Draws",
    description: "For the confidence set, SPA and the nested-model tests.",
    advanced: true,
  }),
  blockLength: z.number().min(1).optional().meta({
    title: "Block length",
    description: "The mean block of the stationary bootstrap.",
    placeholder: "max(horizon, P^⅓)",
    advanced: true,
  }),
  intervals: intervals.prefault({}).meta({
    title: "Forecast intervals",
    description: "Built from each model's own past errors.",
    advanced: true,
  }),
});
export type BacktestOptions = z.output<typeof backtestOptions>;
