import * as z from "zod";
import { warnOfMissingStart } from "../../../data/design.ts";
import { inTargetForm, type Sample } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { solve } from "../../../linalg/general.ts";
import { at, column, columnRange, columnsOf, fromRows, matrixOf, type Matrix } from "../../../linalg/matrix.ts";
import { range, tabulate } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares } from "../../../stats/least-squares.ts";
import { companion, forecastVar, latestLags, spectralRadius } from "../../../stats/var.ts";
import { counted } from "../../../words.ts";
import { sandwichErrorsOfEach } from "../local/equivalent-kernel.ts";
import { localCoefficients, localFit } from "../local/regression.ts";
import { varPairs, type Pairs } from "../pairs.ts";
import { requireFeasibleSmoothing } from "../size.ts";
import { constancyDraws, kernelOptions, ruleOfThumb, type Bandwidth } from "../smooth-drift/bandwidth.ts";
import { constancyTest } from "../smooth-drift/bootstrap.ts";
import { atOtherBandwidths, endpointSmoother, smoother, type SmoothDriftValues } from "../smooth-drift/smoother.ts";
import { centredRSquared, constantFit, varCoefficients } from "../terms.ts";

export const tvAutoregressionOptions = z.strictObject({ ...kernelOptions.shape, draws: constancyDraws });
type TvAutoregressionOptions = z.output<typeof tvAutoregressionOptions>;

export interface TvAutoregressionValues extends SmoothDriftValues<{ pairs: Pairs }> {
  equationPaths: Matrix[];
  equationErrors: Matrix[];
  persistence: Float64Array;
  steadyState: (Float64Array | null)[];
  nExplosive: number;
  localR2: Float64Array;
  constantR2: number[];
  olsCoefficients: Matrix;
  endCoefficients: Matrix;
  forecastPath: Float64Array;
}

/** The VAR(1) as a sample whose predictors are all the series, the target first. */
function asVar(sample: Sample): Sample {
  const others = sample.predictors.filter(({ name }) => name !== sample.target.name);
  return { ...sample, predictors: [sample.target, ...others], lags: 0, horizon: 1 };
}

export function largestRoot(coefficients: Matrix): number {
  return spectralRadius(companion(coefficients));
}

/** The unconditional mean, (I − A)⁻¹c. */
function unconditionalMean(coefficients: Matrix): Float64Array | null {
  const { rows } = coefficients;
  const system = matrixOf(rows, rows, (i, j) => Number(i === j) - at(coefficients, i, j + 1));
  return solve(system, columnRange(coefficients, 0, 1))?.data ?? null;
}

function endpointCoefficients(system: Sample, pairs: Pairs, window: Bandwidth): Matrix {
  const end = endpointSmoother(system, pairs, window);
  return fromRows(columnsOf(pairs.outcomes).map((y) => localCoefficients(end, y).data));
}

function forecastTarget(coefficients: Matrix, data: Sample, steps: number): Float64Array {
  return column(forecastVar(coefficients, latestLags(asVar(data).predictors, 1), steps), 0);
}

export function fitTvAutoregression(sample: Sample, options: TvAutoregressionOptions): Fit {
  const system = asVar(sample);
  const pairs = varPairs(system, system.predictors, 1);
  const coefficients = endpointCoefficients(system, pairs, ruleOfThumb(options, pairs.x));
  const trace = { persistence: largestRoot(coefficients) };
  return iteratedFit(sample, (data, steps) => forecastTarget(coefficients, data, steps), trace);
}

function addWarnings({ nExplosive, endCoefficients }: TvAutoregressionValues, sample: Sample, run: Run): void {
  if (sample.lags > 1) run.warn(`\`lags\` is ${sample.lags}, but this autoregression always has one lag.`);
  if (nExplosive > 0) {
    run.warn(`Persistence is 1 or more on ${counted(nExplosive, "date")}, where there is no steady state.`);
  }
  const root = largestRoot(endCoefficients);
  if (root >= 1) run.warn(`The last coefficients have a root of ${fixed(root, 3)}, so their forecasts diverge.`);
  warnOfMissingStart(asVar(sample), run);
}

export function estimateTvAutoregression(
  sample: Sample,
  options: TvAutoregressionOptions,
  run: Run,
): TvAutoregressionValues {
  const system = asVar(sample);
  const pairs = varPairs(system, system.predictors, 1, run);
  const { x, nObs } = pairs;
  const outcomes = columnsOf(pairs.outcomes);
  const window = ruleOfThumb(options, x);
  requireFeasibleSmoothing(nObs, x.cols + 1, options.draws + 20 * x.cols);

  const target = constantFit(sample.target.name, { ...pairs, y: outcomes[0] });
  const constant = outcomes.map((y) => leastSquares(x, y));
  const local = smoother(system, pairs, window);
  const fits = outcomes.map((y) => localFit(local, y));
  const equationErrors = sandwichErrorsOfEach(local, fits, run);
  const { drawn, ...test } = constancyTest(local, fits[0], { target, predictors: constant }, options.draws, run);
  const { persistence, steadyState } = run.inOneStage("Persistence", () => {
    const byDate = range(0, nObs).map((t) => varCoefficients(fits, t));
    const roots = Float64Array.from(byDate, largestRoot);
    return { persistence: roots, steadyState: byDate.map((one, t) => (roots[t] < 1 ? unconditionalMean(one) : null)) };
  });
  const endCoefficients = endpointCoefficients(system, pairs, window);
  const forecastPath = forecastTarget(endCoefficients, sample, sample.horizon);
  const values = {
    nObs,
    bandwidth: window.bandwidth,
    equationPaths: fits.map(({ paths }) => paths),
    equationErrors,
    coefficientPaths: fits[0].paths,
    pathErrors: equationErrors[0],
    persistence,
    steadyState,
    nExplosive: persistence.filter((root) => root >= 1).length,
    localR2: tabulate(x.cols, (r) => centredRSquared(outcomes[r], fits[r].residuals)),
    constantR2: constant.map(({ rSquared }) => rSquared),
    olsCoefficients: fromRows(constant.map(({ coefficients }) => coefficients)),
    endCoefficients,
    ...test,
    forecast: inTargetForm(forecastPath, sample.targetForm),
    forecastPath,
    details: { pairs, window, drawn, others: atOtherBandwidths(system, pairs, window, outcomes[0]) },
  };
  addWarnings(values, sample, run);
  return values;
}
