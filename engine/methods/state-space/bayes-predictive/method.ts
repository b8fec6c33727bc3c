import { estimateTrace } from "../../../forecast/trace.ts";
import { defineMethod } from "../../../job/method.ts";
import { AMIHUD_HURVICH } from "../../references.ts";
import { KOVAL_FRUHWIRTH_SCHNATTER_SOGNER } from "../references.ts";
import { estimateBayes, fitBayes } from "./estimate.ts";
import { bayesOptions } from "./options.ts";
import { presentBayes } from "./present.ts";

export const bayesPredictive = defineMethod({
  id: "bayes-predictive",
  title: "Bayesian predictive regression",
  shortTitle: "Bayes",
  summary: "One persistent predictor, with a prior that expects a small R², and a Bayes factor for no predictability.",
  family: "state-space",
  questions: ["predictable", "expectations", "forecast"],
  references: [KOVAL_FRUHWIRTH_SCHNATTER_SOGNER, AMIHUD_HURVICH],
  inputs: { target: "required", predictors: "one", controls: "refused", lags: "refused", horizon: "ahead" },
  options: bayesOptions,
  estimate: estimateBayes,
  present: presentBayes,
  forecaster: {
    fit: fitBayes,
    traces: [
      estimateTrace("slope", "the slope", "Posterior mean"),
      estimateTrace("phi", "the predictor's root", "Posterior mean"),
    ],
  },
});
