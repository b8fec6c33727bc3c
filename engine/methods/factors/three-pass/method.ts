import { countTrace } from "../../../forecast/trace.ts";
import { GIVEN, LEFT_OUT } from "../../../job/conditions.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { DENDRAMIS_KAPETANIOS_MARCELLINO, KELLY_PRUITT } from "../references.ts";
import { estimateThreePass, fitThreePass } from "./estimate.ts";
import { threePassOptions } from "./options.ts";
import { presentThreePass } from "./present.ts";

export const threePass = defineMethod({
  id: "three-pass",
  title: "Three-pass regression filter",
  shortTitle: "3PRF",
  summary: "Builds only the factors that matter for this target, when the panel's largest may not. Includes PLS.",
  family: "factors",
  questions: ["forecast", "factors"],
  references: [KELLY_PRUITT, DENDRAMIS_KAPETANIOS_MARCELLINO],
  inputs: { ...REGRESSION_INPUTS, predictors: "some" },
  options: threePassOptions,
  conditions: {
    factors: { proxies: LEFT_OUT },
    maxFactors: { factors: ["bic"], proxies: LEFT_OUT },
    proxyDate: { proxies: GIVEN },
  },
  searchLimits: { maxFactors: ["factors", "nFactors"] },
  estimate: estimateThreePass,
  present: presentThreePass,
  forecaster: {
    fit: fitThreePass,
    traces: [countTrace("factors", "factors in each forecast", "Factors")],
  },
});
