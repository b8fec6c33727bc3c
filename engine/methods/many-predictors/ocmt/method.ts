import { defineMethod } from "../../../job/method.ts";
import { SELECTION_TRACES } from "../blocks/traces.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { CHUDIK_KAPETANIOS_PESARAN, KAPETANIOS_SARAFIDIS_VENTOURI } from "../references.ts";
import { fwlForecaster } from "../running-design.ts";
import { estimateOcmt, fitOcmt, ocmtOptions } from "./estimate.ts";
import { presentOcmt } from "./present.ts";

export const ocmt = defineMethod({
  id: "ocmt",
  title: "One covariate at a time",
  shortTitle: "OCMT",
  summary: "Lists every predictor that is significant on its own, allowing for how many were tested.",
  family: "many-predictors",
  questions: ["predictable", "forecast"],
  references: [CHUDIK_KAPETANIOS_PESARAN, KAPETANIOS_SARAFIDIS_VENTOURI],
  inputs: MANY_PREDICTOR_INPUTS,
  options: ocmtOptions,
  estimate: estimateOcmt,
  present: presentOcmt,
  forecaster: { ...fwlForecaster(fitOcmt), traces: SELECTION_TRACES },
});
