// From an unbalanced panel to a balanced one by EM imputation, as in McCracken and Ng (2016).
import { describeRows, type Calendar } from "../../data/calendar.ts";
import type { Series } from "../../data/dataset.ts";
import { requireObservations, type WarningSink } from "../../data/design.ts";
import { namesOf } from "../../data/sample.ts";
import { columnsOf, fromColumns, zeros, type Matrix } from "../../linalg/matrix.ts";
import { maximum, minimum, range, scattered, subtract, sumOfSquares, type Vector } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { autocorrelations, mean, observed, standardDeviation } from "../../stats/moments.ts";
import { quantile, sorted } from "../../stats/quantiles.ts";
import { counted, quoted } from "../../words.ts";
import type { FactorOptions, PanelOptions } from "./options.ts";
import { commonComponent, extractFactors } from "./principal-components.ts";

/** The series that are used, as indices among the `nColumns` that were given. */
export interface ColumnSubset {
  columnIndices: readonly number[];
  nColumns: number;
}

export interface ImputedPanel extends ColumnSubset {
  names: string[];
  /** T×N, in the data's units. */
  x: Matrix;
  /** The cells that were imputed, as indices into `x.data`. */
  imputed: number[];
  emIterations: number;
}

export const SILENT: WarningSink = { warn() {} };

const MAX_EM_ITERATIONS = 50;

/** Whether a series varies, and has at least three values and a quarter of the rows. */
export function isUsable(values: Float64Array): boolean {
  const needed = Math.max(3, values.length / 4);
  let [count, first, varies] = [0, NaN, false];
  for (let t = 0; t < values.length && !(varies && count >= needed); t++) {
    if (Number.isNaN(values[t])) continue;
    if (count++ === 0) first = values[t];
    varies ||= Math.abs(values[t] - first) > 1e-13 * Math.abs(first);
  }
  return varies && count >= needed;
}

export function warnLeftOut(names: readonly string[], reason: string, warnings: WarningSink): void {
  if (names.length > 0) warnings.warn(`${quoted(names)} ${names.length === 1 ? "is" : "are"} left out: ${reason}.`);
}

function gapCells({ data }: Matrix): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < data.length; cell++) if (Number.isNaN(data[cell])) cells.push(cell);
  return cells;
}

function requireEveryRow(calendar: Calendar, x: Matrix, gaps: readonly number[]): void {
  const missing = new Int32Array(x.rows);
  for (const cell of gaps) missing[cell % x.rows]++;
  const empty = range(0, x.rows).filter((t) => missing[t] === x.cols);
  if (empty.length === 0) return;
  throw new Refusal(
    `No series of the panel has a value for ${describeRows(calendar, empty)}, so there is nothing to fill the gap from. End the sample before it, or start after it.`,
    "sample",
  );
}

function removeOutliers(values: Float64Array): void {
  const ascending = sorted(observed(values));
  const centre = quantile(ascending, 0.5);
  const fence = 10 * (quantile(ascending, 0.75) - quantile(ascending, 0.25));
  for (let t = 0; t < values.length; t++) if (fence > 0 && Math.abs(values[t] - centre) > fence) values[t] = NaN;
}

/** Imputes the cells in place, by the series' means and then by the common component. Returns the iterations made. */
function imputeByEm(x: Matrix, cells: readonly number[], options: FactorOptions, warnings: WarningSink): number {
  const seriesOf = (cell: number): number => Math.floor(cell / x.rows);
  const means = columnsOf(x).map((values) => (values.includes(NaN) ? mean(observed(values)) : 0));
  for (const cell of cells) x.data[cell] = means[seriesOf(cell)];
  let model = extractFactors(x, options);
  let common = commonComponent(model).data;
  for (let iteration = 1; iteration <= MAX_EM_ITERATIONS; iteration++) {
    for (const cell of cells) x.data[cell] = model.means[seriesOf(cell)] + model.scales[seriesOf(cell)] * common[cell];
    model = extractFactors(x, options, model.start);
    const previous = common;
    common = commonComponent(model).data;
    if (sumOfSquares(subtract(common, previous)) <= 1e-6 * sumOfSquares(previous)) return iteration;
  }
  warnings.warn(
    `The filled values were still moving after ${MAX_EM_ITERATIONS} repeats. Fix \`factors\`, or leave out the series with most gaps.`,
  );
  return MAX_EM_ITERATIONS;
}

