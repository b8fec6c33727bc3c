import { requireObservations, requireVariation } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { columnRange } from "../../../linalg/matrix.ts";
import { argMin, concatenate, dot, pick, scattered, type Vector } from "../../../linalg/vector.ts";
import { Refusal, unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares } from "../../../stats/least-squares.ts";
import { localCoefficients } from "../local/regression.ts";
import { toEquation } from "../terms.ts";
import { laggedValues, namedStates, statePairs, type StatePairs } from "./candidates.ts";
import type { FunctionalOptions } from "./options.ts";
import { scoreCandidates, type ScoredCandidate } from "./selection.ts";
import { fitAtStates, sortByState, type SortedPairs, type StateFit } from "./state-fit.ts";

/** The chosen state and bandwidth, with the pairs that any forecast is fitted on. */
export interface FunctionalModel extends ScoredCandidate {
  /** The sample as it is regressed: one period ahead if forecasts are iterated. */
  equation: Sample;
  pairs: StatePairs;
  sorted: SortedPairs;
  scored: ScoredCandidate[];
}

function estimationSample(sample: Sample, options: FunctionalOptions): Sample {
  if (options.multiStep === "direct") return sample;
  const alone = sample.predictors.length + sample.controls.length === 0;
  if (alone && sample.horizon > 0 && namedStates(options).every((name) => name === sample.target.name)) {
    return { ...sample, horizon: 1 };
  }
  throw new Refusal(
    "An iterated forecast needs a horizon of 1 or more and the target's own lags alone, as regressors and as the state. Set `multiStep` to direct.",
    "options.multiStep",
  );
}

export function chooseModel(sample: Sample, options: FunctionalOptions, run: Run): FunctionalModel {
  const equation = estimationSample(sample, options);
  const pairs = statePairs(equation, options, run);
  requireObservations(pairs.nObs, Math.max(pairs.z.cols, 2), "Widen the sample, or use fewer regressors.");
  requireVariation(sample.target.name, pairs.y);
  // Names a redundant regressor at once, where the local fits would first try every wider window.
  leastSquares(columnRange(pairs.z, 1), pairs.y, { names: pairs.names, intercept: options.intercept !== false });
  const scored = scoreCandidates(pairs, equation.horizon, options, run);
  const best = scored[Math.max(argMin(scored.map(({ ams }) => ams)), 0)];
  return { ...best, equation, pairs, sorted: sortByState(pairs, best.candidate), scored };
}

/** Expands values for some of the terms to a row for all of them, with 0 for those left out. */
export function fullRow({ pairs }: FunctionalModel, terms: readonly number[], values: Vector): Float64Array {
  return scattered(pairs.z.cols, terms, values);
}

/** The fit at the state of a sample's last row. */
export interface LatestFit {
  state: number;
  /** Null if that state is missing. */
  fit: StateFit | null;
  /** The coefficient of every term. */
  terms: Float64Array;
  /** The regression's prediction from that row. */
  next: number;
}

export function fitAtLatest(model: FunctionalModel, sample: Sample): LatestFit {
  const { candidate, pairs, sorted, bandwidth } = model;
  const [state, ...regressors] = [candidate, ...pairs.regressors].map(
    (one) => laggedValues(sample, one)[sample.rows - 1],
  );
  if (Number.isNaN(state)) return { state, fit: null, terms: new Float64Array(pairs.z.cols).fill(NaN), next: NaN };
  const fit = fitAtStates(sorted, Float64Array.of(state), () => bandwidth);
  const own = localCoefficients(fit.design, sorted.y).data;
  const next = dot(own, pick([1, ...regressors], candidate.terms));
  return { state, fit, terms: fullRow(model, candidate.terms, own), next };
}

/** Each forecast joins the series, where it may become the state, but never joins the fitted pairs. */
export function iteratePath(model: FunctionalModel, sample: Sample, steps: number): Float64Array {
  const values = concatenate([sample.target.values, new Float64Array(steps).fill(NaN)]);
  for (let rows = sample.rows; rows < values.length; rows++) {
    const step = (): number =>
      fitAtLatest(model, { ...sample, rows, target: { ...sample.target, values: values.subarray(0, rows) } }).next;
    values[rows] = unlessRefused(step) ?? NaN;
    if (!(Math.abs(values[rows]) < 1e100)) return values.fill(NaN, rows).slice(sample.rows);
  }
  return values.slice(sample.rows);
}

/** Between refits the pairs, the state variable and the bandwidth stay, and the fit moves to the new state. */
export function fitFunctional(sample: Sample, options: FunctionalOptions, run: Run): Fit {
  const model = chooseModel(sample, options, run);
  const { coefficients } = toEquation(fitAtLatest(model, sample).terms, sample);
  const trace = { slopes: coefficients, bandwidth: model.bandwidth };
  if (options.multiStep === "iterated") {
    return { ...iteratedFit(sample, (data, steps) => iteratePath(model, data, steps), trace), coefficients };
  }
  const predict = (later: Sample): number => fitAtLatest(model, later).next;
  return { forecast: predict(sample), predict, coefficients, trace };
}
