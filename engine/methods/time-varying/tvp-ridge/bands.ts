import { requireFeasible } from "../../../limits.ts";
import { at, matrixOf, sideBySide, type Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { quantileBands, type Bands } from "../../../stats/quantiles.ts";
import type { Random } from "../../../stats/random.ts";
import { bandsAround } from "../plots.ts";
import { fitDrift, type DriftFit } from "../random-walks/fit.ts";
import { posteriorOf, type Posterior } from "../random-walks/posterior.ts";
import { requireFeasibleDrift, type System } from "../random-walks/system.ts";
import { mapInChunks } from "../size.ts";
import type { TvpRidgeOptions } from "./options.ts";

const COEFFICIENTS_PER_CHUNK = 48;

function posteriorInChunks(system: System, fit: DriftFit, wanted: readonly number[], run: Run): Posterior {
  requireFeasible({ operations: system.x.rows * system.x.cols ** 2 * wanted.length }, "Set `bands` to none.");
  const compute = (some: number[]): Posterior => posteriorOf(system, fit, some);
  const chunks = mapInChunks(run, "Posterior variances", wanted, COEFFICIENTS_PER_CHUNK, compute);
  return { ...chunks[0], errors: sideBySide(...chunks.map(({ errors }) => errors)) };
}

/** The Bayesian bootstrap of eq. (17): the paths with random weights on each row, on each coefficient's steps, and on the start. */
function reweighted(system: System, { lambda, drift, variances }: DriftFit, random: Random): Matrix {
  const weight = (): number => Math.max(random.exponential(), 0.01);
  const [onStart, onSteps] = [weight(), drift.weights.map(weight)];
  const { covariance: own } = drift;
  const covariance = own && matrixOf(own.rows, own.cols, (j, k) => at(own, j, k) / Math.sqrt(onSteps[j] * onSteps[k]));
  const weights = {
    variances: variances.map((variance) => variance / weight()),
    drift: { weights: drift.weights.map((value, k) => value / onSteps[k]), covariance },
  };
  const regressors = { ...system, penalties: system.penalties.map((penalty) => penalty * onStart) };
  return fitDrift(regressors, system.targets.data, system.priors.data, lambda, weights).paths;
}

function bootstrapBands(system: System, fit: DriftFit, options: TvpRidgeOptions, run: Run): Bands {
  const { rows, cols } = fit.paths;
  requireFeasible({ numbers: 2 * options.draws * rows * cols }, "Use fewer `draws`, or posterior bands.");
  requireFeasibleDrift(rows, cols, 1, options, options.draws);
  const sampler = (random: Random) => (): Matrix => reweighted(system, fit, random);
  const draws = run.draws({ label: "Bootstrap bands", count: options.draws, sampler });
  return quantileBands(draws, (1 - options.level) / 2, (1 + options.level) / 2);
}

type Uncertainty = Omit<Posterior, "errors"> & { errors: Matrix | null; bands: Bands | null };

/** In scaled units. */
export function uncertaintyOf(system: System, fit: DriftFit, options: TvpRidgeOptions, run: Run): Uncertainty {
  const posterior = posteriorInChunks(system, fit, range(0, options.bands === "posterior" ? system.x.cols : 0), run);
  if (options.bands === "posterior")
    return { ...posterior, bands: bandsAround(fit.paths, posterior.errors, options.level) };
  const bands = options.bands === "none" ? null : bootstrapBands(system, fit, options, run);
  return { ...posterior, errors: null, bands };
}
