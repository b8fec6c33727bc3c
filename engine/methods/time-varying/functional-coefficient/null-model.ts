// The linear and the two-regime model, each prepared so that a bootstrap draw costs one pass over the data.
import { requireFeasible } from "../../../limits.ts";
import { cholesky } from "../../../linalg/cholesky.ts";
import { forwardInPlace } from "../../../linalg/in-place.ts";
import { column, copy, transpose, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { addOuterProduct } from "../../../linalg/product.ts";
import { orthonormalise, projectOut } from "../../../linalg/qr.ts";
import { concatenate, range, subtract, sumOfSquares, tabulate, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import type { Regression } from "../../../stats/least-squares.ts";
import { demeaned } from "../../../stats/moments.ts";
import type { Random } from "../../../stats/random.ts";
import { localFit, type LocalDesign } from "../local/regression.ts";
import { regressRows } from "../terms.ts";
import type { FunctionalOptions } from "./options.ts";

/** The first `size` pairs against the rest, with the Cholesky factors of each side's cross-products. */
interface Split {
  size: number;
  lower: Matrix;
  upper: Matrix;
}

interface NullModel {
  /** One list a regime, the lower first. */
  coefficients: Float64Array[];
  threshold: number;
  fitted: Float64Array;
  residuals: Float64Array;
  /** The SSR of the same null, its threshold searched again, for another target. */
  refit(y: Float64Array): number;
}

/** The sizes of the lower regime to try. */
function sizesToTry(states: Float64Array, k: number, threshold: number | undefined): number[] {
  const n = states.length;
  const through = (value: number): number => states.findLastIndex((state) => state <= value) + 1;
  const [least, most] =
    threshold === undefined
      ? [Math.ceil(n / 5), through(states[Math.floor((4 * n) / 5) - 1])]
      : [through(threshold), through(threshold)];
  return range(least, most + 1).filter((size) => Math.min(size, n - size) > k && states[size] > states[size - 1]);
}

/** `basis` spans the regressors, with a column for each pair. A split with a collinear side is left out. */
function thresholdSplits(basis: Matrix, sizes: readonly number[]): Split[] {
  const sweep = (order: number[], wanted: (count: number) => boolean): (Matrix | null)[] => {
    const gram = zeros(basis.rows, basis.rows);
    return order.flatMap((pair, i) => {
      addOuterProduct(gram, column(basis, pair));
      return wanted(i + 1) ? [cholesky(gram, 1e-10)] : [];
    });
  };
  const [tried, pairs] = [new Set(sizes), range(0, basis.cols)];
  const lowers = sweep(pairs, (count) => tried.has(count));
  const uppers = sweep(pairs.toReversed(), (count) => tried.has(basis.cols - count)).reverse();
  return sizes.flatMap((size, i) => (lowers[i] && uppers[i] ? [{ size, lower: lowers[i], upper: uppers[i] }] : []));
}

/** The split that explains most of a target's residuals from the linear model, and how much it explains. */
function bestSplit(basis: Matrix, splits: readonly Split[], residuals: Float64Array): { size: number; gain: number } {
  const { rows: k, data } = basis;
  const [totals, work] = [new Float64Array(k), new Float64Array(k)];
  // The residuals are orthogonal to the regressors, so the upper side's totals are those of the lower, negated.
  const explained = (factor: Matrix): number => {
    work.set(totals);
    forwardInPlace(factor.data, work, k);
    return sumOfSquares(work);
  };
  const best = { size: 0, gain: -1 };
  let pair = 0;
  for (const { size, lower, upper } of splits) {
    for (; pair < size; pair++) for (let j = 0; j < k; j++) totals[j] += data[j + pair * k] * residuals[pair];
    const gain = explained(lower) + explained(upper);
    if (gain > best.gain) Object.assign(best, { size, gain });
  }
  return best;
}

/** x, y and the states are in the order of the states. If the null has an intercept, it is a column of x. */
export function fitNullModel(x: Matrix, y: Float64Array, states: Float64Array, options: FunctionalOptions): NullModel {
  const regime = (from: number, to: number): Regression => regressRows(x, y, from, to, false);
  const linear = regime(0, x.rows);
  const basis = copy(x);
  orthonormalise(basis);
  const linearResiduals = (target: Float64Array): Float64Array => {
    const rest = target.slice();
    projectOut(basis, rest);
    return rest;
  };
  const joined = (fits: Regression[], threshold: number, refit: NullModel["refit"]): NullModel => {
    const residuals = concatenate(fits.map((fit) => fit.residuals));
    return {
      coefficients: fits.map(({ slopes }) => slopes),
      threshold,
      fitted: subtract(y, residuals),
      residuals,
      refit,
    };
  };
  if (options.null === "linear") return joined([linear], NaN, (target) => sumOfSquares(linearResiduals(target)));

  const byPair = transpose(basis);
  const splits = thresholdSplits(byPair, sizesToTry(states, x.cols, options.threshold));
  if (splits.length === 0) {
    const which = options.threshold === undefined ? "Every threshold" : `The \`threshold\` ${options.threshold}`;
    throw new Refusal(
      `${which} leaves a side with too few rows for ${x.cols} coefficients, or with collinear regressors. Choose another threshold, or the linear null.`,
      "options.threshold",
    );
  }
  const { size } = bestSplit(byPair, splits, linear.residuals);
  return joined([regime(0, size), regime(size, x.rows)], options.threshold ?? states[size - 1], (target) => {
    const rest = linearResiduals(target);
    return sumOfSquares(rest) - bestSplit(byPair, splits, rest).gain;
  });
}

/** The residual bootstrap of §4: the local fit's residuals, drawn with replacement, are added to the null's fit. */
export function nullDraws(local: LocalDesign, residuals: Vector, model: NullModel, count: number, run: Run): number[] {
  const pool = demeaned(residuals);
  const { rows: n, cols: p } = local.z;
  requireFeasible({ operations: count * n * p * (50 + 5 * p) }, "Use fewer draws.");
  const sampler = (random: Random) => (): number => {
    const y = tabulate(n, (i) => model.fitted[i] + pool[random.below(n)]);
    return model.refit(y) / sumOfSquares(localFit(local, y).residuals) - 1;
  };
  return run.draws({ label: "Bootstrap", count, sampler });
}
