import { estimateTrace } from "../../../forecast/trace.ts";
import { defineMethod } from "../../../job/method.ts";
import { BLASQUES_KOOPMAN_LASAK_LUCAS, DELLE_MONACHE_PETRELLA_VENDITTI } from "../references.ts";
import { estimateSteadyStates } from "./estimate.ts";
import { fitSteadyStates } from "./fit.ts";
import { steadyStateOptions } from "./options.ts";
import { presentSteadyStates } from "./present.ts";

export const scoreDrivenPresentValue = defineMethod({
  id: "score-driven-present-value",
  title: "Present-value model with drifting steady states",
  shortTitle: "drifting present value",
  summary: "Whether high valuations mean a lasting fall in the long-run return, from a century or so of annual data.",
  family: "state-space",
  questions: ["expectations", "change", "forecast"],
  references: [DELLE_MONACHE_PETRELLA_VENDITTI, BLASQUES_KOOPMAN_LASAK_LUCAS],
  inputs: { target: "required", predictors: "refused", controls: "refused", lags: "refused", horizon: "ahead" },
  options: steadyStateOptions,
  estimate: estimateSteadyStates,
  present: presentSteadyStates,
  forecaster: {
    fit: fitSteadyStates,
    traces: [
      estimateTrace("phiMu", "persistence of transitory expected returns"),
      estimateTrace("gain", "gain of the long-run return"),
    ],
  },
});
