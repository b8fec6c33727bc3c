import { LEFT_OUT } from "../../../job/conditions.ts";
import { defineMethod } from "../../../job/method.ts";
import { ONE_PREDICTOR_INPUTS } from "../inputs.ts";
import { CAI_CHANG } from "../references.ts";
import { estimateElBreak, fitElBreak } from "./estimate.ts";
import { elBreakOptions } from "./options.ts";
import { presentElBreak } from "./present.ts";

export const elBreak = defineMethod({
  id: "el-break",
  title: "Empirical-likelihood test with breaks",
  shortTitle: "EL with breaks",
  summary:
    "Tests one predictor when the target's mean may have jumped at unknown dates, and says in which regime it works.",
  family: "predictability",
  questions: ["predictable", "change"],
  references: [CAI_CHANG],
  inputs: ONE_PREDICTOR_INPUTS,
  options: elBreakOptions,
  conditions: { breaks: { breakDates: LEFT_OUT }, trim: { breakDates: LEFT_OUT } },
  estimate: estimateElBreak,
  present: presentElBreak,
  forecaster: { fit: fitElBreak },
});
