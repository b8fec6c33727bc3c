// Pair i is (y at row i + 1, x at row i). So a regime that ends before pair e has its last target in row e.
import { dateAt, rowAt, rowsBetween, type PeriodName } from "../../../data/calendar.ts";
import { requireObservations } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { mapped, prefixSums } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { demeaned } from "../../../stats/moments.ts";
import type { ElBreakOptions } from "./options.ts";

const FEWEST_PAIRS = 10;

export type BreakModel = ElBreakOptions["breakModel"];

/** The sum of squared residuals of the pairs from `start` up to, but not including, `end`. */
export type SegmentCost = (start: number, end: number) => number;

export function segmentCost({ target, predictors }: Sample, model: BreakModel): SegmentCost {
  const y = demeaned(target.values.subarray(1));
  const products = (left: Float64Array, right: Float64Array): Float64Array =>
    prefixSums(mapped(left, (value, i) => value * right[i]));
  const [sumY, sumYY] = [prefixSums(y), products(y, y)];
  const aboutMean: SegmentCost = (start, end) =>
    sumYY[end] - sumYY[start] - (sumY[end] - sumY[start]) ** 2 / (end - start);
  if (model === "mean") return aboutMean;

  const x = demeaned(predictors[0].values.subarray(0, -1));
  const [sumX, sumXX, sumXY] = [prefixSums(x), products(x, x), products(x, y)];
  const flat = 1e-10 * sumXX[x.length];
  return (start, end) => {
    const meanX = (sumX[end] - sumX[start]) / (end - start);
    const sxx = sumXX[end] - sumXX[start] - meanX * (sumX[end] - sumX[start]);
    const sxy = sumXY[end] - sumXY[start] - meanX * (sumY[end] - sumY[start]);
    return aboutMean(start, end) - (sxx > flat ? (sxy * sxy) / sxx : 0);
  };
}

/** g: the fewest pairs in a regime. */
export function shortestRegime(nPairs: number, trim: number): number {
  return Math.max(Math.floor(trim * nPairs + 1e-9), FEWEST_PAIRS);
}

/** The break dates with the least sum of squared residuals, by dynamic programming. Ties go to the earlier date. */
function optimalBreakDates(cost: SegmentCost, n: number, breaks: number, shortest: number): number[] {
  let least = new Float64Array(n + 1);
  for (let end = shortest; end <= n; end++) least[end] = cost(0, end);
  const lastBreaks: Int32Array[] = [];
  for (let count = 1; count <= breaks; count++) {
    const earlier = least;
    const lastBreak = new Int32Array(n + 1);
    least = new Float64Array(n + 1).fill(Infinity);
    for (let end = count === breaks ? n : (count + 1) * shortest; end <= n - (breaks - count) * shortest; end++) {
      for (let breakRow = count * shortest; breakRow <= end - shortest; breakRow++) {
        const total = earlier[breakRow] + cost(breakRow, end);
        if (total >= least[end]) continue;
        least[end] = total;
        lastBreak[end] = breakRow;
      }
    }
    lastBreaks.push(lastBreak);
  }
  return lastBreaks.reduceRight((later: number[], lastBreak) => [lastBreak[later[0] ?? n], ...later], []);
}

function givenBreakDates({ calendar, rows }: Sample, dates: readonly PeriodName[]): number[] {
  const field = "options.breakDates";
  const breakRows = dates.map((to) => {
    rowAt(calendar, to, field); // Refuses a date outside the sample.
    return rowsBetween(calendar, { to }, field).end - 1;
  });
  if (breakRows.some((breakRow, i) => i > 0 && breakRow <= breakRows[i - 1])) {
    throw new Refusal("`breakDates` must be increasing. Put them in order, each once.", field);
  }
  const short = [...breakRows, rows - 1].find((breakRow, i) => breakRow - (breakRows[i - 1] ?? 0) < FEWEST_PAIRS);
  if (short === undefined) return breakRows;
  throw new Refusal(
    `\`breakDates\` leave too few observations in the regime that ends at ${dateAt(calendar, short)}: each needs at least ${FEWEST_PAIRS} pairs. Move or drop a date.`,
    field,
  );
}

export function isSearched({ breakDates }: ElBreakOptions): boolean {
  return !breakDates?.length;
}

/** Where each regime but the last ends. */
export function findBreakDates(span: Sample, model: BreakModel, options: ElBreakOptions): number[] {
  const { breaks, trim, breakDates = [] } = options;
  if (!isSearched(options)) return givenBreakDates(span, breakDates);
  const n = span.rows - 1;
  const shortest = shortestRegime(n, trim);
  requireObservations(n, (breaks + 1) * shortest, "Lower `breaks` or `trim`, or widen the sample.");
  requireFeasible(
    { operations: (breaks - 1) * 5 * n * n },
    "Search for one break, or give `breakDates`.",
    "options.breaks",
  );
  return optimalBreakDates(segmentCost(span, model), n, breaks, shortest);
}
