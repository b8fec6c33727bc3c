import type { Series } from "../../../data/dataset.ts";
import type { Sample, SeriesSet } from "../../../data/sample.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { normalTwoSided } from "../../../stats/distributions.ts";
import { quoted } from "../../../words.ts";
import { univariateSpans } from "../inputs.ts";
import { MOST_PLOTTED } from "../wording.ts";
import { MEMORY_GRID, MemoryEstimators, trimmedError, type MemoryEstimate } from "./estimators.ts";
import { frequencyIndex, gridBetween, lastFrequency, type Band } from "./fractional.ts";
import { ESTIMATORS, type Estimator, type LongMemoryOptions } from "./options.ts";

export const FEWEST_ROWS = 50;
export const CHARTED_BANDWIDTHS = gridBetween(0.5, 0.8);

export interface SeriesMemory {
  estimates: Record<Estimator, MemoryEstimate>;
  /** The chosen estimator at each of `CHARTED_BANDWIDTHS`. */
  byBandwidth: MemoryEstimate[];
}

export interface LongMemoryValues {
  series: string[];
  counts: number[];
  frequencies: number[];
  d: number[];
  standardErrors: number[];
  pValuesZero: number[];
  pValuesOne: number[];
  estimates: Record<Estimator, number[]>;
  errors: Record<Estimator, number[]>;
  details: { spans: Sample[]; each: SeriesMemory[] };
}

export function frequencyBand(
  n: number,
  { trimming, bandwidth }: Pick<LongMemoryOptions, "trimming" | "bandwidth">,
): Band {
  return [frequencyIndex(n, trimming), lastFrequency(n, bandwidth)];
}

function isWideEnough([first, last]: Band): boolean {
  return last - first >= 4;
}

function estimateBy(estimator: Estimator, memory: MemoryEstimators, band: Band, order: number): MemoryEstimate {
  const m = band[1];
  if (estimator === "gph") return memory.logPeriodogram(m);
  if (estimator === "lw") return memory.localWhittle(m);
  if (estimator === "elw") return { d: memory.exactLocalWhittle([1, m]), standardError: 1 / (2 * Math.sqrt(m)) };
  if (estimator === "telw") return { d: memory.exactLocalWhittle(band), standardError: trimmedError(band) };
  const d = memory.arfima(order);
  return { d, standardError: memory.arfimaError(d, order) };
}

function byEstimator<T>(entry: (estimator: Estimator) => T): Record<Estimator, T> {
  return Object.fromEntries(ESTIMATORS.map((estimator) => [estimator, entry(estimator)])) as Record<Estimator, T>;
}

/** ARFIMA has no bandwidth, so its chart shows the estimator that it starts from. */
export function chartedEstimator({ estimator }: LongMemoryOptions): Estimator {
  return estimator === "arfima" ? "elw" : estimator;
}

function estimateMemory({ values }: Series, options: LongMemoryOptions, charted: boolean): SeriesMemory {
  const memory = new MemoryEstimators(values);
  const estimator = chartedEstimator(options);
  const atBandwidth = (bandwidth: number): MemoryEstimate => {
    const band = frequencyBand(values.length, { ...options, bandwidth });
    return estimator !== "telw" || isWideEnough(band)
      ? estimateBy(estimator, memory, band, 0)
      : { d: NaN, standardError: NaN };
  };
  return {
    estimates: byEstimator((one) => estimateBy(one, memory, frequencyBand(values.length, options), options.arOrder)),
    byBandwidth: charted ? Array.from(CHARTED_BANDWIDTHS, atBandwidth) : [],
  };
}

function addWarnings(
  { series, d, estimates, errors }: LongMemoryValues,
  { estimator }: LongMemoryOptions,
  run: Run,
): void {
  const warnWhere = (applies: (i: number) => boolean, text: (names: string) => string): void => {
    const names = series.filter((_, i) => applies(i));
    if (names.length > 0) run.warn(text(quoted(names)));
  };
  const atEnd = (value: number): boolean => value < MEMORY_GRID[0] + 1e-5 || value > MEMORY_GRID.at(-1)! - 1e-5;
  warnWhere(
    (i) => (estimator === "gph" || estimator === "lw") && d[i] > 0.75,
    (names) =>
      `This estimator sticks near 1 when d is larger, and is above 0.75 for ${names}. Prefer exact local Whittle.`,
  );
  warnWhere(
    (i) => Math.abs(estimates.elw[i] - estimates.telw[i]) > 2 * errors.telw[i],
    (names) =>
      `Trimming the lowest frequencies changes d for ${names}. Breaks or a trend may be posing as long memory.`,
  );
  warnWhere(
    (i) => ESTIMATORS.some((one) => one !== "gph" && atEnd(estimates[one][i])),
    (names) => `An estimate for ${names} is at the end of its range, −0.5 to 2, so the true d may lie beyond it.`,
  );
}

export function estimateLongMemory(sample: SeriesSet, options: LongMemoryOptions, run: Run): LongMemoryValues {
  const spans = univariateSpans(sample, FEWEST_ROWS);
  const narrow = spans.find(({ rows }) => !isWideEnough(frequencyBand(rows, options)));
  if (narrow) {
    throw new Refusal(
      `Fewer than 5 frequencies of \`${narrow.target.name}\` lie between \`trimming\` and \`bandwidth\`. Lower the first or raise the second.`,
      "options.trimming",
    );
  }
  const each = run.map({
    label: "Series",
    count: spans.length,
    compute: (i) => estimateMemory(spans[i].target, options, i < MOST_PLOTTED),
  });
  const estimates = byEstimator((one) => each.map((series) => series.estimates[one].d));
  const errors = byEstimator((one) => each.map((series) => series.estimates[one].standardError));
  const [d, standardErrors] = [estimates[options.estimator], errors[options.estimator]];
  const against = (value: number): number[] =>
    d.map((estimate, i) => normalTwoSided((estimate - value) / standardErrors[i]));
  const values = {
    series: spans.map(({ target }) => target.name),
    counts: spans.map(({ rows }) => rows),
    frequencies: spans.map(({ rows }) => frequencyBand(rows, options)[1]),
    d,
    standardErrors,
    pValuesZero: against(0),
    pValuesOne: against(1),
    estimates,
    errors,
    details: { spans, each },
  };
  addWarnings(values, options, run);
  return values;
}
