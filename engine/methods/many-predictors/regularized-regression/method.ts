import { defineMethod } from "../../../job/method.ts";
import { SELECTION_TRACES } from "../blocks/traces.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { DENDRAMIS_GIRAITIS_KAPETANIOS } from "../references.ts";
import { estimateThresholded, fitThresholded } from "./estimate.ts";
import { thresholdedOptions } from "./options.ts";
import { KAPPA_AXIS, presentThresholded } from "./present.ts";

export const regularizedRegression = defineMethod({
  id: "regularized-regression",
  title: "Thresholded-covariance regression",
  shortTitle: "thresholded",
  summary: "Sets small correlations to 0, tests the slopes and refits. For predictors that are mostly unrelated.",
  family: "many-predictors",
  questions: ["forecast"],
  references: [DENDRAMIS_GIRAITIS_KAPETANIOS],
  inputs: MANY_PREDICTOR_INPUTS,
  options: thresholdedOptions,
  conditions: {
    folds: { kappa: ["cv", "forward"] },
    gap: { kappa: ["cv"] },
    minTrain: { kappa: ["forward"] },
    nKappa: { kappa: ["cv", "forward"] },
    standardize: { threshold: ["universal"] },
    minEigenvalue: { repair: ["shrink"] },
  },
  estimate: estimateThresholded,
  present: presentThresholded,
  forecaster: {
    fit: fitThresholded,
    traces: [{ key: "kappa", title: "the κ chosen", kind: "steps", axis: KAPPA_AXIS }, ...SELECTION_TRACES],
  },
});
