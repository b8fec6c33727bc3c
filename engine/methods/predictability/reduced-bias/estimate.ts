import * as z from "zod";
import { RunningDesign } from "../../../data/running-design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearFit, linearForecast, type LinearEquation } from "../../../forecast/linear.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { studentTwoSided, studentUpperTail, type Test } from "../../../stats/distributions.ts";
import { completeSpan } from "../inputs.ts";
import { classicalErrors, predictiveSystem, systemFromMoments, type PredictiveSystem } from "../predictive-system.ts";

const FEWEST_ROWS = 20;

export const reducedBiasOptions = z.strictObject({
  rhoBound: z.number().gt(0).max(1).default(0.9999).meta({
    title: "Bound on the root",
    description: "The largest autoregressive root that the predictor could have, for Lewellen's test.",
  }),
});
export type ReducedBiasOptions = z.output<typeof reducedBiasOptions>;

interface SlopeTest {
  coefficient: number;
  standardError: number;
  tStat: number;
  pValue: number;
}

export interface ReducedBiasValues extends Test {
  nObs: number;
  intercept: number;
  forecast: number;
  coefficients: number[];
  standardErrors: number[];
  tStats: number[];
  pValues: number[];
  olsCoefficients: number[];
  rho: number;
  rhoCorrected: number;
  phi: number;
  stambaugh: Omit<SlopeTest, "standardError"> & { bias: number };
  lewellen: SlopeTest & { direction: "greater" | "less" };
  details: { span: Sample; system: PredictiveSystem };
}

/** The slope if the predictor's true root is `root`: β − φ(ρ − root). */
export function slopeGiven({ slope, rho, uv, vv }: PredictiveSystem, root: number): number {
  return slope - (uv / vv) * (rho - root);
}

/** Its variance in the regression of y_t on x_{t−1} and x_t − root·x_{t−1}. */
function varianceGiven({ nObs, rho, xx, uu, uv, vv }: PredictiveSystem, root: number): number {
  return (Math.max(uu - (uv * uv) / vv, 0) / (nObs - 3)) * (1 / xx + (rho - root) ** 2 / vv);
}

function correctedRoot({ rho, nObs }: PredictiveSystem): number {
  return rho + (1 + 3 * rho) / nObs + (3 * (1 + 3 * rho)) / nObs ** 2;
}

export function amihudHurvich(system: PredictiveSystem): SlopeTest {
  const { nObs, uv, vv } = system;
  const root = correctedRoot(system);
  const fromRoot = (uv / vv) * (1 + 3 / nObs + 9 / nObs ** 2) * classicalErrors(system).rho;
  const coefficient = slopeGiven(system, root);
  const standardError = Math.sqrt(varianceGiven(system, root) + fromRoot ** 2);
  const tStat = coefficient / standardError;
  return { coefficient, standardError, tStat, pValue: studentTwoSided(tStat, nObs - 3) };
}

function stambaugh(system: PredictiveSystem): ReducedBiasValues["stambaugh"] {
  const { slope, rho, nObs, uv, vv } = system;
  const bias = ((-uv / vv) * (1 + 3 * rho)) / nObs;
  const tStat = (slope - bias) / classicalErrors(system).slope;
  return { bias, coefficient: slope - bias, tStat, pValue: studentTwoSided(tStat, nObs - 2) };
}

/** One-sided, in the direction of the bias: only there is the bound the worst case. */
function lewellen(system: PredictiveSystem, bound: number): ReducedBiasValues["lewellen"] {
  const coefficient = slopeGiven(system, bound);
  const standardError = Math.sqrt(varianceGiven(system, bound));
  const tStat = coefficient / standardError;
  const direction = system.uv <= 0 ? "greater" : "less";
  const pValue = studentUpperTail(direction === "greater" ? tStat : -tStat, system.nObs - 3);
  return { coefficient, standardError, tStat, direction, pValue };
}

function correctedEquation(system: PredictiveSystem): LinearEquation {
  const slope = slopeGiven(system, correctedRoot(system));
  return { intercept: system.interceptGiven(slope), coefficients: [slope], controlCoefficients: [] };
}

export function estimateReducedBias(sample: Sample, { rhoBound }: ReducedBiasOptions, run: Run): ReducedBiasValues {
  const span = completeSpan(sample, FEWEST_ROWS);
  const system = predictiveSystem(span);
  const rhoCorrected = correctedRoot(system);
  if (rhoCorrected >= 1) {
    run.warn(
      `The corrected root of \`${span.predictors[0].name}\` is ${fixed(rhoCorrected, 4)}, but the correction assumes one below 1. Prefer \`ivx\`.`,
    );
  }
  const { coefficient, standardError, tStat, pValue } = amihudHurvich(system);
  const equation = correctedEquation(system);
  return {
    nObs: system.nObs,
    intercept: equation.intercept,
    forecast: linearForecast(equation, span),
    coefficients: [coefficient],
    standardErrors: [standardError],
    tStats: [tStat],
    pValues: [pValue],
    statistic: tStat,
    pValue,
    olsCoefficients: [system.slope],
    rho: system.rho,
    rhoCorrected,
    phi: system.uv / system.vv,
    stambaugh: stambaugh(system),
    lewellen: lewellen(system, rhoBound),
    details: { span, system },
  };
}

export function fitReducedBias(window: Sample): Fit {
  return linearFit(correctedEquation(predictiveSystem(completeSpan(window, FEWEST_ROWS))), window);
}

/** The predictor's next value enters as a control, so the running moments are those of (x_{t−1}, x_t, y_t). */
export function reducedBiasUpdater(): (window: Sample) => Fit {
  const design = new RunningDesign();
  return (window) => {
    const next = { name: "next", values: window.predictors[0].values.subarray(1) };
    const moments = design.advance({ ...window, controls: [next] });
    if (moments?.count !== window.rows - 1 || window.rows < FEWEST_ROWS || !moments.isReliable()) {
      return fitReducedBias(window);
    }
    return linearFit(
      correctedEquation(systemFromMoments(window, moments.count, moments.means(), moments.centred())),
      window,
    );
  };
}
