import { defineMethod } from "../../../job/method.ts";
import { SLOPES_TRACE } from "../blocks/traces.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { ELLIOTT_GARGANO_TIMMERMANN, INOUE_KILIAN } from "../references.ts";
import { baggingOptions, estimateBagging, fitBagging } from "./estimate.ts";
import { KEPT_AXIS, presentBagging } from "./present.ts";

export const bagging = defineMethod({
  id: "bagging",
  title: "Bagging",
  shortTitle: "bagging",
  summary:
    "Keeps the significant predictors in each of many resamples, and averages. Needs far more rows than predictors.",
  family: "many-predictors",
  questions: ["forecast"],
  references: [INOUE_KILIAN, ELLIOTT_GARGANO_TIMMERMANN],
  inputs: MANY_PREDICTOR_INPUTS,
  options: baggingOptions,
  estimate: estimateBagging,
  present: presentBagging,
  forecaster: {
    fit: fitBagging,
    traces: [{ key: "inclusion", title: "predictors kept through time", kind: "map", axis: KEPT_AXIS }, SLOPES_TRACE],
  },
});
