import { defineMethod } from "../../../job/method.ts";
import { shareAxis } from "../../../output/ranked.ts";
import { SLOPES_TRACE } from "../blocks/traces.ts";
import { MANY_PREDICTOR_INPUTS } from "../design.ts";
import { ELLIOTT_GARGANO_TIMMERMANN, FERNANDEZ_LEY_STEEL } from "../references.ts";
import { fwlForecaster } from "../running-design.ts";
import { estimateBma, fitBma } from "./estimate.ts";
import { bmaOptions } from "./options.ts";
import { presentBma } from "./present.ts";

export const bma = defineMethod({
  id: "bma",
  title: "Bayesian model averaging",
  shortTitle: "BMA",
  summary: "Weights every set of predictors by its probability, and says how likely each predictor is to belong.",
  family: "many-predictors",
  questions: ["forecast", "predictable"],
  references: [FERNANDEZ_LEY_STEEL, ELLIOTT_GARGANO_TIMMERMANN],
  inputs: MANY_PREDICTOR_INPUTS,
  options: bmaOptions,
  conditions: { draws: { search: ["auto", "mcmc"] } },
  estimate: estimateBma,
  present: presentBma,
  forecaster: {
    ...fwlForecaster(fitBma),
    traces: [
      { key: "size", title: "expected model size", kind: "line", axis: { label: "Predictors", min: 0 } },
      {
        key: "inclusion",
        title: "inclusion probabilities through time",
        kind: "map",
        axis: shareAxis("Inclusion probability"),
      },
      SLOPES_TRACE,
    ],
  },
});
