import * as z from "zod";
import { proportion } from "../../../job/options.ts";

export const ERROR_LABELS = { classical: "Classical", robust: "White", hac: "Newey-West" } as const;
export type ErrorKind = keyof typeof ERROR_LABELS;

export const strictness = z.number().gt(0).max(20);

/** The options that BMT and OCMT share. `defaultErrors` is what "auto" means up to one period ahead. */
export function searchOptions(defaultErrors: ErrorKind): {
  level: z.ZodDefault<z.ZodNumber>;
  delta: z.ZodDefault<z.ZodNumber>;
  errors: z.ZodDefault<z.ZodEnum<{ [Kind in "auto" | ErrorKind]: Kind }>>;
  maxSelected: z.ZodOptional<z.ZodInt>;
} {
  return {
    level: proportion.default(0.05).meta({
      title: "Level",
      description: "About the chance of admitting any predictor that does not belong.",
    }),
    delta: strictness.default(1).meta({
      title: "Strictness δ",
      description: "The level is divided by the number of candidates to this power.",
    }),
    errors: z
      .enum(["auto", "classical", "robust", "hac"])
      .default("auto")
      .meta({
        title: "Standard errors",
        description: `Automatic is ${ERROR_LABELS[defaultErrors]} up to one period ahead, and Newey-West beyond.`,
        labels: { auto: "Automatic", ...ERROR_LABELS },
      }),
    maxSelected: z.int().min(1).optional().meta({
      title: "Most predictors",
      description: "The search stops when it has this many.",
      placeholder: "half the rows",
      advanced: true,
    }),
  };
}
export type SearchOptions = z.output<z.ZodObject<ReturnType<typeof searchOptions>>>;
