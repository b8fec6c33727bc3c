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
import { normalQuantile } from "../../../stats/distributions.ts";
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
import { extractFactors, loadingsOf, requireRemainder, warnIfAtLimit } from "../extract.ts";
import { fillPanel, rowsInPlaces, warnIfUnsuited } from "../fill.ts";
import { fitPca, pcaUpdater } from "../pca/fit.ts";
import { factorDesign, inDataUnits } from "../pca/regress.ts";
import { countPairs, thresholdRate } from "../threshold.ts";
import { drawEstimates, type Original } from "./draws.ts";
import { noiseOf, type Noise } from "./noise.ts";
import type { FactorBootstrapOptions } from "./options.ts";

/** Lists of coefficients run: the constant, the factors, the controls, the own lags. */
export interface FactorBootstrapValues extends DrawCount, LinearEquation {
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
  details: { original: Original; names: string[]; kept: Matrix | null; tStats: Float64Array[] };
}

function requireFactor(count: number): void {
  if (count === 0)
    throw new Refusal(
      "There is no factor whose coefficient could be corrected. Set `factors` to 1 or more.",
      "options.factors",
    );
}

/** D⁻¹x, with D = diag(μ)/N. */
function overEigenvalues({ model: { spectrum } }: Original, x: Float64Array): Float64Array {
  return mapped(x, (value, k) => (value * spectrum.nSeries) / spectrum.values[k]);
}

/** δ less its asymptotic bias, section 2.1. */
function corrected(original: Original, gamma: Matrix): Float64Array {
  const { model, design, fit } = original;
  const scaledSlopes = overEigenvalues(original, fit.slopes.subarray(0, model.count));
  const throughError = overEigenvalues(original, times(gamma, scaledSlopes)); // Σ_F·α
  const throughRotation = times(gamma, overEigenvalues(original, scaledSlopes)); // Qα
  const path = times(columnRange(design.x, 0, model.count), throughRotation);
  const onFactors = mapped(throughError, (value, k) => design.nObs * (value + throughRotation[k]));
  const pull = concatenate([[sum(path)], onFactors, transposeTimes(columnRange(design.x, model.count), path)]); // n·m
  const result = fit.coefficients.slice();
  addScaled(result, 1 / model.spectrum.nSeries, times(inverseGram(fit), pull));
  return result;
}

function warnOfWeakness({ model: { spectrum, count } }: Original, { kept }: Noise, run: Run): void {
  const ratio = spectrum.values[count - 1] / spectrum.values[count];
  if (ratio < 1.2)
    run.warn(
      `Factor ${count} is poorly determined: its eigenvalue is only ${fixed(ratio)} times the next. Consider fewer \`factors\`.`,
    );
  if (kept && countPairs(kept) > (kept.rows * (kept.rows - 1)) / 4) {
    run.warn(
      "The threshold keeps over half of the residual covariances, which makes the correction vanish. Raise `thresholdConstant`.",
    );
  }
}

export function estimateFactorBootstrap(
  sample: Sample,
  options: FactorBootstrapOptions,
  run: Run,
): FactorBootstrapValues {
  requireFeasible({ numbers: 8 * sample.predictors.length ** 2 }, "Use fewer series.");
  const panel = fillPanel(sample.calendar, sample.predictors, options, run);
  const model = extractFactors(panel.x, options, "complete");
  requireFactor(model.count);
  requireRemainder(model);
  requireFeasible({ operations: options.draws * panel.x.data.length * (200 + 20 * model.count) }, "Use fewer `draws`.");
  requireFeasible(
    { numbers: options.draws * (model.count + sample.controls.length + sample.lags + 50) * 2 },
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
  const original = { model, design, fit, hacLags: options.hacLags ?? overlapLags(sample.horizon) };

  const noise = run.inOneStage("Threshold", () => noiseOf(model, options));
  const draws = drawEstimates(original, noise, options.draws, run);
  warnIfAtLimit(model, options, run);
  warnIfUnsuited(panel, options.standardize, run);
  warnOfWeakness(original, noise, run);

  const estimates = fit.coefficients;
  const covariance = hacCovariance(fit, original.hacLags);
  const errors = standardErrorsOf(covariance);
  const tStats = Array.from(estimates, (_, j) => sorted(draws.map((draw) => draw.tStats[j])));
  const bound = (probability: number): Float64Array =>
    mapped(estimates, (estimate, j) => estimate - predictiveQuantile(tStats[j], probability) * errors[j]);
  const forecast = predict(fit, design.latest);
  const fromFactors =
    quadraticForm(noise.gamma, overEigenvalues(original, fit.slopes.subarray(0, model.count))) / panel.x.cols;
  const variance = quadraticForm(covariance, concatenate([[1], design.latest])) + fromFactors; // eq. (9)
  const reach = normalQuantile((1 + options.level) / 2) * Math.sqrt(variance + fit.ssr / design.nObs);
  return {
    nObs: design.nObs,
    nFactors: model.count,
    estimates,
    estimateErrors: errors,
    biasCorrected: corrected(original, noise.gamma),
    biasCorrectedCsHac: corrected(original, noise.gammaCsHac),
    bootstrapBias: mapped(estimates, (estimate, j) => mean(draws.map((draw) => draw.estimates[j])) - estimate),
    lower: bound((1 + options.level) / 2),
    upper: bound((1 - options.level) / 2),
    bootstrapPValues: mapped(estimates, (estimate, j) => equalTailedPValue(tStats[j], estimate / errors[j])),
    nDraws: draws.length,
    tails: 2,
    threshold: noise.threshold,
    thresholdConstant: noise.threshold / thresholdRate(panel.x.cols, panel.x.rows),
    pairsKept: noise.kept ? countPairs(noise.kept) : NaN,
    gamma: noise.gamma,
    forecast,
    forecastSe: Math.sqrt(variance),
    forecastInterval: [forecast - reach, forecast + reach],
    factors: model.factors,
    loadings: rowsInPlaces(panel, loadingsOf(model)),
    ...inDataUnits(fit, model, panel, 1),
    details: { original, names: panel.names, kept: noise.kept, tStats },
  };
}

const PLAIN = { factorLags: 1, select: "none" } as const;

function withFactor(fit: Fit): Fit {
  requireFactor(Number(fit.trace?.factors));
  return fit;
}

/** The point forecast is that of `pca`. */
export function fitFactorBootstrap(window: Sample, options: FactorBootstrapOptions, run: Run): Fit {
  return withFactor(fitPca(window, { ...options, ...PLAIN }, run));
}

export function factorBootstrapUpdater(options: FactorBootstrapOptions): (window: Sample, run: Run) => Fit {
  const walk = pcaUpdater({ ...options, ...PLAIN });
  return (window, run) => withFactor(walk(window, run));
}
