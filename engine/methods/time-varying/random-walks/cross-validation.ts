import { requireObservations } from "../../../data/design.ts";
import { cholesky, choleskySolveColumns } from "../../../linalg/cholesky.ts";
import { copy, fromColumns, rowsAt, rowsOf, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, multiply } from "../../../linalg/product.ts";
import { argMin, range, subtract, sum, sumOfSquares, tabulate, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { dualSolvers, requireSolved, type Regressors, type Variances } from "./fit.ts";
import type { TvpOptions } from "./options.ts";

const DEFAULT_GRID = tabulate(19, (i) => Math.exp(i - 2));
const RIDGE_GRID = tabulate(11, (i) => 10 ** (i / 2 - 1));

/** What the λ that cross-validation chose says. The top of a grid means no drift only if it is high enough to allow none. */
export function driftFinding(grid: Float64Array, lambda: number): "some" | "none found" | "undecided" {
  if (grid.length === 1 || lambda !== grid.at(-1)) return "some";
  return lambda >= DEFAULT_GRID.at(-1)! ? "none found" : "undecided";
}

export function lambdaGrid({ lambda }: TvpOptions): Float64Array {
  if (lambda === "cv") return DEFAULT_GRID.slice();
  const grid = Float64Array.from([lambda].flat());
  if (grid.every((value, i) => i === 0 || value > grid[i - 1])) return grid;
  throw new Refusal("A list for `lambda` must be ascending.", "options.lambda");
}

/** The rows that each fold holds out: blocks dealt in turn, so that every fold covers the whole sample. */
export function interleavedFolds(nObs: number, { folds, blockSize }: TvpOptions): number[][] {
  requireObservations(nObs, folds * blockSize, "Widen the sample, or lower `folds` or `blockSize`.");
  return range(0, folds).map((fold) => range(0, nObs).filter((t) => Math.floor(t / blockSize) % folds === fold));
}

/** The candidate with the lowest score, the last on ties. */
export function gridMinimiser(grid: Vector, scores: Vector): number {
  return grid[grid.length - 1 - Math.max(argMin(Array.from(scores).reverse()), 0)];
}

/** Ridge regressions of the targets on x without the rows `held`, for any penalties. */
export function ridgeWithout(x: Matrix, targets: Matrix, held: readonly number[] = []): (penalties: Vector) => Matrix {
  const out = new Set(held);
  const rows = range(0, x.rows).filter((t) => !out.has(t));
  const kept = rowsAt(x, rows);
  const [gram, products] = [crossProduct(kept), crossProduct(kept, rowsAt(targets, rows))];
  return (penalties) => {
    const penalised = copy(gram);
    for (let k = 0; k < x.cols; k++) penalised.data[k * (x.cols + 1)] += penalties[k];
    return choleskySolveColumns(requireSolved(cholesky(penalised, 1e-14)), products);
  };
}

/** The strength of a constant ridge regression that predicts the held-out rows best, over all targets together. */
export function chooseRidge(
  x: Matrix,
  targets: Matrix,
  folds: readonly number[][],
  penaltiesAt: (strength: number) => Vector,
  run: Run,
): number {
  const compute = (fold: number): Float64Array => {
    const ridge = ridgeWithout(x, targets, folds[fold]);
    const [held, actual] = [rowsAt(x, folds[fold]), rowsAt(targets, folds[fold]).data];
    return RIDGE_GRID.map((strength) =>
      sumOfSquares(subtract(actual, multiply(held, ridge(penaltiesAt(strength))).data)),
    );
  };
  const byFold = fromColumns(run.map({ label: "Choosing the ridge penalty", count: folds.length, compute }));
  return gridMinimiser(RIDGE_GRID, rowsOf(byFold).map(sum));
}

export interface CvProblem extends Regressors {
  /** The values of λ. */
  grid: Float64Array;
  /** Each fold's held-out rows, and the targets less the prior mean fitted without them. Empty if λ is given. */
  cvFolds: { held: readonly number[]; targets: Matrix }[];
}

/** For each target, the mean squared error of the held-out rows at each λ. All targets share each factorisation. */
export function crossValidate(problem: CvProblem, { omega, variances }: Variances, run: Run): Float64Array[] {
  const { grid, cvFolds } = problem;
  const { rows, cols } = cvFolds[0].targets;
  const solverAt = dualSolvers(problem, omega);
  const compute = (i: number): Float64Array => {
    const [solve, totals] = [solverAt(grid[i]), new Float64Array(cols)];
    for (const { held, targets } of cvFolds) {
      const without = variances.slice();
      for (const t of held) without[t] = Infinity;
      const { data: predictions } = solve(without, targets);
      for (let j = 0; j < cols; j++) {
        for (const t of held) totals[j] += (targets.data[t + j * rows] - predictions[t + j * rows]) ** 2 / rows;
      }
    }
    return totals;
  };
  return rowsOf(fromColumns(run.map({ label: "Choosing λ", count: grid.length, compute })));
}
