import { lagged, leading, type Series } from "../../../data/dataset.ts";
import { requireObservations } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { at, column, columnsOf, fromColumns, scaled, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, range, type Vector } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { autocorrelations } from "../../../stats/moments.ts";
import { contiguousPairs, type Pairs } from "../pairs.ts";
import { kalmanSmoother } from "../random-walks/smoother.ts";
import { prepareSystem, warnOfPenalties, type TvpSystem } from "../random-walks/system.ts";
import { fitEquation } from "../random-walks/two-step-ridge.ts";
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
interface HorizonFit {
  /** From 0. */
  index: number;
  lambda: number;
  response: Float64Array;
  constant: number;
  /** Empty without bands. */
  errors: Vector;
}

function projectionDesign(sample: Sample, { horizons, shockLags, controlLags }: ProjectionOptions, run: Run): Pairs {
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
  return contiguousPairs(sample, { regressors, outcomes, ahead: horizons }, run);
}

function fitHorizon(system: TvpSystem, index: number, options: ProjectionOptions, run: Run): HorizonFit {
  const fit = fitEquation(system, index, run);
  // From the scaled coefficient on the shock to the response to a shock of the chosen size.
  const factor = system.yScales[index] / (options.shockSize === "sd" ? 1 : system.xScales[SHOCK]);
  return {
    index,
    lambda: fit.lambda,
    response: column(fit.paths, SHOCK).map((value) => factor * value),
    constant: factor * at(system.constant, SHOCK, index),
    errors: options.bands === "posterior" ? scaled(kalmanSmoother(system, fit, [SHOCK]).errors, factor).data : [],
  };
}

export function estimateProjections(sample: Sample, options: ProjectionOptions, run: Run): ProjectionValues {
  const { name } = sample.target;
  const pairs = projectionDesign(sample, options, run);
  const system = prepareSystem(pairs, new Array<string>(options.horizons).fill(name), [], options, run);
  const details = { rows: pairs.rows, persistence: autocorrelations(column(pairs.outcomes, 0), 1)[0] };
  if (details.persistence > 0.9) {
    run.warn(
      `\`${name}\` has an autocorrelation of ${fixed(details.persistence)}, so the errors at long horizons overlap heavily. That pulls λ down and makes the bands too narrow: use its differences, and read the cumulated responses.`,
    );
  }
  const collect = (finished: HorizonFit[]): ProjectionValues => {
    const projections = finished.filter(({ index }, place) => index === place);
    const byHorizon = (key: "response" | "errors"): Matrix =>
      fromColumns(
        projections.map((one) => one[key]),
        pairs.nObs,
      );
    const cumulativeResponses = byHorizon("response");
    columnsOf(cumulativeResponses).forEach((totals, h, all) => h > 0 && addScaled(totals, 1, all[h - 1]));
    return {
      nObs: pairs.nObs,
      nParameters: options.horizons * system.x.cols,
      lambdas: projections.map(({ lambda }) => lambda),
      startPenalty: system.startPenalty,
      responses: byHorizon("response"),
      cumulativeResponses,
      constantResponses: Float64Array.from(projections, ({ constant }) => constant),
      responseStandardErrors: options.bands === "none" ? null : byHorizon("errors"),
      details,
    };
  };
  const compute = (index: number): HorizonFit => fitHorizon(system, index, options, run);
  const heavy = system.x.cols > 100;
  const values = collect(run.map({ label: "Horizons", count: options.horizons, compute, heavy, preview: collect }));
  warnOfPenalties(system, values.lambdas, sample, run);
  return values;
}
