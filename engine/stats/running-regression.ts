import { backSubstitute, cholesky, forwardSubstitute } from "../linalg/cholesky.ts";
import { at, columnsOf, diagonal, zeros, type Matrix } from "../linalg/matrix.ts";
import { addOuterProduct, crossProduct, transposeTimes } from "../linalg/product.ts";
import { dot, sum, sumOfSquares, tabulate, type Vector } from "../linalg/vector.ts";
import type { Coefficients } from "./least-squares.ts";

function subtractAndSum(values: Float64Array, shift: number): number {
  let total = 0;
  for (let t = 0; t < values.length; t++) total += values[t] -= shift;
  return total;
}

/** Sums and cross-products of a changing set of rows, kept about a fixed shift so that centring loses few digits. */
export class RunningMoments {
  count = 0;
  private readonly shift: Vector;
  private readonly sums: Float64Array;
  private readonly products: Matrix;
  private readonly shifted: Float64Array;
  /** Sums of squares of all rows ever added: the scale of the rounding error in `products`. */
  private readonly cumulativeSquares: Float64Array;

  constructor(shift: Vector) {
    this.shift = shift;
    this.sums = new Float64Array(shift.length);
    this.products = zeros(shift.length, shift.length);
    this.shifted = new Float64Array(shift.length);
    this.cumulativeSquares = new Float64Array(shift.length);
  }

  /** The moments of all the rows of an n×k matrix, by one product. The matrix is left centred on its means. */
  static of(a: Matrix): RunningMoments {
    const columns = columnsOf(a);
    const moments = new RunningMoments(columns.map((values) => sum(values) / a.rows));
    const { shift, sums, products, cumulativeSquares } = moments;
    columns.forEach((values, j) => (sums[j] = subtractAndSum(values, shift[j])));
    products.data.set(crossProduct(a).data);
    cumulativeSquares.set(diagonal(products));
    moments.count = a.rows;
    return moments;
  }

  /** Adds a row, or with weight −1 takes it out again. */
  add(row: Vector, weight: 1 | -1 = 1): void {
    for (let j = 0; j < row.length; j++) {
      const value = row[j] - this.shift[j];
      this.shifted[j] = value;
      this.sums[j] += weight * value;
      this.cumulativeSquares[j] += value * value;
    }
    addOuterProduct(this.products, this.shifted, weight);
    this.count += weight;
  }

  means(): Float64Array {
    return tabulate(this.sums.length, (j) => this.shift[j] + this.sums[j] / this.count);
  }

  /** Cross-products of the first `size` columns about their current means. */
  centred(size: number = this.sums.length): Matrix {
    return this.centredAndScaled(new Float64Array(size).fill(1), zeros(size, size));
  }

  /** The same with each column times its factor, written into `result`. */
  centredAndScaled(factors: Float64Array, result: Matrix): Matrix {
    const { sums, count } = this;
    const { rows, data: products } = this.products;
    const { rows: size, data: out } = result;
    for (let j = 0; j < size; j++) {
      const mean = sums[j] / count;
      const factor = factors[j];
      for (let i = 0, from = j * rows, to = j * size; i < size; i++) {
        out[to + i] = (products[from + i] - sums[i] * mean) * (factors[i] * factor);
      }
    }
    return result;
  }

  /** The centred cross-products of combinations of the columns, whose weights are the columns of `map` (k×m). */
  centredAlong(map: Matrix): Matrix {
    const result = crossProduct(map, crossProduct(this.products, map));
    addOuterProduct(result, transposeTimes(map, this.sums), -1 / this.count);
    return result;
  }

  centredEntry(i: number, j: number): number {
    return at(this.products, i, j) - (this.sums[i] * this.sums[j]) / this.count;
  }

  /** Whether every column varies by enough to stand clear of the rounding in the sums. */
  isReliable(minShare: number = 1e-5): boolean {
    const { cumulativeSquares, shift, count } = this;
    for (let j = 0; j < cumulativeSquares.length; j++) {
      const centredSquares = this.centredEntry(j, j);
      if (!(centredSquares > minShare * cumulativeSquares[j] && centredSquares > 1e-20 * count * shift[j] * shift[j]))
        return false;
    }
    return true;
  }
}

/** The regressions of a target on an intercept and the first 0, 1, 2, … of its regressors. */
export interface NestedRegressions {
  nObs: number;
  effects: Float64Array;
  /** With all the regressors. */
  ssr: number;
  equation(nRegressors: number): Coefficients;
}

/** From R (k×k) and Q′y (k) of the centred regressors, and the means (k + 1) of the regressors and then the target. */
export function nestedEquation(factor: Matrix, effects: Float64Array, means: Vector): NestedRegressions["equation"] {
  return (nRegressors) => {
    const slopes = backSubstitute(factor, nRegressors === effects.length ? effects : effects.subarray(0, nRegressors));
    return { intercept: means[means.length - 1] - dot(slopes, means), slopes };
  };
}

/**
 * Regresses the last column on the others. Null where normal equations would lose too many digits, as with nearly
 * collinear or constant columns: the caller then fits by QR, which also words the refusal.
 */
export function regressMoments(moments: RunningMoments): NestedRegressions | null {
  const means = moments.means();
  const last = means.length - 1;
  const factor = moments.isReliable() && cholesky(moments.centred(last), 1e-6);
  if (!factor) return null;
  const xty = tabulate(last, (j) => moments.centredEntry(j, last));
  const effects = forwardSubstitute(factor, xty);
  const total = moments.centredEntry(last, last);
  const ssr = total - sumOfSquares(effects);
  if (!(ssr > 1e-8 * total)) return null;
  return { nObs: moments.count, effects, ssr, equation: nestedEquation(factor, effects, means) };
}
