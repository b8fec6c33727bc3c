import * as z from "zod";
import { requireFeasible } from "../../limits.ts";

/** Every draw's statistic is kept for its histogram. */
export function keptDraws(least: number): z.ZodInt {
  return z.int().min(least).max(1_000_000);
}

/** Refuses kernel fits with k regressors that cost too much: one with its standard errors, and `draws` refits. */
export function requireFeasibleSmoothing(nObs: number, k: number, draws: number = 0): void {
  const operations = nObs * k * k * (4 * nObs + draws * (200 + 2 * k));
  requireFeasible({ numbers: 16 * nObs * k * k, operations }, "Use fewer regressors, rows or draws.");
}
