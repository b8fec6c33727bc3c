import { callbacks, doublesAt, kernels, reserve, withReserves } from "../linalg/kernels.ts";
import { mapped, tabulate, type Vector } from "../linalg/vector.ts";
import { Refusal } from "../refusal.ts";

/** Minimise ‖y − Xβ‖²/2n + λ·Σ (weights_j·|β_j| + ridge_j·β_j²/2), given only cross-products. Vectors have length K. */
export interface LassoProblem {
  nObs: number;
  /** X′x_j. It is asked for only when predictor j enters, and is not written to. */
  gramColumn(j: number): Float64Array;
  /** x_j′x_j. A predictor with 0 never enters. */
  gramDiagonal: Vector;
  /** X′y */
  xty: Vector;
  /** y′y */
  yty: number;
  /** Infinity keeps a predictor out. */
  weights: Vector;
  ridge?: Vector;
}

export interface LassoFit {
  slopes: Float64Array;
  /** The size of the active set: the number of nonzero slopes. */
  size: number;
  ssr: number;
}

/** λ_max, the smallest λ at which every slope is 0. */
export function largestPenalty({ nObs, gramDiagonal, xty, weights }: LassoProblem): number {
  const entries = mapped(xty, (product, j) => (gramDiagonal[j] > 0 ? Math.abs(product) / (nObs * weights[j]) : 0));
  return entries.reduce((largest, entry) => Math.max(largest, entry), 0);
}

/** `count` values from `largest` down to `ratio` times it, evenly spaced in logs. */
export function penaltyGrid(largest: number, ratio: number, count: number): Float64Array {
  return tabulate(count, (i) => largest * ratio ** (i / (count - 1)));
}

/** Hands a problem to the active-set kernel. Each call of the result is warm-started from the last solution. */
function activeSet(problem: LassoProblem): (lambda: number) => LassoFit {
  const { nObs, gramDiagonal, yty, ridge } = problem;
  const count = gramDiagonal.length;
  const normProducts = mapped(gramDiagonal, (own) => Math.sqrt(own) * Math.sqrt(yty));
  const none = new Float64Array(count);
  const [xty, weights, ridges, norms, slopes] = [problem.xty, problem.weights, ridge ?? none, normProducts, none].map(
    (part) => reserve(new Float64Array(part)),
  );
  callbacks.writeGramColumn = (j, address) => {
    // Forming the column may grow the memory, so the view is taken afterwards.
    const products = problem.gramColumn(j);
    doublesAt(address, count).set(products);
  };
  kernels().startLasso(count, xty, weights, ridges, norms, slopes);
  return (lambda) => {
    const size = kernels().solveLasso(nObs * lambda, ridge !== undefined);
    if (size < 0) {
      throw new Refusal("The predictors are too nearly collinear for so light a penalty. Raise it, or leave some out.");
    }
    return { slopes: doublesAt(slopes, count).slice(), size, ssr: Math.max(yty - kernels().explainedByLasso(), 0) };
  };
}

/** The exact fit at each λ, from large to small. It ends before the first with more than `maxActive` slopes. */
export function lassoPath(problem: LassoProblem, lambdas: Vector, maxActive: number = Infinity): LassoFit[] {
  return withReserves(() => {
    const solve = activeSet(problem);
    const fits: LassoFit[] = [];
    for (let i = 0; i < lambdas.length; i++) {
      const fit = solve(lambdas[i]);
      if (fit.size > maxActive) break;
      fits.push(fit);
    }
    return fits;
  });
}

/** The exact fit at one λ. A short path leads there, since a cold start admits many predictors only to drop them. */
export function lassoAt(problem: LassoProblem, lambda: number): LassoFit {
  const largest = largestPenalty(problem);
  const approach = lambda < largest ? penaltyGrid(largest, lambda / largest, 10).subarray(1, -1) : [];
  return lassoPath(problem, [...approach, lambda])[approach.length];
}
