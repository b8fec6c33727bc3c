import { hasForecast, inTargetForm, type Sample } from "../../../data/sample.ts";
import type { Equation } from "../../../forecast/linear.ts";
import { rowsOf, submatrix, type Matrix } from "../../../linalg/matrix.ts";
import { range, subtract, sum, sumOfSquares, tabulate } from "../../../linalg/vector.ts";
import { significant } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import type { Test } from "../../../stats/distributions.ts";
import { meanSquare, variance } from "../../../stats/moments.ts";
import { shareAtOrAbove, type DrawCount } from "../../../stats/resampling.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { leverage, sandwichErrors } from "../local/equivalent-kernel.ts";
import { localCoefficients, localFit } from "../local/regression.ts";
import { centredRSquared, toEquation } from "../terms.ts";
import { chooseModel, fitAtLatest, fullRow, iteratePath, type FunctionalModel, type LatestFit } from "./model.ts";
import { fitNullModel, nullDraws } from "./null-model.ts";
import type { FunctionalOptions } from "./options.ts";
import type { ScoredCandidate } from "./selection.ts";
import { fitAtStates } from "./state-fit.ts";

export interface FunctionalValues extends DrawCount, Equation, Test {
  smoothingVariable: string;
  delay: number;
  nLags: number;
  bandwidth: number;
  ams: number;
  bandwidthGrid: Float64Array;
  amsCurve: Float64Array | null;
  candidates: { variable: string; delay: number; lags: number; bandwidth: number; ams: number }[];
  grid: Float64Array;
  coefficientFunctions: Float64Array[];
  functionErrors: Float64Array[];
  coefficientPaths: Float64Array[];
  fitted: number[];
  nObs: number;
  meanSquare: number;
  rSquared: number;
  effectiveParameters: number;
  nWidened: number;
  nullMeanSquare: number;
  nullCoefficients: Float64Array[];
  threshold: number;
  standardErrors: Float64Array;
  forecast: number;
  forecastPath: Float64Array | null;
  details: { model: FunctionalModel; latestState: number; nullFitted: number[]; drawn: number[] };
}

function addWarnings(model: FunctionalModel, latest: LatestFit, forecast: number, run: Run): void {
  const { candidate, grid, bandwidth, equation, sorted } = model;
  const [lowest, highest] = [sorted.states[0], sorted.states[sorted.states.length - 1]];
  if (grid.length > 1 && (grid.every((other) => other >= bandwidth) || grid.every((other) => other <= bandwidth))) {
    const reading = grid.some((other) => other < bandwidth)
      ? "widest tried: the coefficients may be linear in the state, or constant"
      : "narrowest tried, and may fit noise";
    run.warn(`The best bandwidth, ${significant(bandwidth)}, is the ${reading}.`);
  }
  if (latest.state < lowest || latest.state > highest) {
    run.warn(
      `The latest state, ${significant(latest.state)}, lies outside the fitted range, so its coefficients are extrapolated.`,
    );
  } else if (latest.fit?.nWidened) {
    run.warn(`Few observations lie near the latest state, ${significant(latest.state)}, so its window was widened.`);
  }
  if (equation.horizon > 1) {
    run.warn(
      "The errors of a direct fit overlap beyond one period, so the bands are too narrow and there is no p-value.",
    );
  }
  if (candidate.multipliesItself && lowest < 0 && highest > 0) {
    run.warn(
      `The state \`${candidate.variable}\` changes sign and the fit has no intercept, which forces that to 0 where the state is 0. Try \`intercept\` true.`,
    );
  }
  if (equation.horizon > 0 && Number.isNaN(forecast)) {
    run.warn(
      Number.isNaN(latest.next)
        ? "A regressor or the state has no value in the last row, so there is no forecast."
        : "The iterated forecasts run far beyond the states observed, so there is no forecast. Use a direct one.",
    );
  }
}

function summariseCandidate({ candidate, bandwidth, ams }: ScoredCandidate): FunctionalValues["candidates"][number] {
  return { variable: candidate.variable, delay: candidate.delay, lags: candidate.lags, bandwidth, ams };
}

export function estimateFunctional(sample: Sample, options: FunctionalOptions, run: Run): FunctionalValues {
  const model = chooseModel(sample, options, run);
  const { candidate, bandwidth, pairs, sorted } = model;
  const { states, y, order } = sorted;
  const ranks = range(0, order.length).sort((i, j) => order[i] - order[j]);
  const byDate = <T>(list: ArrayLike<T>): T[] => ranks.map((i) => list[i]);
  const fullRows = (figures: Matrix): Float64Array[] =>
    rowsOf(figures).map((row) => fullRow(model, candidate.terms, row));

  const { design: local, nWidened } = fitAtStates(sorted, states, () => bandwidth);
  const { paths, residuals } = localFit(local, y);
  if (!(meanSquare(residuals) > 1e-20 * variance(y))) {
    throw new Refusal(`The regressors fit \`${sample.target.name}\` exactly, so there is nothing to test.`);
  }
  const spread = states[pairs.nObs - 1] - states[0];
  const grid = tabulate(options.gridPoints, (i) => states[0] + (spread * i) / (options.gridPoints - 1));
  const onGrid = fitAtStates(sorted, grid, () => bandwidth).design;

  const restricted = fitNullModel(submatrix(pairs.z, order, candidate.nullTerms), y, states, options);
  const statistic = sumOfSquares(restricted.residuals) / sumOfSquares(residuals) - 1;
  const drawn = nullDraws(local, residuals, restricted, model.equation.horizon > 1 ? 0 : options.draws, run);

  const latest = fitAtLatest(model, sample);
  const latestErrors = latest.fit ? fullRows(sandwichErrors(latest.fit.design, residuals, run))[0] : latest.terms;
  const forecastPath = options.multiStep === "iterated" ? iteratePath(model, sample, sample.horizon) : null;
  const direct = hasForecast(sample) ? latest.next : NaN;
  const forecast = forecastPath ? inTargetForm(forecastPath, sample.targetForm) : direct;
  addWarnings(model, latest, forecast, run);
  return {
    smoothingVariable: candidate.variable,
    delay: candidate.delay,
    nLags: candidate.lags,
    bandwidth,
    ams: model.ams,
    bandwidthGrid: model.grid,
    amsCurve: model.curve,
    candidates: model.scored.map(summariseCandidate),
    grid,
    coefficientFunctions: fullRows(localCoefficients(onGrid, y)),
    functionErrors: fullRows(sandwichErrors(onGrid, residuals, run)),
    coefficientPaths: byDate(fullRows(paths)),
    fitted: byDate(subtract(y, residuals)),
    nObs: pairs.nObs,
    meanSquare: meanSquare(residuals),
    rSquared: centredRSquared(y, residuals),
    effectiveParameters: KERNELS.epanechnikov.density(0) * sum(leverage(local)),
    nWidened,
    nullMeanSquare: meanSquare(restricted.residuals),
    nullCoefficients: restricted.coefficients.map((regime) => fullRow(model, candidate.nullTerms, regime)),
    threshold: restricted.threshold,
    statistic,
    pValue: shareAtOrAbove(drawn, statistic),
    nDraws: drawn.length,
    ...toEquation(latest.terms, sample),
    standardErrors: toEquation(latestErrors, sample).coefficients,
    forecast,
    forecastPath,
    details: { model, latestState: latest.state, nullFitted: byDate(restricted.fitted), drawn },
  };
}
