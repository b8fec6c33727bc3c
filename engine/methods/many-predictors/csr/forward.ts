// The real-time choice of k: section 4.4.1 of Elliott, Gargano and Timmermann.
import { row, type Matrix } from "../../../linalg/matrix.ts";
import { dot, range, sum, tabulate } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import type { Fold } from "../../../stats/cross-validation.ts";
import type { FwlDesign } from "../design.ts";
import { givenGram } from "../gram.ts";
import { fwlResiduals } from "../residuals.ts";
import { subsetAverages } from "./average.ts";
import type { CsrOptions } from "./options.ts";
import type { Subsets } from "./subsets.ts";

const MAX_CHUNKS = 8;

/** A new row adds to X̃′X̃ its error under the old regressions on W times its residual under the new. */
function addRow({ rows, data }: Matrix, error: Float64Array, residual: Float64Array): void {
  for (let j = 0; j < rows; j++) for (let i = 0; i < rows; i++) data[i + j * rows] += error[i] * residual[j];
}

/** The squared error of each size in consecutive folds of one row. */
function squaredErrors(
  { raw }: FwlDesign,
  folds: readonly Fold[],
  subsets: Subsets,
  sizes: readonly number[],
  weights: CsrOptions["weights"],
): Float64Array[] {
  let running: { gram: Matrix; nextError: Float64Array } | undefined;
  return folds.map(({ excludedFrom, to }) => {
    const training = fwlResiduals(raw, range(0, excludedFrom), range(excludedFrom, to));
    const { x, y } = training.test;
    if (running) addRow(running.gram, running.nextError, row(training.x, excludedFrom - 1));
    running = { gram: running?.gram ?? training.gram.whole(), nextError: row(x, 0) };
    const averages = subsetAverages({ ...training, gram: givenGram(running.gram) }, subsets, sizes, weights);
    const predictors = row(x, x.rows - 1);
    return tabulate(sizes.length, (k) => (y[x.rows - 1] - dot(averages[k].slopes, predictors)) ** 2);
  });
}

/** Scores one model's k on window after window. While the first row stays, each row's errors are computed once. */
export class ForwardScorer {
  private cacheKey = "";
  /** By row predicted. */
  private errors: Float64Array[] = [];

  scores(
    design: FwlDesign,
    folds: readonly Fold[],
    subsets: Subsets,
    largest: number,
    weights: CsrOptions["weights"],
    run: Run,
  ): Float64Array {
    const cacheKey = [design.sample.calendar.periods[design.aligned.rows[0]], largest, design.usable].join();
    if (cacheKey !== this.cacheKey) this.errors = [];
    this.cacheKey = cacheKey;

    const sizes = range(0, largest + 1);
    const firstNew = folds.findIndex(({ from }) => !this.errors[from]);
    const fresh = firstNew < 0 ? [] : folds.slice(firstNew);
    const perChunk = Math.max(Math.ceil(fresh.length / MAX_CHUNKS), 16);
    const chunks = run.map({
      label: "Choosing k",
      count: Math.ceil(fresh.length / perChunk),
      heavy: !subsets.isComplete(largest),
      compute: (i) => squaredErrors(design, fresh.slice(i * perChunk, (i + 1) * perChunk), subsets, sizes, weights),
    });
    chunks.flat().forEach((errors, i) => (this.errors[fresh[i].from] = errors));
    return tabulate(sizes.length, (k) => sum(folds.map(({ from }) => this.errors[from][k])) / folds.length);
  }
}
