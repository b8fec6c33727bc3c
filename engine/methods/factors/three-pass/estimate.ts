import type { WarningSink } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { fromColumns, type Matrix } from "../../../linalg/matrix.ts";
import { argMin, sumOfSquares, tabulate } from "../../../linalg/vector.ts";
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

interface ChosenFilter extends FilterFit {
  search?: { degreesOfFreedom: Float64Array; criterion: Float64Array };
}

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

function equalWeights({ design }: FilterData): Float64Array {
  return new Float64Array(design.nObs).fill(1);
}

/** The filter with the same weight on every row, or null if it is singular. */
export function constantFilter(data: FilterData, count: number, pls: boolean): Filter | null {
  const filter = buildFilters(data, data.target, count, { shared: equalWeights(data) }, pls).at(-1);
  return filter?.factors.length === count ? filter : null;
}

function chooseFilter(data: FilterData, options: ThreePassOptions): ChosenFilter {
  const { target, design, proxies } = data;
  const count = factorsToBuild(data, options);
  const shared = equalWeights(data);
  const filters = buildFilters(data, target, count, { shared }, options.pls);
  const regressions = filters.map(({ factors }) => thirdPass(target, factors, shared));
  const fitWith = (index: number, search?: ChosenFilter["search"]): ChosenFilter => {
    const regression = regressions[index];
    if (regression) return { filter: filters[index], regression, weights: shared, search };
    throw new Refusal(
      `The panel cannot support ${counted(search ? 1 : count, "factor")} for this target: the loadings are collinear, or too few rows are left. Ask for fewer \`factors\`, or add series or rows.`,
      "options.factors",
    );
  };
  if (proxies.length > 0) return fitWith(0);
  if (options.factors !== "bic") return fitWith(count - 1);

  const df = degreesOfFreedom(data, count, options.pls);
  const criterion = tabulate(count, (m) => {
    const regression = regressions[m];
    return regression
      ? filterBic(sumOfSquares(filterResiduals(target, filters[m], regression)), design.nObs, df[m])
      : NaN;
  });
  return fitWith(argMin(criterion), { degreesOfFreedom: df, criterion });
}

export function warnIfLoadingsAlike({ loadings: [first] }: Filter, pls: boolean, warnings: WarningSink): void {
  if (pls || !(Math.abs(mean(first)) > 3 * standardDeviation(first))) return;
  warnings.warn(
    "The series load almost alike, and the second pass discards what they share. Turn `pls` on to keep it.",
  );
}

/** 1 − SSR/Σ(a − ā)² */
export function filterRSquared({ design }: FilterData, residuals: Float64Array): number {
  return 1 - sumOfSquares(residuals) / sumOfSquares(demeaned(design.y));
}

export function estimateThreePass(sample: Sample, options: ThreePassOptions, run: Run): ThreePassValues {
  const data = prepareFilter(sample, options, run);
  const fit = chooseFilter(data, options);
  const { filter, regression, search } = fit;
  warnIfLoadingsAlike(filter, options.pls, run);
  const residuals = filterResiduals(data.target, filter, regression);
  return {
    nObs: data.design.nObs,
    nFactors: filter.factors.length,
    loadings: scatterRows(data, fromColumns(filter.loadings)),
    factors: fromColumns(filter.factors),
    factorCoefficients: regression.slopes,
    ...filterEquation(data, fit),
    rSquared: filterRSquared(data, residuals),
    forecastSe: forecastStandardError(data, fit, sample.horizon),
    ...search,
    details: { data, residuals },
  };
}

export function fitThreePass(window: Sample, options: ThreePassOptions, run: Run): Fit {
  const data = prepareFilter(window, options, run);
  const fit = chooseFilter(data, options);
  warnIfLoadingsAlike(fit.filter, options.pls, run);
  const equation = filterEquation(data, fit);
  return imputingFit(equation, equation.forecast, { factors: fit.filter.factors.length });
}
