import * as z from "zod";

const penalty = z.number().gt(0).max(1e100);
const power = z.number().min(0).max(1);

export const MODEL_LABELS = { ridge: "One step", "2srr": "Two steps", sparse: "Sparse drift", dense: "Common factors" };

export const twoStepModel = z
  .enum(["ridge", "2srr"])
  .default("2srr")
  .meta({
    title: "Model",
    description: "The second step gives each coefficient its own speed, and each date its own error variance.",
    labels: { ridge: MODEL_LABELS.ridge, "2srr": MODEL_LABELS["2srr"] },
  });

export const startPenalty = z.union([z.literal("cv"), penalty]).meta({
  title: "Penalty on the starting values",
  description: "λ₀. Cross-validate it when there is more than one coefficient to ten observations.",
  labels: { cv: "By cross-validation" },
});

/** The options that Goulet Coulombe's (2024) three methods share. */
export const tvpOptions = z.strictObject({
  lambda: z
    .union([z.literal("cv"), penalty, z.array(penalty).min(1).max(200)])
    .default("cv")
    .meta({
      title: "Penalty on drift",
      description: "λ. A larger one gives smoother paths. A rising list replaces the grid that is cross-validated.",
      labels: { cv: "By cross-validation" },
    }),
  startPenalty: startPenalty.default(0.1),
  folds: z.int().min(2).max(1000).default(5).meta({
    title: "Folds",
    description: "Blocks of rows are dealt to this many folds in turn.",
    advanced: true,
  }),
  blockSize: z.int().min(1).max(100_000).default(8).meta({
    title: "Block size",
    description: "Consecutive rows that are held out together: about two years, so 24 for monthly data.",
  }),
  driftPower: power.default(0.75).meta({
    title: "Power of the drift weights",
    description: "How far the second step trusts the first one's speeds. The paper's formulas have 1.",
    advanced: true,
  }),
  volatilityPower: power.default(0.375).meta({
    title: "Power of the volatility weights",
    description: "How far the second step trusts the GARCH variances. The paper's formulas have 1.",
    advanced: true,
  }),
});
export type TvpOptions = z.output<typeof tvpOptions> & { model: keyof typeof MODEL_LABELS };

/** Each method adds its description. */
export const shockSize = z
  .enum(["unit", "sd"])
  .default("unit")
  .meta({ title: "Size of the shock", labels: { unit: "One unit", sd: "One standard deviation" } });
