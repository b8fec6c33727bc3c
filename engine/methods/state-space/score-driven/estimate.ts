import { describeRows } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearEquation, type LinearEquation } from "../../../forecast/linear.ts";
import { columnRange, columnsOf, type Matrix } from "../../../linalg/matrix.ts";
import type { Run } from "../../../run/run.ts";
import { quoted } from "../../../words.ts";
import { drawBands, requireRoomForBands } from "../bands.ts";
import { requirePass } from "../drift.ts";
import { HEALTHY, warnOfHealth, type Health } from "../peaks.ts";
import { parametersOf, ScoreFilter, settingOf, type Pass, type Setting } from "./filter.ts";
import type { Parameters, ScoreDrivenOptions } from "./options.ts";
import { findPeak, type Peak } from "./search.ts";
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
  details: { specification: Specification; pass: Pass; constant: number[] | null; health: Health };
}

/** The given parameters or the estimated ones, and the pass at them. */
function settle(
  specification: Specification,
  { parameters, reverting }: ScoreDrivenOptions,
  run: Run,
): { filter: ScoreFilter; peak: Peak | null; setting: Setting; pass: Pass } {
  const filter = new ScoreFilter(specification);
  if (parameters) {
    const setting = settingOf(parameters, specification);
    const idle = Object.keys(parameters.gains).filter((name) => !specification.varying.some((group) => group === name));
    if (idle.length > 0) run.warn(`The gain for ${quoted(idle)} is not used, because no such group varies.`);
    return { filter, peak: null, setting, pass: requirePass(filter.pass(setting)) };
  }
  const peak = findPeak(specification, filter, reverting, run);
  warnOfHealth(peak.health, run);
  return { filter, peak, setting: peak.setting, pass: requirePass(filter.pass(peak.setting)) };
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
  const { filter, peak, setting, pass } = settle(specification, options, run);
  warnOfOutliers(specification, pass, sample, run);
  if (kind === "regression" && sample.horizon > 1) {
    run.warn(
      "Beyond one step ahead the errors overlap, which inflates the gains, and each date's parameters rest on outcomes that were not yet known then. The final forecast uses no later data.",
    );
  }
  const bands =
    peak &&
    drawBands(
      peak.objective,
      peak.point,
      (point) => filter.pass(peak.settingAt(point))?.paths ?? null,
      options.bandDraws,
      run,
    );
  const constantLogLikelihood = peak?.constantLogLikelihood ?? NaN;
  return {
    nObs: model.rows.length,
    logLikelihood: pass.logLikelihood,
    constantLogLikelihood,
    statistic: Math.max(2 * (pass.logLikelihood - constantLogLikelihood), 0),
    pValue: null,
    forecast: pass.forecast,
    nextSd: pass.nextSd,
    parameters: parametersOf(setting, specification),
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
      constant: peak && parametersOf(peak.constant, specification).start,
      health: peak?.health ?? HEALTHY,
    },
  };
}

/** Between refits the filter runs on at the last estimates, so the parameters keep drifting. */
export function fitScoreDriven(window: Sample, options: ScoreDrivenOptions, run: Run): Fit {
  const specification = specify(window, options, run);
  const { setting, pass } = settle(specification, options, run);
  return {
    forecast: pass.forecast,
    coefficients: specification.kind === "regression" ? equationOf(pass, window).coefficients : undefined,
    predict: (later) => requirePass(new ScoreFilter(specify(later, options)).pass(setting)).forecast,
    trace: { gain: Math.max(...setting.gains), nextSd: pass.nextSd },
  };
}
