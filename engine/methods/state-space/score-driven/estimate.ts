import { describeRows } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { linearEquation, type LinearEquation } from "../../../forecast/linear.ts";
import { columnRange, columnsOf, type Matrix } from "../../../linalg/matrix.ts";
import type { Run } from "../../../run/run.ts";
import {
  estimateOrFix,
  warnOfConvergence,
  type Convergence,
  type EstimatedOrFixed,
} from "../../../stats/maximum-likelihood.ts";
import { quoted } from "../../../words.ts";
import { drawBands, requireRoomForBands } from "../bands.ts";
import { requireFiltered } from "../drift.ts";
import { parametersOf, ScoreFilter, settingOf, type Pass, type Setting } from "./filter.ts";
import type { Parameters, ScoreDrivenOptions } from "./options.ts";
import { estimateParameters, type ScoreDrivenMle } from "./search.ts";
import { specify, type Specification } from "./specify.ts";

const OUTLIER = 5;

export interface ScoreDrivenValues extends Partial<LinearEquation> {
  nObs: number;
  logLikelihood: number;
  constantLogLikelihood: number;
  statistic: number;
  pValue: null;
  forecast: number;
  nextSd: number;
  parameters: Parameters;
  parameterPaths: Matrix;
  nextParameters: Float64Array;
  lowerPaths: Matrix | null;
  upperPaths: Matrix | null;
  state?: Float64Array;
  coefficientPaths?: Matrix;
  details: { specification: Specification; pass: Pass; constant: number[] | null; convergence: Convergence };
}

/** Estimates the parameters unless they are given, then runs the filter. */
function fitModel(
  filter: ScoreFilter,
  { parameters: given, reverting }: ScoreDrivenOptions,
  run: Run,
): EstimatedOrFixed<Setting, ScoreDrivenMle> & { pass: Pass } {
  const { specification } = filter;
  const fit = estimateOrFix(given && settingOf(given, specification), () => estimateParameters(filter, reverting, run));
  warnOfConvergence(fit, run);
  const idle = Object.keys(given?.gains ?? {}).filter((name) => !specification.varying.some((group) => group === name));
  if (idle.length > 0) run.warn(`The gain for ${quoted(idle)} is not used, because no such group varies.`);
  return { ...fit, pass: requireFiltered(filter.run(fit.parameters)) };
}

function equationOf({ next }: Pass, sample: Sample): LinearEquation {
  return linearEquation({ intercept: next[0], slopes: next.slice(1, -1) }, sample.predictors.length);
}

function warnOfOutliers({ model }: Specification, { surprises }: Pass, sample: Sample, run: Run): void {
  const clauses = columnsOf(surprises).flatMap((errors, i) => {
    const rows = model.rows.filter((_, t) => Math.abs(errors[t]) > OUTLIER);
    return rows.length === 0 ? [] : [`\`${model.series[i].name}\` in ${describeRows(sample.calendar, rows)}`];
  });
  if (clauses.length === 0) return;
  run.warn(
    `The prediction is out by over ${OUTLIER} standard deviations for ${clauses.join("; ")}. One such error can force a volatility's gain to 0, so try a sample without it.`,
  );
}

/** A model with score-driven parameters: Delle Monache, Petrella and Venditti (2020), section 2. */
export function estimateScoreDriven(sample: Sample, options: ScoreDrivenOptions, run: Run): ScoreDrivenValues {
  const specification = specify(sample, options, run);
  const { kind, model } = specification;
  if (!options.parameters) requireRoomForBands(options.bandDraws, model.rows.length * model.entries.length);
  const filter = new ScoreFilter(specification);
  const { parameters, mle, pass, ...convergence } = fitModel(filter, options, run);
  warnOfOutliers(specification, pass, sample, run);
  if (kind === "regression" && sample.horizon > 1) {
    run.warn(
      "Beyond one step ahead the errors overlap, which inflates the gains, and each date's parameters rest on outcomes that were not yet known then. The final forecast uses no later data.",
    );
  }
  const bands = drawBands(mle, (drawn) => filter.run(drawn)?.paths ?? null, options.bandDraws, run);
  const constantLogLikelihood = mle?.constant.logLikelihood ?? NaN;
  return {
    nObs: model.rows.length,
    logLikelihood: pass.logLikelihood,
    constantLogLikelihood,
    statistic: Math.max(2 * (pass.logLikelihood - constantLogLikelihood), 0),
    pValue: null,
    forecast: pass.forecast,
    nextSd: pass.nextSd,
    parameters: parametersOf(parameters, specification),
    parameterPaths: pass.paths,
    nextParameters: pass.next,
    lowerPaths: bands?.lower ?? null,
    upperPaths: bands?.upper ?? null,
    ...(kind === "regression"
      ? { ...equationOf(pass, sample), coefficientPaths: columnRange(pass.paths, 0, pass.paths.cols - 1) }
      : { state: pass.state }),
    details: {
      specification,
      pass,
      constant: mle && parametersOf(mle.constant.parameters, specification).start,
      convergence,
    },
  };
}

/** Between refits the filter runs on at the last estimates, so the parameters keep drifting. */
export function fitScoreDriven(window: Sample, options: ScoreDrivenOptions, run: Run): Fit {
  const { parameters, pass } = fitModel(new ScoreFilter(specify(window, options, run)), options, run);
  const refilter = (data: Sample): Pass =>
    data === window ? pass : requireFiltered(new ScoreFilter(specify(data, options)).run(parameters));
  const trace = { gain: Math.max(...parameters.gains), nextSd: pass.nextSd };
  if (pass.path) return iteratedFit(window, (data, steps) => refilter(data).path!(steps), trace);
  const { coefficients } = equationOf(pass, window);
  return { forecast: pass.forecast, coefficients, predict: (later) => refilter(later).forecast, trace };
}
