// Folds for time series: rows stay in order, and a gap keeps overlapping targets out of the training rows.
import { minimum, range, sum, tabulate, type Vector } from "../linalg/vector.ts";

/** The test rows are [`from`, `to`). The training rows are all but [`excludedFrom`, `excludedTo`), which holds them. */
export interface Fold {
  from: number;
  to: number;
  excludedFrom: number;
  excludedTo: number;
}

/** Row i = 1…N of those from `first` on falls in block ⌈iF/N⌉. */
function blocks(first: number, nObs: number, wanted: number): [number, number][] {
  const predicted = nObs - first;
  const count = Math.min(wanted, predicted);
  const edge = (block: number): number => first + Math.floor((block * predicted) / count);
  return range(0, count).map((block) => [edge(block), edge(block + 1)]);
}

/** hv-block cross-validation: each block of rows is predicted from all others but the `gap` on either side. */
export function blockedFolds(nObs: number, count: number, gap: number = 0): Fold[] {
  return blocks(0, nObs, count).map(([from, to]) => ({
    from,
    to,
    excludedFrom: Math.max(from - gap, 0),
    excludedTo: Math.min(to + gap, nObs),
  }));
}

/** Each block is predicted from the rows before it but the last `gap`. Empty if `minTrain` leaves none to predict. */
export function forwardFolds(nObs: number, count: number, gap: number, minTrain: number): Fold[] {
  return blocks(minTrain + gap, nObs, count).map(([from, to]) => ({
    from,
    to,
    excludedFrom: from - gap,
    excludedTo: nObs,
  }));
}

export function trainingRows({ excludedFrom, excludedTo }: Fold, nObs: number): number[] {
  return [...range(0, excludedFrom), ...range(excludedTo, nObs)];
}

/**
 * Each candidate's mean squared error over all test rows, and its standard error between the folds. `squaredErrors`
 * has, for each fold, the sum of squared errors of each candidate.
 */
export function pooledScores(
  folds: readonly Fold[],
  squaredErrors: readonly Vector[],
): { scores: Float64Array; standardErrors: Float64Array } {
  const sizes = folds.map(({ from, to }) => to - from);
  const predicted = sum(sizes);
  const scores = tabulate(squaredErrors[0].length, (i) => sum(squaredErrors.map((totals) => totals[i])) / predicted);
  const standardErrors = scores.map((score, i) => {
    const spread = sum(squaredErrors.map((totals, f) => sizes[f] * (totals[i] / sizes[f] - score) ** 2));
    return Math.sqrt(spread / (predicted * (folds.length - 1)));
  });
  return { scores, standardErrors };
}

/** The first score within a relative 10⁻¹⁰ of the smallest, so that rounding never decides. −1 if all are NaN. */
export function firstBest(scores: Float64Array): number {
  const best = minimum(scores);
  return scores.findIndex((score) => score === best || score <= best + 1e-10 * Math.abs(best));
}
