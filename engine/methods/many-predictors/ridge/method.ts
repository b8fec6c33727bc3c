import { defineMethod } from "../../../job/method.ts";
import { PENALTY_TRACE, SLOPES_TRACE } from "../blocks/traces.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { ELLIOTT_GARGANO_TIMMERMANN, HOERL_KENNARD } from "../references.ts";
import { fwlForecaster } from "../running-design.ts";
import { estimateRidge, fitRidge, ridgeOptions } from "./estimate.ts";
import { presentRidge } from "./present.ts";

export const ridge = defineMethod({
  id: "ridge",
  title: "Ridge regression",
  shortTitle: "ridge",
  summary: "Keeps every predictor and shrinks them all, when many correlated ones each matter a little.",
  family: "many-predictors",
  questions: ["forecast"],
  references: [HOERL_KENNARD, ELLIOTT_GARGANO_TIMMERMANN],
  inputs: MANY_PREDICTOR_INPUTS,
  options: ridgeOptions,
  conditions: {
    folds: { lambda: ["cv", "forward"] },
    gap: { lambda: ["cv"] },
    minTrain: { lambda: ["forward"] },
    grid: { lambda: ["cv", "forward", "gcv", "bic"] },
  },
  estimate: estimateRidge,
  present: presentRidge,
  forecaster: {
    ...fwlForecaster(fitRidge),
    traces: [
      PENALTY_TRACE,
      { key: "df", title: "effective degrees of freedom", kind: "line", axis: { label: "Degrees of freedom", min: 0 } },
      SLOPES_TRACE,
    ],
  },
});
