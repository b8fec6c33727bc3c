// Options that the factor methods share.
import * as z from "zod";

export const RULES = ["ic1", "ic2", "ic3", "ic4", "er", "gr"] as const;
export type CountRule = (typeof RULES)[number];

export const RULE_LABELS: Record<CountRule, string> = {
  ic1: "IC1",
  ic2: "IC2",
  ic3: "IC3",
  ic4: "IC4",
  er: "Eigenvalue ratio",
  gr: "Growth ratio",
};

export interface FactorOptions {
  factors: CountRule | number;
  maxFactors: number;
  standardize: boolean;
}

export interface PanelOptions extends FactorOptions {
  missing: "em" | "drop";
  outliers: boolean;
}

/** The defaults of `pca`, by which the other methods impute gaps where they have no such option of their own. */
export const PANEL_DEFAULTS: PanelOptions = {
  factors: "ic2",
  maxFactors: 8,
  standardize: true,
  missing: "em",
  outliers: false,
};

export function factorCount(least: number): z.ZodInt {
  return z.int().min(least).max(1000);
}

export function factorsOption(initial: CountRule | number, least: number = 0): z.ZodType<CountRule | number> {
  return z
    .union([z.enum(RULES), factorCount(least)])
    .default(initial)
    .meta({
      title: "Number of factors",
      description: "A number, or the rule that chooses it.",
      labels: RULE_LABELS,
    });
}

export function maxFactorsOption(initial: number = 8): z.ZodType<number> {
  return factorCount(1).default(initial).meta({
    title: "Most factors",
    description: "The largest number that is tried when the number is chosen from the data.",
    advanced: true,
  });
}

export function standardizeOption(initial: boolean = true): z.ZodType<boolean> {
  return z.boolean().default(initial).meta({
    title: "Standardise",
    description: "Give every series the same standard deviation. Needed unless they share their units.",
  });
}

export function missingOption(initial: "em" | "drop" = "em"): z.ZodType<"em" | "drop"> {
  return z
    .enum(["em", "drop"])
    .default(initial)
    .meta({
      title: "Series with gaps",
      description: "Fill the gaps from the factors, or leave such series out.",
      labels: { em: "Fill by EM", drop: "Leave out" },
      advanced: true,
    });
}

export const outliersOption = z.boolean().default(false).meta({
  title: "Replace outliers",
  description: "Refill values that lie over 10 interquartile ranges from their series' median.",
  advanced: true,
});

/** The options that say how the panel is prepared. */
export function panelOptions(missing: "em" | "drop" = "em"): PanelSchemas {
  return { standardize: standardizeOption(), missing: missingOption(missing), outliers: outliersOption };
}
type PanelSchemas = { [Key in "standardize" | "missing" | "outliers"]: z.ZodType<PanelOptions[Key]> };

export const filterLagsOption = z.int().min(0).max(120).optional().meta({
  title: "Filter lags",
  description: "Each series is first cleared of this many of its own lags, and of the controls.",
  placeholder: "the own lags",
});
