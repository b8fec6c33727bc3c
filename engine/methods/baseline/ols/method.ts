import { regressorNames } from "../../../forecast/linear.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { STAMBAUGH } from "../../references.ts";
import { HODRICK, NEWEY_WEST, WHITE } from "../references.ts";
import { estimateOls } from "./estimate.ts";
import { fitOls, olsUpdater } from "./fit.ts";
import { olsOptions } from "./options.ts";
import { presentOls } from "./present.ts";

export const ols = defineMethod({
  id: "ols",
  title: "Least-squares regression",
  shortTitle: "OLS",
  summary:
    "The plain predictive regression, with four kinds of standard error and the checks on whether to trust them.",
  family: "baseline",
  questions: ["predictable", "forecast"],
  references: [WHITE, NEWEY_WEST, HODRICK, STAMBAUGH],
  inputs: REGRESSION_INPUTS,
  options: olsOptions,
  estimate: estimateOls,
  present: presentOls,
  forecaster: {
    fit: fitOls,
    updater: olsUpdater,
    maxChunks: 4,
    sureRegressors: (sample) => ({ names: regressorNames(sample), isComplete: true }),
    isOls: true,
  },
});
