// From ragged series to a full panel, as in McCracken and Ng (2016).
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
import { commonPart, extractFactors } from "./extract.ts";
import type { FactorOptions, PanelOptions } from "./options.ts";

/** Where the series that are used stand among those that were given. */
export interface Placement {
  places: readonly number[];
  nPlaces: number;
}

export interface FilledPanel extends Placement {
  names: string[];
  /** T×N, in the data's units. */
  x: Matrix;
  /** The cells that were filled, as indices into `x.data`. */
  filled: number[];
  emIterations: number;
}

export const SILENT: WarningSink = { warn() {} };

const MOST_REPEATS = 50;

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

function usablePlaces(
  series: readonly Series[],
  missing: PanelOptions["missing"],
  least: number,
  warnings: WarningSink,
): number[] {
  const unusable = series.filter(({ values }) => !isUsable(values));
  const dropped = series.filter((one) => missing === "drop" && !unusable.includes(one) && one.values.includes(NaN));
  const leftOut = [...unusable, ...dropped];
  const places = range(0, series.length).filter((j) => !leftOut.includes(series[j]));
  if (places.length < least) {
    const why = leftOut.length > 0 ? `, since ${quoted(namesOf(leftOut))} had gaps or no variation` : "";
    throw new Refusal(
      `This method needs at least ${least} usable series, and has ${places.length}${why}. Add predictors, or change the sample.`,
      "predictors",
    );
  }
  warnLeftOut(namesOf(unusable), "a series must vary, and be observed in a quarter of the rows", warnings);
  warnLeftOut(namesOf(dropped), 'series with gaps are not used while `missing` is "drop"', warnings);
  return places;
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

function blankOutliers(values: Float64Array): void {
  const ascending = sorted(observed(values));
  const centre = quantile(ascending, 0.5);
  const reach = 10 * (quantile(ascending, 0.75) - quantile(ascending, 0.25));
  for (let t = 0; t < values.length; t++) if (reach > 0 && Math.abs(values[t] - centre) > reach) values[t] = NaN;
}

/** Fills the cells in place, from the series' means and then from the factors. Returns the repeats made. */
function fillByEm(x: Matrix, cells: readonly number[], options: FactorOptions, warnings: WarningSink): number {
  const seriesOf = (cell: number): number => Math.floor(cell / x.rows);
  const means = columnsOf(x).map((values) => (values.includes(NaN) ? mean(observed(values)) : 0));
  for (const cell of cells) x.data[cell] = means[seriesOf(cell)];
  let model = extractFactors(x, options);
  let common = commonPart(model).data;
  for (let repeats = 1; repeats <= MOST_REPEATS; repeats++) {
    for (const cell of cells) x.data[cell] = model.means[seriesOf(cell)] + model.scales[seriesOf(cell)] * common[cell];
    model = extractFactors(x, options, model.start);
    const previous = common;
    common = commonPart(model).data;
    if (sumOfSquares(subtract(common, previous)) <= 1e-6 * sumOfSquares(previous)) return repeats;
  }
  warnings.warn(
    `The filled values were still moving after ${MOST_REPEATS} repeats. Fix \`factors\`, or leave out the series with most gaps.`,
  );
  return MOST_REPEATS;
}

/** Leaves out the series that cannot be used, refusing fewer than `least`, and fills the gaps in the others. */
export function fillPanel(
  calendar: Calendar,
  series: readonly Series[],
  options: PanelOptions,
  warnings: WarningSink,
  least: number = 2,
): FilledPanel {
  requireObservations(calendar.periods.length, 3);
  const places = usablePlaces(series, options.missing, least, warnings);
  const names = places.map((j) => series[j].name);
  const x = fromColumns(places.map((j) => series[j].values));
  const gaps = gapCells(x);
  requireEveryRow(calendar, x, gaps);
  if (gaps.length > 0) {
    const ragged = [...new Set(gaps.map((cell) => names[Math.floor(cell / x.rows)]))];
    warnings.warn(`The factors were used to fill ${counted(gaps.length, "gap")} in ${quoted(ragged)}.`);
  }
  if (options.outliers) columnsOf(x).forEach(blankOutliers);
  const filled = options.outliers ? gapCells(x) : gaps;
  const emIterations = filled.length > 0 ? fillByEm(x, filled, options, warnings) : 0;
  return { places, nPlaces: series.length, names, x, filled, emIterations };
}

/** Warns of what makes principal components misleading: trends, and mixed units that are left unscaled. */
export function warnIfUnsuited({ x, names }: FilledPanel, standardize: boolean, warnings: WarningSink): void {
  const columns = columnsOf(x);
  const persistent = names.filter((_, j) => autocorrelations(columns[j], 1)[0] > 0.98);
  if (persistent.length > 0) {
    warnings.warn(
      `The first autocorrelation is above 0.98 in ${quoted(persistent)}. Factors need stationary series: consider differences.`,
    );
  }
  const spreads = standardize ? [] : columns.map((values) => standardDeviation(values));
  if (maximum(spreads) > 100 * minimum(spreads)) {
    const widest = names[spreads.indexOf(maximum(spreads))];
    warnings.warn(
      `The standard deviations differ more than a hundredfold, so the factors mostly copy large series such as \`${widest}\`. Turn \`standardize\` on.`,
    );
  }
}

/** A value for every place, with 0 for a series that was left out. */
export function inPlaces({ places, nPlaces }: Placement, values: Vector): Float64Array {
  return scattered(nPlaces, places, values);
}

export function rowsInPlaces(placement: Placement, a: Matrix): Matrix {
  return fromColumns(
    columnsOf(a).map((values) => inPlaces(placement, values)),
    placement.nPlaces,
  );
}

export function columnsInPlaces({ places, nPlaces }: Placement, a: Matrix): Matrix {
  const result = zeros(a.rows, nPlaces);
  columnsOf(a).forEach((values, j) => result.data.set(values, places[j] * a.rows));
  return result;
}

/** Refuses a panel from which the target, given at `place`, was left out. */
export function requireTargetKept({ places }: Placement, place: number, name: string): void {
  if (places.includes(place)) return;
  throw new Refusal(
    `The target \`${name}\` cannot join the panel: it is constant, or has gaps that are not filled. Change the sample, or set \`missing\` to "em".`,
    "target",
  );
}
