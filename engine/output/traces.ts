// What a backtest's models recorded at each origin.
import type { BacktestPath } from "../forecast/trace.ts";
import { tabulate, type Vector } from "../linalg/vector.ts";
import type { Block, Plot } from "./blocks.ts";
import { chart } from "./compose.ts";
import { line } from "./marks.ts";

/** A traced number at every date; NaN where the model failed. */
export function tracedPath({ traces }: BacktestPath<unknown>, key: string): Float64Array {
  return tabulate(traces.length, (t) => Number(traces[t]?.[key]));
}

/** For each predictor, its entry of a traced list at every date; NaN where the model failed. */
export function tracedPaths({ sample, traces }: BacktestPath<unknown>, key: string): Float64Array[] {
  const lists = traces.map((trace) => trace?.[key] as Vector | undefined);
  return sample.predictors.map((_, j) => tabulate(lists.length, (t) => lists[t]?.[j] ?? NaN));
}

/** A traced number, with a line for each model. Nothing if none of them has it. */
export function tracedChart(
  passages: readonly BacktestPath<unknown>[],
  key: string,
  title: string,
  y: Plot["y"],
): Block[] {
  const marks = passages.flatMap((passage) => {
    const values = tracedPath(passage, key);
    return values.every(Number.isNaN) ? [] : [line(values, { label: passage.label, stepped: true })];
  });
  return marks.length === 0 ? [] : [chart({ title, x: { dates: passages[0].dates }, y, marks })];
}
