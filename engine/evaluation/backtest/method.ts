import { REGRESSION_INPUTS } from "../../job/inputs.ts";
import { defineMethod } from "../../job/method.ts";
import { WELCH_GOYAL } from "../../methods/references.ts";
import { BACKTEST_REFERENCES } from "../references.ts";
import { estimateBacktest } from "./estimate.ts";
import { backtestOptions } from "./options.ts";
import { presentBacktest } from "./present.ts";

export const backtest = defineMethod({
  id: "backtest",
  title: "Backtest",
  shortTitle: "backtest",
  summary: "Replays history: each model forecasts from the data known at the time, and is scored against a benchmark.",
  family: "evaluation",
  questions: ["forecast"],
  references: [WELCH_GOYAL, ...BACKTEST_REFERENCES],
  inputs: { ...REGRESSION_INPUTS, horizon: "ahead" },
  options: backtestOptions,
  headline: {
    show: "models.0.r2Oos",
    test: "models.0.clarkWest.pValue",
    subject: { under: "models.0.", text: "The first model's gain on the benchmark" },
  },
  estimate: estimateBacktest,
  present: presentBacktest,
});
