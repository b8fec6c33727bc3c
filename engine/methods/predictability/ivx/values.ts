import type { Sample } from "../../../data/sample.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import type { Test } from "../../../stats/distributions.ts";
import type { WaldTests } from "./wald.ts";

export interface HorizonValues extends Test {
  horizon: number;
  nObs: number;
  coefficients: Float64Array;
  individualWald: Float64Array;
}

export interface IvxValues extends LinearEquation, WaldTests {
  nObs: number;
  wald: number;
  forecast: number;
  olsCoefficients: Float64Array;
  roots: Float64Array;
  delta: Float64Array;
  instrumentRoot: number;
  bandwidth: number;
  byHorizon: HorizonValues[];
  details: { span: Sample; residuals: Float64Array };
}
