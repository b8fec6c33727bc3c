import { zeros, type Matrix } from "../linalg/matrix.ts";
import { pick } from "../linalg/vector.ts";
import { Refusal } from "../refusal.ts";
import { isConstant } from "../stats/moments.ts";
import { counted } from "../words.ts";
import { dateAt, datesOf } from "./calendar.ts";
import { sliceCalendar, sliceSeries, type Series } from "./dataset.ts";
import { describeGaps } from "./gaps.ts";
import { firstLag, namesOf, outcomes, regressors, regressorsAt, seriesUsed, type Sample } from "./sample.ts";

/** A sample aligned for a regression: each outcome beside the regressors known `horizon` periods before it. */
export interface Design {
  /** n */
  readonly nObs: number;
  /** The sample row of each pair's regressors. */
  readonly rows: readonly number[];
  readonly y: Float64Array;
  /** Predictors, controls, then own lags. There is no column of ones. */
  readonly x: Matrix;
  readonly names: readonly string[];
  /** The regressors of the sample's last row, from which a forecast is made. */
  readonly latest: Float64Array;
  /** Pairs left out because of a gap. */
  readonly nLeftOut: number;
}

/** Where warnings go. A `Run` is one. */
export interface WarningSink {
  warn(text: string): void;
}

/** The first row whose own lags lie inside the sample. */
export function firstPairRow(sample: Sample): number {
  return sample.lags === 0 ? 0 : sample.lags - 1 + firstLag(sample);
}

/** Pairs the rows by the calendar. A pair with a gap is left out, and `warnings` is told which dates are missing. */
export function align(sample: Sample, warnings?: WarningSink): Design {
  const outcome = outcomes(sample);
  const columns = regressors(sample);
  const incomplete = outcome.slice();
  for (const { values } of columns) {
    for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) incomplete[row] = NaN;
  }
  const rows: number[] = [];
  for (let row = 0; row < sample.rows; row++) if (!Number.isNaN(incomplete[row])) rows.push(row);

  const nLeftOut = Math.max(sample.rows - sample.horizon - firstPairRow(sample), 0) - rows.length;
  if (nLeftOut > 0) {
    const gaps = describeGaps(sample.calendar, seriesUsed(sample));
    warnings?.warn(`${gaps}, which leaves out ${counted(nLeftOut, "observation")}.`);
  }
  const x = zeros(rows.length, columns.length);
  const isUnbroken = rows[rows.length - 1] - rows[0] === rows.length - 1;
  columns.forEach(({ values }, j) =>
    x.data.set(isUnbroken ? values.subarray(rows[0], rows[0] + rows.length) : pick(values, rows), j * rows.length),
  );
  const latest = regressorsAt(sample);
  return { nObs: rows.length, rows, y: pick(outcome, rows), x, names: namesOf(columns), latest, nLeftOut };
}

/** The dates of the outcomes. */
export function targetDates(sample: Sample, design: Pick<Design, "rows">): string[] {
  return datesOf(sample.calendar, design.rows, sample.horizon);
}

/** Refuses fewer than `needed` observations. */
export function requireObservations(nObs: number, needed: number, advice: string = "Widen the sample."): void {
  if (nObs >= needed) return;
  const found = Math.max(nObs, 0);
  throw new Refusal(
    `Too few observations: at least ${needed} are needed, and ${found} can be used. ${advice}`,
    "sample",
  );
}

export function requireVariation(name: string, values: Float64Array): void {
  if (isConstant(values))
    throw new Refusal(`\`${name}\` is constant over the rows used. Choose another series or sample.`);
}

/** Why no forecast can be made from the sample's last row; null if one can. */
export function describeMissingStart(sample: Sample): string | null {
  const gapsInLast = (count: number, series: readonly Series[]): string | null => {
    const start = Math.max(sample.rows - count, 0);
    const recent = series.map((one) => sliceSeries(one, start, sample.rows));
    return describeGaps(sliceCalendar(sample.calendar, start, sample.rows), recent);
  };
  const ragged = gapsInLast(1, [...sample.predictors, ...sample.controls]);
  const gaps = ragged ?? gapsInLast(sample.lags, [sample.target]);
  const remedy = ragged ? " If the series are published late, set `sample.maxDelay` to use their latest values." : "";
  return gaps && `${gaps}, so no forecast can start from ${dateAt(sample.calendar, sample.rows - 1)}.${remedy}`;
}

export function warnOfMissingStart(sample: Sample, warnings: WarningSink): void {
  const missing = sample.horizon > 0 && describeMissingStart(sample);
  if (missing) warnings.warn(missing);
}
