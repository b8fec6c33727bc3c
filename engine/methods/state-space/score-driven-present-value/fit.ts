import { requireObservations } from "../../../data/design.ts";
import { requireNoGaps } from "../../../data/gaps.ts";
import type { Sample } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { clamp, concatenate, range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import {
  estimateOrFix,
  flagged,
  maximiseLikelihood,
  SAME_MAXIMUM,
  warnOfConvergence,
  type Estimation,
  type Likelihood,
  type MleFit,
} from "../../../stats/maximum-likelihood.ts";
import { mean, standardDeviation } from "../../../stats/moments.ts";
import { symmetricInterval, UNIT_INTERVAL } from "../../../stats/parameter-transforms.ts";
import { GAIN, requireFiltered } from "../score-recursion.ts";
import { requireAllVary, softPlus, targetsGrowth, valuationSeries } from "../valuation.ts";
import { hasFinitePrice, SteadyStateFilter, type FilterOutput, type Valuations } from "./filter.ts";
import type { Parameters, SteadyStateOptions } from "./options.ts";
import { forecastPaths } from "./paths.ts";

const [PHI_MU, PHI_G, SIGMA_NU, SIGMA_D, SIGMA_G, SIGMA_MU, PI_1, PI_2, REVERSION] = range(0, 9);
const [RETURN_GAIN, GROWTH_GAIN, VOLATILITY_GAIN, CORRELATION_GAIN] = range(9, 13);
/** The coordinate of each entry's gain. */
const GAINS = [RETURN_GAIN, GROWTH_GAIN, ...new Array(3).fill(VOLATILITY_GAIN), CORRELATION_GAIN, CORRELATION_GAIN];

const ROOT = symmetricInterval(0.999);
const CORRELATION = symmetricInterval(0.95);
const LEAST_ROWS = 40;
const MOST_HALVINGS = 30;
/** Up to here the reversion still responds to its coordinate. */
const FIRM_REVERSION = 3;

/** The coordinates of the two partial correlations, and the gain of the volatilities and of the correlations. */
const STARTS = [
  { partials: [0.3, -0.2], riskGain: 0.015 },
  { partials: [0.3, -0.2], riskGain: 0.1 },
  { partials: [-0.3, 0.3], riskGain: 0.05 },
];

/** From the 13 free coordinates. The five reversions are equal, as are the volatilities' and correlations' gains. */
function decode(u: Float64Array, trends: number[]): Parameters {
  const [first, second] = [u[PI_1], u[PI_2]].map(CORRELATION.constrain);
  return {
    phiMu: ROOT.constrain(u[PHI_MU]),
    phiG: ROOT.constrain(u[PHI_G]),
    sigmaNu: Math.abs(u[SIGMA_NU]) / 10,
    trends,
    volatilities: [u[SIGMA_D], u[SIGMA_G], u[SIGMA_MU]].map(Math.exp),
    correlations: [first, second * Math.sqrt(1 - first * first)],
    reversion: new Array<number>(5).fill(UNIT_INTERVAL.constrain(u[REVERSION])),
    gains: GAINS.map((coordinate) => GAIN.constrain(u[coordinate])),
  };
}

function isFlat(coordinate: number): boolean {
  return Math.abs(Math.tanh(coordinate)) > 0.999;
}

/** Coordinates that have run off to where they no longer change the model. */
function boundsReached(u: Float64Array, sd: number): string[] {
  return flagged({
    "the persistence of expected returns": isFlat(u[PHI_MU]),
    "the persistence of expected growth": isFlat(u[PHI_G]),
    "the correlation of expected returns with unexpected growth": isFlat(u[PI_1]),
    "the correlation of expected returns with expected growth": isFlat(u[PI_2]),
    "a volatility": Math.exp(Math.min(u[SIGMA_D], u[SIGMA_G], u[SIGMA_MU])) < 1e-3 * sd,
    "the reversion":
      Math.abs(u[REVERSION]) > 9 &&
      Math.max(GAIN.constrain(u[VOLATILITY_GAIN]), GAIN.constrain(u[CORRELATION_GAIN])) > 1e-6,
  });
}

/** A correlation on its bound has no gradient to bring it back, so the search is resumed with both at 0. */
function restartInside(fit: MleFit<Parameters>, run: Run): MleFit<Parameters> {
  const { likelihood, point } = fit;
  if (!isFlat(point[PI_1]) && !isFlat(point[PI_2])) return fit;
  const released = point
    .with(PI_1, 0)
    .with(PI_2, 0)
    .with(REVERSION, clamp(point[REVERSION], -FIRM_REVERSION, FIRM_REVERSION));
  const other = maximiseLikelihood(likelihood, [released], run);
  return other.converged && other.logLikelihood > fit.logLikelihood + SAME_MAXIMUM ? other : fit;
}

function estimateParameters(filter: SteadyStateFilter, trends: number[], run: Run): MleFit<Parameters> {
  const sd = standardDeviation(filter.data.growth);
  const likelihood: Likelihood<Parameters> = {
    parameters: (u) => decode(u, trends),
    logLikelihood: (u) => filter.logLikelihood(decode(u, trends)),
    boundsReached: (_, u) => boundsReached(u, sd),
  };
  const roots = [0.83, 0.35].map(ROOT.unconstrain);
  const volatilities = [0.65 * sd, 0.7 * sd, 0.024].map(Math.log);

  /** Halves the gains until the filter holds. */
  const feasible = (start: (typeof STARTS)[number], halvings: number): Float64Array => {
    const gains = [0.15, 0.05, start.riskGain, start.riskGain].map((gain) => GAIN.unconstrain(gain / 2 ** halvings));
    const point = concatenate([roots, [0.3], volatilities, start.partials, [2], gains]);
    const holds = Number.isFinite(likelihood.logLikelihood(point));
    return holds || halvings === MOST_HALVINGS ? point : feasible(start, halvings + 1);
  };
  const starts = STARTS.map((start) => feasible(start, 0));
  const best = maximiseLikelihood(likelihood, starts, run);
  if (Number.isFinite(best.logLikelihood)) return restartInside(best, run);
  throw new Refusal(
    "The filter breaks down from every start. Check that dividend growth and the ratio are logarithms, and not in per cent, or raise `ridge` and lower `smoothing`.",
  );
}

export interface TrendFit extends Estimation<Parameters> {
  filter: SteadyStateFilter;
  filtered: FilterOutput;
}

export function readValuations(sample: Sample, options: SteadyStateOptions): Valuations {
  const { growth, ratio } = valuationSeries(sample, options);
  requireObservations(sample.rows, LEAST_ROWS);
  requireNoGaps(sample.calendar, [growth, ratio]);
  requireAllVary([growth, ratio]);
  return { growth: growth.values, ratio: ratio.values };
}

/** (μ̄₁, ḡ₁): as given, or else mean growth and the return that makes the first five ratios the steady state. */
function initialTrends({ growth, ratio }: Valuations, options: SteadyStateOptions): number[] {
  const { parameters, trends, priceDividend } = options;
  const given = parameters?.trends ?? trends;
  const first = given ?? [mean(growth) + softPlus(-mean(ratio.subarray(0, 5))), mean(growth)];
  if (hasFinitePrice(first[0], first[1])) return first;
  throw new Refusal(
    given
      ? "In `trends` the long-run return must be above long-run growth, by 0.0001 to 5, or there is no finite price."
      : `The first values of \`${priceDividend}\` imply no usable \`trends\`. It must be the logarithm of price over dividends.`,
    given ? `options.${parameters ? "parameters." : ""}trends` : "options.priceDividend",
  );
}

/** Estimates the parameters unless they are given, then runs the filter. */
export function fitModel(data: Valuations, options: SteadyStateOptions, run: Run): TrendFit {
  const trends = initialTrends(data, options);
  if (options.parameters && Math.hypot(...options.parameters.correlations) >= 1) {
    throw new Refusal(
      "The squares of the two `correlations` in `parameters` must add up to less than 1.",
      "options.parameters.correlations",
    );
  }
  const filter = new SteadyStateFilter(data, options);
  const fit = estimateOrFix(options.parameters, () => estimateParameters(filter, trends, run));
  return { ...fit, filter, filtered: requireFiltered(filter.run(fit.parameters)) };
}

/** Between refits the filter runs on at the last estimates, so the trends keep drifting. */
export function fitSteadyStates(window: Sample, options: SteadyStateOptions, run: Run): Fit {
  const { parameters, ...convergence } = fitModel(readValuations(window, options), options, run);
  warnOfConvergence(convergence, run);
  const iterate = (data: Sample, steps: number): Float64Array => {
    const filtered = requireFiltered(new SteadyStateFilter(readValuations(data, options), options).run(parameters));
    return forecastPaths(filtered, data.rows - 1, steps)[Number(targetsGrowth(data, options))];
  };
  return iteratedFit(window, iterate, { phiMu: parameters.phiMu, gain: parameters.gains[0] });
}
