import { dateAt } from "../../data/calendar.ts";
import { lagged, leading, sliceCalendar, sliceSeries, type Series } from "../../data/dataset.ts";
import type { Design } from "../../data/design.ts";
import { describeGaps, requireNoGaps } from "../../data/gaps.ts";
import {
  namesOf,
  outcomes,
  regressors,
  regressorsAt,
  seriesUsed,
  type Sample,
  type SeriesSet,
} from "../../data/sample.ts";
import { fromColumns, type Matrix } from "../../linalg/matrix.ts";
import { range } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";

/** Consecutive rows in which every regressor and every outcome is known. */
export interface Pairs extends Pick<Design, "nObs" | "rows" | "x" | "names"> {
  outcomes: Matrix;
}

/** Columns over all the sample's rows, already moved to the row of their regressors. */
interface Columns {
  regressors: readonly Series[];
  outcomes: readonly Float64Array[];
  /** How far ahead the outcomes look. */
  ahead: number;
}

/** Drops incomplete rows at either end, and tells `run`. Time is counted in rows, so a gap inside is refused. */
export function contiguousPairs(sample: SeriesSet, columns: Columns, run?: Run): Pairs {
  const { calendar } = sample;
  const complete = new Uint8Array(sample.rows).fill(1);
  for (const values of [...columns.outcomes, ...columns.regressors.map((series) => series.values)]) {
    for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) complete[row] = 0;
  }
  const [start, end] = [Math.max(complete.indexOf(1), 0), complete.lastIndexOf(1) + 1];
  if (complete.subarray(start, end).includes(0)) {
    const inside = seriesUsed(sample).map((series) => sliceSeries(series, start, end + columns.ahead));
    requireNoGaps(sliceCalendar(calendar, start, end + columns.ahead), inside);
  }
  const gaps = (run || end === 0) && describeGaps(calendar, seriesUsed(sample));
  if (gaps && end === 0) throw new Refusal(`Too few observations: ${gaps}, which leaves none.`, "sample");
  if (gaps) {
    run?.warn(`${gaps}, so the regressors run from ${dateAt(calendar, start)} to ${dateAt(calendar, end - 1)}.`);
  }
  const cut = (list: readonly Float64Array[]): Matrix =>
    fromColumns(
      list.map((values) => values.subarray(start, end)),
      end - start,
    );
  return {
    nObs: end - start,
    rows: range(start, end),
    x: cut(columns.regressors.map(({ values }) => values)),
    names: namesOf(columns.regressors),
    outcomes: cut(columns.outcomes),
  };
}

/** The unbroken pairs of an ordinary regression. `y` is the first outcome, and `others` must be known as well. */
export function contiguousDesign(sample: Sample, run?: Run, others: readonly Float64Array[] = []): ContiguousDesign {
  const columns = { regressors: regressors(sample), outcomes: [outcomes(sample), ...others], ahead: sample.horizon };
  const pairs = contiguousPairs(sample, columns, run);
  return { ...pairs, y: pairs.outcomes.data.subarray(0, pairs.nObs), latest: regressorsAt(sample) };
}

/** The regressors and outcomes of a VAR: each lag of every series in turn, and the series one date ahead. */
export function varPairs(sample: SeriesSet, series: readonly Series[], order: number, run?: Run): Pairs {
  const lags = range(0, order).flatMap((lag) =>
    series.map(({ name, values }) => ({ name, values: lagged(values, lag) })),
  );
  const ahead = series.map(({ values }) => leading(values, 1));
  return contiguousPairs(sample, { regressors: lags, outcomes: ahead, ahead: 1 }, run);
}

export type ContiguousDesign = Pairs & Pick<Design, "y" | "latest">;
