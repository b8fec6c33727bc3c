import * as z from "zod";
import { choice } from "../../../job/options.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { filterOptions, passCount } from "../three-pass/options.ts";

function oneOrMore(value: z.ZodNumber): z.ZodType<number | number[]> {
  return z.union([value, z.array(value).min(1).max(50)]);
}

const bandwidths = oneOrMore(z.number().min(2));
const GRID = "n^0.5, n^0.6, …, n";

export const tvThreePassOptions = z.strictObject({
  factors: z
    .union([z.literal("auto"), passCount])
    .default(1)
    .meta({
      title: "Number of factors",
      description: "A number, or chosen along with the bandwidths. Named proxies override it.",
      labels: { auto: "Choose" },
    }),
  maxFactors: passCount
    .default(3)
    .meta({ title: "Most factors", description: "The largest number that is tried.", advanced: true }),
  loadingBandwidth: bandwidths.optional().meta({
    title: "Bandwidth of the loadings",
    description: "H, in rows: one value, or several to choose from.",
    placeholder: GRID,
  }),
  forecastBandwidth: bandwidths.optional().meta({
    title: "Bandwidth of the forecast",
    description: "L, in rows: one value, or several to choose from.",
    placeholder: GRID,
  }),
  bandwidthFloor: oneOrMore(z.number().gt(0).max(1)).default(1).meta({
    title: "Bandwidth floor",
    description: "d: the most volatile series gets this share of H, and the calmest all of it.",
    advanced: true,
  }),
  select: choice({ cv: "Validation", bic: "BIC" }, "cv").meta({
    title: "Choose by",
    description: "The errors of real-time forecasts of the latest rows, or the penalised fit over all rows.",
  }),
  validation: z.int().min(1).optional().meta({
    title: "Validation rows",
    description: "κ: how many of the latest rows are forecast.",
    placeholder: "a quarter of the rows, at most 20",
    advanced: true,
  }),
  kernel: z
    .enum(["gaussian", "exponential"])
    .default("gaussian")
    .meta({
      title: "Kernel",
      description: "How a row's weight falls with its distance.",
      labels: { gaussian: KERNELS.gaussian.label, exponential: KERNELS.exponential.label },
      advanced: true,
    }),
  ...filterOptions.shape,
});
export type TvThreePassOptions = z.output<typeof tvThreePassOptions>;
