// Samples whose series end at different dates.
import { dateAt } from "../data/calendar.ts";
import { lagged, type Series } from "../data/dataset.ts";
import type { WarningSink } from "../data/design.ts";
import { namesOf, sliceSample, type Sample } from "../data/sample.ts";
import { Refusal } from "../refusal.ts";
import { counted, quoted } from "../words.ts";

/** The last row with a value; −1 if there is none. */
function lastObserved({ values }: Series): number {
  return values.findLastIndex((value) => !Number.isNaN(value));
}

/** Ends the sample at the target's last value, unless it is `forced` to or a forecast could start from a later row. */
export function endAtTarget(sample: Sample, forced: boolean, warnings: WarningSink): Sample {
  const last = lastObserved(sample.target);
  const others = [...sample.predictors, ...sample.controls];
  const canStart = sample.lags === 0 && others.some((series) => lastObserved(series) === sample.rows - 1);
  if (last < 0 || last === sample.rows - 1 || (canStart && !forced)) return sample;
  warnings.warn(
    `\`${sample.target.name}\` ends at ${dateAt(sample.calendar, last)}, before the rest of the data, so the sample ends there.`,
  );
  return sliceSample(sample, 0, last + 1);
}

/**
 * Delays each series that ends up to `maxDelay` rows early by that many periods, as if it were always published so
 * late. One that ends earlier still is refused if it is asked for, and is left out of `columnNames`, which `"*"` reads.
 */
export function realignEnds(sample: Sample, maxDelay: number): Sample {
  const delayOf = (series: Series): number => sample.rows - 1 - lastObserved(series);
  const delays = new Map(sample.columnNames.map((name) => [name, delayOf(sample.column(name))]));
  const column = (name: string, field?: string): Series => {
    const series = sample.column(name, field);
    const delay = delays.get(name)!;
    if (delay === 0) return series;
    if (delay <= maxDelay) return { ...series, values: lagged(series.values, delay) };
    throw new Refusal(
      `\`${name}\` ends ${counted(delay, "period")} before the target, and \`sample.maxDelay\` is ${maxDelay}. Raise it, or leave the series out.`,
      field,
    );
  };
  return { ...sample, columnNames: sample.columnNames.filter((name) => delays.get(name)! <= maxDelay), column };
}

/** Says which of the series that a job uses `realignEnds` has delayed or left out. */
export function describeRealignment(before: Sample, after: Sample): string[] {
  const delayOf = (name: string): number => before.rows - 1 - lastObserved(before.column(name));
  const used = namesOf([...after.predictors, ...after.controls]);
  const dropped = namesOf(before.predictors).filter((name) => !used.includes(name));
  const delayed = [...new Set(used.map(delayOf))]
    .filter(Boolean)
    .sort((a, b) => a - b)
    .map((delay) => `${quoted(used.filter((name) => delayOf(name) === delay))} by ${counted(delay, "period")}`);
  return [
    ...(delayed.length > 0
      ? [`To reach the target's last date, these series are delayed over the whole sample: ${delayed.join("; ")}.`]
      : []),
    ...(dropped.length > 0
      ? [
          `${quoted(dropped)} ${dropped.length === 1 ? "ends" : "end"} too early for \`sample.maxDelay\`, and ${dropped.length === 1 ? "is" : "are"} left out.`,
        ]
      : []),
  ];
}
