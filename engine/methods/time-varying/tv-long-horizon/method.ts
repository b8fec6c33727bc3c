import { LEFT_OUT } from "../../../job/conditions.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { SLOPE_PANELS } from "../plots.ts";
import { YU } from "../references.ts";
import { estimateTvLongHorizon, fitTvLongHorizon, tvLongHorizonOptions } from "./estimate.ts";
import { presentTvLongHorizon } from "./present.ts";
import { tvLongHorizonUpdater } from "./updater.ts";

export const tvLongHorizon = defineMethod({
  id: "tv-long-horizon",
  title: "Time-varying forecasts at long horizons",
  shortTitle: "fading weights",
  summary:
    "Forecasts, above all of sums over several periods, in which old data fades: a gentler rival to rolling OLS.",
  family: "time-varying",
  questions: ["forecast", "change"],
  references: [YU],
  inputs: { ...REGRESSION_INPUTS, horizon: "ahead" },
  usualForm: "sum",
  options: tvLongHorizonOptions,
  conditions: { bandwidthScale: { bandwidth: LEFT_OUT } },
  estimate: estimateTvLongHorizon,
  present: presentTvLongHorizon,
  forecaster: { fit: fitTvLongHorizon, updater: tvLongHorizonUpdater, maxChunks: 4, traces: [SLOPE_PANELS] },
});
