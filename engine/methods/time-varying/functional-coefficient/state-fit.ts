// The local linear fit in the state: Cai, Fan and Yao (2000), §3.1.
import { submatrix, type Matrix } from "../../../linalg/matrix.ts";
import { mapped, pick, range } from "../../../linalg/vector.ts";
import { significant } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import { countBelow } from "../../../stats/quantiles.ts";
import { epanechnikovKernel } from "../local/epanechnikov-sums.ts";
import { localDesign, type LocalDesign } from "../local/regression.ts";
import { termNames } from "../terms.ts";
import type { Candidate, StatePairs } from "./candidates.ts";

const MOST_DOUBLINGS = 20;

/** Pairs in the order of their states. */
export interface SortedPairs {
  /** Each one's index in date order. */
  order: number[];
  states: Float64Array;
  x: Matrix;
  y: Float64Array;
  /** Of the columns of x, for refusals. */
  names: readonly string[];
}

/** A candidate's first `count` pairs, in the order of its state. */
export function sortByState(pairs: StatePairs, candidate: Candidate, count: number = pairs.nObs): SortedPairs {
  const [states, { terms }] = [pairs.stateValues(candidate), candidate];
  const order = range(0, count).sort((i, j) => states[i] - states[j]);
  const names = terms.map((term) => termNames(pairs)[term]);
  return { order, states: pick(states, order), x: submatrix(pairs.z, order, terms), y: pick(pairs.y, order), names };
}

/** The distance from u to its `rank`-th nearest state. */
function neighbourDistance(states: Float64Array, u: number, rank: number): number {
  let right = countBelow(states, u);
  let left = right - 1;
  let distance = 0;
  for (let found = 0; found < rank; found++) {
    const goLeft = right === states.length || (left >= 0 && u - states[left] <= states[right] - u);
    distance = goLeft ? u - states[left--] : states[right++] - u;
  }
  return distance;
}

export interface StateFit {
  design: LocalDesign;
  /** How many points needed a window wider than their bandwidth. */
  nWidened: number;
}

/** The regressions at the states in `points`. A window widens to hold 3p pairs, and doubles while it is singular. */
export function fitAtStates(
  { states, x, names }: SortedPairs,
  points: Float64Array,
  bandwidthAt: (point: number) => number,
): StateFit {
  const rank = Math.min(states.length, 3 * x.cols);
  const widths = mapped(points, (u, i) => Math.max(bandwidthAt(i), 1.1 * neighbourDistance(states, u, rank)));
  for (let doublings = 0; ; doublings++) {
    const design = localDesign(x, epanechnikovKernel(states, points, widths), { linear: true, intercept: false });
    const { singular } = design;
    if (singular.length === 0) return { design, nWidened: widths.filter((width, i) => width > bandwidthAt(i)).length };
    if (doublings === MOST_DOUBLINGS) {
      throw new Refusal(
        `\`${names[singular[0].regressor]}\` is collinear with the other regressors and their products with the state, around a state of ${significant(points[singular[0].point])} and in any wider window. Leave it out, or choose another \`smoothingVariable\`.`,
      );
    }
    for (const { point } of singular) widths[point] *= 2;
  }
}
