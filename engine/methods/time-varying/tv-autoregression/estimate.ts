import * as z from "zod";
import { leading } from "../../../data/dataset.ts";
import { warnOfMissingStart } from "../../../data/design.ts";
import { inTargetForm, regressorsAt, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { solve } from "../../../linalg/general.ts";
import { at, columnRange, columnsOf, fromRows, matrixOf, row, scaled, type Matrix } from "../../../linalg/matrix.ts";
import { multiply, times } from "../../../linalg/product.ts";
import { concatenate, mapped, range, sumOfSquares, tabulate } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares } from "../../../stats/least-squares.ts";
import { counted } from "../../../words.ts";
import { sandwichErrorsOfEach } from "../local/influence.ts";
import { localCoefficients, localFit } from "../local/regression.ts";
import { unbrokenPairs, type Pairs } from "../pairs.ts";
import { requireFeasibleSmoothing } from "../size.ts";
import { constancyTest, type Constancy } from "../smooth-drift/bootstrap.ts";
import { atOtherBandwidths, endSmoother, smoother, type OtherBandwidth } from "../smooth-drift/smoother.ts";
import { constancyDraws, timeWindow, windowOptions, type TimeWindow } from "../smooth-drift/window.ts";
import { constantFit, explainedShare } from "../terms.ts";

export const tvAutoregressionOptions = z.strictObject({ ...windowOptions("gaussian", 0.3), draws: constancyDraws });
type TvAutoregressionOptions = z.output<typeof tvAutoregressionOptions>;

export interface TvAutoregressionValues extends Omit<Constancy, "drawn"> {
  nObs: number;
  bandwidth: number;
  equationPaths: Matrix[];
  equationErrors: Matrix[];
  coefficientPaths: Matrix;
  pathErrors: Matrix;
  persistence: Float64Array;
  steadyState: (Float64Array | null)[];
  nExplosive: number;
  localR2: Float64Array;
  constantR2: number[];
  olsCoefficients: Matrix;
  endCoefficients: Matrix;
  forecast: number;
  forecastPath: Float64Array;
  details: { pairs: Pairs; window: TimeWindow; drawn: Float64Array; others: OtherBandwidth[] };
}

/** The VAR(1) as a sample whose predictors are all the series, the target first. */
function asSystem(sample: Sample): Sample {
  const others = sample.predictors.filter(({ name }) => name !== sample.target.name);
  return { ...sample, predictors: [sample.target, ...others], lags: 0, horizon: 1 };
}

function pairsOf(system: Sample, run?: Run): Pairs {
  const outcomes = system.predictors.map(({ values }) => leading(values, 1));
  return unbrokenPairs(system, { regressors: system.predictors, outcomes, ahead: 1 }, run);
}

/**
 * The largest modulus among the eigenvalues of the slopes, which follow the intercept in each row. It is the limit of
 * ‖ρᴺ‖^(1/N), reached by squaring.
 */
export function persistenceOf(coefficients: Matrix): number {
  let power = columnRange(coefficients, 1);
  if (power.rows === 1) return Math.abs(power.data[0]);
  let logRadius = 0;
  for (let squarings = 0; squarings <= 40; squarings++) {
    const norm = Math.sqrt(sumOfSquares(power.data));
    if (norm === 0) return 0;
    logRadius += Math.log(norm) / 2 ** squarings;
    const unit = scaled(power, 1 / norm);
    power = multiply(unit, unit);
  }
  return Math.exp(logRadius);
}

function steadyStateOf(coefficients: Matrix): Float64Array | null {
  const { rows } = coefficients;
  const pull = matrixOf(rows, rows, (i, j) => Number(i === j) - at(coefficients, i, j + 1));
  return solve(pull, columnRange(coefficients, 0, 1))?.data ?? null;
}

function endCoefficientsOf(system: Sample, pairs: Pairs, window: TimeWindow): Matrix {
  const end = endSmoother(system, pairs, window);
  return fromRows(columnsOf(pairs.outcomes).map((y) => localCoefficients(end, y).data));
}

function project(coefficients: Matrix, sample: Sample): Float64Array {
  let state = regressorsAt(asSystem(sample));
  return tabulate(sample.horizon, () => (state = times(coefficients, concatenate([[1], state])))[0]);
}

export function fitTvAutoregression(sample: Sample, options: TvAutoregressionOptions): Fit {
  const system = asSystem(sample);
  const pairs = pairsOf(system);
  const coefficients = endCoefficientsOf(system, pairs, timeWindow(options, pairs.nObs, pairs.x.cols + 1));
  const predict = (later: Sample): number => inTargetForm(project(coefficients, later), later.targetForm);
  return { forecast: predict(sample), predict, trace: { persistence: persistenceOf(coefficients) } };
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
  const pairs = pairsOf(system, run);
  const { x, nObs } = pairs;
  const outcomes = columnsOf(pairs.outcomes);
  const window = timeWindow(options, nObs, x.cols + 1);
  requireFeasibleSmoothing(nObs, x.cols + 1, options.draws + 20 * x.cols);

  const target = constantFit(sample.target.name, { ...pairs, y: outcomes[0] });
  const constant = outcomes.map((y) => leastSquares(x, y));
  const local = smoother(system, pairs, window);
  const fits = outcomes.map((y) => localFit(local, y));
  const equationErrors = sandwichErrorsOfEach(
    local,
    fits.map(({ residuals }) => residuals),
    run,
  );
  const { drawn, ...test } = constancyTest(local, fits[0], { target, predictors: constant }, options.draws, run);
  const { persistence, steadyState } = run.inOneStage("Persistence", () => {
    const byDate = range(0, nObs).map((t) => fromRows(fits.map(({ paths }) => row(paths, t))));
    const roots = Float64Array.from(byDate, persistenceOf);
    return { persistence: roots, steadyState: byDate.map((one, t) => (roots[t] < 1 ? steadyStateOf(one) : null)) };
  });
  const endCoefficients = endCoefficientsOf(system, pairs, window);
  const forecastPath = project(endCoefficients, sample);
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
    localR2: mapped(range(0, x.cols), (r) => explainedShare(outcomes[r], fits[r].residuals)),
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
