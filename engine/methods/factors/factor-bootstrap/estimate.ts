import { requireVariation } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { requireFeasible } from "../../../limits.ts";
import { columnRange, type Matrix } from "../../../linalg/matrix.ts";
import { quadraticForm, times, transposeTimes } from "../../../linalg/product.ts";
import { addScaled, concatenate, mapped, sum } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { normalInterval } from "../../../stats/distributions.ts";
import { overlapLags } from "../../../stats/hac.ts";
import {
  fitsExactly,
  hacCovariance,
  inverseGram,
  leastSquares,
  predict,
  standardErrorsOf,
} from "../../../stats/least-squares.ts";
import { mean } from "../../../stats/moments.ts";
import { predictiveQuantile, sorted } from "../../../stats/quantiles.ts";
import { equalTailedPValue, type DrawCount } from "../../../stats/resampling.ts";
import { imputePanel, scatterRows, warnIfUnsuited } from "../em-imputation.ts";
import { fitPca, pcaUpdater } from "../pca/fit.ts";
import { factorDesign, predictorEquation } from "../pca/regress.ts";
import { extractFactors, factorLoadings, requireIdiosyncratic, warnIfAtLimit } from "../principal-components.ts";
import { countPairs, thresholdRate } from "../threshold.ts";
import { drawEstimates, panelDgp, type PanelDgp, type SampleFit } from "./draws.ts";
import type { BootstrapOptions } from "./options.ts";

/** Lists of coefficients run: the constant, the factors, the controls, the own lags. */
export interface BootstrapValues extends DrawCount, LinearEquation {
  nObs: number;
  nFactors: number;
  estimates: Float64Array;
  estimateErrors: Float64Array;
  biasCorrected: Float64Array;
  biasCorrectedCsHac: Float64Array;
  bootstrapBias: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  bootstrapPValues: Float64Array;
  threshold: number;
  thresholdConstant: number;
  pairsKept: number;
  gamma: Matrix;
  forecast: number;
  forecastSe: number;
  forecastInterval: number[];
  factors: Matrix;
  loadings: Matrix;
  details: { sampleFit: SampleFit; names: string[]; sparse: Matrix | null; tStats: Float64Array[] };
}

function requireFactor(count: number): void {
  if (count === 0)
    throw new Refusal(
      "There is no factor whose coefficient could be corrected. Set `factors` to 1 or more.",
      "options.factors",
    );
}

/** D⁻¹x, with D = diag(μ)/N. */
function divideByEigenvalues({ model: { spectrum } }: SampleFit, x: Float64Array): Float64Array {
  return mapped(x, (value, k) => (value * spectrum.nSeries) / spectrum.values[k]);
}

/** δ less its asymptotic bias, section 2.1. */
function biasCorrect(sampleFit: SampleFit, gamma: Matrix): Float64Array {
  const { model, design, fit } = sampleFit;
  const scaledSlopes = divideByEigenvalues(sampleFit, fit.slopes.subarray(0, model.nFactors));
  const throughError = divideByEigenvalues(sampleFit, times(gamma, scaledSlopes)); // Σ_F·α
  const throughRotation = times(gamma, divideByEigenvalues(sampleFit, scaledSlopes)); // Qα
  const path = times(columnRange(design.x, 0, model.nFactors), throughRotation);
  const onFactors = mapped(throughError, (value, k) => design.nObs * (value + throughRotation[k]));
  const biasMoments = concatenate([
    [sum(path)],
    onFactors,
    transposeTimes(columnRange(design.x, model.nFactors), path),
  ]); // n·m
  const result = fit.coefficients.slice();
  addScaled(result, 1 / model.spectrum.nSeries, times(inverseGram(fit), biasMoments));
  return result;
}

function addWarnings({ model: { spectrum, nFactors } }: SampleFit, { sparse }: PanelDgp, run: Run): void {
  const ratio = spectrum.values[nFactors - 1] / spectrum.values[nFactors];
  if (ratio < 1.2)
    run.warn(
      `Factor ${nFactors} is poorly determined: its eigenvalue is only ${fixed(ratio)} times the next. Consider fewer \`factors\`.`,
    );
  if (sparse && countPairs(sparse) > (sparse.rows * (sparse.rows - 1)) / 4) {
    run.warn(
      "The threshold keeps over half of the residual covariances, which makes the correction vanish. Raise `thresholdConstant`.",
    );
  }
}

