import { inverseQuadraticForm } from "../../../linalg/cholesky.ts";
import { zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { clamp } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { IvxSmoothOptions } from "./options.ts";

export interface FilterParameters {
  /** ϱ */
  root: number;
  /** π */
  smoothing: number;
  /** g: how many values the smoothed mean starts from. */
  startLength: number;
}

export function filterParameters(rows: number, { a, eta, p, gamma, start }: IvxSmoothOptions): FilterParameters {
  const root = 1 - a / rows ** eta;
  const smoothing = 1 - p / rows ** gamma;
  if (root < 0) throw new Refusal("The instrument's root is below 0. Lower `a` or raise `eta`.", "options.a");
  if (smoothing < 0) throw new Refusal("The smoothing weight is below 0. Lower `p` or raise `gamma`.", "options.p");
  const startLength = start === "first" ? 1 : clamp(Math.ceil(rows ** gamma / p - 1e-9), 1, rows);
  return { root, smoothing, startLength };
}

/** Writes y_t − m_t to `out`, where m_t = (1 − π)·y_{t−1} + π·m_{t−1} knows only the past. */
export function adaptiveDemean(
  y: Float64Array,
  { smoothing, startLength }: FilterParameters,
  out: Float64Array,
): Float64Array {
  const count = Math.min(startLength, y.length);
  let level = 0;
  for (let t = 0; t < count; t++) level += y[t];
  level /= count;
  for (let t = 0; t < y.length; t++) {
    const value = y[t];
    out[t] = value - level;
    level = smoothing * level + (1 - smoothing) * value;
  }
  return out;
}

/** The statistics of section 3.2, with buffers that the bootstrap uses again. */
export class Scores {
  /** z_{t−1}·(y_t − m_t), a column for each predictor. */
  private readonly scores: Matrix;
  private readonly totals: Float64Array;
  private readonly root: number;

  constructor(rows: number, count: number, { root }: FilterParameters) {
    this.scores = zeros(rows - 1, count);
    this.totals = new Float64Array(count);
    this.root = root;
  }

  /** Takes in predictor j, and returns its t-statistic. */
  private add(j: number, x: Float64Array, deviations: Float64Array): number {
    const { root } = this;
    const { rows, data } = this.scores;
    let z = 0;
    let total = 0;
    let squares = 0;
    for (let t = 1, entry = j * rows; t <= rows; t++, entry++) {
      const score = z * deviations[t];
      data[entry] = score;
      total += score;
      squares += score * score;
      z = root * z + (x[t] - x[t - 1]);
    }
    this.totals[j] = total;
    return total / Math.sqrt(squares);
  }

  /** Each predictor's t and then their joint W. `predictor` may hand back the same buffer each time. */
  statistics(predictor: (j: number) => Float64Array, deviations: Float64Array): number[] {
    const each: number[] = [];
    for (let j = 0; j < this.totals.length; j++) each.push(this.add(j, predictor(j), deviations));
    each.push(each.length === 1 ? each[0] ** 2 : inverseQuadraticForm(crossProduct(this.scores), this.totals));
    return each;
  }
}
