// The out-of-sample loop. It is the one place where data is cut at a forecast origin.
import { spanOf } from "../data/calendar.ts";
import { sliceSample, type SeriesSet } from "../data/sample.ts";
import { range } from "../linalg/vector.ts";
import { attempt, Refusal } from "../refusal.ts";
import type { Run } from "../run/run.ts";
import { windowStart } from "./schedule.ts";

/** A date from which forecasts are made. */
export interface Origin<S extends SeriesSet> {
  /** The last row that is known, counted from 0. */
  row: number;
  /** The first row of the estimation window. */
  start: number;
  /** The rows from `start`, or from another first row, up to the origin. */
  window(start?: number): S;
}

/** Origins that one thread takes in order, so that it can update its estimates from one to the next. */
export interface OriginBlock<S extends SeriesSet, T> {
  sample: S;
  rows: readonly number[];
  /** As a `Stage`'s `compute`: it must depend on the job alone, and return plain data. */
  compute(origins: Origin<S>[]): T;
  /** Names all that the result depends on besides the data, so that another job can reuse it. */
  key?: string;
}

interface Loop {
  label: string;
  /** Rows in an estimation window; Infinity if recursive. */
  window: number;
  shardable?: boolean;
}

/** Computes the blocks in parallel, and returns their results in order. */
export function rollBlocks<S extends SeriesSet, T>(blocks: readonly OriginBlock<S, T>[], loop: Loop, run: Run): T[] {
  return run.map({
    label: loop.label,
    shardable: loop.shardable,
    count: blocks.length,
    key: blocks.every(({ key }) => key) ? (i) => blocks[i].key! : undefined,
    compute(i) {
      const { sample, rows, compute } = blocks[i];
      return compute(
        rows.map((row) => {
          const start = windowStart(loop, row);
          return { row, start, window: (first = start) => sliceSample(sample, first, row + 1) };
        }),
      );
    },
  });
}

/** Names the window in any refusal of `estimate`. */
export function inWindow<S extends SeriesSet, T>(window: S, estimate: (window: S) => T): T {
  const outcome = attempt(() => estimate(window));
  if (!(outcome instanceof Refusal)) return outcome;
  throw new Refusal(`In the window ${spanOf(window.calendar)}: ${outcome.message}`, outcome.field);
}

interface SingleLoop<S extends SeriesSet, T> extends Loop {
  rows: readonly number[];
  /** Origins in a block; 1 by default. */
  perBlock?: number;
  /** Makes the function for one window. It is called once a block, so state for recursive updating belongs here. */
  estimator(): (window: S, origin: number) => T;
}

/** One result for each origin, where a refusal at any of them refuses the job. */
export function rollOrigins<S extends SeriesSet, T>(sample: S, loop: SingleLoop<S, T>, run: Run): T[] {
  const { rows, perBlock = 1, estimator } = loop;
  const compute = (origins: Origin<S>[]): T[] => {
    const estimate = estimator();
    return origins.map(({ row, window }) => inWindow(window(), (data) => estimate(data, row)));
  };
  const blocks = range(0, Math.ceil(rows.length / perBlock)).map((i) => ({
    sample,
    rows: rows.slice(i * perBlock, (i + 1) * perBlock),
    compute,
  }));
  return rollBlocks(blocks, loop, run).flat(1) as T[];
}
