import * as z from "zod";
import { requireVariation, warnOfMissingStart } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearForecast, type Equation } from "../../../forecast/linear.ts";
import { lagCount } from "../../../job/options.ts";
import { requireFeasible } from "../../../limits.ts";
import { rowsAt, scaledRows, type Matrix } from "../../../linalg/matrix.ts";
import { rowProducts } from "../../../linalg/product.ts";
import { mapped, pick, range, subtract } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import { attempt, Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { bartlettSum, overlapLags } from "../../../stats/hac.ts";
import { leastSquares, predict, standardErrorsOf } from "../../../stats/least-squares.ts";
import { mean } from "../../../stats/moments.ts";
import { equivalentKernel } from "../local/equivalent-kernel.ts";
import { localCoefficients } from "../local/regression.ts";
import { contiguousDesign, type ContiguousDesign } from "../pairs.ts";
import { kernelOptions, ruleOfThumb, type Bandwidth } from "../smooth-drift/bandwidth.ts";
import { endpointSmoother, smoother } from "../smooth-drift/smoother.ts";
import { endpointFit, toEquation } from "../terms.ts";

export const tvLongHorizonOptions = z.strictObject({
  ...kernelOptions.shape,
  kernel: kernelOptions.shape.kernel.default("epanechnikov"),
  bandwidthScale: kernelOptions.shape.bandwidthScale.default(1),
  reflect: z.boolean().default(true).meta({
    title: "Mirror the sample at its end",
    description: "Steadies the last coefficients, from which the forecast is made.",
  }),
  hacLags: lagCount().optional().meta({
    title: "Newey-West lags",
    description: "L, for Bartlett weights 1 − j/(L+1) in the standard errors.",
    placeholder: "0 one period ahead, else ⌊1.5·horizon⌋",
  }),
  horizons: z.array(lagCount(1)).max(500).default([]).meta({
    title: "More horizons",
    description: "Further horizons at which to repeat the forecast.",
  }),
});
export type TvLongHorizonOptions = z.output<typeof tvLongHorizonOptions>;

interface Summary extends Equation {
  nObs: number;
  bandwidth: number;
  standardErrors: Float64Array;
  tStats: Float64Array;
  forecast: number;
  olsForecast: number;
  meanForecast: number;
}

interface HorizonFit extends Summary {
  coefficientPaths: Matrix;
  details: {
    design: ContiguousDesign;
    window: Bandwidth;
    hacLags: number;
    /** Of every term, the intercept first. */
    errors: Float64Array;
    olsCoefficients: Float64Array;
    /** The kernel's weights on the last pairs. */
    weights: Float64Array;
  };
}

type HorizonSummary = Summary & { horizon: number };

export interface TvLongHorizonValues extends HorizonFit {
  byHorizon: HorizonSummary[];
}

export function fitTvLongHorizon(sample: Sample, options: TvLongHorizonOptions): Fit {
  const design = contiguousDesign(sample);
  const window = ruleOfThumb(options, design.x);
  return endpointFit(
    localCoefficients(endpointSmoother(sample, design, window, options.reflect), design.y).data,
    sample,
  );
}

/** Local linear paths, with the pairs followed by their mirror image (Yu 2020, §4.1) if `reflect`. */
function reflectedPaths(sample: Sample, design: ContiguousDesign, window: Bandwidth, reflect: boolean): Matrix {
  const { x, y, rows, names, nObs } = design;
  const order = [...range(0, nObs), ...range(0, reflect ? nObs - 1 : 0).reverse()];
  const extended = { x: rowsAt(x, order), names, rows: order.map((pair) => rows[pair]) };
  const paths = localCoefficients(smoother(sample, extended, window), pick(y, order));
  return rowsAt(paths, range(0, nObs));
}

function estimateHorizon(sample: Sample, options: TvLongHorizonOptions, run?: Run): HorizonFit {
  const design = contiguousDesign(sample, run);
  const { x, y, names, nObs } = design;
  const window = ruleOfThumb(options, x);
  requireFeasible({ numbers: 16 * nObs * (x.cols + 1) ** 2 }, "Use fewer regressors or rows.");
  requireVariation(sample.target.name, y);
  const ols = leastSquares(x, y, { names });
  const coefficientPaths = reflectedPaths(sample, design, window, options.reflect);
  const end = endpointSmoother(sample, design, window, options.reflect);
  const equation = toEquation(localCoefficients(end, y).data, sample);

  const residuals = subtract(y, rowProducts(end.z, coefficientPaths));
  const { from, weights } = equivalentKernel(end)(0);
  const { hacLags = overlapLags(sample.horizon) } = options;
  const errors = standardErrorsOf(bartlettSum(scaledRows(weights, residuals.subarray(from)), hacLags));
  const kernelWeights = end.weighting.around(0).weights;
  const standardErrors = errors.slice(1, sample.predictors.length + 1);
  return {
    nObs,
    bandwidth: window.bandwidth,
    ...equation,
    standardErrors,
    tStats: mapped(equation.coefficients, (slope, j) => slope / standardErrors[j]),
    coefficientPaths,
    forecast: linearForecast(equation, sample),
    olsForecast: predict(ols, design.latest),
    meanForecast: mean(y),
    details: { design, window, hacLags, errors, olsCoefficients: ols.coefficients, weights: kernelWeights },
  };
}

function summariseHorizon(horizon: number, sample: Sample, options: TvLongHorizonOptions): HorizonSummary {
  const outcome = attempt(() => estimateHorizon({ ...sample, horizon }, options));
  if (outcome instanceof Refusal) throw new Refusal(`At horizon ${horizon}: ${outcome.message}`, "options.horizons");
  const { coefficientPaths, details, ...summary } = outcome;
  return { horizon, ...summary };
}

export function estimateTvLongHorizon(sample: Sample, options: TvLongHorizonOptions, run: Run): TvLongHorizonValues {
  const values = estimateHorizon(sample, options, run);
  const independent = Math.min(values.details.window.width, values.nObs) / sample.horizon;
  if (sample.horizon > 1 && independent < 10) {
    run.warn(
      `The targets overlap, so the window holds only about ${fixed(independent, 1)} independent outcomes. The coefficients are very uncertain: widen the bandwidth or shorten the horizon.`,
    );
  }
  if (!options.reflect)
    run.warn("Without `reflect` the last coefficients are erratic, and forecast far worse as a rule.");
  warnOfMissingStart(sample, run);
  const compute = (i: number): HorizonSummary => summariseHorizon(options.horizons[i], sample, options);
  return { ...values, byHorizon: run.map({ label: "Horizons", count: options.horizons.length, compute }) };
}
