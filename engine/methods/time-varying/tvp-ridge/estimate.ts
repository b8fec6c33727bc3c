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
import { unbrokenDesign, type UnbrokenDesign } from "../pairs.ts";
import { prepareSystem, warnOfTuning, type System } from "../random-walks/system.ts";
import { fitEquation, type EquationFit } from "../random-walks/two-steps.ts";
import { equationOf, explainedShare, termNames, termsNamed } from "../terms.ts";
import { uncertaintyOf } from "./bands.ts";
import type { TvpRidgeOptions } from "./options.ts";
import { denseDrift, sparseDrift } from "./refine.ts";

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
  details: { design: UnbrokenDesign; grid: Float64Array; residuals: Float64Array };
}

interface Model {
  design: UnbrokenDesign;
  system: System;
  fit: EquationFit;
  paths: Matrix;
  /** At the last date. */
  equation: Equation;
  constantCoefficients: Float64Array;
}

function refined(system: System, fit: EquationFit, options: TvpRidgeOptions, run: Run): EquationFit {
  if (options.model === "dense") return denseDrift(system, fit, options, run);
  if (options.model !== "sparse") return fit;
  return run.inOneStage("Sparse drift", () => sparseDrift(system, fit, options));
}

function modelOf(sample: Sample, options: TvpRidgeOptions, run: Run): Model {
  const design = unbrokenDesign(sample, run);
  const held = termsNamed(termNames(design), options.constant, "constant");
  const system = prepareSystem(design, [sample.target.name], held, options, run);
  const fit = refined(system, fitEquation(system, 0, run), options, run);
  const paths = unscaleCoefficientRows(fit.paths, system.xScales, system.yScales[0]);
  const equation = equationOf(row(paths, design.nObs - 1), sample);
  const constantCoefficients = unscaleCoefficients(system.constant.data, system.xScales, system.yScales[0]);
  return { design, system, fit, paths, equation, constantCoefficients };
}

function forecastsOf(model: Model, sample: Sample, { guard, blend }: TvpRidgeOptions): Forecasts {
  const { equation, constantCoefficients } = model;
  const { y } = model.design;
  const drifting = linearForecast(equation, sample);
  const constantForecast = linearForecast(equationOf(constantCoefficients, sample), sample);
  const guarded = guard && (drifting < 2 * minimum(y) - mean(y) || drifting > 2 * maximum(y) - mean(y));
  const forecast = guarded ? constantForecast : (1 - blend) * drifting + blend * constantForecast;
  return { forecast, constantForecast, guarded };
}

export function fitTvpRidge(sample: Sample, options: TvpRidgeOptions, run: Run): Fit {
  const model = modelOf(sample, options, run);
  const predict = (later: Sample): number => forecastsOf(model, later, options).forecast;
  const { coefficients } = model.equation;
  const trace = { slopes: coefficients, lambda: Math.log(model.fit.lambda) };
  return { forecast: predict(sample), predict, coefficients, trace };
}

function warn({ system, fit }: Model, { guarded }: Forecasts, df: number, sample: Sample, run: Run): void {
  const { blockSize } = system.options;
  if (system.trials.length > 0 && blockSize < 3 * sample.horizon) {
    run.warn(
      `Blocks of ${blockSize} are short for horizon ${sample.horizon}: correlated errors then pull λ down. Raise \`blockSize\` to ${3 * sample.horizon} or more.`,
    );
  }
  warnOfTuning(system, [fit.lambda], sample, run);
  if (df > system.x.rows / 2) {
    run.warn(
      `The fit uses ${fixed(df, 0)} effective parameters for ${system.x.rows} observations, and mostly follows noise. Raise \`lambda\` or \`startPenalty\`.`,
    );
  }
  if (guarded) run.warn("The drifting forecast lies far outside the data, so that of constant coefficients is given.");
  warnOfMissingStart(sample, run);
}

export function estimateTvpRidge(sample: Sample, options: TvpRidgeOptions, run: Run): TvpRidgeValues {
  const model = modelOf(sample, options, run);
  const { design, system, fit } = model;
  const { effectiveParameters, sigma, errors, bands } = uncertaintyOf(system, fit, options, run);
  const [scale] = system.yScales;
  const [lowerPaths, upperPaths, pathStandardErrors] = [bands?.lower, bands?.upper, errors].map((figures) =>
    figures ? unscaleCoefficientRows(figures, system.xScales, scale) : null,
  );
  const residuals = fit.residuals.map((residual) => scale * residual);
  const forecasts = forecastsOf(model, sample, options);
  warn(model, forecasts, effectiveParameters, sample, run);
  return {
    coefficientPaths: model.paths,
    lowerPaths,
    upperPaths,
    pathStandardErrors,
    ...model.equation,
    lambda: fit.lambda,
    firstLambda: fit.firstLambda,
    startPenalty: system.startPenalty,
    cvCurve: fit.curve,
    firstCvCurve: system.firstCurves?.[0] ?? null,
    driftWeights: fit.drift.weights,
    varying: termNames(design).filter((_, k) => fit.drift.weights[k] > 0),
    volatilityWeights: fit.variances,
    garch: fit.garch,
    effectiveParameters: bands ? effectiveParameters : NaN,
    sigma: bands ? scale * sigma : NaN,
    constantCoefficients: model.constantCoefficients,
    ...forecasts,
    nObs: design.nObs,
    rSquared: explainedShare(design.y, residuals),
    details: { design, grid: system.grid, residuals },
  };
}
