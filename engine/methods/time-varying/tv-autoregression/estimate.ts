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
import { sandwichErrorsOfEach } from "../local/influence.ts";
import { localCoefficients, localFit } from "../local/regression.ts";
import { varPairs, type Pairs } from "../pairs.ts";
import { requireFeasibleSmoothing } from "../size.ts";
import { constancyTest } from "../smooth-drift/bootstrap.ts";
import { atOtherBandwidths, endSmoother, smoother, type SmoothDriftValues } from "../smooth-drift/smoother.ts";
import { constancyDraws, timeWindow, windowOptions, type TimeWindow } from "../smooth-drift/window.ts";
import { constantFit, explainedShare, varCoefficients } from "../terms.ts";

export const tvAutoregressionOptions = z.strictObject({ ...windowOptions("gaussian", 0.3), draws: constancyDraws });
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
function asSystem(sample: Sample): Sample {
  const others = sample.predictors.filter(({ name }) => name !== sample.target.name);
  return { ...sample, predictors: [sample.target, ...others], lags: 0, horizon: 1 };
}

export function persistenceOf(coefficients: Matrix): number {
  return spectralRadius(companion(coefficients));
}

/** The unconditional mean, (I − A)⁻¹c. */
function steadyStateOf(coefficients: Matrix): Float64Array | null {
  const { rows } = coefficients;
  const system = matrixOf(rows, rows, (i, j) => Number(i === j) - at(coefficients, i, j + 1));
  return solve(system, columnRange(coefficients, 0, 1))?.data ?? null;
}

function endCoefficientsOf(system: Sample, pairs: Pairs, window: TimeWindow): Matrix {
  const end = endSmoother(system, pairs, window);
  return fromRows(columnsOf(pairs.outcomes).map((y) => localCoefficients(end, y).data));
}

function forecastTarget(coefficients: Matrix, data: Sample, steps: number): Float64Array {
  return column(forecastVar(coefficients, latestLags(asSystem(data).predictors, 1), steps), 0);
}

export function fitTvAutoregression(sample: Sample, options: TvAutoregressionOptions): Fit {
  const system = asSystem(sample);
  const pairs = varPairs(system, system.predictors, 1);
  const coefficients = endCoefficientsOf(system, pairs, timeWindow(options, pairs.nObs, pairs.x.cols + 1));
  const trace = { persistence: persistenceOf(coefficients) };
  return iteratedFit(sample, (data, steps) => forecastTarget(coefficients, data, steps), trace);
}

function warn({ nExplosive, endCoefficients }: TvAutoregressionValues, sample: Sample, run: Run): void {
  if (sample.lags > 1) run.warn(`\`lags\` is ${sample.lags}, but this autoregression always has one lag.`);
  if (nExplosive > 0) {
    run.warn(`Persistence is 1 or more on ${counted(nExplosive, "date")}, where there is no steady state.`);
  }
  const root = persistenceOf(endCoefficients);
  if (root >= 1) run.warn(`The last coefficients have a root of ${fixed(root, 3)}, so their forecasts diverge.`);
  warnOfMissingStart(asSystem(sample), run);
}

export function estimateTvAutoregression(
  sample: Sample,
  options: TvAutoregressionOptions,
  run: Run,
): TvAutoregressionValues {
  const system = asSystem(sample);
  const pairs = varPairs(system, system.predictors, 1, run);
  const { x, nObs } = pairs;
  const outcomes = columnsOf(pairs.outcomes);
  const window = timeWindow(options, nObs, x.cols + 1);
  requireFeasibleSmoothing(nObs, x.cols + 1, options.draws + 20 * x.cols);

  const target = constantFit(sample.target.name, { ...pairs, y: outcomes[0] });
  const constant = outcomes.map((y) => leastSquares(x, y));
  const local = smoother(system, pairs, window);
  const fits = outcomes.map((y) => localFit(local, y));
  const equationErrors = sandwichErrorsOfEach(local, fits, run);
  const { drawn, ...test } = constancyTest(local, fits[0], { target, predictors: constant }, options.draws, run);
  const { persistence, steadyState } = run.inOneStage("Persistence", () => {
    const byDate = range(0, nObs).map((t) => varCoefficients(fits, t));
    const roots = Float64Array.from(byDate, persistenceOf);
    return { persistence: roots, steadyState: byDate.map((one, t) => (roots[t] < 1 ? steadyStateOf(one) : null)) };
  });
  const endCoefficients = endCoefficientsOf(system, pairs, window);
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
    localR2: tabulate(x.cols, (r) => explainedShare(outcomes[r], fits[r].residuals)),
    constantR2: constant.map(({ rSquared }) => rSquared),
    olsCoefficients: fromRows(constant.map(({ coefficients }) => coefficients)),
    endCoefficients,
    ...test,
    forecast: inTargetForm(forecastPath, sample.targetForm),
    forecastPath,
    details: { pairs, window, drawn, others: atOtherBandwidths(system, pairs, window, outcomes[0]) },
  };
  warn(values, sample, run);
  return values;
}
