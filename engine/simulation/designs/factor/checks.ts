// How far a method's factors, covariances and intervals are from those that made the panel.
import type { Sample } from "../../../data/sample.ts";
import { numberAt } from "../../../job/paths.ts";
import { cholesky, choleskyInverse } from "../../../linalg/cholesky.ts";
import { symmetricEigenvalues } from "../../../linalg/eigen.ts";
import { column, copy, scaled, scaledColumns, transpose, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { orthonormalise, projectOut } from "../../../linalg/qr.ts";
import { addScaled, dot, mapped, maximum, subtract, sum, sumOfSquares } from "../../../linalg/vector.ts";
import { normalQuantile } from "../../../stats/distributions.ts";
import { demeaned, mean, meanSquare, variance } from "../../../stats/moments.ts";
import type { Noise } from "./noise.ts";

export interface FactorTruth {
  common: Matrix;
  /** Null if they drift, or if the model is dynamic. */
  loadings: Matrix | null;
  /** That of `x2` on the first factor, through time. */
  secondLoading: Float64Array;
  first: Float64Array;
  factorScales: Float64Array;
  noise: Noise;
  /** The panel is `common` plus this times the noise. */
  weight: number;
  slope: number;
}

type Estimated = Partial<
  Record<"common" | "factors" | "covariance" | "residualCovariance" | "precision" | "parameterPaths", Matrix | null>
>;
type Compute = (values: Estimated, truth: FactorTruth, sample: Sample) => number;

const isWholePanel = ({ predictors }: Sample, { common }: FactorTruth): boolean =>
  predictors.length === common.cols && predictors.every(({ name }, i) => name === `x${i + 1}`);

/** The method's own common component of each series, or else the series' projection on its factors. */
function estimatedCommon({ common, factors }: Estimated, { predictors, rows }: Sample): Float64Array[] | null {
  if (common?.rows === rows) return predictors.map((_, i) => demeaned(column(common, i)));
  if (factors?.rows !== rows) return null;
  const basis = copy(factors);
  orthonormalise(basis);
  return predictors.map(({ values }) => {
    const residual = demeaned(values);
    projectOut(basis, residual);
    return subtract(demeaned(values), residual);
  });
}

/** Over the sum of squares of the true part, with each series in its own standard deviations. */
const commonError: Compute = (values, truth, sample) => {
  const estimated = isWholePanel(sample, truth) && estimatedCommon(values, sample);
  if (!estimated) return NaN;
  const actual = estimated.map((_, i) => demeaned(column(truth.common, i).subarray(0, sample.rows)));
  const total = (parts: Float64Array[]): number =>
    sum(parts.map((part, i) => sumOfSquares(part) / variance(sample.predictors[i].values)));
  return total(estimated.map((part, i) => subtract(part, actual[i]))) / total(actual);
};

function noiseCovariance({ noise, weight }: FactorTruth): Matrix {
  return scaled(noise.covariance(), weight ** 2);
}

function totalCovariance(truth: FactorTruth): Matrix | null {
  if (!truth.loadings) return null;
  const total = crossProduct(transpose(scaledColumns(truth.loadings, truth.factorScales)));
  addScaled(total.data, 1, noiseCovariance(truth).data);
  return total;
}

function truePrecision(truth: FactorTruth): Matrix | null {
  const total = totalCovariance(truth);
  const factor = total && cholesky(total);
  return factor && choleskyInverse(factor);
}

function spectralError(key: keyof Estimated, actualOf: (truth: FactorTruth) => Matrix | null): Compute {
  return (values, truth, sample) => {
    const estimated = values[key];
    const actual = estimated && isWholePanel(sample, truth) && actualOf(truth);
    if (!actual || actual.rows !== estimated.rows) return NaN;
    return maximum(mapped(symmetricEigenvalues({ ...actual, data: subtract(estimated.data, actual.data) }), Math.abs));
  };
}

/** What the slope on one principal component of the raw panel estimates: slope/H, in Gonçalves and Perron (2019). */
function rotatedSlope({ factors }: Estimated, truth: FactorTruth, sample: Sample): number {
  const { rows, predictors } = sample;
  if (factors?.cols !== 1 || factors.rows !== rows || truth.loadings?.cols !== 1 || !isWholePanel(sample, truth))
    return NaN;
  const eigenvalue = sumOfSquares(predictors.map(({ values }) => dot(values, factors.data) / rows));
  const overlap = dot(factors.data, truth.first.subarray(0, rows)) / rows;
  return (truth.slope * eigenvalue) / (overlap * sumOfSquares(truth.loadings.data));
}

function slopeCheck(judge: (read: (key: string) => number, slope: number) => number): Compute {
  return (values, truth, sample) => judge((key) => numberAt(values, `${key}.1`), rotatedSlope(values, truth, sample));
}

const holds = (margin: number): number => (Number.isNaN(margin) ? NaN : Number(margin >= 0));

function loadingErrors({ parameterPaths }: Estimated, { secondLoading }: FactorTruth, { rows }: Sample): Float64Array {
  if (parameterPaths?.rows !== rows) return Float64Array.of(NaN);
  return subtract(column(parameterPaths, 0), secondLoading.subarray(0, rows));
}

export const FACTOR_CHECKS: Record<string, { title: string; isShare?: boolean; compute: Compute }> = {
  commonError: { title: "Relative squared error of the common part", compute: commonError },
  covarianceError: { title: "Spectral error of Σ", compute: spectralError("covariance", totalCovariance) },
  precisionError: { title: "Spectral error of the inverse of Σ", compute: spectralError("precision", truePrecision) },
  residualError: {
    title: "Spectral error of the noise's covariance",
    compute: spectralError("residualCovariance", noiseCovariance),
  },
  slopeBias: {
    title: "Bias of the factor's slope",
    compute: slopeCheck((read, slope) => Math.sign(slope) * (read("estimates") - slope)),
  },
  normalCoverage: {
    title: "Coverage of the factor's normal 95% interval",
    isShare: true,
    compute: slopeCheck((read, slope) =>
      holds(normalQuantile(0.975) * read("estimateErrors") - Math.abs(read("estimates") - slope)),
    ),
  },
  bootstrapCoverage: {
    title: "Coverage of the factor's bootstrap interval",
    isShare: true,
    compute: slopeCheck((read, slope) => holds(Math.min(slope - read("lower"), read("upper") - slope))),
  },
  loadingRmse: {
    title: "Error of the path of x2's loading (RMSE)",
    compute: (...given) => Math.sqrt(meanSquare(loadingErrors(...given))),
  },
  loadingMae: {
    title: "Error of the path of x2's loading (MAE)",
    compute: (...given) => mean(loadingErrors(...given).map(Math.abs)),
  },
};
