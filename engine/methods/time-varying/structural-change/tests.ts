// The generalised F and Wald tests of Kristensen (2012), Theorems 3.3 and 3.4, and their wild bootstrap.
import { column } from "../../../linalg/matrix.ts";
import { dot, subtract, sum, sumOfSquares } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { chiSquareUpperTail, type Test } from "../../../stats/distributions.ts";
import { mean } from "../../../stats/moments.ts";
import { wildWeights } from "../../../stats/resampling.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { factorEach, forwardEach } from "../local/batch-cholesky.ts";
import { localInverse } from "../local/equivalent-kernel.ts";
import { nullModel, type Regime } from "./hypothesis.ts";
import {
  byTerm,
  fitGeneral,
  fitModel,
  partlyLinearModel,
  type GeneralFit,
  type KernelSetup,
  type Model,
  type ModelFit,
} from "./model.ts";

/** κ = ∫K², κ* = ∫(K∗K)², and the constants in the mean and variance of F. */
const KAPPA = KERNELS.gaussian.roughness;
const KAPPA_STAR = KAPPA / Math.SQRT2;
const F_MEAN = KERNELS.gaussian.density(0) - KAPPA / 2;
const F_VARIANCE = KAPPA - 1 / Math.sqrt(6 * Math.PI) + KAPPA_STAR / 4;

interface NestedModels {
  alternative: Model;
  restricted: Model;
  compare(general: GeneralFit): {
    alternative: ModelFit;
    restricted: ModelFit;
    statistic: number;
    wald: number;
  };
}

function generalisedF(restricted: ModelFit, alternative: ModelFit): number {
  return (alternative.residuals.length / 2) * (restricted.ssr / alternative.ssr - 1);
}

export function nestedModels(setup: KernelSetup, regimes: readonly Regime[]): NestedModels {
  const { held, free, tested } = setup;
  const models = { alternative: partlyLinearModel(setup, held), restricted: nullModel(setup, regimes) };
  const places = tested.map((j) => free.indexOf(j));
  const inverse = places.map((place) => localInverse(models.alternative.wide, place));
  const block = factorEach(places.length, setup.z.rows, (i, j) => column(inverse[i], places[j]));
  const perWeight = localInverse(setup.level, 0).data;
  const compare: NestedModels["compare"] = (general) => {
    const [alternative, restricted] = [fitModel(models.alternative, general), fitModel(models.restricted, general)];
    const underNull = byTerm(models.restricted, restricted);
    const gaps = tested.map((j, i) => subtract(column(alternative.paths, places[i]), column(underNull, j)));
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

export function asymptoticF(
  setup: KernelSetup,
  general: GeneralFit,
  statistic: number,
  nTested = setup.tested.length,
): Test {
  const { bandwidth, trimming } = setup;
  const relative = general.weights.map((weight, t) => weight * general.variances[t]);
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

/** Both statistics on targets made of the null's fit and its residuals with random signs. */
export function wildBootstrap(
  setup: KernelSetup,
  nested: NestedModels,
  { residuals }: ModelFit,
  run: Run,
): [statistics: number[], walds: number[]] {
  const fitted = subtract(setup.design.y, residuals);
  const drawn = run.draws({
    label: "Bootstrap",
    count: setup.options.draws,
    sampler: (random) => {
      const y = new Float64Array(fitted.length);
      return () => {
        wildWeights("rademacher", random, y);
        for (let t = 0; t < y.length; t++) y[t] = fitted[t] + y[t] * residuals[t];
        const { statistic, wald } = nested.compare(fitGeneral(setup, y));
        return [statistic, wald];
      };
    },
  });
  return [drawn.map(([statistic]) => statistic), drawn.map(([, wald]) => wald)];
}
