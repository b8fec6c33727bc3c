import { countTrace, selectionTrace } from "../../../forecast/trace.ts";
import { REGRESSION_INPUTS } from "../../../job/inputs.ts";
import { defineMethod } from "../../../job/method.ts";
import { GIGLIO_XIU_ZHANG } from "../references.ts";
import { estimateSpca, fitSpca } from "./estimate.ts";
import { supervisedOptions } from "./options.ts";
import { presentSpca } from "./present.ts";

export const supervisedPca = defineMethod({
  id: "supervised-pca",
  title: "Supervised principal components",
  shortTitle: "SPCA",
  summary: "Finds weak factors that only a few of very many series carry, by screening the series against the target.",
  family: "factors",
  questions: ["forecast", "factors"],
  references: [GIGLIO_XIU_ZHANG],
  inputs: { ...REGRESSION_INPUTS, predictors: "some" },
  options: supervisedOptions,
  conditions: {
    subsetSize: { variant: ["spca"] },
    threshold: { factors: ["threshold"] },
    maxFactors: { factors: ["cv", "threshold"] },
  },
  searchLimits: { maxFactors: ["factors", "nFactors"] },
  reserved: ({ extraTargets }) => extraTargets,
  estimate: estimateSpca,
  present: presentSpca,
  forecaster: {
    fit: fitSpca,
    traces: [
      selectionTrace("selected", "how often each series went into a factor"),
      countTrace("factors", "factors in each forecast", "Factors"),
    ],
  },
});
