import { warnOfMissingStart } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearForecast, type Equation } from "../../../forecast/linear.ts";
import { row, type Matrix } from "../../../linalg/matrix.ts";
import { maximum, minimum } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { mean } from "../../../stats/moments.ts";
import { unscaleCoefficientRows, unscaleCoefficients } from "../../../stats/scaler.ts";
import { contiguousDesign, type ContiguousDesign } from "../pairs.ts";
import { prepareSystem, warnOfPenalties, type TvpSystem } from "../random-walks/system.ts";
import { fitEquation, type EquationFit } from "../random-walks/two-step-ridge.ts";
import { centredRSquared, termIndices, termNames, toEquation } from "../terms.ts";
import { pathUncertainty } from "./bands.ts";
import { fitReducedRank, fitSparse } from "./multi-step.ts";
import type { TvpRidgeOptions } from "./options.ts";

interface Forecasts {
  forecast: number;
  constantForecast: number;
  guarded: boolean;
}

export interface TvpRidgeValues extends Equation, Forecasts {
  coefficientPaths: Matrix;
  lowerPaths: Matrix | null;
  upperPaths: Matrix | null;
  pathStandardErrors: Matrix | null;
  lambda: number;
  firstLambda: number;
  startPenalty: number;
  cvCurve: Float64Array | null;
  firstCvCurve: Float64Array | null;
  driftWeights: Float64Array;
  varying: string[];
  volatilityWeights: Float64Array;
  garch: number[] | null;
  effectiveParameters: number;
  sigma: number;
  constantCoefficients: Float64Array;
  nObs: number;
  rSquared: number;
  details: { design: ContiguousDesign; grid: Float64Array; residuals: Float64Array };
}

interface TvpRidgeModel {
  design: ContiguousDesign;
  system: TvpSystem;
  fit: EquationFit;
  paths: Matrix;
  /** At the last date. */
  equation: Equation;
  constantCoefficients: Float64Array;
}

function refine(system: TvpSystem, fit: EquationFit, options: TvpRidgeOptions, run: Run): EquationFit {
  if (options.model === "dense") return fitReducedRank(system, fit, options, run);
  if (options.model !== "sparse") return fit;
  return run.inOneStage("Sparse drift", () => fitSparse(system, fit, options));
}

function fitModel(sample: Sample, options: TvpRidgeOptions, run: Run): TvpRidgeModel {
  const design = contiguousDesign(sample, run);
  const held = termIndices(termNames(design), options.constant, "constant");
  const system = prepareSystem(design, [sample.target.name], held, options, run);
  const fit = refine(system, fitEquation(system, 0, run), options, run);
  const paths = unscaleCoefficientRows(fit.paths, system.xScales, system.yScales[0]);
  const equation = toEquation(row(paths, design.nObs - 1), sample);
  const constantCoefficients = unscaleCoefficients(system.constant.data, system.xScales, system.yScales[0]);
  return { design, system, fit, paths, equation, constantCoefficients };
}

function guardedForecasts(model: TvpRidgeModel, sample: Sample, { guard, blend }: TvpRidgeOptions): Forecasts {
  const { equation, constantCoefficients } = model;
  const { y } = model.design;
  const drifting = linearForecast(equation, sample);
  const constantForecast = linearForecast(toEquation(constantCoefficients, sample), sample);
  const guarded = guard && (drifting < 2 * minimum(y) - mean(y) || drifting > 2 * maximum(y) - mean(y));
  const forecast = guarded ? constantForecast : (1 - blend) * drifting + blend * constantForecast;
  return { forecast, constantForecast, guarded };
}

export function fitTvpRidge(sample: Sample, options: TvpRidgeOptions, run: Run): Fit {
  const model = fitModel(sample, options, run);
  const predict = (later: Sample): number => guardedForecasts(model, later, options).forecast;
  const { coefficients } = model.equation;
  const trace = { slopes: coefficients, lambda: Math.log(model.fit.lambda) };
  return { forecast: predict(sample), predict, coefficients, trace };
}

function addWarnings({ system, fit }: TvpRidgeModel, guarded: boolean, df: number, sample: Sample, run: Run): void {
  const { blockSize } = system.options;
  if (system.cvFolds.length > 0 && blockSize < 3 * sample.horizon) {
    run.warn(
      `Blocks of ${blockSize} are short for horizon ${sample.horizon}: correlated errors then pull λ down. Raise \`blockSize\` to ${3 * sample.horizon} or more.`,
    );
  }
  warnOfPenalties(system, [fit.lambda], sample, run);
  if (df > system.x.rows / 2) {
    run.warn(
      `The fit uses ${fixed(df, 0)} effective parameters for ${system.x.rows} observations, and mostly follows noise. Raise \`lambda\` or \`startPenalty\`.`,
    );
  }
  if (guarded) run.warn("The drifting forecast lies far outside the data, so that of constant coefficients is given.");
  warnOfMissingStart(sample, run);
}

export function estimateTvpRidge(sample: Sample, options: TvpRidgeOptions, run: Run): TvpRidgeValues {
  const model = fitModel(sample, options, run);
  const { design, system, fit } = model;
  const { effectiveParameters, sigma, errors, bands } = pathUncertainty(system, fit, options, run);
  const [scale] = system.yScales;
  const [lowerPaths, upperPaths, pathStandardErrors] = [bands?.lower, bands?.upper, errors].map((figures) =>
    figures ? unscaleCoefficientRows(figures, system.xScales, scale) : null,
  );
  const residuals = fit.residuals.map((residual) => scale * residual);
  const forecasts = guardedForecasts(model, sample, options);
  addWarnings(model, forecasts.guarded, effectiveParameters, sample, run);
  return {
    coefficientPaths: model.paths,
    lowerPaths,
    upperPaths,
    pathStandardErrors,
    ...model.equation,
    lambda: fit.lambda,
    firstLambda: fit.firstLambda,
    startPenalty: system.startPenalty,
    cvCurve: fit.cvCurve,
    firstCvCurve: system.firstCvCurves?.[0] ?? null,
    driftWeights: fit.omega.weights,
    varying: termNames(design).filter((_, k) => fit.omega.weights[k] > 0),
    volatilityWeights: fit.variances,
    garch: fit.garch,
    effectiveParameters: bands ? effectiveParameters : NaN,
    sigma: bands ? scale * sigma : NaN,
    constantCoefficients: model.constantCoefficients,
    ...forecasts,
    nObs: design.nObs,
    rSquared: centredRSquared(design.y, residuals),
    details: { design, grid: system.grid, residuals },
  };
}
