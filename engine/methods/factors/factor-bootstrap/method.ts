import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { RULES } from "../options.ts";
import { GONCALVES_PERRON } from "../references.ts";
import { estimateFactorBootstrap, factorBootstrapUpdater, fitFactorBootstrap } from "./estimate.ts";
import { factorBootstrapOptions } from "./options.ts";
import { presentFactorBootstrap } from "./present.ts";

export const factorBootstrap = defineMethod({
  id: "factor-bootstrap",
  title: "Intervals for estimated factors",
  shortTitle: "factor bootstrap",
  summary: "Does this factor matter, and how much? Corrects the bias that estimating it puts into its coefficient.",
  family: "factors",
  questions: ["factors", "predictable"],
  references: [GONCALVES_PERRON],
  inputs: { ...REGRESSION_INPUTS, predictors: "some" },
  options: factorBootstrapOptions,
  conditions: { maxFactors: { factors: RULES }, thresholdConstant: { bootstrap: ["csd"] } },
  estimate: estimateFactorBootstrap,
  present: presentFactorBootstrap,
  forecaster: { fit: fitFactorBootstrap, updater: factorBootstrapUpdater, maxChunks: 4 },
});
