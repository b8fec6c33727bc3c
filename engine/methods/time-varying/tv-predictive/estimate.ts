import { leading } from "../../../data/dataset.ts";
import { warnOfMissingStart } from "../../../data/design.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearForecast, type Equation } from "../../../forecast/linear.ts";
import { requireFeasible } from "../../../limits.ts";
import { cholesky, choleskyInverse } from "../../../linalg/cholesky.ts";
import { column, columnRange, columnsOf, scaled, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, times } from "../../../linalg/product.ts";
import { mapped, subtract, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { Z95 } from "../../../stats/distributions.ts";
import { fitsExactly, leastSquares, standardErrorsOf, type Regression } from "../../../stats/least-squares.ts";
import { correlation, mean, meanSquare } from "../../../stats/moments.ts";
import { quoted } from "../../../words.ts";
import { sandwichErrors, sandwichErrorsOfEach } from "../local/equivalent-kernel.ts";
import { localCoefficients } from "../local/regression.ts";
import { contiguousDesign, type ContiguousDesign } from "../pairs.ts";
import { requireFeasibleSmoothing } from "../size.ts";
import { ruleOfThumb } from "../smooth-drift/bandwidth.ts";
import { constancyTest } from "../smooth-drift/bootstrap.ts";
import { atOtherBandwidths, endpointSmoother, smoother, type SmoothDriftValues } from "../smooth-drift/smoother.ts";
import { centredRSquared, constantFit, endpointFit, toEquation } from "../terms.ts";
import type { TvPredictiveOptions } from "./options.ts";
import { rollingPaths } from "./rolling.ts";
import { bootstrapErrors, correctedErrors, fitTwoSteps, type Smoothers, type TwoStepFit } from "./two-step.ts";

type Projection = Record<"lambda" | "lambdaErrors" | "lambdaTStats", Float64Array | null>;

interface Details {
  design: ContiguousDesign;
  predictorErrors: Matrix[];
  predictorOls: Float64Array[];
  /** The predictors whose slopes have a Stambaugh bias. */
  biased: string[];
}

export interface TvPredictiveValues extends Equation, Projection, SmoothDriftValues<Details> {
  plainPaths: Matrix;
  plainErrors: Matrix;
  significantShare: Float64Array;
  plainVariance: number;
  residualVariance: number;
  rSquared: number;
  predictorPaths: Matrix[];
  predictorR2: Float64Array;
  olsCoefficients: Float64Array;
  rollingPaths: Matrix | null;
}

/** The outcomes are the target and then each predictor, one date ahead. */
function predictiveDesign(sample: Sample, run?: Run): ContiguousDesign {
  if (namesOf(sample.predictors).includes(sample.target.name)) {
    const message = `\`${sample.target.name}\` cannot be its own predictor here. Use \`lags\`, or \`tv-autoregression\`.`;
    throw new Refusal(message, "predictors");
  }
  const ahead = sample.predictors.map(({ values }) => leading(values, 1));
  return contiguousDesign(sample, run, ahead);
}

export function fitTvPredictive(sample: Sample, options: TvPredictiveOptions): Fit {
  const design = predictiveDesign(sample);
  const end = endpointSmoother(sample, design, ruleOfThumb(options, design.x));
  return endpointFit(localCoefficients(end, design.y).data, sample);
}

function shockProjection({ lambda, shocks, residuals }: TwoStepFit, projection: boolean): Projection {
  const factor = projection && cholesky(crossProduct(shocks), 0);
  if (!factor) return { lambda: null, lambdaErrors: null, lambdaTStats: null };
  const lambdaErrors = standardErrorsOf(scaled(choleskyInverse(factor), meanSquare(residuals)));
  return { lambda, lambdaErrors, lambdaTStats: mapped(lambda, (value, r) => value / lambdaErrors[r]) };
}

function pathStandardErrors(smoothers: Smoothers, twoStep: TwoStepFit, options: TvPredictiveOptions, run: Run): Matrix {
  if (options.bands === "bootstrap") return bootstrapErrors(smoothers, twoStep, options, run);
  if (options.bands === "corrected" && options.projection) return correctedErrors(smoothers, twoStep, run);
  return sandwichErrors(smoothers.target, twoStep.residuals, run);
}

function requireShocks(names: readonly string[], autoregressions: readonly Regression[]): void {
  const exact = autoregressions.findIndex(fitsExactly);
  if (exact < 0) return;
  const message = `The predictor \`${names[exact]}\` follows from its own past exactly, so it has no shocks to project out. List it under \`controls\`.`;
  throw new Refusal(message, "predictors");
}

function requireFeasibleJob(nObs: number, k: number, options: TvPredictiveOptions): void {
  requireFeasibleSmoothing(nObs, k, options.draws + (options.bands === "bootstrap" ? 3 * options.bandDraws : 0));
  if (options.bands !== "corrected" || !options.projection) return;
  requireFeasible({ operations: 100 * (nObs * k) ** 2 }, "Set `bands` to bootstrap, or use fewer rows.");
}

function addWarnings(biased: readonly string[], { bands }: TvPredictiveOptions, run: Run): void {
  if (biased.length > 0) {
    run.warn(
      `For ${quoted(biased)}, high persistence and shocks that move with the target's bias the slope, the more so in short windows. The slopes and \`significantShare\` overstate predictability: test it with \`ivx\`.`,
    );
  }
  if (bands === "thesis") {
    run.warn(
      "The thesis's bands are too narrow, since they ignore the error in the estimated shocks. Prefer the corrected ones.",
    );
  }
}

export function estimateTvPredictive(sample: Sample, options: TvPredictiveOptions, run: Run): TvPredictiveValues {
  const design = predictiveDesign(sample, run);
  const { x, y, nObs } = design;
  const [names, next] = [namesOf(sample.predictors), columnRange(design.outcomes, 1)];
  const window = ruleOfThumb(options, x);
  requireFeasibleJob(nObs, x.cols + 1, options);

  const own = { ...design, x: columnRange(x, 0, names.length) };
  const constant = {
    target: constantFit(sample.target.name, design),
    predictors: columnsOf(next).map((predictor) => leastSquares(own.x, predictor)),
  };
  if (options.projection) requireShocks(names, constant.predictors);
  const rolling = options.rollingWindow === undefined ? null : rollingPaths(x, y, options.rollingWindow);
  const target = smoother(sample, design, window);
  const smoothers = { target, predictors: x.cols === names.length ? target : smoother(sample, own, window) };
  const twoStep = fitTwoSteps(smoothers, y, next, options.projection, names);
  const { paths, plain, equations } = twoStep;
  const pathErrors = pathStandardErrors(smoothers, twoStep, options, run);
  const { drawn, ...test } = constancyTest(target, plain, constant, options.draws, run);
  const equation = toEquation(localCoefficients(endpointSmoother(sample, design, window), y).data, sample);

  const biased = names.filter(
    (_, r) =>
      constant.predictors[r].slopes[r] > 0.9 && Math.abs(correlation(equations[r].residuals, plain.residuals)) > 0.5,
  );
  addWarnings(biased, options, run);
  warnOfMissingStart(sample, run);
  const beyondBand = (j: number): Float64Array =>
    mapped(column(pathErrors, j), (error, t) => Number(Math.abs(paths.data[t + j * nObs]) > Z95 * error));
  return {
    nObs,
    bandwidth: window.bandwidth,
    coefficientPaths: paths,
    pathErrors,
    plainPaths: plain.paths,
    plainErrors: sandwichErrors(target, plain.residuals, run),
    significantShare: tabulate(names.length, (r) => mean(beyondBand(r + 1))),
    ...shockProjection(twoStep, options.projection),
    plainVariance: meanSquare(plain.residuals),
    residualVariance: meanSquare(twoStep.residuals),
    rSquared: centredRSquared(y, plain.residuals),
    predictorPaths: equations.map((fit) => fit.paths),
    predictorR2: tabulate(names.length, (r) => centredRSquared(column(next, r), equations[r].residuals)),
    olsCoefficients: constant.target.coefficients,
    rollingPaths: rolling,
    ...test,
    ...equation,
    forecast: linearForecast(equation, sample),
    details: {
      design,
      window,
      drawn,
      predictorErrors: sandwichErrorsOfEach(smoothers.predictors, equations, run),
      predictorOls: constant.predictors.map(({ coefficients }) => coefficients),
      biased,
      others: atOtherBandwidths(sample, design, window, subtract(y, times(twoStep.shocks, twoStep.lambda))),
    },
  };
}
