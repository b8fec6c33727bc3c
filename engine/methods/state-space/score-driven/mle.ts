import { requireFeasible } from "../../../limits.ts";
import { concatenate, mapped, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import {
  estimateOrFix,
  maximiseLikelihood,
  warnOfConvergence,
  type Estimation,
  type Likelihood,
  type MleFit,
} from "../../../stats/maximum-likelihood.ts";
import { UNIT_INTERVAL } from "../../../stats/parameter-transforms.ts";
import { quoted } from "../../../words.ts";
import { GAIN, LINK_FUNCTIONS, requireFiltered } from "../score-recursion.ts";
import type { FilterOutput, ScoreDrivenFilter, StaticParameters } from "./filter.ts";
import type { Parameters, ScoreDrivenOptions } from "./options.ts";
import type { Specification } from "./specify.ts";

const STARTING_GAINS = [0.005, 0.03, 0.15];
const STARTING_REVERSION = 3;
/** A gain below this is 0: its group is constant. */
const LEAST_GAIN = 1e-6;
/** About how many passes of the filter a search makes for each coordinate. */
const PASSES = 300;

interface ScoreDrivenMle extends MleFit<StaticParameters> {
  /** The restricted fit, with every gain 0. */
  constant: MleFit<StaticParameters>;
}

function requireSearchable({ model: { entries, series, rows }, dynamic }: Specification): void {
  const perPass = rows.length * (dynamic.length ** 3 / 6 + series.length ** 3);
  requireFeasible({ operations: PASSES * entries.length * perPass }, "Use fewer series or rows.", "predictors");
}

/** First values that have run off to where their link is flat: a volatility of 0, or a unit root. */
function boundsReached({ first, gains, reversion }: StaticParameters, { model }: Specification): string[] {
  const extreme = model.entries.filter(({ link, initial }, k) =>
    link === "log" ? first[k] < initial - Math.log(200) : link === "atanh" && Math.abs(Math.tanh(first[k])) > 0.9999,
  );
  const reverts = reversion < 1 && gains.some((gain) => gain > 0);
  const names = extreme.map(({ name }) => `the ${name}`);
  return reverts && Math.min(reversion, 1 - reversion) < 1e-4 ? [...names, "the reversion"] : names;
}

/** Maximum likelihood with constant parameters, and then from there with the gains too. */
function estimateParameters(filter: ScoreDrivenFilter, reverting: boolean, run: Run): ScoreDrivenMle {
  const { specification } = filter;
  requireSearchable(specification);
  const { model, varying } = specification;
  const size = model.entries.length;
  const likelihood: Likelihood<StaticParameters> = {
    parameters: (point) => ({
      first: tabulate(size, (k) => model.entries[k].initial + model.entries[k].unit * point[k]),
      gains: tabulate(varying.length, (i) => (point.length > size ? GAIN.constrain(point[size + i]) : 0)),
      reversion: point.length > size + varying.length ? UNIT_INTERVAL.constrain(point[point.length - 1]) : 1,
    }),
    logLikelihood: (point) => filter.logLikelihood(likelihood.parameters(point)),
    boundsReached: (parameters) => boundsReached(parameters, specification),
  };

  // Where the starting values are the maximum already, any gradient passes.
  const stopping = model.closedForm ? { tolerance: Infinity } : {};
  const constant = maximiseLikelihood(likelihood, [new Float64Array(size)], run, stopping);
  if (!Number.isFinite(constant.logLikelihood)) {
    throw new Refusal("The model has no likelihood for these series. Check their units and the sample.");
  }
  const withGains = (gain: number): Float64Array =>
    concatenate([constant.point, varying.map(() => GAIN.unconstrain(gain)), reverting ? [STARTING_REVERSION] : []]);
  const free = maximiseLikelihood(likelihood, STARTING_GAINS.map(withGains), run);
  const searched = Number.isFinite(free.logLikelihood);
  if (!searched) {
    run.warn(
      "The filter broke down at every gain tried, so drift could not be looked for. Raise `ridge` or lower `smoothing`.",
    );
  }
  const gains = mapped(free.parameters.gains, (gain) => (gain < LEAST_GAIN ? 0 : gain));
  if (!(free.logLikelihood > constant.logLikelihood && gains.some((gain) => gain > 0))) {
    return { ...constant, point: withGains(0), converged: searched && constant.converged, constant };
  }
  const parameters = { ...free.parameters, gains };
  return { ...free, parameters, onBounds: boundsReached(parameters, specification), constant };
}

export function publishedParameters(parameters: StaticParameters, { model, varying }: Specification): Parameters {
  const { first, gains, reversion } = parameters;
  return {
    start: model.entries.map(({ link }, k) => LINK_FUNCTIONS[link].constrain(first[k])),
    gains: Object.fromEntries(varying.map((group, i) => [group, gains[i]])),
    reversion,
  };
}

function parseParameters({ start, gains, reversion }: Parameters, { model, varying }: Specification): StaticParameters {
  const { entries } = model;
  const field = "options.parameters.start";
  if (start.length !== entries.length) {
    const names = entries.map(({ name }) => name).join(", ");
    throw new Refusal(
      `\`start\` in \`parameters\` needs ${entries.length} values and has ${start.length}. They are: ${names}.`,
      field,
    );
  }
  const first = mapped(start, (value, k) => LINK_FUNCTIONS[entries[k].link].unconstrain(value));
  const faulty = entries.find((_, k) => !Number.isFinite(first[k]));
  if (faulty) {
    const allowed = faulty.link === "log" ? "above 0" : "between −1 and 1";
    throw new Refusal(`In \`start\` of \`parameters\`, the ${faulty.name} must be ${allowed}.`, field);
  }
  const lacking = varying.filter((group) => gains[group] === undefined);
  if (lacking.length > 0) {
    throw new Refusal(
      `\`gains\` in \`parameters\` has nothing for ${quoted(lacking)}. Give each group a gain, or leave it out of \`varying\`.`,
      "options.parameters.gains",
    );
  }
  return { first, gains: Float64Array.from(varying, (group) => gains[group] ?? 0), reversion };
}

export interface ScoreDrivenFit extends Estimation<StaticParameters, ScoreDrivenMle> {
  filtered: FilterOutput;
}

/** Estimates the parameters unless they are given, then runs the filter. */
export function fitModel(filter: ScoreDrivenFilter, options: ScoreDrivenOptions, run: Run): ScoreDrivenFit {
  const given = options.parameters && parseParameters(options.parameters, filter.specification);
  const fit = estimateOrFix(given, () => estimateParameters(filter, options.reverting, run));
  warnOfConvergence(fit, run);
  const varying: string[] = filter.specification.varying;
  const idle = Object.keys(options.parameters?.gains ?? {}).filter((name) => !varying.includes(name));
  if (idle.length > 0) run.warn(`The gain for ${quoted(idle)} is not used, because no such group varies.`);
  return { ...fit, filtered: requireFiltered(filter.run(fit.parameters)) };
}
