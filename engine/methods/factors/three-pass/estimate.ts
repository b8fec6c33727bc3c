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
import { carriedFit } from "../controls.ts";
import { rowsInPlaces } from "../fill.ts";
import { degreesOfFreedom } from "./freedom.ts";
import type { ThreePassOptions } from "./options.ts";
import {
  buildFilters,
  combined,
  forecastError,
  penalisedError,
  residualsOf,
  thirdPass,
  type Filter,
  type Line,
} from "./passes.ts";
import { factorsToBuild, inDataUnits, prepareFilter, type Prepared } from "./prepare.ts";

interface Choice {
  filter: Filter;
  line: Line;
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
  details: { prepared: Prepared; residuals: Float64Array };
}

function equalWeights({ design }: Prepared): Float64Array {
  return new Float64Array(design.nObs).fill(1);
}

/** The filter with the same weight on every row, or null if it is singular. */
export function constantFilter(prepared: Prepared, count: number, pls: boolean): Filter | null {
  const filter = buildFilters(prepared, prepared.target, count, { shared: equalWeights(prepared) }, pls).at(-1);
  return filter?.factors.length === count ? filter : null;
}

function choose(prepared: Prepared, options: ThreePassOptions): Choice {
  const { target, design, proxies } = prepared;
  const count = factorsToBuild(prepared, options);
  const shared = equalWeights(prepared);
  const filters = buildFilters(prepared, target, count, { shared }, options.pls);
  const lines = filters.map(({ factors }) => thirdPass(target, factors, shared));
  const pickOut = (place: number, search?: Choice["search"]): Choice => {
    const line = lines[place];
    if (line) return { filter: filters[place], line, search };
    throw new Refusal(
      `The panel cannot support ${counted(search ? 1 : count, "factor")} for this target: the loadings are collinear, or too few rows are left. Ask for fewer \`factors\`, or add series or rows.`,
      "options.factors",
    );
  };
  if (proxies.length > 0) return pickOut(0);
  if (options.factors !== "bic") return pickOut(count - 1);

  const freedom = degreesOfFreedom(prepared, count, options.pls);
  const criterion = tabulate(count, (m) => {
    const line = lines[m];
    return line
      ? penalisedError(sumOfSquares(residualsOf(target, filters[m].factors, line)), design.nObs, freedom[m])
      : NaN;
  });
  return pickOut(argMin(criterion), { degreesOfFreedom: freedom, criterion });
}

export function warnIfLoadingsAlike({ loadings: [first] }: Filter, pls: boolean, warnings: WarningSink): void {
  if (pls || !(Math.abs(mean(first)) > 3 * standardDeviation(first))) return;
  warnings.warn(
    "The series load almost alike, and the second pass discards what they share. Turn `pls` on to keep it.",
  );
}

/** 1 − SSR/Σ(a − ā)² */
export function rSquaredOf({ design }: Prepared, residuals: Float64Array): number {
  return 1 - sumOfSquares(residuals) / sumOfSquares(demeaned(design.y));
}

export function estimateThreePass(sample: Sample, options: ThreePassOptions, run: Run): ThreePassValues {
  const prepared = prepareFilter(sample, options, run);
  const { filter, line, search } = choose(prepared, options);
  warnIfLoadingsAlike(filter, options.pls, run);
  const residuals = residualsOf(prepared.target, filter.factors, line);
  return {
    nObs: prepared.design.nObs,
    nFactors: filter.factors.length,
    loadings: rowsInPlaces(prepared, fromColumns(filter.loadings)),
    factors: fromColumns(filter.factors),
    factorCoefficients: line.slopes,
    ...inDataUnits(prepared, line.constant, combined(filter.weights, line.slopes)),
    rSquared: rSquaredOf(prepared, residuals),
    forecastSe: forecastError(prepared, filter, line, equalWeights(prepared), sample.horizon),
    ...search,
    details: { prepared, residuals },
  };
}

export function fitThreePass(window: Sample, options: ThreePassOptions, run: Run): Fit {
  const prepared = prepareFilter(window, options, run);
  const { filter, line } = choose(prepared, options);
  warnIfLoadingsAlike(filter, options.pls, run);
  const equation = inDataUnits(prepared, line.constant, combined(filter.weights, line.slopes));
  return carriedFit(equation, equation.forecast, { factors: filter.factors.length });
}
