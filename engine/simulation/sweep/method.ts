import { REGRESSION_INPUTS } from "../../job/inputs.ts";
import { defineMethod } from "../../job/method.ts";
import { HOLM } from "../../methods/references.ts";
import { variedLabel } from "../../settings/sweep-labels.ts";
import { listed } from "../../words.ts";
import { estimateSweep } from "./estimate.ts";
import { inSentence } from "./labels.ts";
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
  name: ({ target }, { analysis, vary }) => {
    const subject = target && !("target" in vary) ? `${target.name}: ` : "";
    return `${subject}${analysis.method} over ${listed(Object.keys(vary).map((path) => inSentence(variedLabel(path, {}))))}`;
  },
  coverage: ({ details: { grid } }) => {
    const varied = Object.keys(grid);
    return { varied, ...(varied.some((path) => /^(sample|target$|predictors)/.test(path)) && { rows: null }) };
  },
  estimate: estimateSweep,
  present: presentSweep,
});