export function estimateFactorBootstrap(sample: Sample, options: BootstrapOptions, run: Run): BootstrapValues {
  requireFeasible({ numbers: 8 * sample.predictors.length ** 2 }, "Use fewer series.");
  const panel = imputePanel(sample.calendar, sample.predictors, options, run);
  const model = extractFactors(panel.x, options, "complete");
  requireFactor(model.nFactors);
  requireIdiosyncratic(model);
  requireFeasible(
    { operations: options.draws * panel.x.data.length * (200 + 20 * model.nFactors) },
    "Use fewer `draws`.",
  );
  requireFeasible(
    { numbers: options.draws * (model.nFactors + sample.controls.length + sample.lags + 50) * 2 },
    "Use fewer `draws`.",
  );
  const design = factorDesign(sample, model.factors, 1, run);
  requireVariation(sample.target.name, design.y);
  const fit = leastSquares(design.x, design.y, { names: design.names });
  if (fitsExactly(fit))
    throw new Refusal(
      `The regression fits \`${sample.target.name}\` exactly, so there is no error to bootstrap.`,
      "target",
    );
  const sampleFit = { model, design, fit, hacLags: options.hacLags ?? overlapLags(sample.horizon) };

  const dgp = run.inOneStage("Threshold", () => panelDgp(model, options));
  const draws = drawEstimates(sampleFit, dgp, options.draws, run);
  warnIfAtLimit(model, options, run);
  warnIfUnsuited(panel, options.standardize, run);
  addWarnings(sampleFit, dgp, run);

  const estimates = fit.coefficients;
  const covariance = hacCovariance(fit, sampleFit.hacLags);
  const errors = standardErrorsOf(covariance);
  const tStats = Array.from(estimates, (_, j) => sorted(draws.map((draw) => draw.tStats[j])));
  const bound = (probability: number): Float64Array =>
    mapped(estimates, (estimate, j) => estimate - predictiveQuantile(tStats[j], probability) * errors[j]);
  const forecast = predict(fit, design.latest);
  const fromFactors =
    quadraticForm(dgp.gamma, divideByEigenvalues(sampleFit, fit.slopes.subarray(0, model.nFactors))) / panel.x.cols;
  const variance = quadraticForm(covariance, concatenate([[1], design.latest])) + fromFactors; // eq. (9)
  return {
    nObs: design.nObs,
    nFactors: model.nFactors,
    estimates,
    estimateErrors: errors,
    biasCorrected: biasCorrect(sampleFit, dgp.gamma),
    biasCorrectedCsHac: biasCorrect(sampleFit, dgp.gammaCsHac),
    bootstrapBias: mapped(estimates, (estimate, j) => mean(draws.map((draw) => draw.estimates[j])) - estimate),
    lower: bound((1 + options.level) / 2),
    upper: bound((1 - options.level) / 2),
    bootstrapPValues: mapped(estimates, (estimate, j) => equalTailedPValue(tStats[j], estimate / errors[j])),
    nDraws: draws.length,
    tails: 2,
    threshold: dgp.threshold,
    thresholdConstant: dgp.threshold / thresholdRate(panel.x.cols, panel.x.rows),
    pairsKept: dgp.sparse ? countPairs(dgp.sparse) : NaN,
    gamma: dgp.gamma,
    forecast,
    forecastSe: Math.sqrt(variance),
    forecastInterval: normalInterval(forecast, Math.sqrt(variance + fit.ssr / design.nObs), options.level),
    factors: model.factors,
    loadings: scatterRows(panel, factorLoadings(model)),
    ...predictorEquation(fit, model, panel, 1),
    details: { sampleFit, names: panel.names, sparse: dgp.sparse, tStats },
  };
}

const PLAIN_PCA = { factorLags: 1, select: "none" } as const;

function requireFactorInFit(fit: Fit): Fit {
  requireFactor(Number(fit.trace?.factors));
  return fit;
}

/** The point forecast is that of `pca`. */
export function fitFactorBootstrap(window: Sample, options: BootstrapOptions, run: Run): Fit {
  return requireFactorInFit(fitPca(window, { ...options, ...PLAIN_PCA }, run));
}

export function factorBootstrapUpdater(options: BootstrapOptions): (window: Sample, run: Run) => Fit {
  const update = pcaUpdater({ ...options, ...PLAIN_PCA });
  return (window, run) => requireFactorInFit(update(window, run));
}