/** Leaves out the series that cannot be used, refusing fewer than `minSeries`, and imputes the gaps in the others. */
export function imputePanel(
  calendar: Calendar,
  series: readonly Series[],
  options: PanelOptions,
  warnings: WarningSink,
  minSeries: number = 2,
): ImputedPanel {
  requireObservations(calendar.periods.length, 3);
  const unusable = series.filter(({ values }) => !isUsable(values));
  const dropped = series.filter(
    (one) => options.missing === "drop" && !unusable.includes(one) && one.values.includes(NaN),
  );
  const leftOut = [...unusable, ...dropped];
  const columnIndices = range(0, series.length).filter((j) => !leftOut.includes(series[j]));
  if (columnIndices.length < minSeries) {
    const why = leftOut.length > 0 ? `, since ${quoted(namesOf(leftOut))} had gaps or no variation` : "";
    throw new Refusal(
      `This method needs at least ${minSeries} usable series, and has ${columnIndices.length}${why}. Add predictors, or change the sample.`,
      "predictors",
    );
  }
  warnLeftOut(namesOf(unusable), "a series must vary, and be observed in a quarter of the rows", warnings);
  warnLeftOut(namesOf(dropped), 'series with gaps are not used while `missing` is "drop"', warnings);

  const names = columnIndices.map((j) => series[j].name);
  const x = fromColumns(columnIndices.map((j) => series[j].values));
  const gaps = gapCells(x);
  requireEveryRow(calendar, x, gaps);
  if (gaps.length > 0) {
    const incomplete = [...new Set(gaps.map((cell) => names[Math.floor(cell / x.rows)]))];
    warnings.warn(`The factors were used to fill ${counted(gaps.length, "gap")} in ${quoted(incomplete)}.`);
  }
  if (options.outliers) columnsOf(x).forEach(removeOutliers);
  const imputed = options.outliers ? gapCells(x) : gaps;
  const emIterations = imputed.length > 0 ? imputeByEm(x, imputed, options, warnings) : 0;
  return { columnIndices, nColumns: series.length, names, x, imputed, emIterations };
}

/** Warns of what makes principal components misleading: trends, and mixed units that are left unscaled. */
export function warnIfUnsuited({ x, names }: ImputedPanel, standardize: boolean, warnings: WarningSink): void {
  const columns = columnsOf(x);
  const persistent = names.filter((_, j) => autocorrelations(columns[j], 1)[0] > 0.98);
  if (persistent.length > 0) {
    warnings.warn(
      `The first autocorrelation is above 0.98 in ${quoted(persistent)}. Factors need stationary series: consider differences.`,
    );
  }
  const deviations = standardize ? [] : columns.map((values) => standardDeviation(values));
  if (maximum(deviations) > 100 * minimum(deviations)) {
    const widest = names[deviations.indexOf(maximum(deviations))];
    warnings.warn(
      `The standard deviations differ more than a hundredfold, so the factors mostly copy large series such as \`${widest}\`. Turn \`standardize\` on.`,
    );
  }
}

/** A value for every series that was given, with 0 for a series that was left out. */
export function scatter({ columnIndices, nColumns }: ColumnSubset, values: Vector): Float64Array {
  return scattered(nColumns, columnIndices, values);
}

export function scatterRows(subset: ColumnSubset, a: Matrix): Matrix {
  return fromColumns(
    columnsOf(a).map((values) => scatter(subset, values)),
    subset.nColumns,
  );
}

export function scatterColumns({ columnIndices, nColumns }: ColumnSubset, a: Matrix): Matrix {
  const result = zeros(a.rows, nColumns);
  columnsOf(a).forEach((values, j) => result.data.set(values, columnIndices[j] * a.rows));
  return result;
}

/** Refuses a panel from which the target, given at `index`, was left out. */
export function requireTargetKept({ columnIndices }: ColumnSubset, index: number, name: string): void {
  if (columnIndices.includes(index)) return;
  throw new Refusal(
    `The target \`${name}\` cannot join the panel: it is constant, or has gaps that are not filled. Change the sample, or set \`missing\` to "em".`,
    "target",
  );
}
