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

/** The first two passes. Each list has an entry for each factor. */
export interface Filter {
  /** Φ */
  loadings: Float64Array[];
  /** B, which turns a row of x̃ into the factors. */
  weights: Float64Array[];
  /** F, over the rows S. */
  factors: Float64Array[];
}

/** The third pass: the regression of the target on a filter's factors, with these `weights` on the rows. */
export interface FilterFit {
  filter: Filter;
  intercept: number;
  slopes: number[];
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

/** Null if the factors are collinear. */
export function thirdPass({ target }: FilterData, filter: Filter, weights: Float64Array): FilterFit | null {
  const onFactors = wlsMap(filter.factors, weights, true);
  if (!onFactors) return null;
  const slopes = onFactors.slopes.map((map) => dot(map, target));
  return { filter, intercept: dot(weights, target) / sum(weights) - dot(slopes, onFactors.means), slopes, weights };
}

/** Σ slopes_k·columns_k */
function linearCombination(columns: readonly Float64Array[], slopes: Vector): Float64Array {
  const result = new Float64Array(columns[0].length);
  columns.forEach((values, k) => addScaled(result, slopes[k], values));
  return result;
}

export function filterResiduals({ target }: FilterData, { filter, intercept, slopes }: FilterFit): Float64Array {
  const residuals = linearCombination(filter.factors, slopes);
  for (let t = 0; t < target.length; t++) residuals[t] = target[t] - intercept - residuals[t];
  return residuals;
}

/** The loadings: the slopes of each series on the proxies. */
function firstPass({ x, panel }: FilterData, proxies: Float64Array[], weights: RowWeights): Float64Array[] | null {
  const { shared, ofSeries } = weights;
  if (!ofSeries) return wlsMap(proxies, shared, true)?.slopes.map(panel.transposeTimes) ?? null;
  const loadings = proxies.map(() => new Float64Array(x.cols));
  for (let i = 0; i < x.cols; i++) {
    const onProxies = wlsMap(proxies, ofSeries(i), true);
    if (!onProxies) return null;
    onProxies.slopes.forEach((map, k) => (loadings[k][i] = dot(map, column(x, i))));
  }
  return loadings;
}

/**
 * The filter of the named proxies alone, or those of 1, 2, …, `count` automatic ones, each the error of the filter
 * before it. The list ends early at a singular regression.
 */
export function buildFilters(data: FilterData, count: number, rowWeights: RowWeights): Filter[] {
  const proxies = data.proxies.length > 0 ? data.proxies : [data.target];
  const filters: Filter[] = [];
  for (;;) {
    const loadings = firstPass(data, proxies, rowWeights);
    const secondPass = loadings && wlsMap(loadings, new Float64Array(data.x.cols).fill(1), !data.pls);
    if (!loadings || !secondPass) return filters;
    const filter = { loadings, weights: secondPass.slopes, factors: secondPass.slopes.map(data.panel.times) };
    filters.push(filter);
    const fit = proxies.length < count && thirdPass(data, filter, rowWeights.shared);
    if (!fit) return filters;
    const errors = filterResiduals(data, fit);
    if (!(sumOfSquares(errors) > 1e-24 * sumOfSquares(data.target))) return filters;
    proxies.push(errors);
  }
}

/** The fit as an equation in the data's units, with the controls' part put back, and its forecast. */
export function filterEquation(data: FilterData, fit: FilterFit): Equation & { forecast: number } {
  const { targetOnControls: onControls, panelOnControls, scales, design, latest } = data;
  const weights = linearCombination(fit.filter.weights, fit.slopes);
  const equation = recoverControls(onControls, panelOnControls, unscaleCoefficients(weights, scales));
  const fromControls = onControls.intercepts[0] + dot(onControls.slopes.data, design.latest);
  return {
    ...equation,
    intercept: equation.intercept + fit.intercept,
    coefficients: scatter(data, equation.coefficients),
    forecast: fromControls + fit.intercept + dot(weights, latest),
  };
}

/** The HAC standard error of the third pass at the last row, with h − 1 lags. It takes the factors as known. */
export function forecastStandardError(data: FilterData, fit: FilterFit, horizon: number): number {
  const { filter, weights } = fit;
  const { slopes, means } = wlsMap(filter.factors, weights, true)!;
  const latestFactors = filter.weights.map((map, k) => dot(map, data.latest) - means[k]);
  const influence = linearCombination(slopes, latestFactors);
  addScaled(influence, 1 / sum(weights), weights);
  const scores = hadamard(filterResiduals(data, fit), influence);
  return Math.sqrt(bartlettSum(fromColumns([scores]), Math.max(horizon - 1, 0)).data[0]);
}

/** The BIC of Dendramis, Kapetanios and Marcellino (2023), eq. (25), with σ² = SSR/(n − DoF). NaN if DoF ≥ n − 1. */
export function filterBic(ssr: number, nObs: number, degreesOfFreedom: number): number {
  if (!(degreesOfFreedom < nObs - 1)) return NaN;
  return (ssr / nObs) * (1 + (Math.log(nObs) * degreesOfFreedom) / (nObs - degreesOfFreedom));
}
