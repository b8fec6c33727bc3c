import * as z from "zod";
import { optionValues } from "../../job/schema.ts";

const MOST_PATHS = 4;

export const sweepOptions = z.strictObject({
  analysis: z.strictObject({ method: z.string().min(1), options: optionValues.optional() }).meta({
    title: "Analysis",
    description: "The method to repeat, with its options.",
    widget: "analysis",
  }),
  vary: z
    .record(z.string().min(1), z.union([z.literal("*"), z.array(z.json()).min(1)]))
    .refine(
      (paths) => Object.keys(paths).length >= 1 && Object.keys(paths).length <= MOST_PATHS,
      "one to four paths, each with its values",
    )
    .meta({
      title: "Choices to vary",
      description: 'Values for paths in the job, such as horizon, sample.from or options.window. "*" is every series.',
      widget: "variations",
    }),
  show: z.string().min(1).optional().meta({
    title: "Value to show",
    description: "A path into each result's values, such as coefficients.0.",
    placeholder: "statistic; for a backtest, the first model's R²",
  }),
  test: z.string().min(1).optional().meta({
    title: "p-value to count",
    description: "A path into each result's values.",
    placeholder: "pValue; for a backtest, the shown model's",
  }),
});
export type SweepOptions = z.output<typeof sweepOptions>;
