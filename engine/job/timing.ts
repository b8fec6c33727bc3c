// What a result must say of series that were delayed or filled when the data was prepared.
import { dateAt, describeRows, PERIOD_NOUN } from "../data/calendar.ts";
import type { Dataset, Series } from "../data/dataset.ts";
import { namesOf, seriesUsed, type SeriesSet } from "../data/sample.ts";
import { range } from "../linalg/vector.ts";
import { countBelow } from "../stats/quantiles.ts";
import { counted, listed, quoted } from "../words.ts";
import type { Job } from "./schema.ts";

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** The delayed or filled series that have a role, or that an option names, as a backtest's models do. */
function adjustedSeries(job: Job, sample: SeriesSet, { series }: Dataset): Series[] {
  const adjusted = namesOf(series.filter(({ delays, filled }) => delays ?? filled));
  const named = new Set([...namesOf(seriesUsed(sample)), ...textsIn(job.options)]);
  return adjusted.filter((name) => named.has(name) || named.has("*")).map((name) => sample.column(name));
}

function describeDelayedTarget({ target, calendar, rows, horizon }: SeriesSet): string[] {
  if (!target?.delays) return [];
  const [{ name, periods }] = target.delays;
  const length = counted(periods, PERIOD_NOUN[calendar.frequency]);
  const names = quoted(namesOf(target.delays));
  if (name !== target.name) {
    return [
      `The target \`${target.name}\` is made from ${names}, which \`delays\` moves to later dates, so its dates are later than the periods that it describes.`,
    ];
  }
  const row = rows - 1 + horizon;
  const example =
    row >= periods
      ? `: a forecast for ${dateAt(calendar, row)} is of its value for ${dateAt(calendar, row - periods)}`
      : "";
  return [
    `\`delays\` moves the target \`${name}\` too, by ${length}${example}. A delay of 0 for it keeps its own dates.`,
  ];
}

function describeConvertedDelays(series: readonly Series[], { calendar }: SeriesSet): string[] {
  const noun = PERIOD_NOUN[calendar.frequency];
  const delays = series.flatMap((one) => one.delays ?? []).filter(({ converted }) => converted);
  const lengths = [...new Set(delays.map(({ periods }) => periods))].map((length) => {
    const names = new Set(namesOf(delays.filter(({ periods }) => periods === length)));
    return `${quoted([...names])} by ${counted(length, noun)}`;
  });
  if (lengths.length === 0) return [];
  return [
    `After \`convert\`, \`delays\` counts ${noun}s, and not the periods of the file. It moves ${lengths.join("; ")}.`,
  ];
}

/** `manyOrigins` is for a method that forecasts from earlier rows too. */
function describeFilledOrigins(series: readonly Series[], job: Job, sample: SeriesSet, manyOrigins: boolean): string[] {
  const { calendar, rows } = sample;
  const rowsOf = ([first, last]: readonly number[]): number[] =>
    range(countBelow(calendar.periods, first), countBelow(calendar.periods, last + 1));
  const describe = (wanted: (run: number[], series: Series) => boolean): string[] =>
    series.flatMap((one) => {
      const filled = (one.filled ?? []).map(rowsOf).filter((run) => wanted(run, one));
      return filled.flat().length > 0 ? `\`${one.name}\` (${describeRows(calendar, filled.flat())})` : [];
    });
  // `sample.maxDelay` moves a series' last value into the last row.
  const originOf = ({ values }: Series): number =>
    Math.max(values.findLastIndex(Number.isFinite), rows - 1 - (job.sample.maxDelay ?? 0));
  const atOrigin = describe((run, one) => run.includes(originOf(one)));
  const earlier = manyOrigins ? describe((run, one) => !run.includes(originOf(one))) : [];
  return [
    ...(atOrigin.length > 0
      ? [
          `The last row, ${dateAt(calendar, rows - 1)}, where any forecast starts, was filled. It rests on older values that \`fill\` carried forward in ${listed(atOrigin)}. End the sample earlier to start from observed values.`,
        ]
      : []),
    ...(earlier.length > 0
      ? [`A forecast made at these dates starts from values that \`fill\` carried forward: ${listed(earlier)}.`]
      : []),
  ];
}

export function describeTiming(job: Job, sample: SeriesSet, dataset: Dataset, manyOrigins: boolean): string[] {
  const series = adjustedSeries(job, sample, dataset);
  if (series.length === 0) return [];
  return [
    ...describeDelayedTarget(sample),
    ...describeConvertedDelays(series, sample),
    ...describeFilledOrigins(series, job, sample, manyOrigins),
  ];
}
