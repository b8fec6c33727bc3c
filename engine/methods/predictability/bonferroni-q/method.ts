import { defineMethod } from "../../../job/method.ts";
import { ONE_PREDICTOR_INPUTS } from "../inputs.ts";
import { CAMPBELL_YOGO } from "../references.ts";
import { bonferroniOptions, estimateBonferroni } from "./estimate.ts";
import { presentBonferroni } from "./present.ts";

export const bonferroniQ = defineMethod({
  id: "bonferroni-q",
  title: "Bonferroni Q-test",
  shortTitle: "Q-test",
  summary:
    "A 90% interval for the slope of one predictor whose root is near 1, and whether the t-test would have done.",
  family: "predictability",
  questions: ["predictable"],
  references: [CAMPBELL_YOGO],
  inputs: ONE_PREDICTOR_INPUTS,
  options: bonferroniOptions,
  conditions: { maxOrder: { order: ["bic"] } },
  estimate: estimateBonferroni,
  present: presentBonferroni,
});
