// The filter at one date: eqs. (21) and (22) of Dendramis, Kapetanios and Marcellino (2023).
import { mapped, maximum, minimum } from "../../../linalg/vector.ts";
import { countBelow } from "../../../stats/quantiles.ts";
import { relativeWeights } from "../../../stats/smoothing.ts";
import {
  buildFilters,
  thirdPass,
  type Filter,
  type FilterFit,
  type RowWeights,
  type ThirdPass,
} from "../three-pass/passes.ts";
import type { FilterData } from "../three-pass/prepare.ts";
import type { TvThreePassOptions } from "./options.ts";

/** The number of factors, d, H and L. */
export interface GridPoint {
  nFactors: number;
  bandwidthFloor: number;
  loadingBandwidth: number;
  forecastBandwidth: number;
}

/** The sample row on which the kernel is centred, and the last that may be used. */
export interface KernelCentre {
  centre: number;
  last: number;
}

export class LocalFilter {
  private readonly data: FilterData;
  private readonly options: TvThreePassOptions;
  /** Where each series' volatility lies between the lowest, 0, and the highest, 1. */
  private readonly volatility: Float64Array | null;
  private readonly tables = new Map<number, Map<number, Float64Array>>();

  constructor(data: FilterData, options: TvThreePassOptions) {
    this.data = data;
    this.options = options;
    const [lowest, highest] = [minimum(data.deviations), maximum(data.deviations)];
    const varies = highest > lowest * (1 + 1e-12);
    this.volatility = varies ? mapped(data.deviations, (deviation) => (deviation - lowest) / (highest - lowest)) : null;
  }

  private table(width: number, nearest: number): Float64Array {
    const { rows } = this.data.design;
    const byWidth = this.tables.get(nearest) ?? new Map<number, Float64Array>();
    const table = byWidth.get(width) ?? relativeWeights(this.options.kernel, width, nearest, rows[rows.length - 1] + 1);
    this.tables.set(nearest, byWidth.set(width, table));
    return table;
  }

  /** The weight of each row of S, over the largest. */
  weights({ centre, last }: KernelCentre, width: number): Float64Array {
    const { rows } = this.data.design;
    const count = countBelow(rows, last + 1);
    const nearest = Math.max(centre - rows[count - 1], 0);
    const table = this.table(width, nearest);
    const weights = new Float64Array(rows.length);
    for (let s = 0; s < count; s++) weights[s] = table[Math.abs(centre - rows[s]) - nearest];
    return weights;
  }

  /** The first two passes, for each number of factors up to `nFactors`. */
  filters(kernel: KernelCentre, tuning: Omit<GridPoint, "forecastBandwidth">, target: Float64Array): Filter[] {
    const { nFactors, loadingBandwidth: width, bandwidthFloor: floor } = tuning;
    const { volatility } = this;
    const rowWeights: RowWeights = { shared: this.weights(kernel, width) };
    if (floor < 1 && volatility)
      rowWeights.ofSeries = (i) => this.weights(kernel, width * (1 + (floor - 1) * volatility[i]));
    return buildFilters(this.data, target, nFactors, rowWeights, this.options.pls);
  }

  /** All three passes. Null if one of them is singular. */
  fit(kernel: KernelCentre, tuning: GridPoint): FilterFit | null {
    const { target } = this.data;
    const filter = this.filters(kernel, tuning, target).at(-1);
    if (filter?.factors.length !== tuning.nFactors) return null;
    const weights = this.weights(kernel, tuning.forecastBandwidth);
    const regression = thirdPass(target, filter.factors, weights);
    return regression && { filter, regression, weights };
  }
}

/** The fitted value φ at row `s` of S. */
export function fittedAt({ factors }: Filter, { intercept, slopes }: ThirdPass, s: number): number {
  return slopes.reduce((total, slope, k) => total + slope * factors[k][s], intercept);
}
