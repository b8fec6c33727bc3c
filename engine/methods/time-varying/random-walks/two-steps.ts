// One equation of a system, fitted by the two steps of Algorithm 1.
import { columnRange, type Matrix } from "../../../linalg/matrix.ts";
import { sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { fitDrift, type DriftFit, type Weights } from "./fit.ts";
import { fitGarch, type Garch } from "./garch.ts";
import type { System } from "./system.ts";
import { bestOf, driftScores } from "./validation.ts";

/** With the scores from which its λ was chosen. */
interface TunedFit extends DriftFit {
  curve: Float64Array | null;
}

export interface EquationFit extends TunedFit {
  firstLambda: number;
  garch: Garch["weights"] | null;
}

/** Chooses λ for these weights by cross-validation, unless the scores are `known` already, and fits. */
export function tuneAndFit(
  system: System,
  equation: number,
  weights: Weights,
  run: Run,
  known?: Float64Array,
): TunedFit {
  const { grid } = system;
  const own = (a: Matrix): Matrix => columnRange(a, equation, equation + 1);
  const trials = system.trials.map(({ held, targets }) => ({ held, targets: own(targets) }));
  const curve = known ?? (trials.length > 0 ? driftScores(system, trials, grid, weights, run)[0] : null);
  const lambda = curve ? bestOf(grid, curve) : grid[0];
  return { ...fitDrift(system, own(system.targets).data, own(system.priors).data, lambda, weights), curve };
}

/** A power of the values, scaled to a mean of 1 over the entries at which `counted` is 1, and 0 at the others. */
export function relativeTo(values: Float64Array, counted: Float64Array, power: number = 1): Float64Array {
  const kept = values.map((value, i) => value ** power * counted[i]);
  const average = sum(kept) / sum(counted);
  return average > 0 ? kept.map((value) => value / average) : counted;
}

export function fitEquation(system: System, equation: number, run: Run): EquationFit {
  const { options, free } = system;
  const ones = new Float64Array(system.x.rows).fill(1);
  const equal = { drift: { weights: free }, variances: ones };
  const first = tuneAndFit(system, equation, equal, run, system.firstCurves?.[equation]);
  if (options.model === "ridge") return { ...first, firstLambda: first.lambda, garch: null };

  const garch = fitGarch(first.residuals);
  const variances = relativeTo(garch.variances, ones, options.volatilityPower);
  const drift = { weights: relativeTo(first.movement, free, options.driftPower) };
  const second = tuneAndFit(system, equation, { drift, variances }, run);
  return { ...second, firstLambda: first.lambda, garch: garch.weights };
}
