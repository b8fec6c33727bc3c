import * as z from "zod";
import type { ErrorKind } from "../../../data/regression.ts";
import { choice, lagCount } from "../../../job/options.ts";

export const ERROR_LABELS = {
  classical: "Classical",
  white: "White",
  "newey-west": "Newey-West",
  hodrick: "Hodrick",
} as const satisfies Record<ErrorKind, string>;

export const olsOptions = z.strictObject({
  errors: choice(ERROR_LABELS, "newey-west").meta({
    title: "Standard errors",
    description: "The kind behind the headline test. All four are shown. Hodrick's suit sums of returns.",
  }),
  bandwidth: lagCount().optional().meta({
    title: "Newey-West lags",
    description: "L, for Bartlett weights 1 − j/(L+1).",
    placeholder: "max(⌊4(n/100)^(2/9)⌋, horizon)",
  }),
  horizons: z.array(lagCount()).max(500).default([]).meta({
    title: "More horizons",
    description: "Further horizons at which to repeat the regression.",
  }),
  diagnosticLags: lagCount(1).default(4).meta({
    title: "Lags in the residual checks",
    description: "For the tests of serial correlation and clustered volatility.",
    advanced: true,
  }),
});
export type OlsOptions = z.output<typeof olsOptions>;
