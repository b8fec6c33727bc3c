import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { GOULET_COULOMBE } from "../references.ts";
import { estimateProjections } from "./estimate.ts";
import { projectionOptions } from "./options.ts";
import { presentProjections } from "./present.ts";

export const tvpLocalProjections = defineMethod({
  id: "tvp-local-projections",
  title: "Local projections with drifting coefficients",
  shortTitle: "drifting projections",
  summary: "How one series' response to an observed shock has changed, without a system of equations.",
  family: "time-varying",
  questions: ["change"],
  references: [GOULET_COULOMBE],
  inputs: { ...REGRESSION_INPUTS, predictors: "one", horizon: "ignored" },
  options: projectionOptions,
  conditions: {
    driftPower: { model: { not: ["ridge"] } },
    volatilityPower: { model: { not: ["ridge"] } },
    level: { bands: ["posterior"] },
  },
  estimate: estimateProjections,
  present: presentProjections,
});
