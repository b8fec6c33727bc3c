import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { BANDWIDTH_TRACE, SLOPE_PANELS } from "../plots.ts";
import { CAI_FAN_YAO } from "../references.ts";
import { estimateFunctional } from "./estimate.ts";
import { fitFunctional } from "./model.ts";
import { functionalOptions } from "./options.ts";
import { presentFunctional } from "./present.ts";

export const functionalCoefficient = defineMethod({
  id: "functional-coefficient",
  title: "Functional-coefficient regression",
  shortTitle: "state-dependent",
  summary:
    "Coefficients that are smooth functions of a state, such as the term spread, where two regimes are too crude.",
  family: "time-varying",
  questions: ["change", "forecast"],
  references: [CAI_FAN_YAO],
  inputs: REGRESSION_INPUTS,
  options: functionalOptions,
  conditions: { threshold: { null: ["threshold"] } },
  estimate: estimateFunctional,
  present: presentFunctional,
  forecaster: { fit: fitFunctional, traces: [SLOPE_PANELS, BANDWIDTH_TRACE] },
});
