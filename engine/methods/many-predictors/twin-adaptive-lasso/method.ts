import { defineMethod } from "../../../job/method.ts";
import { PENALTY_TRACE, SELECTION_TRACES, SLOPES_TRACE } from "../blocks/traces.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { LEE_SHI_GAO } from "../references.ts";
import { fwlForecaster } from "../running-design.ts";
import { estimateTwin, fitTwin, twinOptions } from "./estimate.ts";
import { droppedInSecondRound, presentTwin } from "./present.ts";

export const twinAdaptiveLasso = defineMethod({
  id: "twin-adaptive-lasso",
  title: "Twin adaptive lasso",
  shortTitle: "twin lasso",
  summary: "Selects among predictors in levels whose persistence is mixed and unknown, even cointegrated ones.",
  family: "many-predictors",
  questions: ["forecast", "predictable"],
  references: [LEE_SHI_GAO],
  inputs: MANY_PREDICTOR_INPUTS,
  options: twinOptions,
  conditions: {
    folds: [{ lambda: ["cv", "forward"] }, { secondLambda: ["cv", "forward"] }],
    gap: [{ lambda: ["cv"] }, { secondLambda: ["cv"] }],
    minTrain: [{ lambda: ["forward"] }, { secondLambda: ["forward"] }],
  },
  estimate: estimateTwin,
  present: presentTwin,
  forecaster: {
    ...fwlForecaster(fitTwin),
    traces: [
      PENALTY_TRACE,
      ...SELECTION_TRACES,
      { ...SLOPES_TRACE, key: "firstSlopes", title: "first-round slopes through time" },
    ],
    present: (paths) => paths.flatMap(droppedInSecondRound),
  },
});
