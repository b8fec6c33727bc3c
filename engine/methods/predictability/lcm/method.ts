import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { ANDERSEN_VARNESKOV } from "../references.ts";
import { estimateLcm, fitLcm } from "./estimate.ts";
import { lcmOptions } from "./options.ts";
import { presentLcm } from "./present.ts";

export const lcm = defineMethod({
  id: "lcm",
  title: "Local spectrum test",
  shortTitle: "LCM",
  summary:
    "Tests predictors of a target that is persistent itself, such as volatility, after removing each series' long memory.",
  family: "predictability",
  questions: ["predictable", "forecast"],
  references: [ANDERSEN_VARNESKOV],
  inputs: { ...REGRESSION_INPUTS, predictors: "some", lags: "refused" },
  options: lcmOptions,
  conditions: { memoryBandwidth: { memory: ["elw"] }, arOrder: { memory: ["arfima"] } },
  estimate: estimateLcm,
  present: presentLcm,
  forecaster: { fit: fitLcm },
});
