import { inverseQuadraticForm } from "../../../linalg/cholesky.ts";
import { at, columnsOf, matrixOf, row, scaledRows, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { addOuterProduct, crossProduct, transposeTimes } from "../../../linalg/product.ts";
import { dot, mapped, range, tabulate } from "../../../linalg/vector.ts";
import { chiSquareTest, normalTwoSided, type Test } from "../../../stats/distributions.ts";
import { standardErrorsOf } from "../../../stats/least-squares.ts";
import { mean } from "../../../stats/moments.ts";
import { movingSums, type Instrumented, type Slopes } from "./slopes.ts";

/** The least-squares residuals ε, the regressors' own shocks u, and how the two are related in the long run. */
export interface LongRunCovariance {
  residuals: Float64Array;
  ssr: number;
  roots: Float64Array;
  /** Each regressor's correlation of u with ε. */
  delta: Float64Array;
  /** m */
  bandwidth: number;
  /** Ω_FM */
  conditionalVariance: number;
}

export interface WaldTests extends Test {
  standardErrors: Float64Array;
  tStats: Float64Array;
  individualWald: Float64Array;
  pValues: Float64Array;
}

/** m: the lags of the Bartlett kernel. */
export function longRunBandwidth(n: number): number {
  return Math.floor(n ** 0.3333333);
}

/** Writes Σ_{j=0…m} (1 − j/(m+1))·x_{t−j} to `out`, from a running sum so that its cost does not grow with m. */
function bartlettFilter(x: Float64Array, lags: number, out: Float64Array): void {
  const step = 1 / (lags + 1);
  let recent = 0;
  let weighted = 0;
  for (let t = 0; t < x.length; t++) {
    out[t] = weighted += x[t] - step * recent;
    recent += x[t] - (t > lags ? x[t - lags - 1] : 0);
  }
}

function writeResiduals({ centred: { rows, data }, olsSlopes }: Instrumented, out: Float64Array): void {
  out.set(data.subarray(olsSlopes.length * rows));
  olsSlopes.forEach((slope, j) => {
    for (let t = 0, entry = j * rows; t < rows; t++, entry++) out[t] -= slope * data[entry];
  });
}

/** Writes u to `out`. The root has no intercept and u is not demeaned, which the published tables depend on. */
function writeShocks(x: Float64Array, out: Float64Array): { root: number; total: number } {
  let products = 0;
  let squares = 0;
  for (let t = 0; t < out.length; t++) {
    products += x[t] * x[t + 1];
    squares += x[t] * x[t];
  }
  const root = products / squares;
  let total = 0;
  for (let t = 0; t < out.length; t++) total += out[t] = x[t + 1] - root * x[t];
  return { root, total };
}

/** Simulations call this many thousands of times, so one matrix and one product give every moment that it needs. */
export function longRunCovariance(pairs: Instrumented): LongRunCovariance {
  const { rows: n, cols: k } = pairs.z;
  const bandwidth = longRunBandwidth(n);
  const all = zeros(n, 2 * (k + 1)); // Each u and then ε, followed by their weighted pasts.
  const columns = columnsOf(all);
  const own = pairs.series.map((x, j) => writeShocks(x, columns[j]));
  writeResiduals(pairs, columns[k]);
  for (let j = 0; j <= k; j++) bartlettFilter(columns[j], bandwidth, columns[k + 1 + j]);
  const moments = crossProduct(all);
  const withPast = (i: number, j: number): number => at(moments, i, k + 1 + j);

  const ssr = at(moments, k, k);
  const explained = inverseQuadraticForm(
    matrixOf(k, k, (i, j) => withPast(i, j) + withPast(j, i) - at(moments, i, j)), // n·Ω_uu
    tabulate(k, (i) => withPast(i, k)), // n·Ω_uε, which is one-sided
  );
  return {
    residuals: columns[k],
    ssr,
    roots: tabulate(k, (j) => own[j].root),
    delta: tabulate(
      k,
      (j) => at(moments, j, k) / Math.sqrt(ssr) / Math.sqrt(at(moments, j, j) - own[j].total ** 2 / n),
    ),
    bandwidth,
    conditionalVariance: (ssr - explained) / n,
  };
}

/** M, the variance of Σz·ε, less the finite-sample correction N·Ω_FM·Z̄Z̄′. */
function scoreVariance({ z }: Instrumented, longRun: LongRunCovariance, horizon: number, robust: boolean): Matrix {
  const sums = movingSums(z, horizon);
  const result = crossProduct(robust ? scaledRows(z, longRun.residuals) : sums);
  if (!robust) for (let i = 0; i < result.data.length; i++) result.data[i] *= longRun.ssr / z.rows;
  addOuterProduct(result, columnsOf(sums).map(mean), -sums.rows * longRun.conditionalVariance);
  return result;
}

/** The predictors' tests, from their block of V = A⁻¹M(A⁻¹)′. All are NaN unless that is positive definite. */
export function waldTests(
  pairs: Instrumented,
  longRun: LongRunCovariance,
  { nObs, slopes, inverse }: Slopes,
  robust: boolean,
): WaldTests {
  const count = pairs.span.predictors.length;
  const variance = scoreVariance(pairs, longRun, pairs.z.rows - nObs + 1, robust);
  const weights = range(0, count).map((i) => row(inverse, i));
  const weighted = weights.map((one) => transposeTimes(variance, one));
  const covariance = matrixOf(count, count, (i, j) => dot(weights[i], weighted[j]));
  const fitsExactly = !(longRun.ssr > 1e-18 * pairs.sizes[slopes.length] ** 2);
  const statistic = fitsExactly ? NaN : inverseQuadraticForm(covariance, slopes.subarray(0, count));
  const standardErrors = standardErrorsOf(covariance);
  if (Number.isNaN(statistic)) standardErrors.fill(NaN);
  const tStats = mapped(standardErrors, (error, j) => slopes[j] / error);
  const pValues = mapped(tStats, normalTwoSided);
  const pValue = count === 1 ? pValues[0] : chiSquareTest(statistic, count).pValue;
  return { statistic, pValue, standardErrors, tStats, individualWald: mapped(tStats, (t) => t * t), pValues };
}
