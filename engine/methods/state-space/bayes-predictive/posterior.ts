import type { Sample } from "../../../data/sample.ts";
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

type ChainDraws = Record<"beta" | "phi" | "psi" | "densityAtZero", Float64Array>;
type Totals = Record<"alphaY" | "forecast" | "a" | "correlation" | "acceptance" | "densityRatio", number>;

/** Every kept draw, chain after chain, and means over them. All is in the data's units but `densityAtZero`. */
export interface Posterior extends ChainDraws, Omit<Totals, "alphaY"> {
  intercept: number;
  nChains: number;
  /** What turns the sampler's slope into the data's. */
  slopeUnit: number;
}

/** One draw's forecast: α_y + β(μ + φ^{j−1}(x_n − μ)) at j = h, or its mean over j = 1…h. */
function drawnForecast({ alphaX, alphaY, beta, phi, moments }: GibbsSampler, { horizon, targetForm }: Sample): number {
  if (horizon === 1) return alphaY + beta * moments.last;
  const level = alphaX / (1 - phi);
  const decay = targetForm === "point" ? phi ** (horizon - 1) : (1 - phi ** horizon) / (horizon * (1 - phi));
  return alphaY + beta * (level + decay * (moments.last - level));
}

function runChain(sampler: GibbsSampler, sample: Sample, burnIn: number, length: number): [ChainDraws, Totals] {
  const [beta, phi, psi, densityAtZero] = [0, 1, 2, 3].map(() => new Float64Array(length));
  const totals = { alphaY: 0, forecast: 0, a: 0, correlation: 0, acceptance: 0, densityRatio: 0 };
  for (let draw = -burnIn; draw < length; draw++) {
    sampler.sweep();
    if (draw < 0) continue;
    beta[draw] = sampler.beta;
    phi[draw] = sampler.phi;
    psi[draw] = sampler.psi;
    densityAtZero[draw] = sampler.densityAtZero;
    totals.alphaY += sampler.alphaY;
    totals.forecast += drawnForecast(sampler, sample);
    totals.a += sampler.a;
    totals.correlation += sampler.psi * Math.sqrt(sampler.shockVariance / sampler.targetVariance);
    totals.acceptance += Number(sampler.accepted);
    totals.densityRatio += sampler.densityRatio;
  }
  return [{ beta, phi, psi, densityAtZero }, totals];
}

export function drawPosterior(system: PredictiveSystem, sample: Sample, options: BayesOptions, run: Run): Posterior {
  const units = priorUnits(system, options);
  const moments = sufficientStatistics(system, units);
  const nChains = Math.min(Math.ceil(options.draws / CHAIN_LENGTH), MOST_CHAINS);
  const before = (chain: number): number => Math.floor((chain * options.draws) / nChains);
  const compute = (chain: number): [ChainDraws, Totals] => {
    const sampler = new GibbsSampler(moments, options, run.random("chain", chain));
    return runChain(sampler, sample, options.burnIn, before(chain + 1) - before(chain));
  };
  const chains = run.map({ label: "Chains", count: nChains, heavy: nChains > 2, compute });
  const joined = (name: keyof ChainDraws, unit: number = 1): Float64Array => {
    const draws = concatenate(chains.map(([traces]) => traces[name]));
    for (let i = 0; i < draws.length; i++) draws[i] *= unit;
    return draws;
  };
  const average = (name: keyof Totals): number => sum(chains.map(([, totals]) => totals[name])) / options.draws;

  const { x, y } = units;
  const slopeUnit = y.scale / x.scale;
  const beta = joined("beta", slopeUnit);
  return {
    beta,
    phi: joined("phi"),
    psi: joined("psi", slopeUnit),
    densityAtZero: joined("densityAtZero"),
    intercept: y.centre + y.scale * average("alphaY") - mean(beta) * x.centre,
    forecast: (y.centre + y.scale * average("forecast")) * (sample.targetForm === "sum" ? sample.horizon : 1),
    a: average("a"),
    correlation: average("correlation"),
    acceptance: average("acceptance"),
    densityRatio: average("densityRatio"),
    nChains,
    slopeUnit,
  };
}

/** By batch means: how many independent draws would give a mean as precise. */
export function effectiveSampleSize(draws: Float64Array): number {
  const size = Math.floor(draws.length / BATCHES);
  return (
    (BATCHES * variance(draws)) / variance(tabulate(BATCHES, (i) => mean(draws.subarray(i * size, (i + 1) * size))))
  );
}
