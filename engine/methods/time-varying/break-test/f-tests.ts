// Tests for one break at an unknown date: Andrews (1993), and Andrews and Ploberger (1994).
import { inverseQuadraticForm } from "../../../linalg/cholesky.ts";
import { columnsOf, fromColumns, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, concatenate, maximum, range, subtract, tabulate } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { hacCovariance } from "../../../stats/least-squares.ts";
import { demeaned, mean, observed } from "../../../stats/moments.ts";
import type { Random } from "../../../stats/random.ts";
import { mapInChunks } from "../size.ts";
import { regressRows } from "../terms.ts";
import { recursiveSsr } from "./recursive-least-squares.ts";

/** W_j for a break after j rows, from one pass each way. NaN where a side is collinear. */
export function classicalWald(data: Matrix): (j: number) => number {
  const { rows: k, cols: n } = data;
  const [before, after] = [recursiveSsr(data, "start"), recursiveSsr(data, "end")];
  return (j) => {
    const split = Math.max(before[j] + after[n - j], 1e-20 * before[n]);
    return ((before[n] - split) * (n - 2 * k)) / split;
  };
}

/** The same with White's covariance on each side, for breaks after `first` up to `last` rows. */
export function robustWalds(x: Matrix, y: Float64Array, first: number, last: number, run: Run): Float64Array {
  const centred = fromColumns(columnsOf(x).map(demeaned), x.rows);
  const wald = (j: number): number => {
    const [before, after] = [regressRows(centred, y, 0, j), regressRows(centred, y, j, x.rows)];
    const covariance = hacCovariance(before, 0);
    addScaled(covariance.data, 1, hacCovariance(after, 0).data);
    return inverseQuadraticForm(covariance, subtract(before.coefficients, after.coefficients));
  };
  const compute = (rows: number[]): number[] => rows.map((j) => unlessRefused(() => wald(j)) ?? NaN);
  return concatenate(
    mapInChunks(run, "Robust tests", range(first, last + 1), Math.ceil((last - first + 1) / 32), compute),
  );
}

/** sup-F, ave-F and exp-F, in that order. */
export function supAveExp(path: Float64Array): number[] {
  const walds = observed(path);
  const highest = maximum(walds);
  return [highest, mean(walds), highest / 2 + Math.log(mean(walds.map((wald) => Math.exp((wald - highest) / 2))))];
}

function chiSquare(random: Random, df: number): number {
  return df === 0 ? 0 : df === 1 ? random.normal() ** 2 : 2 * random.gamma(df / 2);
}

/**
 * Under the null W_j is the squared length of a standardised Brownian bridge, a Gaussian autoregression. Only its part
 * along the previous value is autocorrelated, so a step takes one normal and one χ², however many coefficients there are.
 */
function nullSampler(roots: Float64Array, k: number, random: Random): () => number[] {
  const noise = roots.map((root) => Math.sqrt(1 - root * root));
  return () => {
    let wald = 0;
    let highest = 0;
    let total = 0;
    let exponentials = 0;
    for (let i = 0; i < roots.length; i++) {
      const along = roots[i] * Math.sqrt(wald) + noise[i] * random.normal();
      wald = along * along + noise[i] * noise[i] * chiSquare(random, k - 1);
      if (wald > highest) highest = wald;
      total += wald;
      exponentials += Math.exp((wald - k) / 2);
    }
    return [highest, total / roots.length, k / 2 + Math.log(exponentials / roots.length)];
  };
}

/** Draws of each of the three statistics when nothing breaks, over the rising `candidates` for j. */
export function nullDistribution(
  nObs: number,
  k: number,
  candidates: readonly number[],
  draws: number,
  run: Run,
): number[][] {
  const odds = candidates.map((j) => j / (nObs - j));
  const roots = tabulate(odds.length, (i) => (i === 0 ? 0 : Math.sqrt(odds[i - 1] / odds[i])));
  const [first, last] = [candidates[0], candidates[candidates.length - 1]];
  const drawn = run.draws({
    label: "Simulating p-values",
    count: draws,
    key: last - first + 1 === candidates.length ? ["sup-F", nObs, k, first, last].join("/") : undefined,
    sampler: (random) => nullSampler(roots, k, random),
  });
  return [0, 1, 2].map((which) => drawn.map((statistics) => statistics[which]));
}
