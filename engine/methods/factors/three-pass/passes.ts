// The three passes of Kelly and Pruitt (2015), with a weight on each row.
import type { Equation } from "../../../forecast/linear.ts";
import { column, fromColumns } from "../../../linalg/matrix.ts";
import { addScaled, dot, hadamard, sum, sumOfSquares, type Vector } from "../../../linalg/vector.ts";
import { bartlettSum } from "../../../stats/hac.ts";
import { unscaleCoefficients } from "../../../stats/scaler.ts";
import { recoverControls } from "../controls.ts";
import { scatter } from "../em-imputation.ts";
import type { FilterData } from "./prepare.ts";

/** Weighted least squares as a linear map: slope k of any series is its product with `slopes[k]`. */
interface WlsMap {
  slopes: Float64Array[];
  means: number[];
}

/** The third pass: the regression of the target on the factors. */
export interface ThirdPass {
  intercept: number;
  slopes: number[];
}

/** The first two passes. Each list has an entry for each factor. */
export interface Filter {
  /** Φ */
  loadings: Float64Array[];
  /** B, which turns a row of x̃ into the factors. */
  weights: Float64Array[];
  /** F, over the rows S. */
  factors: Float64Array[];
}

/** All three passes. */
export interface FilterFit {
  filter: Filter;
  regression: ThirdPass;
  /** The rows' weights in the third pass. */
  weights: Float64Array;
}

/** The weights of the rows: for the proxies' own regressions and, where they differ, for each series' loadings. */
export interface RowWeights {
  shared: Float64Array;
  ofSeries?: (series: number) => Float64Array;
}

/** Null if the columns are collinear, whatever their scales. */
function wlsMap(columns: readonly Float64Array[], weights: Float64Array, withConstant: boolean): WlsMap | null {
  const total = sum(weights);
  const means = columns.map((values) => (withConstant ? dot(weights, values) / total : 0));
  const slopes: Float64Array[] = [];
  const deviations: Float64Array[] = [];
  for (let k = 0; k < columns.length; k++) {
    // Weighted Gram-Schmidt. Each new column's slope is its own residual, and it corrects the slopes before it.
    const residual = new Float64Array(weights.length);
    const values = columns[k];
    for (let t = 0; t < residual.length; t++) residual[t] = values[t] - means[k];
    const overlaps = new Float64Array(k);
    const centred = residual.slice();
    for (let pass = 0; pass < 2; pass++) {
      const coefficients = slopes.map((earlier) => dot(earlier, residual));
      coefficients.forEach((coefficient, j) => addScaled(residual, -coefficient, deviations[j]));
      addScaled(overlaps, 1, coefficients);
    }
    let [ssr, tss] = [0, 0];
    for (let t = 0; t < residual.length; t++) {
      ssr += weights[t] * residual[t] * residual[t];
      tss += weights[t] * centred[t] * centred[t];
    }
    if (!(ssr > 1e-12 * tss && ssr > 1e-22 * total * means[k] ** 2)) return null;
    for (let t = 0; t < residual.length; t++) residual[t] *= weights[t] / ssr;
    slopes.forEach((earlier, j) => addScaled(earlier, -overlaps[j], residual));
    slopes.push(residual);
    deviations.push(centred);
  }
  return { slopes, means };
}

/** The weighted regression of `target` on a constant and the factors: the third pass. */
export function thirdPass(
  target: Float64Array,
  factors: readonly Float64Array[],
  weights: Float64Array,
): ThirdPass | null {
  const onFactors = wlsMap(factors, weights, true);
  if (!onFactors) return null;
  const slopes = onFactors.slopes.map((map) => dot(map, target));
  return { intercept: dot(weights, target) / sum(weights) - dot(slopes, onFactors.means), slopes };
}

/** Σ slopes_k·columns_k */
function linearCombination(columns: readonly Float64Array[], slopes: Vector): Float64Array {
  const result = new Float64Array(columns[0].length);
  columns.forEach((values, k) => addScaled(result, slopes[k], values));
  return result;
}

