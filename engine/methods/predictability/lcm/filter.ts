import { spanOf } from "../../../data/calendar.ts";
import type { Series } from "../../../data/dataset.ts";
import { requireObservations, requireVariation } from "../../../data/design.ts";
import { requireNoGaps } from "../../../data/gaps.ts";
import { seriesUsed, type Sample } from "../../../data/sample.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { deterministicSeries } from "../inputs.ts";
import { FEWEST_ROWS } from "../long-memory/estimate.ts";
import { MemoryEstimators } from "../long-memory/estimators.ts";
import { lastFrequency, shimotsuMean } from "../long-memory/fractional.ts";
import type { LcmOptions } from "./options.ts";

/** A series with its long memory removed: Δ^d(x − level). */
export interface Filtered extends Series {
  d: number;
  level: number;
}

function seriesOption<T>(option: T | number[], index: number): T | number {
  return Array.isArray(option) ? option[index] : option;
}

/** `index` is its place among the target, the predictors and the controls. */
export function filterSeries({ name, values }: Series, index: number, options: LcmOptions): Filtered {
  const memory = new MemoryEstimators(values);
  const estimators = {
    elw: (): number => memory.exactLocalWhittle([1, lastFrequency(values.length, options.memoryBandwidth)]),
    arfima: (): number => memory.arfima(seriesOption(options.arOrder, index)),
  };
  const rule = seriesOption(options.memory, index);
  const d = typeof rule === "number" ? rule : estimators[rule]();
  if (Number.isNaN(d)) throw deterministicSeries(name);
  const level = options.demean ? shimotsuMean(values, d) : 0;
  return { name, values: memory.difference(d, level), d, level };
}

export function requireFilterable(sample: Sample, options: LcmOptions): void {
  const series = seriesUsed(sample);
  if (sample.targetForm !== "point") {
    throw new Refusal('`lcm` explains the target at one date: set `targetForm` to "point".', "targetForm");
  }
  for (const option of ["memory", "arOrder"] as const) {
    const list = options[option];
    if (!Array.isArray(list) || list.length === series.length) continue;
    throw new Refusal(
      `\`${option}\` is a list of length ${list.length}, but needs ${series.length} entries: for the target, each predictor and each control.`,
      `options.${option}`,
    );
  }
  requireNoGaps(sample.calendar, series);
  requireObservations(sample.rows, FEWEST_ROWS);
  requireObservations(
    sample.rows - sample.horizon - options.burnIn,
    10,
    "Lower `burnIn` or `horizon`, or widen the sample.",
  );
  for (const { name, values } of series) requireVariation(name, values);
}

/** The target, predictors and controls. Finding d is most of the method's cost, so other jobs on the data reuse it. */
export function filterAll(sample: Sample, options: LcmOptions, run: Run): Filtered[] {
  const series = seriesUsed(sample);
  const { memory, memoryBandwidth, arOrder, demean } = options;
  const key = (i: number): string =>
    JSON.stringify([
      "lcm",
      series[i].name,
      spanOf(sample.calendar),
      seriesOption(memory, i),
      memoryBandwidth,
      seriesOption(arOrder, i),
      demean,
    ]);
  return run.map({
    label: "Long memory",
    count: series.length,
    compute: (i) => filterSeries(series[i], i, options),
    key: run.parent ? undefined : key,
  });
}
