// The generalised F and Wald tests of Kristensen (2012), Theorems 3.3 and 3.4, and their wild bootstrap.
import { column } from "../../../linalg/matrix.ts";
import { dot, hadamard, subtract, sum, sumOfSquares } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { chiSquareUpperTail, type Test } from "../../../stats/distributions.ts";
import { mean } from "../../../stats/moments.ts";
import type { Random } from "../../../stats/random.ts";
import { wildWeights } from "../../../stats/resampling.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { factorEach, forwardEach } from "../local/batch-cholesky.ts";
import { localInverse } from "../local/equivalent-kernel.ts";
import { nullModel, type Regime } from "./hypothesis.ts";
import {
  byTerm,
  fitGeneral,
  fitModel,
  fitObserved,
  partlyLinearModel,
  type GeneralFit,
  type Model,
  type ModelFit,
} from "./model.ts";
import { kernelSetup, type KernelSetup, type TestProblem } from "./setup.ts";

/** κ = ∫K², κ* = ∫(K∗K)², and the constants in the mean and variance of F. */
const KAPPA = KERNELS.gaussian.roughness;
const KAPPA_STAR = KAPPA / Math.SQRT2;
const F_MEAN = KERNELS.gaussian.density(0) - KAPPA / 2;
const F_VARIANCE = KAPPA - 1 / Math.sqrt(6 * Math.PI) + KAPPA_STAR / 4;

interface NestedModels {
  alternative: Model;
  restricted: Model;
  compare(general: GeneralFit): Record<"alternative" | "restricted", ModelFit> & Record<"statistic" | "wald", number>;
}

function generalisedF(restricted: ModelFit, alternative: ModelFit): number {
  return (alternative.residuals.length / 2) * (restricted.ssr / alternative.ssr - 1);
}

export function nestedModels(setup: KernelSetup, regimes: readonly Regime[]): NestedModels {
  const { held, free, tested } = setup;
  const models = { alternative: partlyLinearModel(setup, held), restricted: nullModel(setup, regimes) };
  const indices = tested.map((j) => free.indexOf(j));
  const inverse = indices.map((index) => localInverse(models.alternative.wide, index));
  const block = factorEach(indices.length, setup.z.rows, (i, j) => column(inverse[i], indices[j]));
  const perWeight = localInverse(setup.level, 0).data;
  const compare: NestedModels["compare"] = (general) => {
    const [alternative, restricted] = [fitModel(models.alternative, general), fitModel(models.restricted, general)];
    const underNull = byTerm(models.restricted, restricted);
    const gaps = tested.map((j, i) => subtract(column(alternative.paths, indices[i]), column(underNull, j)));
    forwardEach(block, gaps);
    let wald = 0;
    for (const gap of gaps) {
      for (let t = 0; t < gap.length; t++)
        wald += (setup.trimming[t] * perWeight[t] * gap[t] ** 2) / general.variances[t];
    }
    return { alternative, restricted, statistic: generalisedF(restricted, alternative), wald };
  };
  return { ...models, compare };
}

/** The tail of the scaled χ² that has this mean and variance. */
function scaledChiSquareTail(statistic: number, centre: number, variance: number): number {
  return chiSquareUpperTail((2 * centre * statistic) / variance, (2 * centre ** 2) / variance);
}

export function asymptoticF(setup: KernelSetup, general: GeneralFit, statistic: number, nTested: number): Test {
  const { bandwidth, trimming } = setup;
  const relative = hadamard(general.weights, general.variances);
  const unevenness = (sum(trimming) * sumOfSquares(relative)) / dot(relative, trimming) ** 2;
  const variance = (2 * nTested * F_VARIANCE * unevenness) / (bandwidth * mean(trimming));
  return { statistic, pValue: scaledChiSquareTail(statistic, (nTested * F_MEAN) / bandwidth, variance) };
}

export function asymptoticWald({ bandwidth, trimming, tested }: KernelSetup, wald: number): number {
  const scale = (mean(trimming) * tested.length) / bandwidth;
  return scaledChiSquareTail(wald, scale * KAPPA, 2 * scale * KAPPA_STAR);
}

/** For each free coefficient, the F test that it alone is constant. */
export function individualTests(setup: KernelSetup, general: GeneralFit, alternative: ModelFit, run: Run): Test[] {
  const { held, free } = setup;
  const compute = (i: number): Test => {
    const restricted = unlessRefused(() => fitModel(partlyLinearModel(setup, [...held, free[i]]), general));
    return asymptoticF(setup, general, restricted ? generalisedF(restricted, alternative) : NaN, 1);
  };
  return run.map({ label: "Single tests", count: free.length, compute });
}

/** Both statistics on targets made of the null's fit and its residuals with random signs: a list of each. */
export function wildBootstrap(setup: KernelSetup, nested: NestedModels, { residuals }: ModelFit, run: Run): number[][] {
  const fitted = subtract(setup.design.y, residuals);
  const y = new Float64Array(fitted.length);
  const sampler = (random: Random) => (): number[] => {
    wildWeights("rademacher", random, y);
    for (let t = 0; t < y.length; t++) y[t] = fitted[t] + y[t] * residuals[t];
    const { statistic, wald } = nested.compare(fitGeneral(setup, y));
    return [statistic, wald];
  };
  const drawn = run.draws({ label: "Bootstrap", count: setup.options.draws, sampler });
  return [drawn.map(([statistic]) => statistic), drawn.map(([, wald]) => wald)];
}

/** The asymptotic F test; NaN where there is no fit at that bandwidth. */
export function retest(bandwidth: number, problem: TestProblem, regimes: Regime[]): Test & { bandwidth: number } {
  const test = (): Test => {
    const setup = kernelSetup(problem, bandwidth);
    const general = fitObserved(setup);
    return asymptoticF(setup, general, nestedModels(setup, regimes).compare(general).statistic, setup.tested.length);
  };
  const found = bandwidth >= problem.z.cols / problem.z.rows ? unlessRefused(test) : null;
  return { bandwidth, statistic: NaN, pValue: NaN, ...found };
}
