// Cross-validation of the number of factors and the size of their subsets, section 3.5.
import { requireObservations } from "../../../data/design.ts";
import { requireFeasible } from "../../../limits.ts";
import {
  at,
  columnsOf,
  fromColumns,
  matrixOf,
  row,
  rowsAt,
  rowsOf,
  transpose,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { transposeTimes } from "../../../linalg/product.ts";
import { addScaled, maximum, range, sumOfSquares } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { blockedFolds, trainingRows, type Fold } from "../../../stats/cross-validation.ts";
import type { ControlCoefficients } from "../../../stats/frisch-waugh.ts";
import { demeaned, isConstant, mean } from "../../../stats/moments.ts";
import { residualsAt } from "../controls.ts";
import { spcaFactors, trainingSet, type SpcaData } from "./extract.ts";
import type { SpcaOptions } from "./options.ts";

export interface SpcaGrid {
  /** Rising values of K. */
  counts: number[];
  sizes: number[];
}

export interface SpcaTuning {
  count: number;
  size: number;
  validation?: { cvSizes: number[]; cvScores: Matrix; cvR2: number };
}

const SIZES = [5, 10, 20, 30, 50, 75, 100, 150, 200, 300, 500, 1000];

export function tuningGrid(nSeries: number, options: SpcaOptions): SpcaGrid {
  const { factors, subsetSize, maxFactors, variant, threshold } = options;
  for (const [name, value] of Object.entries({ subsetSize, factors })) {
    if (typeof value === "string" || value <= nSeries) continue;
    throw new Refusal(`\`${name}\` is ${value}, but only ${nSeries} series can be used. Lower it.`, `options.${name}`);
  }
  if (factors === "threshold" && threshold === undefined) {
    throw new Refusal('`factors` is "threshold", so `threshold` needs a value.', "options.threshold");
  }
  const sizes = subsetSize === "cv" ? [...SIZES.filter((size) => size < nSeries), nSeries] : [subsetSize];
  return {
    counts: factors === "cv" ? range(0, maxFactors + 1) : [factors === "threshold" ? maxFactors : factors],
    sizes: variant === "spca" ? sizes : [nSeries],
  };
}

function selectRows({ x, y, w, controlNames }: SpcaData, rows: number[]): SpcaData {
  return { x: rowsAt(x, rows), y: rowsAt(y, rows), w: rowsAt(w, rows), controlNames };
}

/** The fold's R², averaged over the targets: a row for each count, and a column for each size. */
function scoreFold(all: SpcaData, fold: Fold, { counts, sizes }: SpcaGrid, options: SpcaOptions): Matrix {
  const training = trainingSet(selectRows(all, trainingRows(fold, all.x.rows)));
  const test = selectRows(all, range(fold.from, fold.to));
  const testResiduals = (fit: ControlCoefficients, series: Matrix): Matrix =>
    fromColumns(rowsOf(series).map((values, t) => residualsAt(fit, values, row(test.w, t))));
  const [panelByDate, targetsByDate] = [testResiduals(training.panel, test.x), testResiduals(training.targets, test.y)];
  const totals = columnsOf(test.y).map((values) => (isConstant(values) ? NaN : sumOfSquares(demeaned(values))));

  const bySize = sizes.map((size) => {
    const errors = columnsOf(transpose(targetsByDate));
    const score = (): number => mean(errors.map((values, j) => 1 - sumOfSquares(values) / totals[j]));
    const path = [score()];
    for (const { weights, targetSlopes } of spcaFactors(training, maximum(counts), size, options)) {
      const factor = transposeTimes(panelByDate, weights);
      errors.forEach((values, j) => addScaled(values, -targetSlopes[j], factor));
      path.push(score());
    }
    return counts.map((count) => path[Math.min(count, path.length - 1)]);
  });
  return fromColumns(bySize);
}

export function crossValidateSpca(all: SpcaData, options: SpcaOptions, run: Run): SpcaTuning {
  const { rows: nObs, cols: nSeries } = all.x;
  const grid = tuningGrid(nSeries, options);
  const { counts, sizes } = grid;
  const needed = maximum(counts) + all.w.cols + 3;
  requireObservations(nObs, needed, "Widen the sample, or allow fewer factors.");
  if (counts.length * sizes.length === 1) return { count: counts[0], size: sizes[0] };

  requireObservations(nObs, 2 * options.folds, "Widen the sample, or use fewer `folds`.");
  requireObservations(
    nObs - Math.ceil(nObs / options.folds),
    needed,
    "That is in a fold of the cross-validation: widen the sample, or allow fewer factors.",
  );
  requireFeasible(
    { operations: options.folds * sizes.length * maximum(counts) * 100 * nObs * nSeries },
    "Use fewer `folds` or factors.",
  );
  const folds = blockedFolds(nObs, options.folds);
  const byFold = run.map({
    label: "Cross-validation",
    count: folds.length,
    compute: (f) => scoreFold(all, folds[f], grid, options),
  });
  const cvScores = matrixOf(counts.length, sizes.length, (k, m) => mean(byFold.map((scores) => at(scores, k, m))));

  const inOrder = transpose(cvScores).data;
  const highest = maximum(inOrder);
  const best = inOrder.findIndex((score) => score >= highest - 1e-10);
  if (best < 0)
    throw new Refusal(
      "A target is constant over one of the folds, which cannot then be scored. Use fewer `folds`.",
      "options.folds",
    );
  const validation = { cvSizes: sizes, cvScores, cvR2: inOrder[best] };
  return { count: counts[Math.floor(best / sizes.length)], size: sizes[best % sizes.length], validation };
}
