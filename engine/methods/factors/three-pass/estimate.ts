import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { fromColumns, type Matrix } from "../../../linalg/matrix.ts";
import { argMin, sumOfSquares } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { demeaned, mean, standardDeviation } from "../../../stats/moments.ts";
import { counted } from "../../../words.ts";
import { imputingFit } from "../controls.ts";
import { scatterRows } from "../em-imputation.ts";
import { degreesOfFreedom } from "./degrees-of-freedom.ts";
import type { ThreePassOptions } from "./options.ts";
import {
  buildFilters,
  filterBic,
  filterEquation,
  filterResiduals,
  forecastStandardError,
  thirdPass,
  type Filter,
  type FilterFit,
} from "./passes.ts";
import { factorsToBuild, prepareFilter, type FilterData } from "./prepare.ts";

type BicSearch = Pick<ThreePassValues, "degreesOfFreedom" | "criterion">;

export interface ThreePassValues extends LinearEquation {
  nObs: number;
  nFactors: number;
  loadings: Matrix;
  factors: Matrix;
  factorCoefficients: number[];
  rSquared: number;
  forecast: number;
  forecastSe: number;
  degreesOfFreedom?: Float64Array;
  criterion?: Float64Array;
  details: { data: FilterData; residuals: Float64Array };
}

/** The filters that have the same weight on every row, with their third passes. */
export function constantFits(data: FilterData, count: number): { filters: Filter[]; fits: (FilterFit | null)[] } {
  const shared = new Float64Array(data.design.nObs).fill(1);
  const filters = buildFilters(data, count, { shared });
  return { filters, fits: filters.map((filter) => thirdPass(data, filter, shared)) };
}

function searchByBic(data: FilterData, fits: (FilterFit | null)[], count: number): BicSearch {
  const df = degreesOfFreedom(data, count);
  const ssr = fits.map((fit) => (fit ? sumOfSquares(filterResiduals(data, fit)) : NaN));
  return { degreesOfFreedom: df, criterion: df.map((one, m) => filterBic(ssr[m] ?? NaN, data.design.nObs, one)) };
}

function chooseFit(data: FilterData, { factors, maxFactors }: ThreePassOptions, run: Run): [FilterFit, BicSearch] {
  const count = factorsToBuild(data, factors, maxFactors);
  const { fits } = constantFits(data, count);
  const named = data.proxies.length > 0;
  const search = factors === "bic" && !named ? searchByBic(data, fits, count) : {};
  const fit = fits[search.criterion ? argMin(search.criterion) : named ? 0 : count - 1];
  if (!fit) {
    throw new Refusal(
      `The panel cannot support ${counted(search.criterion ? 1 : count, "factor")} for this target: the loadings are collinear, or too few rows are left. Ask for fewer \`factors\`, or add series or rows.`,
      "options.factors",
    );
  }
  warnIfLoadingsAlike(fit.filter, data.pls, run);
  return [fit, search];
}

export function warnIfLoadingsAlike({ loadings: [first] }: Filter, pls: boolean, run: Run): void {
  if (pls || !(Math.abs(mean(first)) > 3 * standardDeviation(first))) return;
  run.warn("The series load almost alike, and the second pass discards what they share. Turn `pls` on to keep it.");
}

/** 1 − SSR/Σ(a − ā)² */
export function filterRSquared({ design }: FilterData, residuals: Float64Array): number {
  return 1 - sumOfSquares(residuals) / sumOfSquares(demeaned(design.y));
}

export function estimateThreePass(sample: Sample, options: ThreePassOptions, run: Run): ThreePassValues {
  const data = prepareFilter(sample, options, run);
  const [fit, search] = chooseFit(data, options, run);
  const { filter } = fit;
  const residuals = filterResiduals(data, fit);
  return {
    nObs: data.design.nObs,
    nFactors: filter.factors.length,
    loadings: scatterRows(data, fromColumns(filter.loadings)),
    factors: fromColumns(filter.factors),
    factorCoefficients: fit.slopes,
    ...filterEquation(data, fit),
    rSquared: filterRSquared(data, residuals),
    forecastSe: forecastStandardError(data, fit, sample.horizon),
    ...search,
    details: { data, residuals },
  };
}

export function fitThreePass(window: Sample, options: ThreePassOptions, run: Run): Fit {
  const data = prepareFilter(window, options, run);
  const [fit] = chooseFit(data, options, run);
  const equation = filterEquation(data, fit);
  return imputingFit(equation, equation.forecast, { factors: fit.filter.factors.length });
}
