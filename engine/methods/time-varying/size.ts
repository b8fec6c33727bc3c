import * as z from "zod";
import { requireFeasible } from "../../limits.ts";
import type { Run } from "../../run/run.ts";

/** Every draw's statistic is kept for its histogram. */
export function keptDraws(least: number): z.ZodInt {
  return z.int().min(least).max(1_000_000);
}

/** Refuses kernel fits with k regressors that cost too much: one with its standard errors, and `draws` refits. */
export function requireFeasibleSmoothing(nObs: number, k: number, draws: number = 0): void {
  const operations = nObs * k * k * (4 * nObs + draws * (200 + 2 * k));
  requireFeasible({ numbers: 16 * nObs * k * k, operations }, "Use fewer regressors, rows or draws.");
}

/** A parallel stage over a list, `size` items at a time. It returns each chunk's result. */
export function mapInChunks<T>(
  run: Run,
  label: string,
  items: number[],
  size: number,
  task: (own: number[]) => T,
): T[] {
  const count = Math.max(Math.ceil(items.length / size), 1);
  return run.map({ label, count, compute: (i) => task(items.slice(i * size, (i + 1) * size)) });
}
