import { defineMethod } from "../../../job/method.ts";
import { LOG_PENALTY_TRACE } from "../plots.ts";
import { GOULET_COULOMBE } from "../references.ts";
import { estimateTvpVar, fitTvpVar } from "./estimate.ts";
import { tvpVarOptions } from "./options.ts";
import { presentTvpVar } from "./present.ts";

export const tvpVar = defineMethod({
  id: "tvp-var",
  title: "VAR with drifting coefficients",
  shortTitle: "drifting VAR",
  summary: "How the effect of a shock has changed: a system of series with an impulse response for every date.",
  family: "time-varying",
  questions: ["change", "forecast"],
  references: [GOULET_COULOMBE],
  inputs: { target: "optional", predictors: "any", controls: "refused", lags: "refused", horizon: "any" },
  options: tvpVarOptions,
  conditions: { driftPower: { model: { not: ["ridge"] } }, volatilityPower: { model: { not: ["ridge"] } } },
  estimate: estimateTvpVar,
  present: presentTvpVar,
  forecaster: { fit: fitTvpVar, traces: [LOG_PENALTY_TRACE] },
});
