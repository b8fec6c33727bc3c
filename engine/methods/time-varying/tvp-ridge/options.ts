import * as z from "zod";
import { choice, proportion } from "../../../job/options.ts";
import { MODEL_LABELS, tvpOptions } from "../random-walks/options.ts";
import { keptDraws } from "../size.ts";
import { termList } from "../terms.ts";

const share = z.number().min(0).max(1);

export const tvpRidgeOptions = z.strictObject({
  model: z.enum(["ridge", "2srr", "sparse", "dense"]).default("2srr").meta({
    title: "Model",
    description:
      "One speed for all coefficients; a speed for each; only some drifting; or a few drifts that move them all.",
    labels: MODEL_LABELS,
  }),
  ...tvpOptions.shape,
  constant: termList.default([]).meta({
    title: "Held constant",
    description: "Regressors whose coefficients do not drift, among them `intercept`, `lag1`, `lag2`, ….",
  }),
  bands: choice({ posterior: "Posterior", bootstrap: "Bayesian bootstrap", none: "None" }, "posterior").meta({
    title: "Bands",
    description: "The bootstrap's tend to be too narrow.",
  }),
  level: proportion.default(0.9).meta({ title: "Coverage", description: "Of the pointwise bands." }),
  draws: keptDraws(1)
    .default(250)
    .meta({ title: "Bootstrap draws", description: "Used by bootstrap bands only.", advanced: true }),
  blend: share.default(0).meta({
    title: "Share of the constant forecast",
    description: "Mixes in the forecast of constant coefficients. The paper's Half & Half is 0.5.",
  }),
  guard: z.boolean().default(true).meta({
    title: "Guard against wild forecasts",
    description:
      "Falls back on constant coefficients when a forecast is twice as far from the mean as any observation.",
    advanced: true,
  }),
  alpha: share.default(0.5).meta({
    title: "Weight of the second step",
    description: "Sparse drift: how much of the two-step speeds each round keeps.",
    advanced: true,
  }),
  cutoff: share.default(0.05).meta({
    title: "Least drift kept",
    description: "Sparse drift: a coefficient that moves less than this share of the most is made constant.",
    advanced: true,
  }),
  factors: z.int().min(1).max(1000).default(1).meta({
    title: "Common drifts",
    description: "Common factors: how many random walks move the coefficients.",
    advanced: true,
  }),
  rounds: z.int().min(1).max(100).default(3).meta({
    title: "Rounds of refitting",
    description: "Common factors: how often the factors and their loadings are renewed.",
    advanced: true,
  }),
});
export type TvpRidgeOptions = z.output<typeof tvpRidgeOptions>;
