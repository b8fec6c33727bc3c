import { countTrace } from "../../../forecast/trace.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { AHN_HORENSTEIN, BAI_NG, MCCRACKEN_NG, STOCK_WATSON } from "../references.ts";
import { estimatePca } from "./estimate.ts";
import { fitPca, pcaUpdater } from "./fit.ts";
import { pcaOptions } from "./options.ts";
import { presentPca } from "./present.ts";

export const pca = defineMethod({
  id: "pca",
  title: "Principal components",
  shortTitle: "PCA",
  summary: "Finds how many factors drive a large panel and what they are, and forecasts from them. Start here.",
  family: "factors",
  questions: ["factors", "forecast"],
  references: [STOCK_WATSON, BAI_NG, AHN_HORENSTEIN, MCCRACKEN_NG],
  inputs: { ...REGRESSION_INPUTS, target: "optional", predictors: "some" },
  options: pcaOptions,
  estimate: estimatePca,
  present: presentPca,
  forecaster: {
    fit: fitPca,
    updater: pcaUpdater,
    maxChunks: 4,
    traces: [countTrace("factors", "factors in each forecast", "Factors")],
  },
});
