import { lagged } from "../../../data/dataset.ts";
import { align, requireObservations, type Design } from "../../../data/design.ts";
import { describeGaps } from "../../../data/gaps.ts";
import { firstLag, seriesUsed, type Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { column, columnRange, withIntercept, type Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import type { FunctionalOptions } from "./options.ts";

/** A column at a delay. A delay of 1 is the latest value that may be used. */
interface Lagged {
  variable: string;
  delay: number;
}

/** One choice of the state U and of the number of own lags. Terms count from the intercept, which is 0. */
export interface Candidate extends Lagged {
  lags: number;
  /** Whether the state is in X, where it stands in for the intercept. */
  multipliesItself: boolean;
  /** The terms in X. */
  terms: number[];
  /** The terms in the null model. */
  nullTerms: number[];
}

interface CandidateSet {
  /** The predictors, the controls, then every own lag offered. */
  regressors: (Lagged & { name: string })[];
  candidates: Candidate[];
}

export function namedStates({ smoothingVariable }: FunctionalOptions): string[] {
  return smoothingVariable === "auto" ? [] : [smoothingVariable].flat();
}

export function laggedValues(sample: Sample, { variable, delay }: Lagged): Float64Array {
  if (variable === sample.target.name) return lagged(sample.target.values, delay - 1 + firstLag(sample));
  return lagged(sample.column(variable, "options.smoothingVariable").values, delay - 1);
}

function ownLagList({ lags }: Sample, { ownLags = range(1, lags + 1) }: FunctionalOptions): number[] {
  if (ownLags.every((lag, i) => i === 0 || lag > ownLags[i - 1])) return ownLags;
  throw new Refusal("`ownLags` must be a rising list, such as [1, 2, 6].", "options.ownLags");
}

function makeCandidate(state: Lagged, kept: readonly Lagged[], lags: number, options: FunctionalOptions): Candidate {
  const { intercept } = options;
  const all = range(1, kept.length + 1);
  const own = 1 + kept.findIndex(({ variable, delay }) => variable === state.variable && delay === state.delay);
  const constant = intercept === "auto" ? own === 0 : intercept;
  const terms = constant ? [0, ...all.filter((term) => term !== own)] : all;
  return {
    variable: state.variable,
    delay: state.delay,
    lags,
    multipliesItself: own > 0 && !constant,
    terms,
    nullTerms: intercept === false ? all : [0, ...all],
  };
}

function listCandidates(sample: Sample, options: FunctionalOptions): CandidateSet {
  const others = [...sample.predictors, ...sample.controls].map(({ name }) => ({ name, variable: name, delay: 1 }));
  const target = sample.target.name;
  const own = ownLagList(sample, options).map((delay) => ({ name: `lag${delay}`, variable: target, delay }));
  const regressors = [...others, ...own];
  if (regressors.length === 0) {
    throw new Refusal("There is no regressor. Choose a predictor, or set `lags` to 1 or more.", "predictors");
  }
  requireObservations(sample.rows, regressors.length, "Widen the sample, or use fewer regressors.");
  const named = namedStates(options).flatMap((variable) =>
    [options.delay].flat().map((delay) => ({ variable, delay })),
  );
  const counts = options.selectLags && own.length > 0 ? range(1, own.length + 1) : [own.length];
  const numbers = 4 * counts.length * (named.length || regressors.length) * (regressors.length + sample.rows);
  requireFeasible({ numbers }, "Use fewer `lags`, regressors or states.");
  const candidates = counts.flatMap((lags) => {
    const kept = regressors.slice(0, others.length + lags);
    return (named.length > 0 ? named : kept).map((state) => makeCandidate(state, kept, lags, options));
  });
  return { regressors, candidates };
}

/** The candidates, and the pairs that they all share. */
export interface StatePairs extends CandidateSet, Pick<Design, "nObs" | "rows" | "y" | "names"> {
  /** The intercept and every regressor. */
  z: Matrix;
  stateValues(candidate: Candidate): Float64Array;
}

export function statePairs(sample: Sample, options: FunctionalOptions, run?: Run): StatePairs {
  const { regressors, candidates } = listCandidates(sample, options);
  const keyOf = ({ variable, delay }: Lagged): string => `${delay}/${variable}`;
  const states = new Map(candidates.map((candidate) => [keyOf(candidate), candidate]));
  const columns = [...regressors, ...states.values()].map((one) => ({
    name: one.variable,
    values: laggedValues(sample, one),
  }));
  const { x, y, rows, nObs } = align({ ...sample, predictors: columns, controls: [], lags: 0 });
  const stateSeries = candidates.map(({ variable }) => sample.column(variable));
  const gaps = run && describeGaps(sample.calendar, [...seriesUsed(sample), ...stateSeries]);
  if (gaps) run.warn(`${gaps}. The observations that need those dates are left out.`);
  return {
    regressors,
    candidates,
    nObs,
    rows,
    y,
    names: regressors.map(({ name }) => name),
    z: withIntercept(columnRange(x, 0, regressors.length)),
    stateValues: (candidate) => column(x, regressors.length + [...states.keys()].indexOf(keyOf(candidate))),
  };
}
