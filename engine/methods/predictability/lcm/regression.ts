// Medium-band least squares and its inference: Andersen and Varneskov (2021), equations (12) to (19).
import { namesOf } from "../../../data/sample.ts";
import { choleskyInverse, inverseQuadraticForm } from "../../../linalg/cholesky.ts";
import { column, columnRange, fromColumns, scaled, submatrix } from "../../../linalg/matrix.ts";
import { times } from "../../../linalg/product.ts";
import { concatenate, dot, mapped, range, subtract } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { chiSquareTest, normalTwoSided, type Test } from "../../../stats/distributions.ts";
import { fourierTransform, periodogram, type Spectrum } from "../../../stats/fourier.ts";
import { fitsExactly, leastSquares, standardErrorsOf, type Regression } from "../../../stats/least-squares.ts";
import { demeaned, mean } from "../../../stats/moments.ts";
import { exactFit } from "../inputs.ts";
import { exactWhittle, trimmedError } from "../long-memory/estimators.ts";
import { differencer, frequencyIndex, gridBetween, searchGrid, type Band } from "../long-memory/fractional.ts";
import type { Filtered } from "./filter.ts";
import { regressionBandwidth, type LcmOptions } from "./options.ts";

const RESIDUAL_BANDWIDTH = 0.7;
const RESIDUAL_GRID = gridBetween(-1.25, 1);

/** The filtered target `horizon` ahead beside the filtered regressors. Each list has the target first. */
export interface Paired {
  nObs: number;
  names: string[];
  series: Float64Array[];
  spectra: Spectrum[];
}

export interface Bands {
  regression: Band;
  residual: Band;
  variance: Band;
}

export interface BandFit {
  slopes: Float64Array;
  /** ē − B′ū */
  intercept: number;
  /** r */
  residuals: Float64Array;
}

export interface LcmTests extends Test {
  standardErrors: Float64Array;
  tStats: Float64Array;
  pValues: Float64Array;
}

export function pairUp(filtered: readonly Filtered[], horizon: number, burnIn: number): Paired {
  const nObs = filtered[0].values.length - horizon - burnIn;
  const series = filtered.map(({ values }, j) => values.subarray(burnIn + (j === 0 ? horizon : 0)).subarray(0, nObs));
  return {
    nObs,
    names: namesOf(filtered),
    series,
    spectra: series.map((values) => fourierTransform(demeaned(values))),
  };
}

/** The variance's band may run past n/2, on over the mirrored frequencies. */
export function frequencyBands(nObs: number, nRegressors: number, options: LcmOptions): Bands {
  const between = (option: "trimming" | "varianceTrimming", bandwidth: number, advice: string): Band => {
    const band = [frequencyIndex(nObs, options[option]), Math.min(frequencyIndex(nObs, bandwidth), nObs - 1)] as const;
    const count = Math.max(band[1] - band[0] + 1, 0);
    if (count >= nRegressors + 4) return band;
    throw new Refusal(
      `After trimming, a band holds ${count} of the ${nRegressors + 4} frequencies needed. Lower \`${option}\`, or ${advice}.`,
      `options.${option}`,
    );
  };
  return {
    regression: between("trimming", regressionBandwidth(options), "raise `bandwidth`"),
    residual: between("trimming", RESIDUAL_BANDWIDTH, "widen the sample"),
    variance: between("varianceTrimming", options.varianceBandwidth, "raise `varianceBandwidth`"),
  };
}

/** Σ Re(w·w*) over a band is the cross-product of the real parts stacked on the imaginary ones. */
function bandSpectrumRegression({ spectra, names }: Paired, [first, last]: Band): Regression {
  const stacked = fromColumns(
    spectra.map(({ real, imaginary }) => concatenate([real, imaginary].map((part) => part.subarray(first, last + 1)))),
  );
  return leastSquares(columnRange(stacked, 1), column(stacked, 0), { intercept: false, names: names.slice(1) });
}

export function mediumBandFit(paired: Paired, band: Band): BandFit {
  const fit = bandSpectrumRegression(paired, band);
  if (fitsExactly(fit)) throw exactFit(paired.names[0]);
  const [target, ...others] = paired.series;
  return {
    slopes: fit.slopes,
    intercept: mean(target) - dot(fit.slopes, others.map(mean)),
    residuals: demeaned(subtract(target, times(fromColumns(others), fit.slopes))),
  };
}

/** b̂, the memory that the residuals lack, by trimmed exact local Whittle. */
export function estimateCointegration({ residuals }: BandFit, band: Band): { estimate: number; standardError: number } {
  const difference = differencer(residuals);
  const objective = exactWhittle((d) => periodogram(difference(d, 0)), residuals.length, band);
  return { estimate: -searchGrid(objective, RESIDUAL_GRID), standardError: trimmedError(band) };
}

/** The tests of the first `count` slopes, given the cointegration b. */
export function lcmTests(
  paired: Paired,
  { slopes, residuals }: BandFit,
  bands: Bands,
  b: number,
  count: number,
): LcmTests {
  const n = paired.nObs;
  const m = bands.regression[1];
  const [first, last] = bands.variance;
  const innovations = b === 0 ? residuals : differencer(residuals)(-b, 0); // η
  const noise = mean(periodogram(innovations).subarray(first, last + 1)); // G_ηη
  const perFrequency = 2 * Math.PI * n * (last - first + 1);
  const rate = ((2 * Math.PI * m) / n) ** (2 * b) / (2 * (1 + 2 * b) * m);
  const inverse = choleskyInverse(bandSpectrumRegression(paired, bands.variance).factor);
  const covariance = scaled(submatrix(inverse, range(0, count), range(0, count)), perFrequency * noise * rate);
  const standardErrors = standardErrorsOf(covariance);
  const tStats = mapped(standardErrors, (error, j) => slopes[j] / error);
  const joint = chiSquareTest(inverseQuadraticForm(covariance, slopes.subarray(0, count)), count);
  return { ...joint, standardErrors, tStats, pValues: mapped(tStats, normalTwoSided) };
}

/** The joint test alone, given b. */
export function jointPValue(
  filtered: readonly Filtered[],
  horizon: number,
  count: number,
  b: number,
  options: LcmOptions,
): number {
  const paired = pairUp(filtered, horizon, options.burnIn);
  const bands = frequencyBands(paired.nObs, filtered.length - 1, options);
  return lcmTests(paired, mediumBandFit(paired, bands.regression), bands, b, count).pValue;
}
