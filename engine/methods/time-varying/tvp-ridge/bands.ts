import { requireFeasible } from "../../../limits.ts";
import { at, matrixOf, sideBySide, type Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { quantileBands, type Bands } from "../../../stats/quantiles.ts";
import type { Random } from "../../../stats/random.ts";
import { bandsAround } from "../plots.ts";
import { fitTvp, type TvpFit } from "../random-walks/fit.ts";
import { kalmanSmoother, type Posterior } from "../random-walks/smoother.ts";
import { requireFeasibleFits, type TvpSystem } from "../random-walks/system.ts";
import { mapInChunks } from "../size.ts";
import type { TvpRidgeOptions } from "./options.ts";

const COEFFICIENTS_PER_CHUNK = 48;

function posteriorInChunks(system: TvpSystem, fit: TvpFit, wanted: number[], run: Run): Posterior {
  requireFeasible({ operations: system.x.rows * system.x.cols ** 2 * wanted.length }, "Set `bands` to none.");
  const compute = (some: number[]): Posterior => kalmanSmoother(system, fit, some);
  const chunks = mapInChunks(run, "Posterior variances", wanted, COEFFICIENTS_PER_CHUNK, compute);
  return { ...chunks[0], errors: sideBySide(...chunks.map(({ errors }) => errors)) };
}

/** The Bayesian bootstrap of eq. (17): random weights on each row, on each coefficient's steps, and on the start. */
function bootstrapDraw(system: TvpSystem, { lambda, omega, variances }: TvpFit, random: Random): Matrix {
  const weight = (): number => Math.max(random.exponential(), 0.01);
  const [onStart, onSteps] = [weight(), omega.weights.map(weight)];
  const { covariance: own } = omega;
  const covariance = own && matrixOf(own.rows, own.cols, (j, k) => at(own, j, k) / Math.sqrt(onSteps[j] * onSteps[k]));
  const weights = {
    variances: variances.map((variance) => variance / weight()),
    omega: { weights: omega.weights.map((value, k) => value / onSteps[k]), covariance },
  };
  const regressors = { ...system, penalties: system.penalties.map((penalty) => penalty * onStart) };
  return fitTvp(regressors, system.targets.data, system.priors.data, lambda, weights).paths;
}

function bootstrapBands(system: TvpSystem, fit: TvpFit, options: TvpRidgeOptions, run: Run): Bands {
  const { rows, cols } = fit.paths;
  requireFeasible({ numbers: 2 * options.draws * rows * cols }, "Use fewer `draws`, or posterior bands.");
  requireFeasibleFits(rows, cols, 1, options, options.draws);
  const sampler = (random: Random) => (): Matrix => bootstrapDraw(system, fit, random);
  const draws = run.draws({ label: "Bootstrap bands", count: options.draws, sampler });
  return quantileBands(draws, (1 - options.level) / 2, (1 + options.level) / 2);
}

type Uncertainty = Omit<Posterior, "errors"> & { errors: Matrix | null; bands: Bands | null };

/** In scaled units. */
export function pathUncertainty(system: TvpSystem, fit: TvpFit, options: TvpRidgeOptions, run: Run): Uncertainty {
  const posterior = posteriorInChunks(system, fit, range(0, options.bands === "posterior" ? system.x.cols : 0), run);
  if (options.bands === "posterior")
    return { ...posterior, bands: bandsAround(fit.paths, posterior.errors, options.level) };
  const bands = options.bands === "none" ? null : bootstrapBands(system, fit, options, run);
  return { ...posterior, errors: null, bands };
}
