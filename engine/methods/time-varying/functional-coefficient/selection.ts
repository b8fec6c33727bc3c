// The choice of the state and the bandwidth by forecasts of the last blocks of the sample: §3.2-3.3.
import { requireObservations } from "../../../data/design.ts";
import { requireFeasible } from "../../../limits.ts";
import { submatrix } from "../../../linalg/matrix.ts";
import { rowProducts } from "../../../linalg/product.ts";
import { addScaled, argMin, maximum, minimum, pick, range, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { localCoefficients } from "../local/regression.ts";
import type { Candidate, StatePairs } from "./candidates.ts";
import type { FunctionalOptions } from "./options.ts";
import { fitAtStates, sortByState } from "./state-fit.ts";

/** How many fits are solved side by side. */
const BATCH = 1000;

export interface ScoredCandidate {
  candidate: Candidate;
  grid: Float64Array;
  /** AMS at each bandwidth; null when there was nothing to choose. */
  curve: Float64Array | null;
  bandwidth: number;
  ams: number;
}

function bandwidthGrid(states: Float64Array, { variable }: Candidate, { bandwidth }: FunctionalOptions): Float64Array {
  const distinct = new Set(states).size;
  if (distinct < 10) {
    throw new Refusal(
      `\`${variable}\` has fewer than 10 distinct values (${distinct}), too few for a state. Name another under \`smoothingVariable\`.`,
      "options.smoothingVariable",
    );
  }
  const spread = maximum(states) - minimum(states);
  return bandwidth === "ams" ? tabulate(39, (j) => (spread * (j + 2)) / 40) : Float64Array.from([bandwidth].flat());
}

/** The mean squared error at each bandwidth of forecasting the `length` pairs from `from` with the first `known`. */
function validationErrors(
  pairs: StatePairs,
  candidate: Candidate,
  grid: Float64Array,
  block: Record<"known" | "from" | "length", number>,
): Float64Array {
  const { known, from, length } = block;
  const [sorted, states] = [sortByState(pairs, candidate, known), pairs.stateValues(candidate)];
  const inflation = (pairs.nObs / known) ** 0.2;
  const scores = new Float64Array(grid.length);
  for (let first = 0; first < grid.length * length; first += BATCH) {
    const fits = range(first, Math.min(first + BATCH, grid.length * length));
    const [rows, indices] = [fits.map((fit) => from + (fit % length)), fits.map((fit) => Math.floor(fit / length))];
    const { design } = fitAtStates(sorted, pick(states, rows), (i) => inflation * grid[indices[i]]);
    const forecasts = rowProducts(submatrix(pairs.z, rows, candidate.terms), localCoefficients(design, sorted.y));
    forecasts.forEach((forecast, i) => (scores[indices[i]] += (pairs.y[rows[i]] - forecast) ** 2 / length));
  }
  return scores;
}

/** Each candidate with its best bandwidth at horizon h. */
export function scoreCandidates(pairs: StatePairs, h: number, options: FunctionalOptions, run: Run): ScoredCandidate[] {
  const { nObs, candidates } = pairs;
  const p = maximum(candidates.map(({ terms }) => terms.length));
  requireObservations(nObs, 4 * p, "Widen the sample, or use fewer regressors.");
  const grids = candidates.map((candidate) => bandwidthGrid(pairs.stateValues(candidate), candidate, options));
  const { folds, foldLength: length = Math.floor(nObs / 10) } = options;
  const nFits = candidates.length * grids[0].length * folds * length;
  const numbers = 8 * (nObs + options.gridPoints + BATCH) * p * p;
  requireFeasible(
    { numbers, operations: nFits * p * p * (100 + 2 * p) },
    "Use fewer regressors, states or bandwidths.",
  );
  if (candidates.length === 1 && grids[0].length === 1) {
    return [{ candidate: candidates[0], grid: grids[0], curve: null, bandwidth: grids[0][0], ams: NaN }];
  }

  const known = (fold: number): number => nObs - fold * length - Math.max(h - 1, 0);
  requireObservations(
    known(folds),
    4 * p,
    "They must precede the validation blocks: lower `folds` or `foldLength`, or widen the sample.",
  );
  const compute = (chunk: number): Float64Array => {
    const [i, fold] = [Math.floor(chunk / folds), (chunk % folds) + 1];
    return validationErrors(pairs, candidates[i], grids[i], { known: known(fold), from: nObs - fold * length, length });
  };
  const scores = run.map({ label: "Choosing the bandwidth", count: candidates.length * folds, compute });
  return candidates.map((candidate, i) => {
    const curve = new Float64Array(grids[i].length);
    for (const block of scores.slice(i * folds, (i + 1) * folds)) addScaled(curve, 1, block);
    const best = argMin(curve);
    return { candidate, grid: grids[i], curve, bandwidth: grids[i][best], ams: curve[best] };
  });
}
