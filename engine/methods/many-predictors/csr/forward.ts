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

/** The mean squared error of each size from 0 to `largest`, over consecutive folds of one row. */
type ForwardScorer = (design: FwlDesign, folds: Fold[], subsets: Subsets, largest: number, run: Run) => Float64Array;

/** For one model on window after window. While the first row stays, each row's errors are computed once. */
export function forwardScorer({ weights }: CsrOptions): ForwardScorer {
  let cache = { key: "", errorsByRow: [] as Float64Array[] };
  return (design, folds, subsets, largest, run) => {
    const key = [design.sample.calendar.periods[design.aligned.rows[0]], largest, design.usable].join();
    if (key !== cache.key) cache = { key, errorsByRow: [] };
    const { errorsByRow } = cache;
    const sizes = range(0, largest + 1);
    const firstNew = folds.findIndex(({ from }) => !errorsByRow[from]);
    const fresh = firstNew < 0 ? [] : folds.slice(firstNew);
    const perChunk = Math.max(Math.ceil(fresh.length / MAX_CHUNKS), 16);

    const squaredErrors = (chunk: number): Float64Array[] => {
      let running: { gram: Matrix; nextError: Float64Array } | undefined;
      return fresh.slice(chunk * perChunk, (chunk + 1) * perChunk).map(({ excludedFrom, to }) => {
        const training = fwlResiduals(design.raw, range(0, excludedFrom), range(excludedFrom, to));
        const { x, y } = training.test;
        if (running) addRow(running.gram, running.nextError, row(training.x, excludedFrom - 1));
        running = { gram: running?.gram ?? training.gram.whole(), nextError: row(x, 0) };
        const averages = subsetAverages({ ...training, gram: givenGram(running.gram) }, subsets, sizes, weights);
        const predictors = row(x, x.rows - 1);
        return tabulate(sizes.length, (k) => (y[x.rows - 1] - dot(averages[k].slopes, predictors)) ** 2);
      });
    };
    const [count, heavy] = [Math.ceil(fresh.length / perChunk), !subsets.isComplete(largest)];
    const chunks = run.map({ label: "Choosing k", count, heavy, compute: squaredErrors });
    chunks.flat().forEach((errors, i) => (errorsByRow[fresh[i].from] = errors));
    return tabulate(sizes.length, (k) => sum(folds.map(({ from }) => errorsByRow[from][k])) / folds.length);
  };
}
