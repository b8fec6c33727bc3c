import { defineMethod } from "../../../job/method.ts";
import { ELLIOTT_GARGANO_TIMMERMANN } from "../references.ts";
import { MANY_PREDICTOR_INPUTS } from "../setup.ts";
import { estimateCsr } from "./estimate.ts";
import { csrUpdater, fitCsr } from "./fit.ts";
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
  estimate: estimateCsr,
  present: presentCsr,
  forecaster: { fit: fitCsr, batchUpdater: csrUpdater, present: presentCsrPaths },
});
