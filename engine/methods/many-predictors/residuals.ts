// The Frisch-Waugh step: W = [1, controls, own lags] is taken out of the target and of every predictor.
import { column, columnRange, zeros, type Matrix } from "../../linalg/matrix.ts";
import { transposeTimes } from "../../linalg/product.ts";
import { addScaled, dot, sumOfSquares, type Vector } from "../../linalg/vector.ts";
import { COLLINEAR, gramOf, type CrossProducts } from "./gram.ts";

/** Aligned rows, in the data's own units. `fixed` is W without its column of ones. */
export interface Columns {
  y: Float64Array;
  x: Matrix;
  fixed: Matrix;
}

export interface Residuals extends CrossProducts {
  /** X̃. A predictor that is constant or collinear with W is all 0. */
  x: Matrix;
  /** ỹ */
  y: Float64Array;
  /** Standard deviations before W is taken out, with divisor n. */
  scales: Float64Array;
  targetScale: number;
  /** Orthonormal columns that span W together with a column of ones. */
  basis: Matrix;
  /** Each column as a mix of the ones and `basis`. That of W is upper triangular. */
  coordinates: { fixed: Matrix; x: Matrix; y: Float64Array };
  /** The other rows' errors under the same regressions on W. */
  others: { x: Matrix; y: Float64Array };
}

/** Residuals of some columns on the rows fitted and on the others, with their regressions on W. */
interface Split {
  inside: Matrix;
  outside: Matrix;
  coordinates: Matrix;
  squares: Float64Array;
  scales: Float64Array;
}

/** Writes the values at `rows`, less `centre`, and returns their sum of squares. */
function gather(values: Float64Array, rows: Vector, centre: number, out: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < rows.length; i++) {
    const value = values[rows[i]] - centre;
    out[i] = value;
    squares += value * value;
  }
  return squares;
}

function meanAt(values: Float64Array, rows: Vector): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += values[rows[i]];
  return total / rows.length;
}

/** Without a `basis`, the columns are made into one, each taken out of those after it. */
function split(source: Matrix, rows: Vector, otherRows: Vector, basis: Split | null, tolerance: number): Split {
  const result = {
    inside: zeros(rows.length, source.cols),
    outside: zeros(otherRows.length, source.cols),
    coordinates: zeros(1 + (basis ? basis.inside.cols : source.cols), source.cols),
    squares: new Float64Array(source.cols),
    scales: new Float64Array(source.cols),
  };
  const directions = basis ?? result;
  for (let j = 0; j < source.cols; j++) {
    const [inside, outside, shares] = [result.inside, result.outside, result.coordinates].map((a) => column(a, j));
    const values = column(source, j);
    const centre = (shares[0] = meanAt(values, rows));
    const spread = gather(values, rows, centre, inside);
    gather(values, otherRows, centre, outside);
    const count = basis ? basis.inside.cols : j;
    for (let i = 0; i < count; i++) {
      shares[i + 1] = dot(column(directions.inside, i), inside);
      addScaled(inside, -shares[i + 1], column(directions.inside, i));
      addScaled(outside, -shares[i + 1], column(directions.outside, i));
    }
    const left = count === 0 ? spread : sumOfSquares(inside);
    const varies = spread > rows.length * (1e-13 * centre) ** 2 && left > tolerance * spread;
    if (!varies) inside.fill(0);
    result.squares[j] = varies ? left : 0;
    result.scales[j] = Math.sqrt(spread / rows.length);
    if (basis) continue;
    const length = (shares[j + 1] = varies ? Math.sqrt(left) : Infinity);
    for (const part of [inside, outside]) for (let i = 0; i < part.length; i++) part[i] /= length;
  }
  return result;
}

/** Every mean, scale and slope comes from `rows` alone. A control that is redundant on them is passed over. */
export function residualsOn({ y, x, fixed }: Columns, rows: Vector, otherRows: Vector = []): Residuals {
  const basis = split(fixed, rows, otherRows, null, 1e-13);
  const predictors = split(x, rows, otherRows, basis, COLLINEAR);
  const target = split({ rows: y.length, cols: 1, data: y }, rows, otherRows, basis, 1e-24);
  const triangle = zeros(fixed.cols + 1, fixed.cols + 1);
  triangle.data[0] = 1;
  columnRange(triangle, 1).data.set(basis.coordinates.data);
  return {
    nObs: rows.length,
    x: predictors.inside,
    y: target.inside.data,
    gram: gramOf(predictors.inside),
    gramDiagonal: predictors.squares,
    xty: transposeTimes(predictors.inside, target.inside.data),
    yty: target.squares[0],
    scales: predictors.scales,
    targetScale: target.scales[0],
    basis: basis.inside,
    coordinates: { fixed: triangle, x: predictors.coordinates, y: target.coordinates.data },
    others: { x: predictors.outside, y: target.outside.data },
  };
}
