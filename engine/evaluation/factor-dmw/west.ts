// The normal test of Fosten's Theorem 1, with West's allowance for estimated coefficients.
import type { Schedule } from "../../forecast/schedule.ts";
import { fromRows } from "../../linalg/matrix.ts";
import { mapped, subtract } from "../../linalg/vector.ts";
import { unlessRefused } from "../../refusal.ts";
import { longRunVariance } from "../../stats/hac.ts";
import { leastSquares } from "../../stats/least-squares.ts";
import type { RollingEstimates } from "./rolling.ts";

/** v_t·e_t: what the error in the coefficients adds to absolute loss. Null if the regressors are collinear. */
export function estimationTerms(
  { regressors }: RollingEstimates,
  errors: Float64Array,
  { first, count }: Schedule,
): Float64Array | null {
  const signs = mapped(errors, Math.sign);
  const x = fromRows(regressors.slice(first, first + count).map((values) => values.subarray(1)));
  const fit = unlessRefused(() => leastSquares(x, signs));
  return fit && mapped(subtract(signs, fit.residuals), (fitted, t) => fitted * errors[t]);
}

/** θ₁ and θ₂ */
function schemeWeights({ first, count, window }: Schedule): [number, number] {
  if (window === Infinity) {
    const ratio = count / (first + 1); // π
    const cross = 1 - Math.log1p(ratio) / ratio;
    return [2 * cross, cross];
  }
  const ratio = count / window;
  return ratio <= 1 ? [ratio - ratio ** 2 / 3, ratio / 2] : [1 - 1 / (3 * ratio), 1 - 1 / (2 * ratio)];
}

/** √(Ω_dd + 2θ₂Ω_dq + θ₁Ω_qq) */
export function westError(differences: Float64Array, terms: Float64Array, schedule: Schedule, lags: number): number {
  const [own, cross] = schemeWeights(schedule);
  const [ofLoss, ofTerms, ofGap] = [differences, terms, subtract(differences, terms)].map((values) =>
    longRunVariance(values, lags),
  );
  return Math.sqrt(ofLoss + cross * (ofLoss + ofTerms - ofGap) + own * ofTerms);
}
