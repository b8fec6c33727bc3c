// One equation of a system, fitted by two-step ridge regression (2SRR): Algorithm 1.
import { columnRange, type Matrix } from "../../../linalg/matrix.ts";
import { sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { crossValidate, gridMinimiser } from "./cross-validation.ts";
import { fitTvp, type TvpFit, type Variances } from "./fit.ts";
import { fitGarch, type Garch } from "./garch.ts";
import type { TvpSystem } from "./system.ts";

/** With the cross-validation errors by which its λ was chosen. */
interface TunedFit extends TvpFit {
  cvCurve: Float64Array | null;
}

export interface EquationFit extends TunedFit {
  firstLambda: number;
  garch: Garch["weights"] | null;
}

/** Fits equation j with these weights, at the cross-validated λ. `known` is the validation curve, if at hand. */
export function tuneAndFit(system: TvpSystem, j: number, weights: Variances, run: Run, known?: Float64Array): TunedFit {
  const { grid } = system;
  const own = (a: Matrix): Matrix => columnRange(a, j, j + 1);
  const cvFolds = system.cvFolds.map(({ held, targets }) => ({ held, targets: own(targets) }));
  const cvCurve = known ?? (cvFolds.length > 0 ? crossValidate({ ...system, cvFolds }, weights, run)[0] : null);
  const lambda = cvCurve ? gridMinimiser(grid, cvCurve) : grid[0];
  return { ...fitTvp(system, own(system.targets).data, own(system.priors).data, lambda, weights), cvCurve };
}

/** A power of the values, scaled to a mean of 1 over the entries at which `counted` is 1, and 0 at the others. */
export function normaliseWeights(values: Float64Array, counted: Float64Array, power: number = 1): Float64Array {
  const kept = values.map((value, i) => value ** power * counted[i]);
  const average = sum(kept) / sum(counted);
  return average > 0 ? kept.map((value) => value / average) : counted;
}

export function fitEquation(system: TvpSystem, equation: number, run: Run): EquationFit {
  const { options, free } = system;
  const ones = new Float64Array(system.x.rows).fill(1);
  const equal = { omega: { weights: free }, variances: ones };
  const first = tuneAndFit(system, equation, equal, run, system.firstCvCurves?.[equation]);
  if (options.model === "ridge") return { ...first, firstLambda: first.lambda, garch: null };

  const garch = fitGarch(first.residuals);
  const variances = normaliseWeights(garch.variances, ones, options.volatilityPower);
  const omega = { weights: normaliseWeights(first.squaredSteps, free, options.driftPower) };
  const second = tuneAndFit(system, equation, { omega, variances }, run);
  return { ...second, firstLambda: first.lambda, garch: garch.weights };
}