export function filterResiduals(
  target: Float64Array,
  { factors }: Filter,
  { intercept, slopes }: ThirdPass,
): Float64Array {
  const residuals = linearCombination(factors, slopes);
  for (let t = 0; t < target.length; t++) residuals[t] = target[t] - intercept - residuals[t];
  return residuals;
}

function firstPass(
  { x, panel }: FilterData,
  proxies: readonly Float64Array[],
  { shared, ofSeries }: RowWeights,
): Float64Array[] | null {
  if (!ofSeries) return wlsMap(proxies, shared, true)?.slopes.map(panel.transposeTimes) ?? null;
  const loadings = proxies.map(() => new Float64Array(x.cols));
  for (let i = 0; i < x.cols; i++) {
    const onProxies = wlsMap(proxies, ofSeries(i), true);
    if (!onProxies) return null;
    onProxies.slopes.forEach((map, k) => (loadings[k][i] = dot(map, column(x, i))));
  }
  return loadings;
}

function firstTwoPasses(
  data: FilterData,
  proxies: Float64Array[],
  rowWeights: RowWeights,
  pls: boolean,
): Filter | null {
  const loadings = firstPass(data, proxies, rowWeights);
  const weights = loadings && wlsMap(loadings, new Float64Array(data.x.cols).fill(1), !pls)?.slopes;
  return loadings && weights ? { loadings, weights, factors: weights.map(data.panel.times) } : null;
}

/**
 * The filter of the named proxies alone, or those of 1, 2, …, `count` automatic ones, each the error of the filter
 * before it. The list ends early at a singular regression.
 */
export function buildFilters(
  data: FilterData,
  target: Float64Array,
  count: number,
  rowWeights: RowWeights,
  pls: boolean,
): Filter[] {
  const proxies = data.proxies.length > 0 ? data.proxies : [target];
  const filters: Filter[] = [];
  for (;;) {
    const filter = firstTwoPasses(data, proxies, rowWeights, pls);
    if (!filter) return filters;
    filters.push(filter);
    const regression = proxies.length < count && thirdPass(target, filter.factors, rowWeights.shared);
    if (!regression) return filters;
    const errors = filterResiduals(target, filter, regression);
    if (!(sumOfSquares(errors) > 1e-24 * sumOfSquares(target))) return filters;
    proxies.push(errors);
  }
}

/** The fit as an equation in the data's units, with the controls' part put back, and its forecast. */
export function filterEquation(data: FilterData, { filter, regression }: FilterFit): Equation & { forecast: number } {
  const { targetOnControls: onControls, panelOnControls, scales, design, latest } = data;
  const weights = linearCombination(filter.weights, regression.slopes);
  const equation = recoverControls(onControls, panelOnControls, unscaleCoefficients(weights, scales));
  const fromControls = onControls.intercepts[0] + dot(onControls.slopes.data, design.latest);
  return {
    ...equation,
    intercept: equation.intercept + regression.intercept,
    coefficients: scatter(data, equation.coefficients),
    forecast: fromControls + regression.intercept + dot(weights, latest),
  };
}

/** The HAC standard error of the third pass at the last row, with h − 1 lags. It takes the factors as known. */
export function forecastStandardError(
  { target, latest }: FilterData,
  { filter, regression, weights }: FilterFit,
  horizon: number,
): number {
  const { slopes, means } = wlsMap(filter.factors, weights, true)!;
  const latestFactors = filter.weights.map((map, k) => dot(map, latest) - means[k]);
  const influence = linearCombination(slopes, latestFactors);
  addScaled(influence, 1 / sum(weights), weights);
  const scores = hadamard(filterResiduals(target, filter, regression), influence);
  return Math.sqrt(bartlettSum(fromColumns([scores]), Math.max(horizon - 1, 0)).data[0]);
}

/** The BIC of Dendramis, Kapetanios and Marcellino (2023), eq. (25), with σ² = SSR/(n − DoF). NaN if DoF ≥ n − 1. */
export function filterBic(ssr: number, nObs: number, degreesOfFreedom: number): number {
  if (!(degreesOfFreedom < nObs - 1)) return NaN;
  return (ssr / nObs) * (1 + (Math.log(nObs) * degreesOfFreedom) / (nObs - degreesOfFreedom));
}
