import { columnsOf, copy, zeros } from "../../../linalg/matrix.ts";
import { addScaled, mapped, sum, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { mean, variance } from "../../../stats/moments.ts";
import type { Random } from "../../../stats/random.ts";
import { defineDesign, namedSeries } from "../../design.ts";
import { stationarySeries } from "../autoregression.ts";
import { compile, type Formula } from "../formula.ts";
import { FACTOR_CHECKS, type FactorTruth } from "./checks.ts";
import { noiseSampler } from "./noise.ts";
import { factorParameters, type FactorParameters } from "./parameters.ts";

/** The series, factor and date that the formulas are being asked about, each counted from 1, and the first factor. */
interface PanelIndex {
  i: number;
  k: number;
  t: number;
  f: number;
}

type Formulas = Record<"loadings" | "noise" | "factorScale" | "targetNoise", Formula> & { place: PanelIndex };

function compileFormulas(given: FactorParameters): Formulas {
  const { T, predictors, a } = given;
  const place = { i: 0, k: 0, t: 0, f: 0 };
  const always = { T: () => T, N: () => predictors, a: () => a };
  const [i, k, t, f] = (["i", "k", "t", "f"] as const).map((name) => () => place[name]);
  const clock = { t, tau: () => place.t / (T + 1) };
  return {
    place,
    loadings: compile(given.loadings, { numbers: { i, k, ...clock, ...always } }, "loadings"),
    noise: compile(given.noise, { numbers: { i, ...always } }, "noise"),
    factorScale: compile(given.factorScale, { numbers: { k, ...always } }, "factorScale"),
    targetNoise: compile(given.targetNoise, { numbers: { f, ...clock, ...always } }, "targetNoise"),
  };
}

function drawn(formula: Formula, random: Random): number {
  formula.begin(random);
  return formula.next(random);
}

/** One loading at every date. */
function fillLoading(path: Float64Array, { loadings, place }: Formulas, given: FactorParameters, random: Random): void {
  if (!loadings.varies) return void path.fill(drawn(loadings, random));
  loadings.begin(random);
  for (place.t = 1; place.t <= path.length; place.t++) path[place.t - 1] = loadings.next(random);
  const centre = given.centred ? mean(path.subarray(0, given.T + 1)) : 0;
  for (let t = 0; t < path.length; t++) path[t] -= centre;
}

/** The common component of each series. A factor has `factorLags` more rows than the panel, at its start. */
function commonComponent(
  factors: readonly Float64Array[],
  formulas: Formulas,
  given: FactorParameters,
  random: Random,
): Pick<FactorTruth, "common" | "loadings" | "secondLoading"> {
  const { predictors, factorLags } = given;
  const path = new Float64Array(factors[0].length - factorLags);
  const [common, loadings] = [zeros(path.length, predictors), zeros(predictors, factors.length)];
  const secondLoading = new Float64Array(path.length).fill(NaN);
  columnsOf(common).forEach((series, i) =>
    factors.forEach((factor, k) => {
      Object.assign(formulas.place, { i: i + 1, k: k + 1 });
      for (let lag = factorLags; lag >= 0; lag--) {
        fillLoading(path, formulas, given, random);
        for (let t = 0; t < path.length; t++) series[t] += path[t] * factor[t + factorLags - lag];
      }
      loadings.data[k * predictors + i] = path[0];
      if (i === 1 && k === 0) secondLoading.set(path);
    }),
  );
  return { common, loadings: factorLags > 0 || formulas.loadings.varies ? null : loadings, secondLoading };
}

/** What the noise must be multiplied by to leave the factors their share. */
function noiseWeight(common: Float64Array[], noise: Float64Array[], { commonShare, T }: FactorParameters): number {
  if (commonShare === undefined) return 1;
  const [signal, rest] = [common, noise].map((part) => sum(part.map((series) => variance(series.subarray(0, T + 1)))));
  if (rest === 0) throw new Refusal("`commonShare` needs `noise` that is not 0.", "options.design.noise");
  return Math.sqrt(((1 - commonShare) * signal) / (commonShare * rest));
}

function drawTarget(
  first: Float64Array,
  { targetNoise, place }: Formulas,
  { T, slope, rivalSlope, ownLag, factorRoot, targetNoiseRoot }: FactorParameters,
  random: Random,
): { y: Float64Array; rival: Float64Array; expected: number } {
  const [y, rival] = [targetNoiseRoot, factorRoot].map((root) => stationarySeries(first.length, root, random));
  const shocks = y.slice();
  let expected = NaN;
  targetNoise.begin(random);
  for (let t = 1; t < y.length; t++) {
    [place.t, place.f] = [t + 1, first[t - 1]];
    const [level, scale] = [slope * place.f + rivalSlope * rival[t - 1] + ownLag * y[t - 1], targetNoise.next(random)];
    y[t] = level + scale * shocks[t];
    if (t === T + 1) expected = level + scale * targetNoiseRoot * shocks[t - 1];
  }
  return { y, rival, expected };
}

export const factor = defineDesign({
  id: "factor",
  title: "Factor model",
  summary:
    "A panel driven by a few factors, strong or weak, static or dynamic, of which the first predicts the target.",
  parameters: factorParameters,
  checks: FACTOR_CHECKS,
  size: ({ T, predictors, factors, noiseCorrelation, rotated }, { ahead }) =>
    (T + ahead) * (3 * predictors + factors) + (noiseCorrelation !== 0 || rotated ? 3 * predictors ** 2 : 0),
  sampler(given, { ahead }) {
    const { T, predictors, factorLags, factorRoot } = given;
    const length = T + 1 + ahead;
    const [formulas, drawNoise] = [compileFormulas(given), noiseSampler(given, length)];

    return (random) => {
      const scalesOf = (count: number, formula: Formula, index: "i" | "k"): Float64Array =>
        tabulate(count, (j) => {
          formulas.place[index] = j + 1;
          return drawn(formula, random);
        });
      const factorScales = scalesOf(given.factors, formulas.factorScale, "k");
      const factors = Array.from(factorScales, (scale) =>
        mapped(stationarySeries(length + factorLags, factorRoot, random), (value) => scale * value),
      );
      const first = factors[0].subarray(factorLags);
      const { y, rival, expected } = drawTarget(first, formulas, given, random);
      const part = commonComponent(factors, formulas, given, random);
      const noise = drawNoise(scalesOf(predictors, formulas.noise, "i"), random);
      const [x, own] = [columnsOf(copy(part.common)), columnsOf(noise.values)];
      const weight = noiseWeight(x, own, given);
      x.forEach((series, i) => addScaled(series, weight, own[i]));
      const truth: FactorTruth = { ...part, first, factorScales, noise, weight, slope: given.slope };
      return {
        rows: T + 1,
        series: [...namedSeries(y, x), { name: "z", values: rival }],
        expected,
        check: (name, values, sample) => FACTOR_CHECKS[name].compute(values, truth, sample),
      };
    };
  },
});
