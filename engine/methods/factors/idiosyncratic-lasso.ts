// The three stages of Fan, Masini and Medeiros (2021): filter each series, take out the factors, and run lassos on the
// idiosyncratic components with the penalty chosen by BIC.
import { requireObservations, type WarningSink } from "../../data/design.ts";
import { requireNoGaps } from "../../data/gaps.ts";
import { namesOf, type SeriesSet } from "../../data/sample.ts";
import { column, columnsOf, fromColumns, type Matrix } from "../../linalg/matrix.ts";
import { multiplier } from "../../linalg/product.ts";
import { mapped, range, sumOfSquares } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { largestPenalty, penaltyGrid, type LassoFit, type LassoProblem } from "../../stats/lasso.ts";
import { informationCriterion, leastSquares, type Coefficients, type Regression } from "../../stats/least-squares.ts";
import type { ImputedPanel } from "./em-imputation.ts";
import type { FactorOptions } from "./options.ts";
import {
  extractFactors,
  idiosyncraticComponent,
  requireIdiosyncratic,
  warnIfAtLimit,
  type EigenSearch,
  type FactorModel,
} from "./principal-components.ts";

export interface FilteredPanel {
  /** Each series' regression on the controls and then its own lags. */
  filters: Coefficients[];
  /** Of the filters' residuals, which begin `filterLags` rows into the sample. */
  model: FactorModel;
  /** U, (T − `filterLags`)×N. */
  idiosyncratic: Matrix;
}

function filterSeries({ controls }: SeriesSet, name: string, values: Float64Array, filterLags: number): Regression {
  const lags = range(1, filterLags + 1);
  const columns = [
    ...controls.map((control) => control.values.subarray(filterLags)),
    ...lags.map((lag) => values.subarray(filterLags - lag, values.length - lag)),
  ];
  const names = [...namesOf(controls), ...lags.map((lag) => `${name} (t−${lag})`)];
  const fit = leastSquares(fromColumns(columns, values.length - filterLags), values.subarray(filterLags), { names });
  if (fit.rSquared < 1 - 1e-15) return fit;
  throw new Refusal(`Nothing is left of \`${name}\` after its own lags and the controls. Leave it out.`, "predictors");
}

export function filterAndExtract(
  sample: SeriesSet,
  panel: ImputedPanel,
  filterLags: number,
  options: FactorOptions,
  warnings: WarningSink,
  search?: EigenSearch,
): FilteredPanel {
  requireNoGaps(sample.calendar, sample.controls);
  requireObservations(
    sample.rows - filterLags,
    sample.controls.length + filterLags + 3,
    "Widen the sample, or lower `filterLags`.",
  );
  const filters = columnsOf(panel.x).map((values, i) => filterSeries(sample, panel.names[i], values, filterLags));
  const model = extractFactors(fromColumns(filters.map(({ residuals }) => residuals)), options, search);
  requireIdiosyncratic(model);
  warnIfAtLimit(model, options, warnings);
  const coefficients = filters.map(({ intercept, slopes }) => ({ intercept, slopes }));
  return { filters: coefficients, model, idiosyncratic: idiosyncraticComponent(model) };
}

/** What every lasso on the same centred columns shares. */
export type LassoDesign = Pick<LassoProblem, "nObs" | "gramColumn" | "gramDiagonal" | "weights">;

/** The default limit on the size of the active set, ⌊n/ln n⌋. */
export function defaultMaxSelected(nObs: number): number {
  return Math.floor(nObs / Math.log(nObs));
}

/**
 * `centred` holds one or more lags of the N series, and each column is penalised by its standard deviation. One that is
 * only rounding beside its series in the standardised panel `z` never enters.
 */
export function lassoDesign(centred: Matrix, z: Matrix): LassoDesign {
  const floors = columnsOf(z).map((values) => 1e-20 * sumOfSquares(values));
  const products = multiplier(centred);
  const known: Float64Array[] = [];
  const gramDiagonal = mapped(columnsOf(centred).map(sumOfSquares), (squares, j) =>
    squares > floors[j % z.cols] ? squares : 0,
  );
  return {
    nObs: centred.rows,
    gramColumn: (j) => (known[j] ??= products.transposeTimes(column(centred, j))),
    gramDiagonal,
    weights: mapped(gramDiagonal, (squares) => Math.sqrt(squares / centred.rows)),
  };
}

export function bicPenaltyGrid(problem: LassoProblem): Float64Array {
  return penaltyGrid(largestPenalty(problem), 0.01, 100);
}

/** n·ln(SSR/n) + size·ln n */
export function pathBic(path: readonly LassoFit[], nObs: number): number[] {
  return path.map(({ ssr, size }) => nObs * informationCriterion("bic", ssr, nObs, size));
}
