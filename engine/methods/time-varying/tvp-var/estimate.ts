import { dateAt, describeRows } from "../../../data/calendar.ts";
import { lagged, leading, type Series } from "../../../data/dataset.ts";
import { requireObservations } from "../../../data/design.ts";
import { inTargetForm, namesOf, type Sample, type SeriesSet } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { requireFeasible } from "../../../limits.ts";
import { column, matrixOf, row, type Matrix } from "../../../linalg/matrix.ts";
import { maximum, range } from "../../../linalg/vector.ts";
import { significant } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { unbrokenPairs, type Pairs } from "../pairs.ts";
import { inDataUnits, prepareSystem, warnOfTuning, type System } from "../random-walks/system.ts";
import { fitEquation } from "../random-walks/two-steps.ts";
import { explainedShare, termsNamed } from "../terms.ts";
import { covariancePathsOf } from "./covariances.ts";
import { coefficientsAt, impactOf, iterate, responsesTo } from "./dynamics.ts";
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
  details: { rows: readonly number[]; shock: number; rSquared: number[]; highestLambda: number };
}

function variablesOf({ target, predictors }: SeriesSet): readonly Series[] {
  const variables = target && !namesOf(predictors).includes(target.name) ? [target, ...predictors] : predictors;
  if (variables.length >= 2) return variables;
  throw new Refusal(
    "A vector autoregression needs at least 2 series. Add predictors, or use `tvp-ridge` with own lags.",
    "predictors",
  );
}

function pairsOf(sample: SeriesSet, { order }: TvpVarOptions, run?: Run): Pairs {
  const variables = variablesOf(sample);
  requireObservations(sample.rows - order, 20, "Widen the sample, or lower `order`.");
  requireFeasible({ numbers: 4 * sample.rows * variables.length * order }, "Lower `order`, or use fewer series.");
  const regressors = range(0, order).flatMap((lag) =>
    variables.map(({ name, values }) => ({ name, values: lagged(values, lag) })),
  );
  return unbrokenPairs(
    sample,
    { regressors, outcomes: variables.map(({ values }) => leading(values, 1)), ahead: 1 },
    run,
  );
}

interface Equation {
  lambda: number;
  paths: Matrix;
  residuals: Float64Array;
}

function fitEquations(system: System, wanted: readonly number[], run: Run): Equation[] {
  const compute = (i: number): Equation => {
    const { lambda, paths, residuals } = fitEquation(system, wanted[i], run);
    const scale = system.yScales[wanted[i]];
    return {
      lambda,
      paths: inDataUnits(system, wanted[i], paths),
      residuals: residuals.map((residual) => scale * residual),
    };
  };
  return run.map({ label: "Equations", count: wanted.length, compute, heavy: system.x.cols > 100 });
}

function forecastsOf(coefficients: Matrix, sample: SeriesSet, order: number, steps: number): Matrix {
  const variables = variablesOf(sample);
  const recent = range(0, order).flatMap((lag) => variables.map(({ values }) => values[sample.rows - 1 - lag]));
  return iterate(coefficients, [1, ...recent], steps);
}

function targetForecast(forecasts: Matrix, sample: SeriesSet): number {
  const { target, horizon, targetForm } = sample;
  if (!target || horizon === 0) return NaN;
  const place = namesOf(variablesOf(sample)).indexOf(target.name);
  return inTargetForm(column(forecasts, place).subarray(0, horizon), targetForm);
}

/** One step ahead, only the target's equation is needed. */
export function fitTvpVar(sample: Sample, options: TvpVarOptions, run: Run): Fit {
  const names = namesOf(variablesOf(sample));
  const system = prepareSystem(pairsOf(sample, options), names, [], options, run);
  const own = names.indexOf(sample.target.name);
  const wanted = sample.horizon === 1 ? [own] : range(0, names.length);
  const equations = fitEquations(system, wanted, run);
  const last = equations.map(({ paths }) => row(paths, paths.rows - 1));
  const coefficients = matrixOf(system.x.cols, names.length, (k, j) => last[wanted.indexOf(j)]?.[k] ?? 0);
  const predict = (later: Sample): number =>
    targetForecast(forecastsOf(coefficients, later, options.order, later.horizon), later);
  return { forecast: predict(sample), predict, trace: { lambda: Math.log(equations[wanted.indexOf(own)].lambda) } };
}

function impactsOf(
  covariances: readonly Matrix[],
  shock: number,
  options: TvpVarOptions,
  dateOf: (t: number) => string,
): Float64Array[] {
  return covariances.map((covariance, t) => {
    const impact = impactOf(covariance, shock, options.shockSize);
    if (impact) return impact;
    throw new Refusal(
      `The residuals' covariance is singular at ${dateOf(t)}: the series are collinear, or the fit is perfect. Leave one out, or give a larger \`lambda\` or \`smoothing\`.`,
    );
  });
}

function warn(
  { startPenalty, forecasts }: TvpVarValues,
  explosive: readonly number[],
  sample: SeriesSet,
  run: Run,
): void {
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
  const variables = namesOf(variablesOf(sample));
  const [shock] = termsNamed(variables, [options.shock ?? variables[variables.length - 1]], "shock");
  const cumulated = termsNamed(variables, options.cumulate, "cumulate");
  const pairs = pairsOf(sample, options, run);
  const { nObs, rows } = pairs;
  const [size, k] = [variables.length, pairs.x.cols + 1];
  requireFeasible(
    { numbers: 8 * nObs * size * (k + size + 2 * horizons) },
    "Lower `order` or `horizons`, or use fewer series.",
  );

  const system = prepareSystem(pairs, variables, [], options, run);
  const equations = fitEquations(system, range(0, size), run);
  const equationPaths = equations.map(({ paths }) => paths);
  const covariancePaths = covariancePathsOf(
    equations.map(({ residuals }) => residuals),
    options,
  );
  const impacts = impactsOf(covariancePaths, shock, options, (t) => dateAt(sample.calendar, rows[t] + 1));
  const tracing = { horizons, cumulated, scales: system.yScales };
  const byDate = run
    .map({
      label: "Responses",
      count: Math.ceil(nObs / 32),
      compute: (chunk) =>
        range(32 * chunk, Math.min(32 * chunk + 32, nObs)).map((t) =>
          responsesTo(impacts[t], coefficientsAt(equationPaths, t), tracing),
        ),
    })
    .flat();
  const forecasts = forecastsOf(
    coefficientsAt(equationPaths, nObs - 1),
    sample,
    order,
    Math.max(horizons, sample.horizon),
  );
  const values = {
    variables,
    nObs,
    nParameters: size * k,
    lambdas: equations.map(({ lambda }) => lambda),
    startPenalty: system.startPenalty,
    equationPaths,
    covariancePaths,
    responses: byDate.map(({ responses }) => responses),
    forecasts,
    forecast: targetForecast(forecasts, sample),
    details: {
      rows,
      shock,
      rSquared: equations.map(({ residuals }, j) => explainedShare(column(pairs.outcomes, j), residuals)),
      highestLambda: system.grid.length > 1 ? maximum(system.grid) : NaN,
    },
  };
  warnOfTuning(system, values.lambdas, sample, run);
  warn(
    values,
    rows.filter((_, t) => byDate[t].explosive).map((row) => row + 1),
    sample,
    run,
  );
  return values;
}
