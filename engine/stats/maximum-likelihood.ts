// Maximum likelihood from several starts, with what the user is told when it goes wrong.
import { inverseQuadraticForm } from "../linalg/cholesky.ts";
import { fromColumns, matrixOf, row, type Matrix } from "../linalg/matrix.ts";
import { subtract, tabulate, type Vector } from "../linalg/vector.ts";
import { listed } from "../words.ts";
import { minimise, type Minimum, type Stopping } from "./optimise.ts";

/** Searches whose log-likelihoods are this close have found the same maximum. */
export const SAME_MAXIMUM = 1e-4;
const HESSIAN_STEP = 1e-3;

/** What estimation needs of a job's `Run`: work shared among threads, and warnings. */
interface Runner {
  map<T>(stage: { label: string; count: number; heavy?: boolean; compute(chunk: number): T }): T[];
  warn(text: string): void;
}

/** A model in unconstrained coordinates, in each of which 1 is a long way. */
export interface Likelihood<Parameters> {
  /** −∞ or NaN where it is not defined. It must not keep or change `point`. */
  logLikelihood(point: Float64Array): number;
  parameters(point: Float64Array): Parameters;
  /** The parameters that lie on a bound, in words. */
  boundsReached(parameters: Parameters, point: Float64Array): string[];
}

export interface Convergence {
  converged: boolean;
  /** The parameters that ended on a bound, in words. */
  onBounds: string[];
}

export interface MleFit<Parameters> extends Convergence {
  likelihood: Likelihood<Parameters>;
  point: Float64Array;
  parameters: Parameters;
  /** −∞ if no start had a likelihood. */
  logLikelihood: number;
  /** Where the searches from the other starts ended, the best first. */
  localMaxima: { point: Float64Array; logLikelihood: number }[];
}

/** BFGS from each start, across threads. `heavy` says that one search is long enough to be worth a thread. */
export function maximiseLikelihood<Parameters>(
  likelihood: Likelihood<Parameters>,
  starts: readonly Vector[],
  run: Runner,
  { heavy = starts.length > 1, ...stopping }: Stopping & { heavy?: boolean } = {},
): MleFit<Parameters> {
  const compute = (i: number): Minimum => minimise((u) => -likelihood.logLikelihood(u), starts[i], stopping);
  const ends = run.map({ label: "Searching", count: starts.length, heavy, compute });
  const [{ point, value }, ...others] = ends.toSorted((a, b) => Number(a.value > b.value) - Number(a.value < b.value));
  const parameters = likelihood.parameters(point);
  return {
    likelihood,
    point,
    parameters,
    logLikelihood: -value,
    converged: ends.some((end) => end.converged && end.value - value < SAME_MAXIMUM),
    onBounds: likelihood.boundsReached(parameters, point),
    localMaxima: others.map((end) => ({ point: end.point, logLikelihood: -end.value })),
  };
}

/** Describes the option that fixes the parameters. */
export const GIVEN_PARAMETERS = {
  title: "Given parameters",
  description: "Run the filter at these values, and estimate nothing.",
  placeholder: "estimated",
  advanced: true,
};

export interface Estimation<Parameters, Fit = MleFit<Parameters>> extends Convergence {
  parameters: Parameters;
  /** Null if the parameters were given. */
  mle: Fit | null;
}

export function estimateOrFix<Parameters, Fit extends MleFit<Parameters>>(
  given: Parameters | undefined,
  estimate: () => Fit,
): Estimation<Parameters, Fit> {
  if (given !== undefined) return { parameters: given, mle: null, converged: true, onBounds: [] };
  const mle = estimate();
  return { parameters: mle.parameters, mle, converged: mle.converged, onBounds: mle.onBounds };
}

/** Minus the Hessian of the log-likelihood in the unconstrained coordinates, by central differences. */
export function observedInformation({ likelihood, point }: MleFit<unknown>, run: Runner): Matrix {
  const entry = (i: number, j: number): number => {
    const corner = (along: number, across: number): number => {
      const moved = point.with(i, point[i] + along * HESSIAN_STEP);
      moved[j] += across * HESSIAN_STEP;
      return -likelihood.logLikelihood(moved);
    };
    return (corner(1, 1) - corner(1, -1) - corner(-1, 1) + corner(-1, -1)) / (4 * HESSIAN_STEP * HESSIAN_STEP);
  };
  const size = point.length;
  const triangle = run.map({ label: "Curvature", count: size, compute: (j) => tabulate(j + 1, (i) => entry(i, j)) });
  return matrixOf(size, size, (i, j) => triangle[Math.max(i, j)][Math.min(i, j)]);
}

/** The standard errors of any functions of the parameters, by the delta method. NaN unless the maximum is strict. */
export function deltaMethodErrors<P>(fit: MleFit<P>, figures: (parameters: P) => Vector, run: Runner): Float64Array {
  const { likelihood, point } = fit;
  const moved = (j: number, by: number): Vector => figures(likelihood.parameters(point.with(j, point[j] + by)));
  const changes = fromColumns(Array.from(point, (_, j) => subtract(moved(j, HESSIAN_STEP), moved(j, -HESSIAN_STEP))));
  const information = observedInformation(fit, run);
  return tabulate(changes.rows, (i) => inverseQuadraticForm(information, row(changes, i)) ** 0.5 / (2 * HESSIAN_STEP));
}

/** The names whose condition holds. */
export function flagged(conditions: Record<string, boolean>): string[] {
  return Object.keys(conditions).filter((name) => conditions[name]);
}

/** The words that open a verdict; none for a sound fit. */
export function convergenceCaveat({ converged, onBounds }: Convergence): string {
  const faults = flagged({ "did not converge": !converged, "ended on a bound": onBounds.length > 0 });
  return faults.length === 0 ? "" : `The fit ${listed(faults)}, so read it with care. `;
}

export function warnOfConvergence({ converged, onBounds }: Convergence, run: Runner): void {
  if (!converged) {
    run.warn("The search stopped before the likelihood had levelled off, so the estimates may be short of its peak.");
  }
  if (onBounds.length > 0) {
    run.warn(`The search ended at the edge of what it allows for ${listed(onBounds)}. The data say little there.`);
  }
}
