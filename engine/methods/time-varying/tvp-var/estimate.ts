import { dateAt, describeRows } from "../../../data/calendar.ts";
import type { Series } from "../../../data/dataset.ts";
import { requireObservations } from "../../../data/design.ts";
import { inTargetForm, namesOf, type Sample, type SeriesSet } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { requireFeasible } from "../../../limits.ts";
import { column, matrixOf, row, type Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import { significant } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { unscaleCoefficientRows } from "../../../stats/scaler.ts";
import { forecastVar, latestLags } from "../../../stats/var.ts";
import { varPairs, type Pairs } from "../pairs.ts";
import { prepareSystem, warnOfPenalties, type TvpSystem } from "../random-walks/system.ts";
import { fitEquation } from "../random-walks/two-step-ridge.ts";
import { mapInChunks } from "../size.ts";
import { centredRSquared, termIndices, varCoefficients } from "../terms.ts";
import { choleskyImpact, frozenResponses, smoothCovariances } from "./impulse-responses.ts";
import type { TvpVarOptions } from "./options.ts";

export interface TvpVarValues {
  variables: string[];
  nObs: number;
  nParameters: number;
  lambdas: number[];
  startPenalty: number;
  equationPaths: Matrix[];
  covariancePaths: Matrix[];
  responses: Matrix[];
  forecasts: Matrix;
  forecast: number;
  details: { rows: readonly number[]; shock: number; rSquared: number[]; grid: Float64Array };
}

function endogenousSeries({ target, predictors }: SeriesSet): readonly Series[] {
  const variables = target && !namesOf(predictors).includes(target.name) ? [target, ...predictors] : predictors;
  if (variables.length >= 2) return variables;
  throw new Refusal(
    "A vector autoregression needs at least 2 series. Add predictors, or use `tvp-ridge` with own lags.",
    "predictors",
  );
}

function varDesign(sample: SeriesSet, { order }: TvpVarOptions, run?: Run): Pairs {
  const variables = endogenousSeries(sample);
  requireObservations(sample.rows - order, 20, "Widen the sample, or lower `order`.");
  requireFeasible({ numbers: 4 * sample.rows * variables.length * order }, "Lower `order`, or use fewer series.");
  return varPairs(sample, variables, order, run);
}

interface EquationPaths {
  lambda: number;
  paths: Matrix;
  residuals: Float64Array;
}

function fitEquations(system: TvpSystem, wanted: readonly number[], run: Run): EquationPaths[] {
  const compute = (i: number): EquationPaths => {
    const { lambda, paths, residuals } = fitEquation(system, wanted[i], run);
    const scale = system.yScales[wanted[i]];
    const errors = residuals.map((residual) => scale * residual);
    return { lambda, paths: unscaleCoefficientRows(paths, system.xScales, scale), residuals: errors };
  };
  return run.map({ label: "Equations", count: wanted.length, compute, heavy: system.x.cols > 100 });
}

/** One step ahead only the target's equation is needed, so the others are fitted when a longer path is asked for. */
export function fitTvpVar(sample: Sample, options: TvpVarOptions, run: Run): Fit {
  const names = namesOf(endogenousSeries(sample));
  const system = prepareSystem(varDesign(sample, options), names, [], options, run);
  const own = names.indexOf(sample.target.name);
  const equations: { lambda: number; last: Float64Array }[] = [];
  const iterate = (data: Sample, steps: number): Float64Array => {
    const missing = (steps === 1 ? [own] : range(0, names.length)).filter((j) => !equations[j]);
    const fitted = missing.length > 0 ? fitEquations(system, missing, run) : [];
    fitted.forEach(({ lambda, paths }, i) => (equations[missing[i]] = { lambda, last: row(paths, paths.rows - 1) }));
    const coefficients = matrixOf(names.length, system.x.cols, (j, k) => equations[j]?.last[k] ?? 0);
    return column(forecastVar(coefficients, latestLags(endogenousSeries(data), options.order), steps), own);
  };
  return { ...iteratedFit(sample, iterate), trace: { lambda: Math.log(equations[own].lambda) } };
}

function addWarnings(values: TvpVarValues, explosive: number[], sample: SeriesSet, run: Run): void {
  const { startPenalty, forecasts } = values;
  if (startPenalty >= 100) {
    run.warn(
      `The start penalty, ${significant(startPenalty)}, shrinks every response towards 0. Compare with a smaller \`startPenalty\`.`,
    );
  }
  if (explosive.length > 0) {
    run.warn(
      `With the coefficients of ${describeRows(sample.calendar, explosive)} the responses explode, so their long horizons mean little.`,
    );
  }
  if (Number.isNaN(forecasts.data[0]))
    run.warn("The last rows have a gap, so there are no forecasts. End the sample earlier.");
}

export function estimateTvpVar(sample: SeriesSet, options: TvpVarOptions, run: Run): TvpVarValues {
  const { horizons, order } = options;
  const variables = namesOf(endogenousSeries(sample));
  const [shock] = termIndices(variables, [options.shock ?? variables[variables.length - 1]], "shock");
  const cumulated = termIndices(variables, options.cumulate, "cumulate");
  const pairs = varDesign(sample, options, run);
  const { nObs, rows } = pairs;
  const [size, k] = [variables.length, pairs.x.cols + 1];
  requireFeasible(
    { numbers: 8 * nObs * size * (k + size + 2 * horizons) },
    "Lower `order` or `horizons`, or use fewer series.",
  );

  const system = prepareSystem(pairs, variables, [], options, run);
  const equations = fitEquations(system, range(0, size), run);
  const covariancePaths = smoothCovariances(equations, options);
  const impacts = covariancePaths.map((covariance, t) => {
    const impact = choleskyImpact(covariance, shock, options.shockSize);
    if (impact) return impact;
    throw new Refusal(
      `The residuals' covariance is singular at ${dateAt(sample.calendar, rows[t] + 1)}: the series are collinear, or the fit is perfect. Leave one out, or give a larger \`lambda\` or \`smoothing\`.`,
    );
  });
  const tracing = { horizons, cumulated, scales: system.yScales };
  const byDate = mapInChunks(run, "Responses", range(0, nObs), 32, (dates) =>
    dates.map((t) => frozenResponses(impacts[t], varCoefficients(equations, t), tracing)),
  ).flat();
  const lags = latestLags(endogenousSeries(sample), order);
  const forecasts = forecastVar(varCoefficients(equations, nObs - 1), lags, Math.max(horizons, sample.horizon));
  const own = sample.target && sample.horizon > 0 && column(forecasts, variables.indexOf(sample.target.name));
  const values = {
    variables,
    nObs,
    nParameters: size * k,
    lambdas: equations.map(({ lambda }) => lambda),
    startPenalty: system.startPenalty,
    equationPaths: equations.map(({ paths }) => paths),
    covariancePaths,
    responses: byDate.map(({ responses }) => responses),
    forecasts,
    forecast: own ? inTargetForm(own.subarray(0, sample.horizon), sample.targetForm) : NaN,
    details: {
      rows,
      shock,
      rSquared: equations.map(({ residuals }, j) => centredRSquared(column(pairs.outcomes, j), residuals)),
      grid: system.grid,
    },
  };
  warnOfPenalties(system, values.lambdas, sample, run);
  const explosive = rows.filter((_, t) => byDate[t].explosive).map((row) => row + 1);
  addWarnings(values, explosive, sample, run);
  return values;
}
