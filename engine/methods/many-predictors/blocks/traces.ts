// What the methods of this family draw through a backtest.
import { countTrace, selectionTrace, type TraceChart } from "../../../forecast/trace.ts";
import { STANDARDISED_SLOPE } from "./slopes.ts";

export const SLOPES_TRACE: TraceChart = {
  key: "slopes",
  title: "slopes through time",
  kind: "map",
  axis: { label: STANDARDISED_SLOPE },
};

export const PENALTY_TRACE: TraceChart = {
  key: "lambda",
  title: "the penalty chosen",
  kind: "steps",
  axis: { label: "Penalty λ", log: true },
};

/** For a method that selects: how many predictors it kept, which ones when, and how often. */
export const SELECTION_TRACES: readonly TraceChart[] = [
  countTrace("nSelected", "predictors kept", "Predictors"),
  SLOPES_TRACE,
  selectionTrace("slopes", "how often each predictor is kept"),
];
