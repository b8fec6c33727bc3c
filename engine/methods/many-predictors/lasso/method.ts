import { defineMethod } from "../../../job/method.ts";
import { PENALTY_TRACE, SELECTION_TRACES } from "../blocks/traces.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { LEE_SHI_GAO, TIBSHIRANI } from "../references.ts";
import { fwlForecaster } from "../running-design.ts";
import { estimateLasso, fitLasso } from "./estimate.ts";
import { lassoOptions } from "./options.ts";
import { presentLasso } from "./present.ts";

export const lasso = defineMethod({
  id: "lasso",
  title: "Lasso and elastic net",
  shortTitle: "lasso",
  summary: "Selects and shrinks in one step, when a few of many predictors matter. They may outnumber the rows.",
  family: "many-predictors",
  questions: ["forecast"],
  references: [TIBSHIRANI, LEE_SHI_GAO],
  inputs: MANY_PREDICTOR_INPUTS,
  options: lassoOptions,
  conditions: {
    folds: { lambda: ["cv", "forward"] },
    gap: { lambda: ["cv"] },
    minTrain: { lambda: ["forward"] },
    oneSE: { lambda: ["cv", "forward"] },
    gamma: { penalty: ["adaptive"] },
    initial: { penalty: ["adaptive"] },
  },
  estimate: estimateLasso,
  present: presentLasso,
  forecaster: { ...fwlForecaster(fitLasso), traces: [PENALTY_TRACE, ...SELECTION_TRACES] },
});
