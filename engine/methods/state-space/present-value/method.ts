import { estimateTrace } from "../../../forecast/trace.ts";
import { GIVEN } from "../../../job/conditions.ts";
import { defineMethod } from "../../../job/method.ts";
import { PIATTI_TROJANI } from "../references.ts";
import { estimatePresentValue, fitPresentValue } from "./estimate.ts";
import { presentValueOptions } from "./options.ts";
import { presentPresentValue } from "./present.ts";

export const presentValue = defineMethod({
  id: "present-value",
  title: "Latent present-value model",
  shortTitle: "present value",
  summary:
    "Splits the price-dividend ratio into expected returns and expected dividend growth, and tests whether each varies.",
  family: "state-space",
  questions: ["expectations", "predictable", "forecast"],
  references: [PIATTI_TROJANI],
  inputs: { target: "required", predictors: "atMostOne", controls: "refused", lags: "refused", horizon: "ahead" },
  options: presentValueOptions,
  conditions: { oosReplications: { oosFrom: GIVEN } },
  reserved: ({ dividendGrowth, priceDividend }) => [dividendGrowth, priceDividend],
  estimate: estimatePresentValue,
  present: presentPresentValue,
  forecaster: {
    fit: fitPresentValue,
    traces: [
      estimateTrace("delta1", "persistence of expected returns", "δ₁"),
      estimateTrace("gamma1", "persistence of expected dividend growth", "γ₁"),
    ],
  },
});
