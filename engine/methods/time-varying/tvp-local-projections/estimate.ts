import { lagged, leading, type Series } from "../../../data/dataset.ts";
import { requireObservations } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { column, columnsOf, copy, fromColumns, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, mapped, range } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { autocorrelations } from "../../../stats/moments.ts";
import { unbrokenPairs, type Pairs } from "../pairs.ts";
import { posteriorOf } from "../random-walks/posterior.ts";
import { prepareSystem, warnOfTuning, type System } from "../random-walks/system.ts";
import { fitEquation } from "../random-walks/two-steps.ts";
import type { ProjectionOptions } from "./options.ts";

/** The shock's own date follows the intercept among the regressors. */
const SHOCK = 1;

export interface ProjectionValues {
  nObs: number;
  nParameters: number;
  lambdas: number[];
  startPenalty: number;
  responses: Matrix;
  cumulativeResponses: Matrix;
  constantResponses: Float64Array;
  responseStandardErrors: Matrix | null;
  details: {
    rows: readonly number[];
    /** The target's first autocorrelation. */
    persistence: number;
  };
}

/** All that is kept of a horizon's fit, so that memory does not grow with the number of coefficients. */
interface Projection {
  /** From 0. */
  index: number;
  lambda: number;
  response: Float64Array;
  errors: Float64Array | null;
}

function pairsOf(sample: Sample, { horizons, shockLags, controlLags }: ProjectionOptions, run: Run): Pairs {
  const { target, predictors, controls, lags, rows } = sample;
  const longest = Math.max(shockLags, lags, controls.length > 0 ? controlLags : 1);
  requireObservations(rows - horizons - longest + 1, 20, "Widen the sample, or use fewer `horizons` or lags.");
  const k = shockLags + controls.length * controlLags + lags;
  requireFeasible({ numbers: rows * (4 * k + 40 * horizons) }, "Use fewer `horizons`, lags or controls.");
  const datesOf = ({ name, values }: Series, count: number): Series[] =>
    range(0, count).map((lag) => ({ name, values: lagged(values, lag) }));
  const regressors = [
    ...datesOf(predictors[0], shockLags),
    ...controls.flatMap((control) => datesOf(control, controlLags)),
    ...datesOf(target, lags),
  ];
  const outcomes = range(1, horizons + 1).map((h) => leading(target.values, h));
  return unbrokenPairs(sample, { regressors, outcomes, ahead: horizons }, run);
}

/** Turns the scaled coefficient on the shock into the response to a shock of the chosen size. */
function multiplier({ xScales, yScales }: System, index: number, { shockSize }: ProjectionOptions): number {
  return yScales[index] / (shockSize === "sd" ? 1 : xScales[SHOCK]);
}

function project(system: System, index: number, options: ProjectionOptions, run: Run): Projection {
  const fit = fitEquation(system, index, run);
  const factor = multiplier(system, index, options);
  const errors = options.bands === "posterior" ? posteriorOf(system, fit, [SHOCK]).errors.data : null;
  const resized = (figures: Float64Array): Float64Array => figures.map((value) => factor * value);
  return { index, lambda: fit.lambda, response: resized(column(fit.paths, SHOCK)), errors: errors && resized(errors) };
}

function valuesOf(
  system: System,
  projections: readonly Projection[],
  options: ProjectionOptions,
  details: ProjectionValues["details"],
): ProjectionValues {
  const { rows: nObs, cols: k } = system.x;
  const responses = fromColumns(
    projections.map(({ response }) => response),
    nObs,
  );
  const cumulativeResponses = copy(responses);
  columnsOf(cumulativeResponses).forEach(
    (totals, h) => h > 0 && addScaled(totals, 1, column(cumulativeResponses, h - 1)),
  );
  return {
    nObs,
    nParameters: options.horizons * k,
    lambdas: projections.map(({ lambda }) => lambda),
    startPenalty: system.startPenalty,
    responses,
    cumulativeResponses,
    constantResponses: mapped(
      range(0, projections.length),
      (h) => multiplier(system, h, options) * column(system.constant, h)[SHOCK],
    ),
    responseStandardErrors:
      options.bands === "none"
        ? null
        : fromColumns(
            projections.flatMap(({ errors }) => (errors ? [errors] : [])),
            nObs,
          ),
    details,
  };
}

export function estimateProjections(sample: Sample, options: ProjectionOptions, run: Run): ProjectionValues {
  const { name } = sample.target;
  const pairs = pairsOf(sample, options, run);
  const system = prepareSystem(
    pairs,
    range(0, options.horizons).map(() => name),
    [],
    options,
    run,
  );
  const details = { rows: pairs.rows, persistence: autocorrelations(column(pairs.outcomes, 0), 1)[0] };
  if (details.persistence > 0.9) {
    run.warn(
      `\`${name}\` has an autocorrelation of ${fixed(details.persistence)}, so the errors at long horizons overlap heavily. That pulls λ down and makes the bands too narrow: use its differences, and read the cumulated responses.`,
    );
  }
  const projections = run.map({
    label: "Horizons",
    count: options.horizons,
    compute: (index) => project(system, index, options, run),
    heavy: system.x.cols > 100,
    preview: (finished) =>
      valuesOf(
        system,
        finished.filter(({ index }, place) => index === place),
        options,
        details,
      ),
  });
  const values = valuesOf(system, projections, options, details);
  warnOfTuning(system, values.lambdas, sample, run);
  return values;
}
