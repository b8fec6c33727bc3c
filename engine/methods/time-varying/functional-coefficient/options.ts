import * as z from "zod";
import { choice, columnName, columnNames, lagCount } from "../../../job/options.ts";
import { keptDraws } from "../size.ts";

const width = z.number().gt(0).max(1e100);

export const functionalOptions = z.strictObject({
  smoothingVariable: z
    .union([z.literal("auto"), columnName, columnNames.min(1).max(100)])
    .default("auto")
    .meta({
      title: "State variable",
      description: "The column on which the coefficients depend, or several to choose from.",
      labels: { auto: "The best of the regressors" },
    }),
  delay: z
    .union([lagCount(1), z.array(lagCount(1)).min(1).max(100)])
    .default(1)
    .meta({ title: "Delay", description: "Of a named state variable: 1 is its latest value. A list is searched." }),
  ownLags: z.array(lagCount(1)).max(100).optional().meta({
    title: "List of own lags",
    description: "A rising list, in place of the job's lags.",
    placeholder: "1 up to the job's lags",
  }),
  selectLags: z.boolean().default(false).meta({
    title: "Choose the number of own lags",
    description: "Tries the first one, the first two, and so on.",
  }),
  intercept: z
    .union([z.literal("auto"), z.boolean()])
    .default("auto")
    .meta({
      title: "Intercept",
      description:
        "It cannot stand beside the state as a regressor. If you ask for it the state gives way, and otherwise the intercept.",
      labels: { auto: "Unless the state is a regressor" },
    }),
  bandwidth: z
    .union([z.literal("ams"), width, z.array(width).min(1).max(1000)])
    .default("ams")
    .meta({
      title: "Bandwidth",
      description:
        "In the state's units. A list, or by default a grid, is searched for the least forecast error (AMS).",
      labels: { ams: "By forecast error" },
    }),
  null: choice({ linear: "Linear", threshold: "Two regimes" }, "linear").meta({
    title: "Null model",
    description: "What the fit is tested against.",
  }),
  threshold: z.number().optional().meta({
    title: "Threshold",
    description: "The highest state in the null's lower regime.",
    placeholder: "the best fitting",
  }),
  draws: keptDraws(0).default(1000).meta({ title: "Bootstrap draws", description: "With 0 there is no p-value." }),
  multiStep: choice({ direct: "Direct", iterated: "Iterated" }, "direct").meta({
    title: "Several steps ahead",
    description: "Regress the target at the horizon, or run a one-step autoregression forward.",
  }),
  folds: z.int().min(1).max(1000).default(4).meta({
    title: "Validation blocks",
    description: "How many blocks at the end of the sample are forecast to choose the bandwidth.",
    advanced: true,
  }),
  foldLength: z.int().min(1).optional().meta({
    title: "Block length",
    description: "The rows in each validation block.",
    placeholder: "a tenth of the sample",
    advanced: true,
  }),
  gridPoints: z.int().min(2).max(10_000).default(101).meta({
    title: "Points in the curves",
    description: "The number of states at which the coefficient functions are reported.",
    advanced: true,
  }),
});
export type FunctionalOptions = z.output<typeof functionalOptions>;
