import { defineMethod } from "../../../job/method.ts";
import { RULES } from "../options.ts";
import { FAN_MASINI_MEDEIROS } from "../references.ts";
import { estimateCovarianceTest } from "./estimate.ts";
import { covarianceTestOptions } from "./options.ts";
import { presentCovarianceTest } from "./present.ts";

export const covarianceTest = defineMethod({
  id: "covariance-test",
  title: "Test for remaining links",
  shortTitle: "covariance test",
  summary: "Tests whether many series are still linked once their common factors are taken out, and names the pairs.",
  family: "factors",
  questions: ["factors"],
  references: [FAN_MASINI_MEDEIROS],
  inputs: { target: "optional", predictors: "some", controls: "allowed", lags: "allowed", horizon: "ignored" },
  options: covarianceTestOptions,
  conditions: { maxFactors: { factors: RULES }, maxSelected: { test: ["partial"] } },
  estimate: estimateCovarianceTest,
  present: presentCovarianceTest,
});
