import { GIVEN } from "../../../job/conditions.ts";
import { defineMethod } from "../../../job/method.ts";
import { FAN_LIAO_MINCHEVA } from "../references.ts";
import { estimatePoet } from "./estimate.ts";
import { poetOptions } from "./options.ts";
import { presentPoet } from "./present.ts";

export const poet = defineMethod({
  id: "poet",
  title: "Large covariance matrix (POET)",
  shortTitle: "POET",
  summary: "An invertible covariance matrix and the minimum-variance portfolio, even with more series than dates.",
  family: "factors",
  questions: ["factors"],
  references: [FAN_LIAO_MINCHEVA],
  inputs: { target: "ignored", predictors: "some", controls: "allowed", lags: "ignored", horizon: "ignored" },
  options: poetOptions,
  conditions: { hold: { window: GIVEN } },
  estimate: estimatePoet,
  present: presentPoet,
});
