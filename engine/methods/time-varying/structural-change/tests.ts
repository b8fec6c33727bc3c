// The generalised F and Wald tests of Kristensen (2012), Theorems 3.3 and 3.4, and their wild bootstrap.
import { column } from "../../../linalg/matrix.ts";
import { dot, subtract, sum, sumOfSquares } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { chiSquareUpperTail, type Test } from "../../../stats/distributions.ts";
import { mean } from "../../../stats/moments.ts";
import { wildWeights } from "../../../stats/resampling.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { localInverse } from "../local/influence.ts";
import { factorEach, forwardEach } from "../local/systems.ts";
import { nullModel, type Regime } from "./hypothesis.ts";
import {
  byTerm,
  fitModel,
  modelOf,
  outcomeOf,
  type Model,
  type ModelFit,
  type Outcome,
  type Setting,
} from "./model.ts";

/** κ = ∫K², κ* = ∫(K∗K)², and the constants in the mean and variance of F. */
const KAPPA = KERNELS.gaussian.roughness;
const KAPPA_STAR = KAPPA / Math.SQRT2;
const F_MEAN = KERNELS.gaussian.density(0) - KAPPA / 2;
const F_VARIANCE = KAPPA - 1 / Math.sqrt(6 * Math.PI) + KAPPA_STAR / 4;

interface Contest {
  alternative: Model;
  restricted: Model;
  compare(outcome: Outcome): { alternative: ModelFit; restricted: ModelFit; statistic: number; wald: number };
}

function generalisedF(restricted: ModelFit, alternative: ModelFit): number {
  return (alternative.residuals.length / 2) * (restricted.ssr / alternative.ssr - 1);
}

export function contestOf(setting: Setting, regimes: readonly Regime[]): Contest {
  const { held, free, tested } = setting;
  const models = { alternative: modelOf(setting, held), restricted: nullModel(setting, regimes) };
  const places = tested.map((j) => free.indexOf(j));
  const inverse = places.map((place) => localInverse(models.alternative.wide, place));
  const block = factorEach(places.length, setting.z.rows, (i, j) => column(inverse[i], places[j]));
  const perWeight = localInverse(setting.level, 0).data;
  const compare: Contest["compare"] = (outcome) => {
    const [alternative, restricted] = [fitModel(models.alternative, outcome), fitModel(models.restricted, outcome)];
    const underNull = byTerm(models.restricted, restricted);
    const gaps = tested.map((j, i) => subtract(column(alternative.paths, places[i]), column(underNull, j)));
    forwardEach(block, gaps);
    let wald = 0;
    for (const gap of gaps) {
      for (let t = 0; t < gap.length; t++)
        wald += (setting.kept[t] * perWeight[t] * gap[t] ** 2) / outcome.variances[t];
    }
    return { alternative, restricted, statistic: generalisedF(restricted, alternative), wald };
  };
  return { ...models, compare };
}

/** The tail of the scaled χ² that has this mean and variance. */
function matchedTail(statistic: number, centre: number, variance: number): number {
  return chiSquareUpperTail((2 * centre * statistic) / variance, (2 * centre ** 2) / variance);
}

export function asymptoticF(
  setting: Setting,
  outcome: Outcome,
  statistic: number,
  nTested = setting.tested.length,
): Test {
  const { bandwidth, kept } = setting;
  const relative = outcome.weights.map((weight, t) => weight * outcome.variances[t]);
  const unevenness = (sum(kept) * sumOfSquares(relative)) / dot(relative, kept) ** 2;
  const variance = (2 * nTested * F_VARIANCE * unevenness) / (bandwidth * mean(kept));
  return { statistic, pValue: matchedTail(statistic, (nTested * F_MEAN) / bandwidth, variance) };
}

export function asymptoticWald({ bandwidth, kept, tested }: Setting, wald: number): number {
  const scale = (mean(kept) * tested.length) / bandwidth;
  return matchedTail(wald, scale * KAPPA, 2 * scale * KAPPA_STAR);
}

/** For each free coefficient, the F test that it alone is constant. */
export function individualTests(setting: Setting, outcome: Outcome, alternative: ModelFit, run: Run): Test[] {
  const { held, free } = setting;
  const compute = (i: number): Test => {
    const restricted = unlessRefused(() => fitModel(modelOf(setting, [...held, free[i]]), outcome));
    return asymptoticF(setting, outcome, restricted ? generalisedF(restricted, alternative) : NaN, 1);
  };
  return run.map({ label: "Single tests", count: free.length, compute });
}

/** Both statistics on targets made of the null's fit and its residuals with random signs. */
export function drawStatistics(
  setting: Setting,
  contest: Contest,
  { residuals }: ModelFit,
  run: Run,
): [statistics: number[], walds: number[]] {
  const fitted = subtract(setting.design.y, residuals);
  const drawn = run.draws({
    label: "Bootstrap",
    count: setting.options.draws,
    sampler: (random) => {
      const y = new Float64Array(fitted.length);
      return () => {
        wildWeights("rademacher", random, y);
        for (let t = 0; t < y.length; t++) y[t] = fitted[t] + y[t] * residuals[t];
        const { statistic, wald } = contest.compare(outcomeOf(setting, y));
        return [statistic, wald];
      };
    },
  });
  return [drawn.map(([statistic]) => statistic), drawn.map(([, wald]) => wald)];
}
