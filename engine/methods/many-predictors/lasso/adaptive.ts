import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { allSlopes } from "../equation.ts";
import type { Setup } from "../setup.ts";
import type { PenaltyChoice, TuningOptions } from "./options.ts";
import { lassoRound, type Penalty, type Round } from "./round.ts";

export interface AdaptiveRound extends Round {
  /** b */
  initial: Float64Array;
  start: "ols" | "lasso";
}

/** Lee, Shi and Gao (2022), eq. 15. The weights are the same in every fold. */
export function adaptivePenalty(initial: Float64Array, gamma: number): Penalty {
  const weights = initial.map((slope) => Math.abs(slope) ** -gamma);
  return { alpha: 1, weights: () => weights };
}

export function adaptiveRound(
  setup: Setup,
  options: TuningOptions & { lambda: PenaltyChoice },
  run: Run,
): AdaptiveRound {
  const { initial: wanted, lambda, gamma } = options;
  const triesOls = wanted === "ols" || (wanted === "auto" && setup.nObs > 2 * setup.names.length);
  const ols = triesOls ? run.inOneStage("First estimate", () => allSlopes(setup)) : null;
  if (wanted === "ols" && !ols) {
    throw new Refusal(
      'Least squares cannot give the first estimate: the predictors are collinear, or too many for the rows. Leave some out, or set `initial` to "lasso".',
      "options.initial",
    );
  }
  const standardised: Penalty = { alpha: 1, weights: ({ scales }) => scales };
  const rule = typeof lambda === "number" ? "cv" : lambda;
  const initial = ols ?? lassoRound(setup, standardised, rule, options, run.child()).slopes;
  const round = lassoRound(setup, adaptivePenalty(initial, gamma), lambda, options, run);
  return { ...round, initial, start: ols ? "ols" : "lasso" };
}
