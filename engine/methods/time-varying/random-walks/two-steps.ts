// One equation of a system, fitted by the two steps of Algorithm 1.
import { column, columnRange } from "../../../linalg/matrix.ts";
import { sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { fitDrift, type Drift, type DriftFit } from "./fit.ts";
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

function fitAtBest(
  system: System,
  equation: number,
  drift: Drift,
  variances: Float64Array,
  curve: Float64Array | null,
): TunedFit {
  const lambda = curve ? bestOf(system.grid, curve) : system.grid[0];
  const fit = fitDrift(system, column(system.targets, equation), column(system.priors, equation), {
    lambda,
    drift,
    variances,
  });
  return { ...fit, curve };
}

/** Chooses λ for these weights, and fits. */
export function tuneAndFit(
  system: System,
  equation: number,
  drift: Drift,
  variances: Float64Array,
  run: Run,
): TunedFit {
  const trials = system.trials.map(({ held, targets }) => ({
    held,
    targets: columnRange(targets, equation, equation + 1),
  }));
  const curve = trials.length > 0 ? driftScores(system, trials, { grid: system.grid, drift, variances }, run)[0] : null;
  return fitAtBest(system, equation, drift, variances, curve);
}

/** Scaled to a mean of 1 over the entries at which `counted` is 1, and 0 at the others. */
export function relativeTo(values: Float64Array, counted: Float64Array): Float64Array {
  const kept = values.map((value, i) => value * counted[i]);
  const average = sum(kept) / sum(counted);
  return average > 0 ? kept.map((value) => value / average) : counted;
}

export function fitEquation(system: System, equation: number, run: Run): EquationFit {
  const { options, free } = system;
  const ones = new Float64Array(system.x.rows).fill(1);
  const first = fitAtBest(system, equation, { weights: free }, ones, system.firstCurves?.[equation] ?? null);
  if (options.model === "ridge") return { ...first, firstLambda: first.lambda, garch: null };

  const garch = fitGarch(first.residuals);
  const variances = relativeTo(
    garch.variances.map((variance) => variance ** options.volatilityPower),
    ones,
  );
  const weights = relativeTo(
    first.movement.map((total) => total ** options.driftPower),
    free,
  );
  return {
    ...tuneAndFit(system, equation, { weights }, variances, run),
    firstLambda: first.lambda,
    garch: garch.weights,
  };
}
