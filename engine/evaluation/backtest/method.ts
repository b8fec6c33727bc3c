import { datesOf } from "../../data/calendar.ts";
import { REGRESSION_INPUTS } from "../../job/inputs.ts";
import { defineMethod } from "../../job/method.ts";
import { WELCH_GOYAL } from "../../methods/references.ts";
import { BACKTEST_REFERENCES } from "../references.ts";
import { commonFirstForecast, estimateBacktest } from "./estimate.ts";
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
  conditions: { window: { scheme: ["rolling", "fixed"] }, refitEvery: { scheme: ["recursive", "rolling"] } },
  headline: { show: "models.0.r2Oos", test: "models.0.pValue" },
  commonOptions: commonFirstForecast,
  coverage: ({ details: { sample, origins } }) => ({
    scored: datesOf(sample.calendar, [origins[0], origins.at(-1)!], sample.horizon).join(" to "),
  }),
  estimate: estimateBacktest,
  present: presentBacktest,
});
