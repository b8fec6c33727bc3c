import { firstPairRow } from "../../../data/design.ts";
import { outcomeAt, regressorsAt, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { cholesky, choleskySolve } from "../../../linalg/cholesky.ts";
import { at, matrixOf, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { addOuterProduct } from "../../../linalg/product.ts";
import { concatenate, dot, subtract, tabulate } from "../../../linalg/vector.ts";
import { countBelow } from "../../../stats/quantiles.ts";
import { ruleOfThumb } from "../smooth-drift/bandwidth.ts";
import { endpointFit } from "../terms.ts";
import { fitTvLongHorizon, type TvLongHorizonOptions } from "./estimate.ts";

/** Sums of dʳ·pp′, r = 0, 1, 2, over a moving run of pairs p = (1, regressors, outcome), d rows from an anchor. */
class SlidingMoments {
  private readonly pairs: readonly Float64Array[];
  private readonly sums: Matrix[];
  private readonly shift: Float64Array;
  readonly anchor: number;
  private from: number;
  private to: number;

  constructor(pairs: readonly Float64Array[]) {
    this.pairs = pairs;
    this.anchor = this.from = this.to = pairs.length - 1;
    this.shift = pairs[this.anchor].with(0, 0);
    this.sums = [0, 1, 2].map(() => zeros(this.shift.length, this.shift.length));
  }

  private add(index: number, weight: number): void {
    const pair = subtract(this.pairs[index], this.shift);
    this.sums.forEach((total, r) => addOuterProduct(total, pair, weight * (index - this.anchor) ** r));
  }

  /** The reflected Epanechnikov fit on the pairs from `from` on. Null where the sums leave too few digits. */
  solve(from: number, width: number): Float64Array | null {
    while (this.to < this.pairs.length) this.add(this.to++, 1);
    while (this.from > from) this.add(--this.from, 1);
    while (this.from < from) this.add(this.from++, -1);
    const [plain, first, second] = this.sums;
    const last = subtract(this.pairs[this.to - 1], this.shift);
    const [d, k] = [this.to - 1 - this.anchor, last.length - 1];
    const entry = (i: number, j: number): number =>
      at(plain, i, j) -
      (at(second, i, j) - d * (2 * at(first, i, j) - d * at(plain, i, j))) / width ** 2 -
      (last[i] * last[j]) / 2;
    const factor = cholesky(matrixOf(k, k, entry), 1e-6);
    if (!factor) return null;
    const xty = tabulate(k, (i) => entry(i, k));
    const terms = choleskySolve(factor, xty);
    return terms.with(0, terms[0] + this.shift[k] - dot(terms, this.shift));
  }
}

/** Notes when each regressor last moved: the rounding in sliding sums would hide one that has stopped. */
function noteChanges(pairs: readonly Float64Array[], lastChange: number[]): void {
  const [latest, previous] = [pairs.at(-1)!, pairs.at(-2)];
  for (let j = 1; j < latest.length - 1; j++) if (latest[j] !== previous?.[j]) lastChange[j - 1] = pairs.length - 1;
}

/**
 * The reflected fit at each origin in a time that does not grow with the window, for the Epanechnikov kernel. It
 * refits for other kernels, for windows with a gap and for those close to singular.
 */
export function tvLongHorizonUpdater(options: TvLongHorizonOptions): (window: Sample) => Fit {
  const refit = (window: Sample): Fit => fitTvLongHorizon(window, options);
  if (options.kernel !== "epanechnikov" || !options.reflect) return refit;
  const pairs: Float64Array[] = [];
  const lastChange: number[] = [];
  let [lastSeen, lastGap] = [-Infinity, -1];
  let moments: SlidingMoments | null = null;
  return (window) => {
    const { periods } = window.calendar;
    const [first, end] = [firstPairRow(window), window.rows - window.horizon];
    if (first >= end) return refit(window);
    for (let row = Math.max(first, countBelow(periods, lastSeen + 1)); row < end; row++) {
      pairs.push(concatenate([[1], regressorsAt(window, row), [outcomeAt(window, row)]]));
      if (pairs.at(-1)!.some(Number.isNaN)) [lastGap, moments] = [pairs.length - 1, null];
      noteChanges(pairs, lastChange);
    }
    lastSeen = periods[end - 1];
    const start = pairs.length - (end - first);
    if (start <= lastGap) return refit(window);

    const { width } = ruleOfThumb(options, { rows: end - first, cols: pairs[start].length - 2 });
    const from = Math.max(start, pairs.length - Math.ceil(width));
    // A new anchor, once the window has turned over, keeps rounding from building up.
    if (!moments || moments.anchor < from) moments = new SlidingMoments(pairs);
    const terms = lastChange.every((index) => index > from) && moments.solve(from, width);
    return terms ? endpointFit(terms, window) : refit(window);
  };
}
