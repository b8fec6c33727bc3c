import { countTrace } from "../../../forecast/trace.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { RULES } from "../options.ts";
import { FORNI_HALLIN_LIPPI_REICHLIN, HALLIN_LISKA } from "../references.ts";
import { estimateGdfm, fitGdfm, gdfmUpdater } from "./estimate.ts";
import { FEWEST_SERIES } from "./model.ts";
import { gdfmOptions } from "./options.ts";
import { presentGdfm } from "./present.ts";

export const gdfm = defineMethod({
  id: "gdfm",
  title: "Generalised dynamic factor model",
  shortTitle: "GDFM",
  summary: "A few common shocks that reach the series with different delays, for panels that lead and lag.",
  family: "factors",
  questions: ["factors", "forecast"],
  references: [FORNI_HALLIN_LIPPI_REICHLIN, HALLIN_LISKA],
  inputs: { ...REGRESSION_INPUTS, target: "optional", predictors: "some" },
  options: gdfmOptions,
  fewestSeries: FEWEST_SERIES,
  conditions: { maxFactors: { factors: RULES }, maxDynamicFactors: { dynamicFactors: ["hl", "er"] } },
  estimate: estimateGdfm,
  present: presentGdfm,
  forecaster: {
    fit: fitGdfm,
    updater: gdfmUpdater,
    maxChunks: 32,
    traces: [countTrace("shocks", "common shocks in each window", "Shocks")],
  },
});
