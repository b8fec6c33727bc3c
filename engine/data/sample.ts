import { requireFeasible } from "../limits.ts";
import { sum, type Vector } from "../linalg/vector.ts";
import { dateAt, type Calendar } from "./calendar.ts";
import { lagged, sliceCalendar, sliceSeries, type Series } from "./dataset.ts";

export const TARGET_FORMS = ["point", "sum", "mean"] as const;
export type TargetForm = (typeof TARGET_FORMS)[number];

/** What a method sees: the job's rows, one a period, with each column in its role. Nothing is lagged yet. */
export interface Sample<Target extends Series | null = Series> {
  readonly calendar: Calendar;
  /** T */
  readonly rows: number;
  readonly target: Target;
  readonly predictors: readonly Series[];
  readonly controls: readonly Series[];
  readonly lags: number;
  readonly horizon: number;
  readonly targetForm: TargetForm;
  /** Every column of the data, whether it has a role or not. */
  readonly columnNames: readonly string[];
  /** Any other column over the same rows, for a role that an option names. `field` is that option's path. */
  column(name: string, field?: string): Series;
}

/** The sample of a method that can do without a target. */
export type SeriesSet = Sample<Series | null>;

/** The rows from `start` up to, but not including, `end`, and nothing of the others. No data is copied. */
export function sliceSample<S extends SeriesSet>(sample: S, start: number, end: number): S {
  const slice = (series: Series): Series => sliceSeries(series, start, end);
  return {
    ...sample,
    calendar: sliceCalendar(sample.calendar, start, end),
    rows: end - start,
    target: sample.target && slice(sample.target),
    predictors: sample.predictors.map(slice),
    controls: sample.controls.map(slice),
    column: (name, field) => slice(sample.column(name, field)),
  };
}

export function atHorizon(sample: Sample, horizon: number): Sample {
  return sample.horizon === horizon ? sample : { ...sample, horizon };
}

export function hasTarget(sample: SeriesSet): sample is Sample {
  return sample.target !== null;
}

/** The target, if there is one, then the predictors and the controls. */
export function seriesUsed({ target, predictors, controls }: SeriesSet): Series[] {
  return [...(target ? [target] : []), ...predictors, ...controls];
}

export function namesOf(series: readonly Pick<Series, "name">[]): string[] {
  return series.map(({ name }) => name);
}

/** The date that `forecast` refers to. */
export function forecastDate(sample: SeriesSet): string {
  return dateAt(sample.calendar, sample.rows - 1 + sample.horizon);
}

/** At horizon 0 there is something to forecast only if the target's last value is not known yet: a nowcast. */
export function hasForecast({ horizon, target }: Sample): boolean {
  return horizon > 0 || Number.isNaN(target.values[target.values.length - 1]);
}

/** Reduces values for steps 1…h to the one that the job asks for: the last, their sum or their mean. */
export function inTargetForm(path: Vector, targetForm: TargetForm): number {
  if (targetForm === "point") return path[path.length - 1];
  return targetForm === "sum" ? sum(path) : sum(path) / path.length;
}

/** What the predictors of a row are to explain: y(t+h), or the sum or mean of y(t+1)…y(t+h). NaN if not observed. */
export function outcomeAt({ target: { values }, horizon, targetForm }: Sample, row: number): number {
  if (row + horizon >= values.length) return NaN;
  if (horizon <= 1 || targetForm === "point") return values[row + horizon];
  return inTargetForm(values.subarray(row + 1, row + horizon + 1), targetForm);
}

export function outcomes(sample: Sample): Float64Array {
  const result = new Float64Array(sample.rows);
  for (let row = 0; row < sample.rows; row++) result[row] = outcomeAt(sample, row);
  return result;
}

/** How many rows back the first own lag lies: a same-date regression cannot use the target's own value. */
export function firstLag({ horizon }: SeriesSet): number {
  return horizon === 0 ? 1 : 0;
}

/** The target's own lags as series named `lag1`, `lag2`, …. */
function ownLags(sample: Sample): Series[] {
  requireFeasible({ numbers: 4 * sample.rows * sample.lags }, "Use fewer lags or rows.");
  return Array.from({ length: sample.lags }, (_, j) => ({
    name: `lag${j + 1}`,
    values: lagged(sample.target.values, j + firstLag(sample)),
  }));
}

/** The predictors, the controls, then the own lags: the order of every list of coefficients. */
export function regressors(sample: Sample): Series[] {
  return [...sample.predictors, ...sample.controls, ...ownLags(sample)];
}

/** One row of `regressors`, by default the last: the one that a forecast starts from. */
export function regressorsAt(sample: Sample, row: number = sample.rows - 1, out?: Float64Array): Float64Array {
  const { predictors, controls, lags, target } = sample;
  const count = predictors.length + controls.length + lags;
  const result = out ?? new Float64Array(count);
  let j = 0;
  for (const { values } of predictors) result[j++] = values[row];
  for (const { values } of controls) result[j++] = values[row];
  for (let source = row - firstLag(sample); j < count; source--) {
    result[j++] = source < 0 ? NaN : target.values[source];
  }
  return result;
}
