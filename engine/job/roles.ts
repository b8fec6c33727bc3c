import { describeRows, rowsBetween, spanOf } from "../data/calendar.ts";
import { seriesNamed, sliceSeries, withEveryPeriod, type Dataset, type Series } from "../data/dataset.ts";
import type { WarningSink } from "../data/design.ts";
import { namesOf, sliceSample, type SeriesSet } from "../data/sample.ts";
import { range } from "../linalg/vector.ts";
import { Refusal } from "../refusal.ts";
import type { Job } from "./schema.ts";

type RoleNames = Pick<Job, "predictors" | "controls" | "lags">;

/** Within this factor of 1, eighth powers neither overflow nor vanish. */
const WIDEST_SCALE = 1e30;

function requireUsableScale({ name, values }: Series, field?: string): void {
  let largest = 0;
  for (let row = 0; row < values.length; row++) if (Math.abs(values[row]) > largest) largest = Math.abs(values[row]);
  if (largest === 0 || (largest <= WIDEST_SCALE && largest >= 1 / WIDEST_SCALE)) return;
  const fault = largest > 1 ? `reaches ${largest.toPrecision(2)}` : `never passes ${largest.toPrecision(2)}`;
  throw new Refusal(`\`${name}\` ${fault} in size, which is beyond safe arithmetic. Change its units.`, field);
}

function requireDistinct({ target, predictors, controls, horizon }: SeriesSet): void {
  const seen = new Set<string>();
  for (const name of namesOf([...predictors, ...controls])) {
    if (seen.has(name)) {
      throw new Refusal(`\`${name}\` is listed twice, and is collinear with itself. List it once.`, "predictors");
    }
    seen.add(name);
  }
  if (target && horizon === 0 && namesOf(controls).includes(target.name)) {
    throw new Refusal(`\`${target.name}\` cannot be a control for itself at the same date.`, "controls");
  }
}

/** The same rows and target with other predictors, controls and lags. `"*"` leaves out the `reserved` columns too. */
export function withRoles<S extends SeriesSet>(sample: S, roles: RoleNames, reserved: readonly string[] = []): S {
  const taken = new Set([sample.target?.name, ...roles.controls, ...reserved]);
  const predictors =
    roles.predictors === "*" ? sample.columnNames.filter((name) => !taken.has(name)) : roles.predictors;
  const result = {
    ...sample,
    predictors: predictors.map((name) => sample.column(name, "predictors")),
    controls: roles.controls.map((name) => sample.column(name, "controls")),
    lags: roles.lags,
  };
  requireDistinct(result);
  return result;
}

function withoutRows(series: Series, ranges: readonly { start: number; end: number }[]): Series {
  if (ranges.length === 0) return series;
  const values = series.values.slice();
  for (const { start, end } of ranges) values.fill(NaN, start, end);
  return { ...series, values };
}

/** Cuts a job's rows out of the data and gives each column its role. */
export function selectSample(
  job: Job,
  data: Dataset,
  reserved: readonly string[] | undefined,
  warnings: WarningSink,
): SeriesSet {
  const dataset = withEveryPeriod(data);
  const { calendar } = dataset;
  const byName = new Map(dataset.series.map((series) => [series.name, series]));
  const { start, end } = rowsBetween(calendar, job.sample, "sample");
  const excluded = (job.sample.exclude ?? []).map((dates, i) => rowsBetween(calendar, dates, `sample.exclude.${i}`));
  const checked = new Map<string, Series>();
  const column = (name: string, field?: string): Series => {
    if (checked.has(name)) return checked.get(name)!;
    const series = withoutRows(byName.get(name) ?? seriesNamed(dataset, name, field), excluded);
    requireUsableScale(sliceSeries(series, start, end), field);
    checked.set(name, series);
    return series;
  };
  const everything: SeriesSet = {
    calendar,
    rows: calendar.periods.length,
    target: job.target === undefined ? null : column(job.target, "target"),
    predictors: [],
    controls: [],
    lags: 0,
    horizon: job.horizon,
    targetForm: job.targetForm,
    columnNames: [...byName.keys()],
    column,
  };
  if (start >= end && everything.rows > 0) {
    throw new Refusal(`The sample holds no rows: the data runs from ${spanOf(calendar)}.`, "sample");
  }
  excluded.forEach((rows, i) => {
    const inside = range(Math.max(rows.start, start), Math.min(rows.end, end));
    const dates =
      inside.length > 0 ? `${describeRows(calendar, inside)}, whose rows count as empty` : "no row of the sample";
    warnings.warn(`${excluded.length > 1 ? `Entry ${i + 1} of ` : ""}\`sample.exclude\` leaves out ${dates}.`);
  });
  return withRoles(sliceSample(everything, start, end), job, reserved);
}
