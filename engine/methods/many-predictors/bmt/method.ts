import { defineMethod } from "../../../job/method.ts";
import { SELECTION_TRACES } from "../blocks/traces.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { KAPETANIOS_SARAFIDIS_VENTOURI } from "../references.ts";
import { fwlForecaster } from "../running-design.ts";
import { bmtOptions, estimateBmt, fitBmt } from "./estimate.ts";
import { presentBmt } from "./present.ts";

export const bmt = defineMethod({
  id: "bmt",
  title: "Boosting with multiple testing",
  shortTitle: "BMT",
  summary: "Builds a small regression one predictor at a time, keeping the true drivers and leaving their near-copies.",
  family: "many-predictors",
  questions: ["predictable", "forecast"],
  references: [KAPETANIOS_SARAFIDIS_VENTOURI],
  inputs: MANY_PREDICTOR_INPUTS,
  options: bmtOptions,
  estimate: estimateBmt,
  present: presentBmt,
  forecaster: { ...fwlForecaster(fitBmt), traces: SELECTION_TRACES },
});
