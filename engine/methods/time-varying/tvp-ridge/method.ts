import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { LOG_PENALTY_TRACE, SLOPE_PANELS } from "../plots.ts";
import { GOULET_COULOMBE } from "../references.ts";
import { estimateTvpRidge, fitTvpRidge } from "./estimate.ts";
import { tvpRidgeOptions } from "./options.ts";
import { presentTvpRidge } from "./present.ts";

export const tvpRidge = defineMethod({
  id: "tvp-ridge",
  title: "Drifting coefficients by ridge regression",
  shortTitle: "drifting ridge",
  summary: "Traces and forecasts with slowly drifting coefficients, even a hundred, at a cross-validated speed.",
  family: "time-varying",
  questions: ["change", "forecast"],
  references: [GOULET_COULOMBE],
  inputs: REGRESSION_INPUTS,
  options: tvpRidgeOptions,
  conditions: {
    driftPower: { model: { not: ["ridge"] } },
    volatilityPower: { model: { not: ["ridge"] } },
    level: { bands: { not: ["none"] } },
    draws: { bands: ["bootstrap"] },
    alpha: { model: ["sparse"] },
    cutoff: { model: ["sparse"] },
    factors: { model: ["dense"] },
    rounds: { model: ["dense"] },
  },
  estimate: estimateTvpRidge,
  present: presentTvpRidge,
  forecaster: { fit: fitTvpRidge, traces: [SLOPE_PANELS, LOG_PENALTY_TRACE] },
});
