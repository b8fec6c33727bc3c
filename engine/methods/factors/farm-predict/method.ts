import { countTrace, selectionTrace } from "../../../forecast/trace.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { FAN_MASINI_MEDEIROS } from "../references.ts";
import { estimateFarm, fitFarm } from "./estimate.ts";
import { farmOptions } from "./options.ts";
import { presentFarm, rankingTable } from "./present.ts";

export const farmPredict = defineMethod({
  id: "farm-predict",
  title: "Factors plus sparse links",
  shortTitle: "FarmPredict",
  summary: "Factors for the broad state of the panel, then a lasso for the few series that matter on their own.",
  family: "factors",
  questions: ["forecast", "factors"],
  references: [FAN_MASINI_MEDEIROS],
  inputs: { ...REGRESSION_INPUTS, predictors: "some" },
  options: farmOptions,
  conditions: { maxSelected: { penalty: ["bic"] } },
  estimate: estimateFarm,
  present: presentFarm,
  forecaster: {
    fit: fitFarm,
    traces: [
      countTrace("factors", "factors in each window", "Factors"),
      selectionTrace("selected", "how often each series was selected"),
    ],
    present: (paths) => paths.flatMap(rankingTable),
  },
});
