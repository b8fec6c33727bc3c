import { estimateTrace } from "../../../forecast/trace.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { BLASQUES_KOOPMAN_LASAK_LUCAS, DELLE_MONACHE_PETRELLA_VENDITTI } from "../references.ts";
import { estimateScoreDriven, fitScoreDriven } from "./estimate.ts";
import { scoreDrivenOptions } from "./options.ts";
import { presentScoreDriven } from "./present.ts";

export const scoreDriven = defineMethod({
  id: "score-driven",
  title: "Score-driven drifting parameters",
  shortTitle: "score-driven",
  summary: "A trend, regression or one-factor model whose parameters and volatilities learn from each new error.",
  family: "state-space",
  questions: ["change", "forecast"],
  references: [DELLE_MONACHE_PETRELLA_VENDITTI, BLASQUES_KOOPMAN_LASAK_LUCAS],
  inputs: { ...REGRESSION_INPUTS, horizon: "ahead" },
  options: scoreDrivenOptions,
  estimate: estimateScoreDriven,
  present: presentScoreDriven,
  forecaster: {
    fit: fitScoreDriven,
    traces: [
      estimateTrace("gain", "the largest gain"),
      estimateTrace("nextSd", "standard deviation of the next error"),
    ],
  },
});
