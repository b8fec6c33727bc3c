import { describeRows } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { linearEquation, type LinearEquation } from "../../../forecast/linear.ts";
import { columnRange, columnsOf, type Matrix } from "../../../linalg/matrix.ts";
import type { Run } from "../../../run/run.ts";
import { drawBands, requireRoomForBands } from "../bands.ts";
import { requireFiltered } from "../score-recursion.ts";
import { ScoreDrivenFilter, type FilterOutput } from "./filter.ts";
import { fitModel, publishedParameters, type ScoreDrivenFit } from "./mle.ts";
import type { Parameters, ScoreDrivenOptions } from "./options.ts";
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
  details: ScoreDrivenFit & { specification: Specification; constant: number[] | null };
}

function latestEquation({ next }: FilterOutput, sample: Sample): LinearEquation {
  return linearEquation({ intercept: next[0], slopes: next.slice(1, -1) }, sample.predictors.length);
}

function warnOfOutliers({ model }: Specification, { innovations }: FilterOutput, sample: Sample, run: Run): void {
  const clauses = columnsOf(innovations).flatMap((errors, i) => {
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
  const filter = new ScoreDrivenFilter(specification);
  const fit = fitModel(filter, options, run);
  const { parameters, mle, filtered } = fit;
  const { paths } = filtered;
  warnOfOutliers(specification, filtered, sample, run);
  if (kind === "regression" && sample.horizon > 1) {
    run.warn(
      "Beyond one step ahead the errors overlap, which inflates the gains, and each date's parameters rest on outcomes that were not yet known then. The final forecast uses no later data.",
    );
  }
  const bands = drawBands(mle, (drawn) => filter.run(drawn)?.paths ?? null, options.bandDraws, run);
  const constant = mle && publishedParameters(mle.constant.parameters, specification).start;
  const constantLogLikelihood = mle?.constant.logLikelihood ?? NaN;
  return {
    nObs: model.rows.length,
    logLikelihood: filtered.logLikelihood,
    constantLogLikelihood,
    statistic: Math.max(2 * (filtered.logLikelihood - constantLogLikelihood), 0),
    pValue: null,
    forecast: filtered.forecast,
    nextSd: filtered.nextSd,
    parameters: publishedParameters(parameters, specification),
    parameterPaths: paths,
    nextParameters: filtered.next,
    lowerPaths: bands?.lower ?? null,
    upperPaths: bands?.upper ?? null,
    ...(kind === "regression"
      ? { ...latestEquation(filtered, sample), coefficientPaths: columnRange(paths, 0, paths.cols - 1) }
      : { state: filtered.state }),
    details: { ...fit, specification, constant },
  };
}

/** Between refits the filter runs on at the last estimates, so the parameters keep drifting. */
export function fitScoreDriven(window: Sample, options: ScoreDrivenOptions, run: Run): Fit {
  const { parameters, filtered } = fitModel(new ScoreDrivenFilter(specify(window, options, run)), options, run);
  const refilter = (data: Sample): FilterOutput =>
    data === window ? filtered : requireFiltered(new ScoreDrivenFilter(specify(data, options)).run(parameters));
  const trace = { gain: Math.max(...parameters.gains), nextSd: filtered.nextSd };
  if (filtered.path) return iteratedFit(window, (data, steps) => refilter(data).path!(steps), trace);
  const { coefficients } = latestEquation(filtered, window);
  return { forecast: filtered.forecast, coefficients, predict: (later) => refilter(later).forecast, trace };
}
