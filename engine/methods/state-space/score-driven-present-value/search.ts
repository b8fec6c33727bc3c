import { clamp, concatenate, range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { minimise, type Minimum, type Objective } from "../../../stats/optimise.ts";
import { gainAt, gainCoordinate, logistic } from "../drift.ts";
import { climbFrom, flagged, SAME_PEAK, type Health } from "../peaks.ts";
import type { SteadyStateFilter } from "./filter.ts";
import type { Parameters } from "./options.ts";

const [PHI_MU, PHI_G, SIGMA_NU, SIGMA_D, SIGMA_G, SIGMA_MU, PI_1, PI_2, REVERSION] = range(0, 9);
const [RETURN_GAIN, GROWTH_GAIN, VOLATILITY_GAIN, CORRELATION_GAIN] = range(9, 13);
/** The coordinate of each entry's gain. */
const GAINS = [
  RETURN_GAIN,
  GROWTH_GAIN,
  VOLATILITY_GAIN,
  VOLATILITY_GAIN,
  VOLATILITY_GAIN,
  CORRELATION_GAIN,
  CORRELATION_GAIN,
];

const LARGEST_ROOT = 0.999;
const LARGEST_CORRELATION = 0.95;
const MOST_HALVINGS = 30;
/** Up to here the reversion still responds to its coordinate. */
const FIRM_REVERSION = 3;

/** The coordinates of the two partial correlations, and the gain of the volatilities and of the correlations. */
const STARTS = [
  { partials: [0.3, -0.2], riskGain: 0.015 },
  { partials: [0.3, -0.2], riskGain: 0.1 },
  { partials: [-0.3, 0.3], riskGain: 0.05 },
];

export interface Peak {
  parameters: Parameters;
  health: Health;
  /** The search's coordinates at the peak, and minus the log-likelihood as a function of them. */
  point: Float64Array;
  objective: Objective;
}

/** The thirteen numbers searched. The five reversions are one, and so are the gains of each kind of risk. */
export function parametersAt(u: Float64Array, trends: number[]): Parameters {
  const [first, second] = [u[PI_1], u[PI_2]].map((value) => LARGEST_CORRELATION * Math.tanh(value));
  return {
    phiMu: LARGEST_ROOT * Math.tanh(u[PHI_MU]),
    phiG: LARGEST_ROOT * Math.tanh(u[PHI_G]),
    sigmaNu: Math.abs(u[SIGMA_NU]) / 10,
    trends,
    volatilities: [u[SIGMA_D], u[SIGMA_G], u[SIGMA_MU]].map(Math.exp),
    correlations: [first, second * Math.sqrt(1 - first * first)],
    reversion: new Array<number>(5).fill(logistic(u[REVERSION])),
    gains: GAINS.map((coordinate) => gainAt(u[coordinate])),
  };
}

function isFlat(coordinate: number): boolean {
  return Math.abs(Math.tanh(coordinate)) > 0.999;
}

/** Coordinates that have run off to where they no longer change the model. */
function boundsReached(u: Float64Array, spread: number): string[] {
  return flagged({
    "the persistence of expected returns": isFlat(u[PHI_MU]),
    "the persistence of expected growth": isFlat(u[PHI_G]),
    "the correlation of expected returns with unexpected growth": isFlat(u[PI_1]),
    "the correlation of expected returns with expected growth": isFlat(u[PI_2]),
    "a volatility": Math.exp(Math.min(u[SIGMA_D], u[SIGMA_G], u[SIGMA_MU])) < 1e-3 * spread,
    "the reversion":
      Math.abs(u[REVERSION]) > 9 && Math.max(gainAt(u[VOLATILITY_GAIN]), gainAt(u[CORRELATION_GAIN])) > 1e-6,
  });
}

/** A correlation on its bound has no gradient to bring it back, so the search is resumed with both at 0. */
function resumed(objective: Objective, end: Minimum, run: Run): Minimum {
  const { point } = end;
  if (!isFlat(point[PI_1]) && !isFlat(point[PI_2])) return end;
  const released = point
    .with(PI_1, 0)
    .with(PI_2, 0)
    .with(REVERSION, clamp(point[REVERSION], -FIRM_REVERSION, FIRM_REVERSION));
  const [other] = climbFrom([released], (start) => minimise(objective, start), run, false);
  return other.converged && other.value < end.value - SAME_PEAK ? other : end;
}

export function findPeak(filter: SteadyStateFilter, growth: Float64Array, trends: number[], run: Run): Peak {
  const objective: Objective = (u) => -filter.logLikelihood(parametersAt(u, trends));
  const spread = standardDeviation(growth);
  const roots = [0.83, 0.35].map((root) => Math.atanh(root / LARGEST_ROOT));
  const volatilities = [0.65 * spread, 0.7 * spread, 0.024].map(Math.log);

  /** Halves the gains until the filter holds. */
  const feasible = (start: (typeof STARTS)[number], halvings: number): Float64Array => {
    const gains = [0.15, 0.05, start.riskGain, start.riskGain].map((gain) => gainCoordinate(gain / 2 ** halvings));
    const point = concatenate([roots, [0.3], volatilities, start.partials, [2], gains]);
    return halvings === MOST_HALVINGS || Number.isFinite(objective(point)) ? point : feasible(start, halvings + 1);
  };
  const [best] = climbFrom(STARTS, (start) => minimise(objective, feasible(start, 0)), run);
  if (!Number.isFinite(best.value)) {
    throw new Refusal(
      "The filter breaks down from every start. Check that dividend growth and the ratio are logarithms, and not in per cent, or raise `ridge` and lower `smoothing`.",
    );
  }
  const { point, converged } = resumed(objective, best, run);
  return {
    parameters: parametersAt(point, trends),
    health: { converged, onBounds: boundsReached(point, spread) },
    point,
    objective,
  };
}
