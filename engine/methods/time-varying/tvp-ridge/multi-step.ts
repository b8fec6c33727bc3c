// The multi-step estimators, which start from the two-step fit: Algorithms 2 and 3.
import { singularValueDecomposition } from "../../../linalg/general.ts";
import {
  at,
  columnRange,
  columnsAt,
  columnsOf,
  diagonal,
  fromColumns,
  matrixOf,
  scaled,
  scaledRows,
  sideBySide,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct, multiply } from "../../../linalg/product.ts";
import { concatenate, maximum, range, sum, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { demeaned } from "../../../stats/moments.ts";
import { counted } from "../../../words.ts";
import { chooseRidge, interleavedFolds, ridgeWithout } from "../random-walks/cross-validation.ts";
import { fitTvp, type StateCovariance, type TvpFit } from "../random-walks/fit.ts";
import { requireFeasibleFits, type TvpSystem } from "../random-walks/system.ts";
import { normaliseWeights, tuneAndFit, type EquationFit } from "../random-walks/two-step-ridge.ts";
import type { TvpRidgeOptions } from "./options.ts";

const SPARSE_ROUNDS = 20;

/** Reweights again and again, as an adaptive lasso on whole paths would. */
export function fitSparse(system: TvpSystem, twoStep: EquationFit, { alpha, cutoff }: TvpRidgeOptions): EquationFit {
  let fit: TvpFit = twoStep;
  for (let round = 0; round < SPARSE_ROUNDS; round++) {
    const squaredSteps = normaliseWeights(fit.squaredSteps, system.free);
    const least = cutoff * maximum(squaredSteps);
    const weights = squaredSteps.map((own, k) =>
      own === 0 || own < least ? 0 : 1 / (alpha / twoStep.omega.weights[k] + (1 - alpha) / Math.sqrt(own)),
    );
    const variances = { omega: { weights }, variances: twoStep.variances };
    fit = fitTvp(system, system.targets.data, system.priors.data, twoStep.lambda, variances);
  }
  return { ...twoStep, ...fit };
}

/** F: the paths' leading principal components, with unit variance. */
function commonFactors(paths: Matrix, count: number): Matrix {
  const { left } = singularValueDecomposition(fromColumns(columnsOf(paths).map(demeaned)));
  return scaled(columnRange(left, 0, count), Math.sqrt(paths.rows));
}

/** L: from a ridge regression on the regressors and on their products with the factors. */
function factorLoadings(factors: Matrix, system: TvpSystem, variances: Float64Array, run: Run): Matrix {
  const { x, penalties, options } = system;
  const free = range(0, x.cols).filter((k) => system.free[k] > 0);
  const drifting = columnsAt(x, free);
  const weights = variances.map((variance) => 1 / Math.sqrt(variance));
  const products = columnsOf(factors).map((factor) => scaledRows(drifting, factor));
  const [wide, y] = [sideBySide(x, ...products), system.targets].map((rows) => scaledRows(rows, weights));
  const penaltiesAt = (strength: number): Float64Array =>
    concatenate([penalties, tabulate(wide.cols - x.cols, () => strength)]);
  const strength = chooseRidge(wide, y, interleavedFolds(x.rows, options), penaltiesAt, run);
  const { data } = ridgeWithout(wide, y)(penaltiesAt(strength));
  return matrixOf(factors.cols, x.cols, (j, k) =>
    system.free[k] > 0 ? data[x.cols + j * free.length + free.indexOf(k)] : 0,
  );
}

function factorCovariance(system: TvpSystem, fit: TvpFit, nFactors: number, run: Run): StateCovariance {
  const factors = run.inOneStage("Common drifts", () => commonFactors(fit.paths, nFactors));
  const changes = matrixOf(factors.rows - 1, nFactors, (t, j) => at(factors, t + 1, j) - at(factors, t, j));
  const products = crossProduct(multiply(changes, factorLoadings(factors, system, fit.variances, run)));
  const covariance = scaled(products, sum(system.free) / sum(diagonal(products)));
  return { weights: diagonal(covariance), covariance };
}

export function fitReducedRank(system: TvpSystem, fit: EquationFit, options: TvpRidgeOptions, run: Run): EquationFit {
  const { rows: n, cols: k } = system.x;
  const most = Math.min(sum(system.free), n - 1);
  if (options.factors > most) {
    throw new Refusal(
      `\`factors\` is ${options.factors}, and the free coefficients allow at most ${counted(most, "factor")}. Lower it.`,
      "options.factors",
    );
  }
  requireFeasibleFits(n, k * (1 + options.factors), options.rounds, options);
  for (let round = 0; round < options.rounds; round++) {
    const omega = factorCovariance(system, fit, options.factors, run);
    fit = { ...fit, ...tuneAndFit(system, 0, { omega, variances: fit.variances }, run) };
  }
  return fit;
}
