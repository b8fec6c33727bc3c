import type { History } from "./history.ts";
import type { Model } from "./model.ts";
import type { FilterStart } from "./options.ts";

/**
 * The log-likelihood of `kalmanFilter`, without its 2π term, written out in scalars because a bootstrap needs it
 * millions of times. −∞ where the errors' covariance S is singular.
 *
 * The predictor's error tells nothing of the state's, so it is regressed out first and leaves two series. With one
 * state, det S is linear in the state's variance p and the Riccati step is a ratio of two such lines. Once p has
 * reached its steady state, the gains stay as they are.
 */
export function logLikelihood(model: Model, { growth, ratio, predictor }: History, start: FilterStart): number {
  const { gamma0, A, gamma1, delta1, sigmaG, sigmaD, a, b, c, xi1, gamma2, z1, z2, z3, z4 } = model;
  const n = ratio.length - 1;
  const k = model.growthLoading;
  const predictorLoading = model.predictorLoading;

  // The slopes of the shocks to growth (1), the ratio (2) and the state (g) on the predictor's, then their covariances.
  const zz = predictor ? z1 * z1 + z2 * z2 + z3 * z3 + z4 * z4 : 1;
  const slope1 = (sigmaD * z2) / zz;
  const slope2 = (a * z1 + b * z2 + c * z3) / zz;
  const slopeG = (sigmaG * z1) / zz;
  const s11 = sigmaD * sigmaD - slope1 * slope1 * zz;
  const s12 = sigmaD * b - slope1 * slope2 * zz;
  const s22 = a * a + b * b + c * c - slope2 * slope2 * zz;
  const g1 = -slopeG * slope1 * zz;
  const g2 = sigmaG * a - slopeG * slope2 * zz;
  const gg = sigmaG * sigmaG - slopeG * slopeG * zz;

  // Each of det S, the two gains times det S, and the next p times det S is `Base + Slope·p`.
  const cross = k * g1 - g2;
  const own1 = s22 - k * s12;
  const own2 = k * s11 - s12;
  const detBase = s11 * s22 - s12 * s12;
  const detSlope = own1 + k * own2;
  const gain1Base = g1 * s22 - g2 * s12;
  const gain1Slope = gamma1 * own1 + k * cross;
  const gain2Base = g2 * s11 - g1 * s12;
  const gain2Slope = gamma1 * own2 - cross;
  const nextBase = gg * detBase - g1 * gain1Base - g2 * gain2Base;
  const nextSlope = gamma1 * (gamma1 * detBase - 2 * (own1 * g1 + own2 * g2)) + gg * detSlope - cross * cross;

  let x = model.initialState(start, ratio[0]);
  let p = model.initialVariance(start);
  let gain1 = 0;
  let gain2 = 0;
  let weight11 = 0;
  let weight12 = 0;
  let weight22 = 0;
  let squares = 0;
  let predictorSquares = 0;
  let logDeterminants = 0;
  let product = 1;
  let steadyState = false;
  for (let t = 1; t <= n; t++) {
    if (!steadyState) {
      const determinant = detBase + detSlope * p;
      if (!(determinant > 1e-36)) return -Infinity;
      const inverse = 1 / determinant;
      gain1 = (gain1Base + gain1Slope * p) * inverse;
      gain2 = (gain2Base + gain2Slope * p) * inverse;
      weight11 = (k * k * p + s22) * inverse;
      weight12 = -2 * (k * p + s12) * inverse;
      weight22 = (p + s11) * inverse;
      const scaled = nextBase + nextSlope * p;
      const next = scaled > 0 ? scaled * inverse : 0;
      steadyState = Math.abs(next - p) * detSlope <= 1e-15 * determinant;
      p = next;
      product *= determinant;
      if (steadyState) logDeterminants += (n - t) * Math.log(determinant);
      if (t % 8 === 0) {
        logDeterminants += Math.log(product);
        product = 1;
      }
    }
    let residual1 = growth[t] - gamma0;
    let residual2 = ratio[t] - A - delta1 * (ratio[t - 1] - A);
    let stateInput = 0;
    if (predictor) {
      const before = predictor[t - 1];
      const predictorShock = predictor[t] - xi1 * before;
      predictorSquares += predictorShock * predictorShock;
      residual1 -= slope1 * predictorShock;
      residual2 -= slope2 * predictorShock + predictorLoading * before;
      stateInput = gamma2 * before + slopeG * predictorShock;
    }
    const error1 = residual1 - x;
    const error2 = residual2 - k * x;
    squares += error1 * (weight11 * error1 + weight12 * error2) + weight22 * error2 * error2;
    x = (gamma1 - gain1 - k * gain2) * x + (gain1 * residual1 + gain2 * residual2 + stateInput);
  }
  const ofPredictor = predictor ? n * Math.log(zz) + predictorSquares / zz : 0;
  return squares >= 0 ? -(logDeterminants + Math.log(product) + squares + ofPredictor) / 2 : -Infinity;
}
