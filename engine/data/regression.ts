// The predictive regression by least squares, and its tests under four kinds of standard error.
import { inverseQuadraticForm } from "../linalg/cholesky.ts";
import { columnRange, columnsOf, fromColumns, scaled, submatrix, type Matrix } from "../linalg/matrix.ts";
import { crossProduct } from "../linalg/product.ts";
import { mapped, prefixSums, range, tabulate } from "../linalg/vector.ts";
import { fUpperTail, studentTwoSided, type Test } from "../stats/distributions.ts";
import { neweyWestLags } from "../stats/hac.ts";
import {
  classicalCovariance,
  fitsExactly,
  hacCovariance,
  influence,
  leastSquares,
  standardErrorsOf,
  type Regression,
} from "../stats/least-squares.ts";
import { requireObservations, type Design } from "./design.ts";
import { regressors, type Sample } from "./sample.ts";

export type ErrorKind = "classical" | "white" | "newey-west" | "hodrick";

export interface Inference extends Test {
  standardErrors: Float64Array;
  tStats: Float64Array;
  pValues: Float64Array;
}

/** Two more rows than coefficients. */
export function rowsNeeded(nRegressors: number): number {
  return nRegressors + 3;
}

export function regress({ x, y, nObs, names }: Design): Regression {
  requireObservations(nObs, rowsNeeded(x.cols), "Widen the sample, or use fewer predictors.");
  return leastSquares(x, y, { names });
}

/** L of the Newey-West errors: the usual rule, but at least the horizon. */
export function hacBandwidth({ horizon }: Sample, { nObs }: Design, { bandwidth }: { bandwidth?: number }): number {
  return bandwidth ?? Math.max(neweyWestLags(nObs), horizon);
}

/** Hodrick's (1992) standard error 1B, which sums past regressors in place of future errors. */
function hodrickCovariance(sample: Sample, design: Design, fit: Regression): Matrix | null {
  const { horizon, targetForm } = sample;
  const start = design.rows[0];
  const end = design.rows[design.nObs - 1] + horizon;
  if (horizon === 0 || (horizon > 1 && targetForm === "point")) return null;
  const nextTarget = sample.target.values.subarray(start + 1, end + 1);
  const x = fromColumns(
    regressors(sample).map(({ values }) => values.subarray(start, end)),
    end - start,
  );
  if (nextTarget.some(Number.isNaN) || x.data.some(Number.isNaN)) return null;

  const shocks = leastSquares(columnRange(x, sample.predictors.length), nextTarget).residuals; // ε
  const divisor = targetForm === "mean" ? horizon : 1;
  const scores = columnsOf(influence(fit, x)).map((weights) => {
    const totals = prefixSums(weights);
    return tabulate(design.nObs, (t) => (shocks[t + horizon - 1] * (totals[t + horizon] - totals[t])) / divisor);
  });
  return crossProduct(fromColumns(scores));
}

/** Null where Hodrick's errors do not apply. */
export function coefficientCovariance(
  kind: ErrorKind,
  sample: Sample,
  design: Design,
  fit: Regression,
  bandwidth: number,
): Matrix | null {
  if (kind === "classical") return classicalCovariance(fit);
  if (kind === "hodrick") return hodrickCovariance(sample, design, fit);
  return scaled(hacCovariance(fit, kind === "white" ? 0 : bandwidth), design.nObs / fit.df);
}

/** t-tests of the first `count` slopes, and their joint Wald test referred to the F distribution. */
export function testSlopes(fit: Regression, covariance: Matrix, count: number): Inference {
  const tested = range(1, count + 1);
  const block = submatrix(covariance, tested, tested);
  const slopes = fitsExactly(fit) ? tabulate(count, () => NaN) : fit.slopes.subarray(0, count);
  const standardErrors = standardErrorsOf(block);
  const tStats = mapped(slopes, (slope, j) => slope / standardErrors[j]);
  const statistic = count === 0 ? NaN : inverseQuadraticForm(block, slopes);
  return {
    standardErrors,
    tStats,
    pValues: mapped(tStats, (t) => studentTwoSided(t, fit.df)),
    statistic,
    pValue: fUpperTail(statistic / count, count, fit.df),
  };
}
