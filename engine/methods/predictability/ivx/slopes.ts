import { firstPairRow, requireObservations, requireVariation } from "../../../data/design.ts";
import { unbrokenSpan } from "../../../data/gaps.ts";
import { namesOf, regressors, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearEquation, linearFit, type LinearEquation } from "../../../forecast/linear.ts";
import { cholesky, choleskySolve } from "../../../linalg/cholesky.ts";
import { at, column, columnsOf, fromColumns, matrixOf, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, times } from "../../../linalg/product.ts";
import { dot, prefixSums, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { leastSquares } from "../../../stats/least-squares.ts";
import { isConstant, mean } from "../../../stats/moments.ts";
import { invertMoments, ivxInstruments } from "../instrument.ts";
import type { IvxOptions } from "./options.ts";

export const FEWEST_SUMS = 20;

/** The n pairs (y_{t+1}, x_t) with their instruments: all that does not depend on the horizon. */
export interface Instrumented {
  span: Sample;
  /** Each regressor over all n + 1 rows. */
  series: Float64Array[];
  /** The regressors and then the target, each about its mean. */
  centred: Matrix;
  means: Float64Array;
  /** The roots of their sums of squares. */
  sizes: Float64Array;
  olsSlopes: Float64Array;
  /** ϱ */
  root: number;
  z: Matrix;
}

/** The slopes at one horizon. */
export interface Slopes {
  /** N */
  nObs: number;
  slopes: Float64Array;
  /** A⁻¹ */
  inverse: Matrix;
}

/** Takes each column's mean off it, in place, and returns the means. */
function centre({ rows, cols, data }: Matrix): Float64Array {
  const means = new Float64Array(cols);
  for (let j = 0; j < cols; j++) {
    const level = (means[j] = mean(data.subarray(j * rows, (j + 1) * rows)));
    for (let entry = j * rows; entry < (j + 1) * rows; entry++) data[entry] -= level;
  }
  return means;
}

/** From the normal equations where they are safe, and otherwise by QR, which also words the refusals. */
function leastSquaresSlopes(
  x: readonly Float64Array[],
  y: Float64Array,
  gram: Matrix,
  names: readonly string[],
): Float64Array {
  const count = x.length;
  const factor =
    !x.some(isConstant) &&
    cholesky(
      matrixOf(count, count, (i, j) => at(gram, i, j)),
      1e-6,
    );
  if (!factor) return leastSquares(fromColumns(x), y, { names }).slopes;
  return choleskySolve(
    factor,
    tabulate(count, (j) => at(gram, j, count)),
  );
}

/** ϱ */
export function instrumentRoot(n: number, { beta, cz }: Pick<IvxOptions, "beta" | "cz">): number {
  return 1 - cz / n ** beta;
}

export function instrument(sample: Sample, options: Pick<IvxOptions, "beta" | "cz">): Instrumented {
  if (sample.horizon > 1 && sample.targetForm === "point") {
    throw new Refusal('Beyond one period IVX tests a sum: set `targetForm` to "sum" or "mean".', "targetForm");
  }
  const span = unbrokenSpan(sample);
  const first = firstPairRow(span);
  const n = span.rows - first - 1;
  const count = span.predictors.length + span.controls.length + span.lags;
  requireObservations(n - span.horizon + 1, Math.max(FEWEST_SUMS, count + 3));
  const y = span.target.values.subarray(first + 1);
  requireVariation(span.target.name, y);

  const columns = regressors(span);
  const series = columns.map(({ values }) => values.subarray(first));
  const x = series.map((values) => values.subarray(0, n));
  const centred = fromColumns([...x, y]);
  const means = centre(centred);
  const gram = crossProduct(centred);
  const sizes = tabulate(count + 1, (j) => Math.sqrt(at(gram, j, j)));
  const olsSlopes = leastSquaresSlopes(x, y, gram, namesOf(columns));
  const root = instrumentRoot(n, options);
  if (root <= 0) {
    throw new Refusal("The instrument's root is not above 0. Lower `cz` or raise `beta`.", "options.cz");
  }
  return { span, series, centred, means, sizes, olsSlopes, root, z: ivxInstruments(series, root, n) };
}

/** Each column summed over every run of `length` rows. */
export function movingSums(x: Matrix, length: number): Matrix {
  if (length === 1) return x;
  const result = zeros(x.rows - length + 1, x.cols);
  for (let j = 0; j < x.cols; j++) {
    const totals = prefixSums(column(x, j));
    const out = column(result, j);
    for (let t = 0; t < out.length; t++) out[t] = totals[t + length] - totals[t];
  }
  return result;
}

/** b = (Σz·X′)⁻¹Σz·Y, with X and Y summed over the horizon and z not. So b is a one-period slope at any horizon. */
export function ivxSlopes({ centred, sizes, z }: Instrumented, horizon: number): Slopes {
  const nObs = z.rows - horizon + 1;
  requireObservations(nObs, FEWEST_SUMS, `Widen the sample, or use a horizon shorter than ${horizon}.`);
  const sums = movingSums(centred, horizon);
  if (horizon > 1) centre(sums);
  const plain = horizon === 1 ? z : fromColumns(columnsOf(z).map((values) => values.subarray(0, nObs)));
  const moments = crossProduct(plain, sums);
  const inverse = invertMoments(moments, sizes);
  return {
    nObs,
    slopes: times(
      inverse,
      tabulate(z.cols, (j) => at(moments, j, z.cols)),
    ),
    inverse,
  };
}

export function ivxEquation({ span, means }: Instrumented, { slopes }: Slopes): LinearEquation {
  return linearEquation({ intercept: means[slopes.length] - dot(slopes, means), slopes }, span.predictors.length);
}

export function fitIvx(window: Sample, options: IvxOptions): Fit {
  if (window.horizon > 1) throw new Refusal("`ivx` forecasts one period ahead only: set `horizon` to 1.", "horizon");
  const pairs = instrument(window, options);
  return linearFit(ivxEquation(pairs, ivxSlopes(pairs, 1)), window);
}
