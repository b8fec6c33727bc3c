import { countTrace } from "../../../forecast/trace.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { SLOPE_PANELS } from "../plots.ts";
import { ANDREWS, BAI_PERRON, BROWN_DURBIN_EVANS } from "../references.ts";
import { estimateBreakTest, fitBreakTest } from "./estimate.ts";
import { breakTestOptions } from "./options.ts";
import { presentBreakTest } from "./present.ts";

export const breakTest = defineMethod({
  id: "break-test",
  title: "Tests and dates of breaks",
  shortTitle: "breaks",
  summary: "The classical tests that coefficients stay put, and the dates of a few sharp breaks. Start here.",
  family: "time-varying",
  questions: ["change"],
  references: [ANDREWS, BAI_PERRON, BROWN_DURBIN_EVANS],
  inputs: REGRESSION_INPUTS,
  options: breakTestOptions,
  searchLimits: { maxBreaks: ["breaks", "nBreaks"] },
  estimate: estimateBreakTest,
  present: presentBreakTest,
  forecaster: {
    fit: fitBreakTest,
    traces: [
      SLOPE_PANELS,
      countTrace("breaks", "breaks found", "Breaks"),
      countTrace("rows", "rows in the last regime", "Rows"),
    ],
  },
});
