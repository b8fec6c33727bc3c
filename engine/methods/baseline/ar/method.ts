import { regressorNames } from "../../../forecast/linear.ts";
import { TARGET_ONLY_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { MARCELLINO_STOCK_WATSON } from "../references.ts";
import { arOptions, arUpdater, estimateAr, fitAr, orderRule } from "./estimate.ts";
import { presentAr } from "./present.ts";

export const ar = defineMethod({
  id: "ar",
  title: "Autoregression",
  shortTitle: "AR",
  summary: "The target's own past, with the order given or chosen: the benchmark for growth rates.",
  family: "baseline",
  questions: ["forecast"],
  references: [MARCELLINO_STOCK_WATSON],
  inputs: { ...TARGET_ONLY_INPUTS, lags: "allowed" },
  options: arOptions,
  conditions: { maxOrder: { order: ["aic", "bic", null] } },
  estimate: estimateAr,
  present: presentAr,
  forecaster: {
    fit: fitAr,
    updater: arUpdater,
    sureRegressors(sample, options) {
      const order = orderRule(sample, options);
      const isComplete = typeof order === "number";
      return { names: regressorNames({ ...sample, lags: isComplete ? order : 0 }), isComplete };
    },
  },
});
