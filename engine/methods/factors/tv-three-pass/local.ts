// The filter at one date: eqs. (21) and (22) of Dendramis, Kapetanios and Marcellino (2023).
import { maximum, minimum } from "../../../linalg/vector.ts";
import { countBelow } from "../../../stats/quantiles.ts";
import { relativeWeights } from "../../../stats/smoothing.ts";
import { buildFilters, thirdPass, type Filter, type FilterFit, type RowWeights } from "../three-pass/passes.ts";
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

/** The filter with kernel weights on the rows. */
export interface LocalFilter {
  /** The first two passes, for each number of factors up to `nFactors`. */
  filters(at: KernelCentre, point: GridPoint): Filter[];
  /** The third pass of the filter that has `nFactors`. Null if there is none, or the pass is singular. */
  fit(at: KernelCentre, point: GridPoint, filters?: Filter[]): FilterFit | null;
}

export function localFilter(data: FilterData, { kernel }: TvThreePassOptions): LocalFilter {
  const { rows } = data.design;
  const [lowest, highest] = [minimum(data.deviations), maximum(data.deviations)];
  // Where each series' volatility lies between the lowest, 0, and the highest, 1.
  const volatility = highest > lowest * (1 + 1e-12) && data.deviations.map((sd) => (sd - lowest) / (highest - lowest));
  const tables: Map<number, Float64Array>[] = [];

  /** The weight of each row of S, over the largest. */
  const weights = ({ centre, last }: KernelCentre, width: number): Float64Array => {
    const count = countBelow(rows, last + 1);
    const nearest = Math.max(centre - rows[count - 1], 0);
    const byWidth = (tables[nearest] ??= new Map());
    const table = byWidth.get(width) ?? relativeWeights(kernel, width, nearest, rows[rows.length - 1] + 1);
    byWidth.set(width, table);
    const result = new Float64Array(rows.length);
    for (let s = 0; s < count; s++) result[s] = table[Math.abs(centre - rows[s]) - nearest];
    return result;
  };
  const filters: LocalFilter["filters"] = (at, { nFactors, loadingBandwidth: width, bandwidthFloor: floor }) => {
    const rowWeights: RowWeights = { shared: weights(at, width) };
    if (floor < 1 && volatility) rowWeights.ofSeries = (i) => weights(at, width * (1 + (floor - 1) * volatility[i]));
    return buildFilters(data, nFactors, rowWeights);
  };
  const fit: LocalFilter["fit"] = (at, point, built = filters(at, point)) => {
    const filter = built.find(({ factors }) => factors.length === point.nFactors);
    return filter ? thirdPass(data, filter, weights(at, point.forecastBandwidth)) : null;
  };
  return { filters, fit };
}

/** The fitted value φ at row `s` of S. NaN without a fit. */
export function fittedAt(fit: FilterFit | null, s: number): number {
  return fit ? fit.slopes.reduce((total, slope, k) => total + slope * fit.filter.factors[k][s], fit.intercept) : NaN;
}
