// One round of the weighted or the adaptive lasso, with its choice of λ.
import { mapped } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { largestPenalty, lassoAt, lassoPath, penaltyGrid, type LassoProblem } from "../../../stats/lasso.ts";
import type { FwlDesign } from "../design.ts";
import { olsOnAll } from "../equation.ts";
import type { FwlResiduals } from "../residuals.ts";
import { tunePenalty, type PenaltyTuning } from "../validation.ts";
import type { RoundOptions } from "./options.ts";

export interface Penalty {
  alpha: number;
  /** τ, for the sample or for the training rows of a fold. Infinity keeps a predictor out. */
  weights(rows: FwlResiduals): Float64Array;
}

export interface Round {
  /** NaN if no predictor may enter. */
  lambda: number;
  lambdaMax: number;
  slopes: Float64Array;
  tuning?: PenaltyTuning;
  /** For the adaptive lasso: the first estimate b. */
  initial?: Float64Array;
}

export function emptyRound({ names }: FwlDesign): Round {
  return { lambda: NaN, lambdaMax: NaN, slopes: new Float64Array(names.length) };
}

function lassoProblem(rows: FwlResiduals, { alpha, weights }: Penalty): LassoProblem {
  const { nObs, gram, gramDiagonal, xty, yty, targetScale } = rows;
  const tau = weights(rows);
  const ridge = alpha < 1 ? mapped(tau, (weight) => ((1 - alpha) * weight ** 2) / targetScale) : undefined;
  return { nObs, gramColumn: gram.column, gramDiagonal, xty, yty, weights: tau.map((one) => alpha * one), ridge };
}

function chosenIndex({ scores, standardErrors, index: best }: PenaltyTuning, oneSE: boolean): number {
  if (best < 0) {
    throw new Refusal("Too few observations to choose `lambda` by this rule. Widen the sample.", "options.lambda");
  }
  const allowance = oneSE ? (standardErrors?.[best] ?? NaN) : NaN;
  return allowance > 0 ? scores.findIndex((score) => score <= scores[best] + allowance) : best;
}

export function lassoRound(design: FwlDesign, penalty: Penalty, options: RoundOptions, run: Run): Round {
  const { lambda: choice } = options;
  const problem = lassoProblem(design, penalty);
  const nCandidates = penalty.weights(design).filter(Number.isFinite).length;
  if (nCandidates === 0) return emptyRound(design);
  const lambdaMax = largestPenalty(problem);
  if (typeof choice === "number") {
    return { lambda: choice, lambdaMax, slopes: run.inOneStage("Lasso", () => lassoAt(problem, choice).slopes) };
  }

  const { lambdaRatio = design.nObs > 2 * nCandidates ? 1e-4 : 1e-2 } = options;
  const lambdas = penaltyGrid(lambdaMax, lambdaRatio, options.nLambda);
  const tuning = tunePenalty(design, { label: "Lasso path", rule: choice, lambdas }, options, run, (rows) => {
    const fits = lassoPath(lassoProblem(rows, penalty), lambdas);
    return {
      slopes: fits.map(({ slopes }) => slopes),
      ssr: fits.map(({ ssr }) => ssr),
      df: fits.map(({ size }) => size),
    };
  });
  const index = chosenIndex(tuning, options.oneSE);
  if (index === lambdas.length - 1) {
    run.warn("The lightest penalty on the grid wins, so a lighter one may be better still. Lower `lambdaRatio`.");
  }
  return { lambda: lambdas[index], lambdaMax, slopes: tuning.path.slopes[index], tuning: { ...tuning, index } };
}

export interface AdaptiveRound extends Round {
  initial: Float64Array;
  start: "ols" | "lasso";
}

/** Lee, Shi and Gao (2022), eq. 15. The weights are the same in every fold. */
export function adaptivePenalty(initial: Float64Array, gamma: number): Penalty {
  const weights = initial.map((slope) => Math.abs(slope) ** -gamma);
  return { alpha: 1, weights: () => weights };
}

export function adaptiveRound(design: FwlDesign, options: RoundOptions, run: Run): AdaptiveRound {
  const { initial: wanted, lambda, gamma } = options;
  const triesOls = wanted === "ols" || (wanted === "auto" && design.nObs > 2 * design.names.length);
  const ols = triesOls ? run.inOneStage("First estimate", () => olsOnAll(design)) : null;
  if (wanted === "ols" && !ols) {
    throw new Refusal(
      'Least squares cannot give the first estimate: the predictors are collinear, or too many for the rows. Leave some out, or set `initial` to "lasso".',
      "options.initial",
    );
  }
  const standardised: Penalty = { alpha: 1, weights: ({ scales }) => scales };
  const rule = typeof lambda === "number" ? "cv" : lambda;
  const initial = ols ?? lassoRound(design, standardised, { ...options, lambda: rule }, run.child()).slopes;
  const round = lassoRound(design, adaptivePenalty(initial, gamma), options, run);
  return { ...round, initial, start: ols ? "ols" : "lasso" };
}
