import { GIVEN } from "../../job/conditions.ts";
import { REGRESSION_INPUTS } from "../../job/inputs.ts";
import { defineMethod } from "../../job/method.ts";
import { FOSTEN } from "../../methods/factors/references.ts";
import { estimateFactorDmw } from "./estimate.ts";
import { factorDmwOptions } from "./options.ts";
import { presentFactorDmw } from "./present.ts";

export const factorDmw = defineMethod({
  id: "factor-dmw",
  title: "Factors against a rival model",
  shortTitle: "factor DMW",
  summary: "Tests whether estimated factors forecast better than a model that is not nested in them.",
  family: "factors",
  questions: ["forecast", "factors"],
  references: [FOSTEN],
  inputs: { ...REGRESSION_INPUTS, predictors: "some", horizon: "ahead" },
  options: factorDmwOptions,
  conditions: { window: { scheme: ["rolling"] }, rivalFactors: { rivalPanel: GIVEN } },
  estimate: estimateFactorDmw,
  present: presentFactorDmw,
});
