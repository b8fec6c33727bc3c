// The empirical likelihood of a slope on one run of pairs: Cai and Chang (2024), section 1.1.
import { sum, sumOfSquares } from "../../../linalg/vector.ts";
import { findRoot } from "../../../stats/optimise-scalar.ts";

/** The weighted differences between a regime's two halves, in which its intercept cancels. H(β) = target − β·predictor. */
export interface SplitSampleDifferences {
  /** w·Ỹ */
  target: Float64Array;
  /** w·X̃ */
  predictor: Float64Array;
}

export function splitSampleDifferences(y: Float64Array, x: Float64Array, scale: number): SplitSampleDifferences {
  const half = Math.floor(y.length / 2);
  const [target, predictor] = [new Float64Array(half), new Float64Array(half)];
  for (let i = 0; i < half; i++) {
    const change = x[i] - x[i + half];
    const weight = change === 0 ? 0 : change / Math.sqrt(scale * scale + change * change);
    target[i] = weight * (y[i] - y[i + half]);
    predictor[i] = weight * change;
  }
  return { target, predictor };
}

/** Where the likelihood ratio is 0. */
export function maximumLikelihoodSlope({ target, predictor }: SplitSampleDifferences): number {
  return sum(target) / sum(predictor);
}

function estimatingFunctions({ target, predictor }: SplitSampleDifferences, slope: number): Float64Array {
  const scores = new Float64Array(target.length);
  for (let i = 0; i < scores.length; i++) scores[i] = target[i] - slope * predictor[i];
  return scores;
}

/** The λ with ΣH/(1 + λH) = 0, by Newton's steps that give way to bisection when they leave the bracket. */
function lagrangeMultiplier(scores: Float64Array, lowest: number, highest: number): number {
  const share = 1 / scores.length - 1;
  let [low, high] = [share / highest, share / lowest];
  let multiplier = 0;
  for (let step = 0; step < 200; step++) {
    let total = 0;
    let curvature = 0;
    for (let i = 0; i < scores.length; i++) {
      const term = scores[i] / (1 + multiplier * scores[i]);
      total += term;
      curvature += term * term;
    }
    if (total * total <= 1e-22 * curvature) break;
    if (total > 0) low = multiplier;
    else high = multiplier;
    const next = multiplier + total / curvature;
    multiplier = next > low && next < high ? next : (low + high) / 2;
  }
  return multiplier;
}

/** ℓ(β), which is χ²(1) at the true slope. It is infinite where no weighting of the data could give that slope. */
export function likelihoodRatio(differences: SplitSampleDifferences, slope: number): number {
  const scores = estimatingFunctions(differences, slope);
  let lowest = 0;
  let highest = 0;
  for (let i = 0; i < scores.length; i++) {
    lowest = Math.min(lowest, scores[i]);
    highest = Math.max(highest, scores[i]);
  }
  if (lowest === 0 || highest === 0) return lowest === highest ? 0 : Infinity;
  const multiplier = lagrangeMultiplier(scores, lowest, highest);
  let total = 0;
  for (let i = 0; i < scores.length; i++) total += Math.log1p(multiplier * scores[i]);
  return Math.max(2 * total, 0);
}

/** The slopes whose ratio is at most `cutOff`. */
export function likelihoodInterval(differences: SplitSampleDifferences, criticalValue: number): number[] {
  const slope = maximumLikelihoodSlope(differences);
  const step = Math.sqrt(sumOfSquares(estimatingFunctions(differences, slope))) / sum(differences.predictor);
  if (!(step > 1e-14 * Math.abs(slope))) return [slope, slope];
  return [-step, step].map((unit) => {
    // The cap keeps an infinite ratio away from the root finder.
    const excess = (steps: number): number =>
      Math.min(likelihoodRatio(differences, slope + steps * unit) - criticalValue, 1000);
    let far = 1;
    while (excess(far) <= 0) far *= 2;
    return slope + unit * findRoot(excess, far === 1 ? 0 : far / 2, far, 1e-10);
  });
}
