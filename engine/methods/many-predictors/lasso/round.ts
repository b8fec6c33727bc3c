// One run of the lasso with given weights: its grid, its scores and its choice of λ.
import { mapped } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { firstBest } from "../../../stats/cross-validation.ts";
import {
  largestPenalty,
  lassoAt,
  lassoPath,
  penaltyGrid,
  type LassoFit,
  type LassoProblem,
} from "../../../stats/lasso.ts";
import { informationCriterion } from "../../../stats/least-squares.ts";
import { crossValidate, foldsFor, warnOfOverlap, type Rule, type Scoring } from "../folds.ts";
import type { Residuals } from "../residuals.ts";
import type { Setup } from "../setup.ts";
import type { PenaltyChoice, TuningOptions } from "./options.ts";

export interface Penalty {
  alpha: number;
  /** τ, for the sample or for the training rows of a fold. Infinity keeps a predictor out. */
  weights(rows: Residuals): Float64Array;
}

export interface Tuning extends Scoring {
  rule: Rule;
  lambdas: Float64Array;
  fits: LassoFit[];
  index: number;
}

export interface Round {
  /** NaN if no predictor may enter. */
  lambda: number;
  lambdaMax: number;
  slopes: Float64Array;
  tuning?: Tuning;
}

export function emptyRound({ names }: Setup): Round {
  return { lambda: NaN, lambdaMax: NaN, slopes: new Float64Array(names.length) };
}

function problemOf(rows: Residuals, { alpha, weights }: Penalty): LassoProblem {
  const { nObs, gram, gramDiagonal, xty, yty, targetScale } = rows;
  const tau = weights(rows);
  const ridge = alpha < 1 ? mapped(tau, (weight) => ((1 - alpha) * weight ** 2) / targetScale) : undefined;
  return { nObs, gramColumn: gram.column, gramDiagonal, xty, yty, weights: tau.map((one) => alpha * one), ridge };
}

function criterionScores({ nObs, nFixed }: Setup, rule: "aic" | "bic", fits: readonly LassoFit[]): Scoring {
  const scores = Float64Array.from(fits, ({ ssr, size }) =>
    nFixed + size > nObs / 2 ? NaN : nObs * informationCriterion(rule, ssr, nObs, nFixed + size),
  );
  return { scores, nFolds: 0 };
}

function chosenIndex({ scores, standardErrors }: Scoring, oneSE: boolean): number {
  const best = firstBest(scores);
  if (best < 0) {
    throw new Refusal("Too few observations to choose `lambda` by this rule. Widen the sample.", "options.lambda");
  }
  const allowance = oneSE ? (standardErrors?.[best] ?? NaN) : NaN;
  return allowance > 0 ? scores.findIndex((score) => score <= scores[best] + allowance) : best;
}

export function lassoRound(
  setup: Setup,
  penalty: Penalty,
  choice: PenaltyChoice,
  options: TuningOptions,
  run: Run,
): Round {
  const problem = problemOf(setup, penalty);
  const nCandidates = penalty.weights(setup).filter(Number.isFinite).length;
  if (nCandidates === 0) return emptyRound(setup);
  const lambdaMax = largestPenalty(problem);
  if (typeof choice === "number") {
    return { lambda: choice, lambdaMax, slopes: run.inOneStage("Lasso", () => lassoAt(problem, choice).slopes) };
  }

  const { lambdaRatio = setup.nObs > 2 * nCandidates ? 1e-4 : 1e-2 } = options;
  const lambdas = penaltyGrid(lambdaMax, lambdaRatio, options.nLambda);
  const fits = run.inOneStage("Lasso path", () => lassoPath(problem, lambdas));
  const pathOn = (rows: Residuals): Float64Array[] =>
    lassoPath(problemOf(rows, penalty), lambdas).map(({ slopes }) => slopes);
  const scoring =
    choice === "bic" || choice === "aic"
      ? criterionScores(setup, choice, fits)
      : crossValidate(setup, foldsFor(setup, choice, options), run, pathOn);
  const index = chosenIndex(scoring, options.oneSE);
  warnOfOverlap(setup, choice, run);
  if (index === lambdas.length - 1) {
    run.warn("The lightest penalty on the grid wins, so a lighter one may be better still. Lower `lambdaRatio`.");
  }
  const tuning = { ...scoring, rule: choice, lambdas, fits, index };
  return { lambda: lambdas[index], lambdaMax, slopes: fits[index].slopes, tuning };
}
