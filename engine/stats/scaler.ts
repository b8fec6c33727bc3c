// Standardising the columns of a matrix, and taking estimates back to the data's units.
import { at, columnsOf, matrixOf, zeros, type Matrix } from "../linalg/matrix.ts";
import { mapped, type Vector } from "../linalg/vector.ts";
import { mean, standardDeviation } from "./moments.ts";

/** z = (x − mean)/scale, with an entry for each of k columns. */
export interface Scaler {
  /** 0 where the columns are not centred. */
  means: Float64Array;
  /** Standard deviations with divisor n − 1, or 1 where the columns are only centred. */
  scales: Float64Array;
}

export interface Standardised extends Scaler {
  /** n×k */
  z: Matrix;
}

/** Centres the columns of x (n×k) and, if `withScale`, gives them unit variance. */
export function standardise(x: Matrix, withScale: boolean): Standardised {
  const columns = columnsOf(x);
  const means = Float64Array.from(columns, mean);
  const scales = Float64Array.from(columns, (values) => (withScale ? standardDeviation(values) : 1));
  const z = zeros(x.rows, x.cols);
  for (let j = 0; j < x.cols; j++) {
    const [centre, weight] = [means[j], 1 / scales[j]];
    for (let i = j * x.rows, end = i + x.rows; i < end; i++) z.data[i] = (x.data[i] - centre) * weight;
  }
  return { means, scales, z };
}

/** Gives the columns of x (n×k) unit variance, and leaves their origin where it is. */
export function standardiseUncentred(x: Matrix): Standardised {
  const scales = Float64Array.from(columnsOf(x), (values) => standardDeviation(values));
  const z = { ...x, data: x.data.map((value, i) => value / scales[Math.floor(i / x.rows)]) };
  return { means: new Float64Array(x.cols), scales, z };
}

/** Takes standardised columns (n×k) back to the data's units. */
export function inverseTransform({ means, scales }: Scaler, z: Matrix): Matrix {
  return matrixOf(z.rows, z.cols, (t, j) => means[j] + scales[j] * at(z, t, j));
}

/** Slopes (k) on regressors that were divided by `scales` (k), in the data's units. */
export function unscaleCoefficients(slopes: Vector, scales: Vector, targetScale: number = 1): Float64Array {
  return mapped(slopes, (slope, j) => (slope * targetScale) / scales[j]);
}

/** The same for each row of an n×k matrix, such as a path of coefficients. */
export function unscaleCoefficientRows(slopes: Matrix, scales: Vector, targetScale: number = 1): Matrix {
  return matrixOf(slopes.rows, slopes.cols, (t, j) => (at(slopes, t, j) * targetScale) / scales[j]);
}
