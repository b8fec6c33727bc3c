import { LEFT_OUT } from "../../../job/conditions.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { SLOPE_PANELS } from "../plots.ts";
import { CAI_FAN_YAO, YU } from "../references.ts";
import { estimateTvPredictive, fitTvPredictive } from "./estimate.ts";
import { tvPredictiveOptions } from "./options.ts";
import { presentTvPredictive } from "./present.ts";

export const tvPredictive = defineMethod({
  id: "tv-predictive",
  title: "Time-varying predictive regression",
  shortTitle: "time-varying slope",
  summary: "When did a predictor matter? Its slope as a smooth path through history, with a test that it moved at all.",
  family: "time-varying",
  questions: ["change", "predictable"],
  references: [YU, CAI_FAN_YAO],
  inputs: { ...REGRESSION_INPUTS, predictors: "some", horizon: "one" },
  options: tvPredictiveOptions,
  conditions: { bandwidthScale: { bandwidth: LEFT_OUT }, bandDraws: { bands: ["bootstrap"] } },
  estimate: estimateTvPredictive,
  present: presentTvPredictive,
  forecaster: { fit: fitTvPredictive, traces: [SLOPE_PANELS] },
});
