import { column, type Matrix } from "../../../linalg/matrix.ts";
import { mean } from "../../../stats/moments.ts";

/** The data with a column for each date: the regressors but the intercept, then the target, all centred. */
export function centredObservations(x: Matrix, y: Float64Array): Matrix {
  const size = x.cols + 1;
  const data = new Float64Array(size * x.rows);
  for (let j = 0; j < size; j++) {
    const values = j < x.cols ? column(x, j) : y;
    const centre = mean(values);
    for (let t = 0; t < x.rows; t++) data[j + t * size] = values[t] - centre;
  }
  return { rows: size, cols: x.rows, data };
}

/** Least squares on a growing set of dates, by Givens rotations without square roots (Gentleman 1973). */
export class RecursiveLeastSquares {
  private count = 0;
  private total = 0;
  private readonly observations: Float64Array;
  private readonly size: number;
  private readonly means: Float64Array;
  /** The squared diagonal of R, and the rows of R divided by that diagonal. */
  private readonly pivots: Float64Array;
  private readonly factor: Float64Array;
  private readonly squares: Float64Array;
  private readonly row: Float64Array;

  constructor({ rows: size, data }: Matrix) {
    this.observations = data;
    this.size = size;
    this.means = new Float64Array(size);
    this.pivots = new Float64Array(size);
    this.factor = new Float64Array(size * size);
    this.squares = new Float64Array(size);
    this.row = new Float64Array(size);
  }

  /** Takes in a date. Returns the share of its squared forecast error that is added to the SSR: 1/(1 + x′(X′X)⁻¹x). */
  add(date: number): number {
    const { observations, size, means, pivots, factor, squares, row } = this;
    const share = 1 / ++this.count;
    for (let j = 0; j < size; j++) {
      const value = observations[j + date * size];
      squares[j] += value * value;
      row[j] = value - means[j];
      means[j] += share * row[j];
    }
    let weight = 1 - share;
    for (let j = 0; j < size - 1; j++) {
      const value = row[j];
      const pivot = pivots[j] + weight * value * value;
      if (!(pivot > 1e-30 * squares[j])) continue;
      const inverse = 1 / pivot;
      const kept = pivots[j] * inverse;
      const gain = weight * value * inverse;
      for (let i = j + 1, entry = i + j * size; i < size; i++, entry++) {
        const other = row[i];
        row[i] = other - value * factor[entry];
        factor[entry] = kept * factor[entry] + gain * other;
      }
      pivots[j] = pivot;
      weight *= kept;
    }
    this.total += weight * row[size - 1] * row[size - 1];
    return weight;
  }

  /** The error in forecasting the date last added from those before it. */
  forecastError(): number {
    return this.row[this.size - 1];
  }

  /** Infinite while the regressors are collinear, so that such a regime is never chosen. */
  ssr(): number {
    for (let j = 0; j < this.size - 1; j++) if (!(this.pivots[j] > 1e-12 * this.squares[j])) return Infinity;
    return this.total;
  }
}

/** Entry i is the SSR of the first i dates, or of the last i. */
export function recursiveSsr(observations: Matrix, from: "start" | "end"): Float64Array {
  const segment = new RecursiveLeastSquares(observations);
  const result = new Float64Array(observations.cols + 1).fill(Infinity);
  for (let i = 0; i < observations.cols; i++) {
    segment.add(from === "start" ? i : observations.cols - 1 - i);
    result[i + 1] = segment.ssr();
  }
  return result;
}
