// Forecasts that need no model, which show when a result is too easily had.
import { argMin, cumulativeSums, mapped, pick, range, subtract } from "../../linalg/vector.ts";
import { mean, meanSquare } from "../../stats/moments.ts";
import type { BacktestOptions } from "./options.ts";
import { directionReference, type Evaluation } from "./score.ts";

/** A benchmark is weak if a naive forecast has less than this share of its mean squared error. */
const WEAK = 2 / 3;

export interface NaiveRival {
  name: string;
  /** Its mean squared error over that of a cell, on the dates that it has. */
  ratio(cell: number): number;
}

/** The random walk or the historical mean, if it does far better than the benchmark on enough dates to tell. */
export function strongerBenchmark({ sample, origins, pairs }: Evaluation): NaiveRival | null {
  const { values } = sample.target;
  const periods = sample.targetForm === "sum" ? sample.horizon : 1;
  const totals = cumulativeSums(mapped(values, (value) => value || 0));
  const counts = cumulativeSums(mapped(values, (value) => Number(!Number.isNaN(value))));
  const naive = { "a random walk": values, "the historical mean": mapped(totals, (total, t) => total / counts[t]) };
  const rivals = Object.entries(naive).map(([name, levels]) => {
    const dates = range(0, origins.length).filter((i) => !Number.isNaN(levels[origins[i]]));
    const actual = pick(pairs[0].actual, dates);
    const own = meanSquare(mapped(dates, (date, i) => actual[i] - periods * levels[origins[date]]));
    const ratio = (cell: number): number => own / meanSquare(subtract(actual, pick(pairs[cell].forecasts, dates)));
    return { name, ratio };
  });
  const best = rivals[argMin(rivals.map(({ ratio }) => ratio(0)))];
  return best?.ratio(0) < WEAK && origins.length >= Math.max(30, 5 * sample.horizon) ? best : null;
}

/** The hit rate of always calling the commoner direction. */
export function naiveHitRate(evaluation: Evaluation, options: BacktestOptions): number {
  const reference = directionReference(evaluation, options);
  const rises = mean(mapped(evaluation.pairs[0].actual, (value, t) => Number(value > reference[t])));
  return Math.max(rises, 1 - rises);
}
