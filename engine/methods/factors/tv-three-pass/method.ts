import { countTrace } from "../../../forecast/trace.ts";
import { GIVEN, LEFT_OUT } from "../../../job/conditions.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { DENDRAMIS_KAPETANIOS_MARCELLINO, KELLY_PRUITT } from "../references.ts";
import { estimateTvThreePass, fitTvThreePass } from "./estimate.ts";
import { tvThreePassOptions } from "./options.ts";
import { presentTvThreePass } from "./present.ts";

export const tvThreePass = defineMethod({
  id: "tv-three-pass",
  title: "Time-varying three-pass filter",
  shortTitle: "TV-3PRF",
  summary: "Targeted factors whose loadings and forecasting equation may drift, for long panels that have changed.",
  family: "factors",
  questions: ["forecast", "change", "factors"],
  references: [DENDRAMIS_KAPETANIOS_MARCELLINO, KELLY_PRUITT],
  inputs: { ...REGRESSION_INPUTS, predictors: "some", horizon: "ahead" },
  options: tvThreePassOptions,
  conditions: {
    factors: { proxies: LEFT_OUT },
    maxFactors: { factors: ["auto"], proxies: LEFT_OUT },
    proxyDate: { proxies: GIVEN },
    validation: { select: ["cv"] },
  },
  searchLimits: { maxFactors: ["factors", "nFactors"] },
  estimate: estimateTvThreePass,
  present: presentTvThreePass,
  forecaster: {
    fit: fitTvThreePass,
    traces: [
      countTrace("loadingBandwidth", "bandwidth of the loadings", "Rows"),
      countTrace("forecastBandwidth", "bandwidth of the forecasting equation", "Rows"),
    ],
  },
});
