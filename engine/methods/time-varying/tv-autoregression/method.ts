import { estimateTrace } from "../../../forecast/trace.ts";
import { LEFT_OUT } from "../../../job/conditions.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { CAI_FAN_YAO, YU } from "../references.ts";
import { estimateTvAutoregression, fitTvAutoregression, tvAutoregressionOptions } from "./estimate.ts";
import { presentTvAutoregression } from "./present.ts";

export const tvAutoregression = defineMethod({
  id: "tv-autoregression",
  title: "Time-varying autoregression",
  shortTitle: "time-varying AR",
  summary: "How a series' persistence and long-run level have drifted: for one that may be reverting to a moving mean.",
  family: "time-varying",
  questions: ["change", "forecast"],
  references: [YU, CAI_FAN_YAO],
  inputs: { ...REGRESSION_INPUTS, controls: "refused", horizon: "ahead" },
  options: tvAutoregressionOptions,
  conditions: { bandwidthScale: { bandwidth: LEFT_OUT } },
  estimate: estimateTvAutoregression,
  present: presentTvAutoregression,
  forecaster: {
    fit: fitTvAutoregression,
    traces: [estimateTrace("persistence", "persistence in real time", "Persistence")],
  },
});
