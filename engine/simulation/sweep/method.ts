import { REGRESSION_INPUTS } from "../../job/inputs.ts";
import { defineMethod } from "../../job/method.ts";
import { HOLM } from "../../methods/references.ts";
import { estimateSweep } from "./estimate.ts";
import { sweepOptions } from "./options.ts";
import { presentSweep } from "./present.ts";

export const sweep = defineMethod({
  id: "sweep",
  title: "Robustness sweep",
  shortTitle: "sweep",
  summary:
    "Repeats one analysis over other horizons, series, samples or options, and counts how often the finding survives.",
  family: "simulation",
  questions: ["robustness"],
  references: [
    HOLM,
    {
      authors: ["Benjamini, Y.", "Yekutieli, D."],
      year: 2001,
      title: "The control of the false discovery rate in multiple testing under dependency",
      source: "Annals of Statistics",
      volume: "29",
      pages: "1165–1188",
    },
  ],
  inputs: { ...REGRESSION_INPUTS, target: "optional" },
  options: sweepOptions,
  estimate: estimateSweep,
  present: presentSweep,
});
