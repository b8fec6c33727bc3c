import type { Sample, TargetForm } from "../../../data/sample.ts";
import { columnsOf, zeros } from "../../../linalg/matrix.ts";
import { concatenate, sum, tabulate } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { mean, variance } from "../../../stats/moments.ts";
import type { PredictiveSystem } from "./classical.ts";
import type { BayesOptions } from "./options.ts";
import { GibbsSampler } from "./sampler.ts";
import { priorUnits, sufficientStatistics } from "./sufficient-statistics.ts";

/** The draws are shared among chains of about this length, each with its own burn-in. */
const CHAIN_LENGTH = 50_000;
const MOST_CHAINS = 16;
const BATCHES = 50;

/** `level` is the predictor's mean, μ = α_x/(1 − φ). */
type ChainDraws = Record<"beta" | "phi" | "psi" | "densityAtZero" | "alphaY" | "level", Float64Array>;
type Totals = Record<"a" | "correlation" | "acceptance" | "densityRatio", number>;

/** Every kept draw, chain after chain, and means over them. All is in the data's units but `densityAtZero`. */
export interface Posterior extends Omit<ChainDraws, "alphaY" | "level">, Totals {
  intercept: number;
  nChains: number;
  /** What turns the sampler's slope into the data's. */
  slopeUnit: number;
  /** The posterior mean of the target at a horizon, from a sample's last row. */
  forecast(data: Sample, horizon: number): number;
}

/** Adds up the draws' forecasts: α_y + β(μ + φ^{j−1}(x_n − μ)) at j = h, or its mean over j = 1…h. */
function sumOfForecasts({ alphaY, beta, phi, level }: ChainDraws, last: number, h: number, form: TargetForm): number {
  const decay = (root: number): number => (form === "point" ? root ** (h - 1) : (1 - root ** h) / (h * (1 - root)));
  const predictor = (i: number): number => (h === 1 ? last : level[i] + decay(phi[i]) * (last - level[i]));
  return sum(tabulate(beta.length, (i) => alphaY[i] + beta[i] * predictor(i)));
}

function runChain(sampler: GibbsSampler, burnIn: number, length: number): [ChainDraws, Totals] {
  const [beta, phi, psi, densityAtZero, alphaY, level] = columnsOf(zeros(length, 6));
  const totals = { a: 0, correlation: 0, acceptance: 0, densityRatio: 0 };
  for (let draw = -burnIn; draw < length; draw++) {
    sampler.sweep();
    if (draw < 0) continue;
    beta[draw] = sampler.beta;
    phi[draw] = sampler.phi;
    psi[draw] = sampler.psi;
    densityAtZero[draw] = sampler.densityAtZero;
    alphaY[draw] = sampler.alphaY;
    level[draw] = sampler.alphaX / (1 - sampler.phi);
    totals.a += sampler.a;
    totals.correlation += sampler.psi * Math.sqrt(sampler.shockVariance / sampler.targetVariance);
    totals.acceptance += Number(sampler.accepted);
    totals.densityRatio += sampler.densityRatio;
  }
  return [{ beta, phi, psi, densityAtZero, alphaY, level }, totals];
}

export function drawPosterior(system: PredictiveSystem, options: BayesOptions, run: Run): Posterior {
  const units = priorUnits(system, options);
  const moments = sufficientStatistics(system, units);
  const nChains = Math.min(Math.ceil(options.draws / CHAIN_LENGTH), MOST_CHAINS);
  const before = (chain: number): number => Math.floor((chain * options.draws) / nChains);
  const chains = run.map({
    label: "Chains",
    count: nChains,
    heavy: nChains > 2,
    compute: (chain) =>
      runChain(
        new GibbsSampler(moments, options, run.random("chain", chain)),
        options.burnIn,
        before(chain + 1) - before(chain),
      ),
  });
  const joined = (name: keyof ChainDraws, unit: number = 1): Float64Array => {
    const draws = concatenate(chains.map(([traces]) => traces[name]));
    for (let i = 0; i < draws.length; i++) draws[i] *= unit;
    return draws;
  };
  const average = (name: keyof Totals): number => sum(chains.map(([, totals]) => totals[name])) / options.draws;
  const meanOver = (total: (traces: ChainDraws) => number): number =>
    sum(chains.map(([one]) => total(one))) / options.draws;

  const { x, y } = units;
  const slopeUnit = y.scale / x.scale;
  const beta = joined("beta", slopeUnit);
  return {
    beta,
    phi: joined("phi"),
    psi: joined("psi", slopeUnit),
    densityAtZero: joined("densityAtZero"),
    intercept: y.centre + y.scale * meanOver(({ alphaY }) => sum(alphaY)) - mean(beta) * x.centre,
    forecast({ predictors: [{ values }], targetForm }, horizon) {
      const last = (values[values.length - 1] - x.centre) / x.scale;
      const scaled = meanOver((traces) => sumOfForecasts(traces, last, horizon, targetForm));
      return (y.centre + y.scale * scaled) * (targetForm === "sum" ? horizon : 1);
    },
    a: average("a"),
    correlation: average("correlation"),
    acceptance: average("acceptance"),
    densityRatio: average("densityRatio"),
    nChains,
    slopeUnit,
  };
}

/** How many independent draws would give a mean as precise, by the spread of the means of consecutive batches. */
export function effectiveSampleSize(draws: Float64Array): number {
  const size = Math.floor(draws.length / BATCHES);
  return (
    (BATCHES * variance(draws)) / variance(tabulate(BATCHES, (i) => mean(draws.subarray(i * size, (i + 1) * size))))
  );
}
