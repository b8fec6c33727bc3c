import { requireFeasible } from "../../../limits.ts";
import { concatenate, mapped, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { minimise, type Objective } from "../../../stats/optimise.ts";
import { gainAt, gainCoordinate, logistic } from "../drift.ts";
import { climbFrom, type Health } from "../peaks.ts";
import type { ScoreFilter, Setting } from "./filter.ts";
import type { Specification } from "./specify.ts";

const STARTING_GAINS = [0.005, 0.03, 0.15];
const STARTING_REVERSION = 3;
/** A gain below this is 0: its group is constant. */
const LEAST_GAIN = 1e-6;
/** About how many passes of the filter a search makes for each coordinate. */
const PASSES = 300;

export interface Peak {
  setting: Setting;
  constant: Setting;
  constantLogLikelihood: number;
  health: Health;
  /** The search's coordinates at the peak, minus the log-likelihood as a function of them, and what they mean. */
  point: Float64Array;
  objective: Objective;
  settingAt(point: Float64Array): Setting;
}

function requireSearchable({ model: { entries, series, rows }, moving }: Specification): void {
  const pass = rows.length * (moving.length ** 3 / 6 + series.length ** 3);
  requireFeasible({ operations: PASSES * entries.length * pass }, "Use fewer series or rows.", "predictors");
}

/** First values that have run off to where their link is flat: a volatility of 0, or a unit root. */
function boundsReached({ first, gains, reversion }: Setting, { model }: Specification): string[] {
  const extreme = model.entries.filter(({ link, guess }, k) =>
    link === "log" ? first[k] < guess - Math.log(200) : link === "atanh" && Math.abs(Math.tanh(first[k])) > 0.9999,
  );
  const reverts = reversion < 1 && gains.some((gain) => gain > 0);
  const names = extreme.map(({ name }) => `the ${name}`);
  return reverts && Math.min(reversion, 1 - reversion) < 1e-4 ? [...names, "the reversion"] : names;
}

/** Maximum likelihood with constant parameters, and then from there with the gains too. */
export function findPeak(specification: Specification, filter: ScoreFilter, reverting: boolean, run: Run): Peak {
  requireSearchable(specification);
  const { model, varying } = specification;
  const size = model.entries.length;
  const settingAt = (point: Float64Array): Setting => ({
    first: tabulate(size, (k) => model.entries[k].guess + model.entries[k].unit * point[k]),
    gains: tabulate(varying.length, (i) => (point.length > size ? gainAt(point[size + i]) : 0)),
    reversion: point.length > size + varying.length ? logistic(point[point.length - 1]) : 1,
  });
  const objective: Objective = (point) => -filter.logLikelihood(settingAt(point));

  const guess = new Float64Array(size);
  const [constant] = model.solved
    ? [{ point: guess, value: objective(guess), converged: true }]
    : climbFrom([guess], (start) => minimise(objective, start), run, false);
  if (!Number.isFinite(constant.value)) {
    throw new Refusal("The model has no likelihood for these series. Check their units and the sample.");
  }
  const withGains = (gain: number): Float64Array =>
    concatenate([constant.point, varying.map(() => gainCoordinate(gain)), reverting ? [STARTING_REVERSION] : []]);
  const [drifting] = climbFrom(STARTING_GAINS.map(withGains), (start) => minimise(objective, start), run);

  const searched = Number.isFinite(drifting.value);
  if (!searched) {
    run.warn(
      "The filter broke down at every gain tried, so drift could not be looked for. Raise `ridge` or lower `smoothing`.",
    );
  }
  const found = settingAt(drifting.point);
  const gains = mapped(found.gains, (gain) => (gain < LEAST_GAIN ? 0 : gain));
  const drifts = drifting.value < constant.value && gains.some((gain) => gain > 0);
  const setting = drifts ? { ...found, gains } : settingAt(constant.point);
  return {
    setting,
    constant: settingAt(constant.point),
    constantLogLikelihood: -constant.value,
    health: {
      converged: searched && (drifts ? drifting : constant).converged,
      onBounds: boundsReached(setting, specification),
    },
    point: drifts ? drifting.point : withGains(0),
    objective,
    settingAt,
  };
}
