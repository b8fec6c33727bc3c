import { defineMethod } from "../../../job/method.ts";
import { AMIHUD_HURVICH, STAMBAUGH } from "../../references.ts";
import { ONE_PREDICTOR_INPUTS } from "../inputs.ts";
import { LEWELLEN } from "../references.ts";
import { estimateReducedBias, fitReducedBias, reducedBiasOptions, reducedBiasUpdater } from "./estimate.ts";
import { presentReducedBias } from "./present.ts";

export const reducedBias = defineMethod({
  id: "reduced-bias",
  title: "Bias-corrected regression",
  shortTitle: "reduced bias",
  summary: "Takes the small-sample bias out of one persistent predictor's slope, in three classic ways.",
  family: "predictability",
  questions: ["predictable", "forecast"],
  references: [AMIHUD_HURVICH, STAMBAUGH, LEWELLEN],
  inputs: ONE_PREDICTOR_INPUTS,
  options: reducedBiasOptions,
  estimate: estimateReducedBias,
  present: presentReducedBias,
  forecaster: { fit: fitReducedBias, updater: reducedBiasUpdater, maxChunks: 1 },
});
