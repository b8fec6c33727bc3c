import { defineMethod } from "../../../job/method.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { ELLIOTT_GARGANO_TIMMERMANN } from "../references.ts";
import { csrUpdater, estimateCsr, fitCsr } from "./estimate.ts";
import { csrOptions } from "./options.ts";
import { presentCsr, presentCsrPaths } from "./present.ts";

export const csr = defineMethod({
  id: "csr",
  title: "Complete subset regressions",
  shortTitle: "subsets",
  summary: "Averages every regression on k of the predictors. Suits many weak, correlated signals, as for returns.",
  family: "many-predictors",
  questions: ["forecast"],
  references: [ELLIOTT_GARGANO_TIMMERMANN],
  inputs: MANY_PREDICTOR_INPUTS,
  options: csrOptions,
  conditions: { minTrain: { k: ["forward"] }, signal: { k: ["risk"] } },
  searchLimits: { maxK: ["k", "k"] },
  estimate: estimateCsr,
  present: presentCsr,
  forecaster: { fit: fitCsr, batchUpdater: csrUpdater, present: presentCsrPaths },
});
