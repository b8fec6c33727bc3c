// The lagged cross-products of a backtest, kept from one window to the next.
import type { Calendar } from "../../../data/calendar.ts";
import { column, copy, matrixOf, row, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, mapped, range, type Vector } from "../../../linalg/vector.ts";
import { countBelow } from "../../../stats/quantiles.ts";
import type { Scaler } from "../../../stats/scaler.ts";
import type { ImputedPanel } from "../em-imputation.ts";
import type { FactorModel } from "../principal-components.ts";
import { fromStacked, panelAutocovariances, type Autocovariances } from "./spectral-density.ts";

/** The last window as w: standardised by `anchor`, the scaler of the window that was last summed afresh. */
interface LaggedProducts {
  anchor: Scaler;
  columnIndices: string;
  periods: Int32Array;
  w: Matrix;
  /** Σ w_t·w′_{t−k} over the anchor's T, stacked as the autocovariances are. */
  products: Matrix;
  anchorRows: number;
}

/** Adds, with `weight`, the product of date t with each date up to M later (`direction` 1) or earlier (−1). */
function addPairs({ rows: lags, data }: Matrix, w: Matrix, t: number, direction: 1 | -1, weight: number): void {
  const size = w.cols;
  for (let j = 0, entry = 0; j < size; j++) {
    for (let i = 0; i < size; i++) {
      const weighted = weight * w.data[t + (direction > 0 ? j : i) * w.rows];
      const other = t + (direction > 0 ? i : j) * w.rows;
      for (let lag = 0; lag < lags; lag++) data[entry++] += weighted * w.data[other + direction * lag];
    }
  }
}

/** Column k is the sum of the rows of z that `rowAt` gives for 0…k − 1. */
function edgeSums(z: Matrix, lags: number, rowAt: (k: number) => number): Matrix {
  const sums = zeros(z.cols, lags);
  for (let k = 1; k < lags; k++) {
    column(sums, k).set(column(sums, k - 1));
    addScaled(column(sums, k), 1, row(z, rowAt(k - 1)));
  }
  return sums;
}

/** Γ_k of z from the products of w = shift + ratio·z. As z sums to 0, only its first and last k rows enter. */
function restandardised({ products, anchorRows }: LaggedProducts, z: Matrix, shift: Vector, ratio: Vector): Matrix {
  const [lags, size] = [products.rows, z.cols];
  const [head, tail] = [edgeSums(z, lags, (k) => k).data, edgeSums(z, lags, (k) => z.rows - 1 - k).data];
  const offset = mapped(shift, (value, i) => value / ratio[i]);
  const stacked = zeros(lags, size * size);
  for (let j = 0, entry = 0; j < size; j++) {
    for (let i = 0; i < size; i++) {
      const unit = anchorRows / (ratio[i] * ratio[j]);
      for (let k = 0; k < lags; k++, entry++) {
        const ofMeans = offset[i] * (tail[j + k * size] - (z.rows - k) * offset[j]) + offset[j] * head[i + k * size];
        stacked.data[entry] = (unit * products.data[entry] + ofMeans) / z.rows;
      }
    }
  }
  return stacked;
}

/** Γ₀…Γ_M of windows that move forward, at the cost of the rows that enter and leave. */
export class RunningAutocovariances {
  private sums: LaggedProducts | null = null;

  /** Imputed values change from one window to the next, so a panel that has any is summed afresh. */
  advance({ periods }: Calendar, panel: ImputedPanel, staticModel: FactorModel, bandwidth: number): Autocovariances {
    const { z, means, scales } = staticModel;
    const [columnIndices, complete] = [panel.columnIndices.join(), panel.imputed.length === 0];
    const alike = complete && this.sums?.columnIndices === columnIndices && this.sums.products.rows === bandwidth + 1;
    const stacked = alike && this.slide(periods, staticModel);
    if (stacked) return fromStacked(stacked, z);

    const fresh = panelAutocovariances(z, bandwidth);
    const products = complete && copy(fresh.stacked);
    this.sums = products
      ? { anchor: { means, scales }, columnIndices, periods, w: z, products, anchorRows: z.rows }
      : null;
    return fresh;
  }

  /** Null if the window has jumped, or its means or scales have moved so far that the sums would lose digits. */
  private slide(periods: Int32Array, { z, means, scales }: FactorModel): Matrix | null {
    const sums = this.sums!;
    const { anchor, products, anchorRows } = sums;
    const shift = mapped(means, (centre, i) => (centre - anchor.means[i]) / anchor.scales[i]);
    const ratio = mapped(scales, (scale, i) => scale / anchor.scales[i]);
    const dropped = countBelow(sums.periods, periods[0]);
    const kept = sums.w.rows - dropped;
    const isNear = shift.every((value) => Math.abs(value) < 1) && ratio.every((value) => value > 0.5 && value < 2);
    if (!isNear || kept < products.rows) return null;

    const w = matrixOf(z.rows, z.cols, (t, i) => shift[i] + ratio[i] * z.data[t + i * z.rows]);
    for (const t of range(0, dropped)) addPairs(products, sums.w, t, 1, -1 / anchorRows);
    for (const t of range(kept, z.rows)) addPairs(products, w, t, -1, 1 / anchorRows);
    Object.assign(sums, { periods, w });
    return restandardised(sums, z, shift, ratio);
  }
}
