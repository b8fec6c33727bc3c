import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { BANDWIDTH_TRACE, SLOPE_PANELS } from "../plots.ts";
import { KRISTENSEN } from "../references.ts";
import { estimateStructuralChange, fitStructuralChange } from "./estimate.ts";
import { structuralChangeOptions } from "./options.ts";
import { presentStructuralChange } from "./present.ts";

export const structuralChange = defineMethod({
  id: "structural-change",
  title: "Smooth structural change",
  shortTitle: "smooth change",
  summary: "Tests whether coefficients are stable when the form of any change is unknown, and draws their paths.",
  family: "time-varying",
  questions: ["change"],
  references: [KRISTENSEN],
  inputs: REGRESSION_INPUTS,
  options: structuralChangeOptions,
  estimate: estimateStructuralChange,
  present: presentStructuralChange,
  forecaster: { fit: fitStructuralChange, traces: [SLOPE_PANELS, BANDWIDTH_TRACE] },
});
