import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { AMIHUD_HURVICH, HOLM } from "../../references.ts";
import * as cited from "../references.ts";
import { estimateScreen } from "./estimate.ts";
import { screenOptions } from "./options.ts";
import { presentScreen } from "./present.ts";

export const predictability = defineMethod({
  id: "predictability",
  title: "Is it predictable?",
  shortTitle: "predictable?",
  summary: "Start here: every test side by side, how often each cries wolf on data like yours, and one verdict.",
  family: "predictability",
  questions: ["predictable"],
  references: [
    cited.KOSTAKIS_MAGDALINOS_STAMATOGIANNIS,
    cited.DEMETRESCU_HOSSEINKOUCHACK,
    cited.WESTERLUND_NARAYAN,
    cited.CAMPBELL_YOGO,
    cited.CAI_CHANG,
    AMIHUD_HURVICH,
    HOLM,
  ],
  inputs: { ...REGRESSION_INPUTS, predictors: "some", horizon: "ahead" },
  options: screenOptions,
  conditions: { shocks: { draws: { not: [0] } } },
  estimate: estimateScreen,
  present: presentScreen,
});
