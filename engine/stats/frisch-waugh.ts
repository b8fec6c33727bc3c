// The Frisch-Waugh-Lovell step: partialling W = [1, q controls] out of other series, by modified Gram-Schmidt.
import { backSubstitute } from "../linalg/cholesky.ts";
import { at, column, columnsOf, fromColumns, row, rowsAt, zeros, type Matrix } from "../linalg/matrix.ts";
import { projectOut } from "../linalg/qr.ts";
import { addScaled, dot, range, sumOfSquares, tabulate, type Vector } from "../linalg/vector.ts";
import { leastSquares } from "./least-squares.ts";

/** The regressions of m series on W, estimated on n training rows. */
export interface Partialled {
  /** n×m */
  residuals: Matrix;
  /** The errors of the same regressions on the test rows. */
  testResiduals: Matrix;
  /** (1 + q)×m: each series' mean, and then its coordinates on the orthonormal basis of the centred controls. */
  coordinates: Matrix;
  ssr: Float64Array;
  /** Standard deviations before W is partialled out, with divisor n. */
  scales: Float64Array;
}

/** The QR decomposition of the centred controls: `residuals` is Q, and `coordinates` is their means above R. */
export interface ControlBasis extends Partialled {
  rows: Vector;
  testRows: Vector;
}

/** The coefficients of those regressions. */
export interface ControlCoefficients {
  intercepts: Float64Array;
  /** q×m */
  slopes: Matrix;
}

export type ControlRegressions = Partialled & ControlCoefficients;

/** Writes the values at `rows`, less `centre`, and returns their sum of squares. */
function gather(values: Float64Array, rows: Vector, centre: number, out: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < rows.length; i++) {
    const value = (out[i] = values[rows[i]] - centre);
    squares += value * value;
  }
  return squares;
}

/** Without a `basis`, the columns are made into one: each is normalised, and projected out of those after it. */
function gramSchmidt(x: Matrix, rows: Vector, testRows: Vector, basis?: Partialled, tolerance?: number): Partialled {
  const result = {
    residuals: zeros(rows.length, x.cols),
    testResiduals: zeros(testRows.length, x.cols),
    coordinates: zeros(1 + (basis?.residuals ?? x).cols, x.cols),
    ssr: new Float64Array(x.cols),
    scales: new Float64Array(x.cols),
  };
  const q = basis ?? result;
  for (let j = 0; j < x.cols; j++) {
    const [values, training, test] = [column(x, j), column(result.residuals, j), column(result.testResiduals, j)];
    const coordinates = column(result.coordinates, j);
    let total = 0;
    for (let i = 0; i < rows.length; i++) total += values[rows[i]];
    const centre = (coordinates[0] = total / rows.length);
    const tss = gather(values, rows, centre, training);
    gather(values, testRows, centre, test);
    const count = basis ? basis.residuals.cols : j;
    coordinates.set(projectOut(q.residuals, training, count), 1);
    for (let i = 0; i < count; i++) addScaled(test, -coordinates[i + 1], column(q.testResiduals, i));
    const ssr = count === 0 ? tss : sumOfSquares(training);
    const varies = tolerance === undefined || (tss > rows.length * (1e-13 * centre) ** 2 && ssr > tolerance * tss);
    if (varies) result.ssr[j] = ssr;
    else training.fill(0);
    result.scales[j] = Math.sqrt(tss / rows.length);
    if (basis) continue;
    const length = (coordinates[j + 1] = varies ? Math.sqrt(ssr) : Infinity);
    for (const part of [training, test]) for (let i = 0; i < part.length; i++) part[i] /= length;
  }
  return result;
}

/** The basis of the controls (T×q) over the training `rows`. A control that is redundant on them is passed over. */
export function controlBasis(controls: Matrix, rows: Vector, testRows: Vector): ControlBasis {
  return { ...gramSchmidt(controls, rows, testRows, undefined, 1e-13), rows, testRows };
}

/** The basis of the controls (T×q) over all rows. Refuses constant and collinear ones by name. */
export function fullRankBasis(controls: Matrix, names: readonly string[]): ControlBasis {
  leastSquares(controls, new Float64Array(controls.rows), { names });
  const rows = range(0, controls.rows);
  return { ...gramSchmidt(controls, rows, []), rows, testRows: [] };
}

/** `series` is T×m. With a `tolerance`, one that is constant or keeps at most that share of its variance becomes 0. */
export function partialOut(series: Matrix, basis: ControlBasis, tolerance?: number): Partialled {
  return gramSchmidt(series, basis.rows, basis.testRows, basis, tolerance);
}

/** `partialOut`, with the regressions' coefficients. */
export function regressOnControls(series: Matrix, basis: ControlBasis): ControlRegressions {
  const partialled = partialOut(series, basis);
  const [means, belowMeans] = [row(basis.coordinates, 0), range(1, basis.coordinates.rows)];
  const factor = rowsAt(basis.coordinates, belowMeans);
  const slopes = columnsOf(partialled.coordinates).map((values) => backSubstitute(factor, values.subarray(1)));
  const intercepts = tabulate(series.cols, (j) => at(partialled.coordinates, 0, j) - dot(slopes[j], means));
  return { ...partialled, intercepts, slopes: fromColumns(slopes, factor.rows) };
}
