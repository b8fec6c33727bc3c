// The unconstrained coordinates in which the likelihood is maximised, and their starting values.
import { clamp, dot, mapped, range, sumOfSquares } from "../../../linalg/vector.ts";
import { flagged } from "../../../stats/maximum-likelihood.ts";
import { correlation, demeaned, mean, standardDeviation } from "../../../stats/moments.ts";
import { symmetricInterval } from "../../../stats/parameter-transforms.ts";
import type { History } from "./history.ts";
import type { Model } from "./model.ts";

/** Which expectation is held constant. */
export type Restriction = "returns" | "growth" | "none";

const [GAMMA0, LEVEL, GAMMA1, DELTA1, SIGMA_G, SIGMA_D, A, B, C, XI1, BZ, GAMMA2, Z1, Z2, Z3, Z4] = range(0, 16);
export const SIZE = 16;
const LARGEST_ROOT = 0.999;
const ROOT = symmetricInterval(LARGEST_ROOT);
/** How far the steady state may lie from the mean ratio. */
const WIDEST_GAP = 3;

/** The first coordinates, which set γ₀ and δ₀, are common to the parts on either side of a break. */
export const COMMON = 2;

const FIXED: Record<Restriction, number[]> = {
  returns: [DELTA1, SIGMA_G, B, C, GAMMA2, Z4],
  growth: [GAMMA1, SIGMA_G, A, GAMMA2, Z1],
  none: [],
};

export function freeCoordinates(restriction: Restriction, hasPredictor: boolean): number[] {
  return range(0, hasPredictor ? SIZE : XI1).filter((index) => !FIXED[restriction].includes(index));
}

export function degreesOfFreedom(restriction: Restriction, hasPredictor: boolean): number {
  return freeCoordinates("none", hasPredictor).length - freeCoordinates(restriction, hasPredictor).length;
}

/** Sets `model` from u. Entries that follow from a restriction are written back, so that u can start a free search. */
export function decode(u: Float64Array, restriction: Restriction, meanRatio: number, model: Model): Model {
  model.gamma0 = u[GAMMA0] / 10;
  model.A = meanRatio + WIDEST_GAP * Math.tanh(u[LEVEL] / WIDEST_GAP);
  model.gamma1 = ROOT.constrain(u[GAMMA1]);
  model.delta1 = ROOT.constrain(u[DELTA1]);
  model.xi1 = ROOT.constrain(u[XI1]);
  model.linearise();
  if (restriction === "returns") {
    u[SIGMA_G] = (u[A] - u[BZ] * u[Z1]) / model.B2;
    u[B] = u[BZ] * u[Z2];
    u[C] = u[BZ] * u[Z3];
    u[GAMMA2] = (10 * u[BZ] * (1 - model.rho * model.xi1)) / (model.rho * model.B2);
  }
  model.sigmaG = u[SIGMA_G] / 10;
  model.sigmaD = u[SIGMA_D] / 10;
  model.a = u[A] / 10;
  model.b = u[B] / 10;
  model.c = u[C] / 10;
  model.Bz = u[BZ] / 10;
  model.gamma2 = u[GAMMA2] / 100;
  model.z1 = u[Z1];
  model.z2 = u[Z2];
  model.z3 = u[Z3];
  model.z4 = u[Z4];
  return model;
}

export function boundsReached(model: Model, meanRatio: number): string[] {
  const isExtreme = (root: number): boolean => Math.abs(root) > LARGEST_ROOT - 1e-3;
  return flagged({
    "the persistence of expected growth": isExtreme(model.gamma1),
    "the persistence of expected returns": isExtreme(model.delta1),
    "the persistence of the predictor": isExtreme(model.xi1),
    "the steady state of the ratio": Math.abs(model.A - meanRatio) > WIDEST_GAP - 0.03,
  });
}

function autoregression(series: Float64Array): { root: number; sd: number; residuals: Float64Array } {
  const [past, present] = [demeaned(series.subarray(0, -1)), demeaned(series.subarray(1))];
  const slope = dot(past, present) / sumOfSquares(past);
  const residuals = mapped(present, (value, t) => value - slope * past[t]);
  return { root: clamp(slope, -0.95, 0.95), sd: standardDeviation(residuals), residuals };
}

/** γ₁, the share of growth's variance that is expected, and the correlation of that part's shock with the ratio's. */
const FREE_STARTS = [
  [0.9, 0.2, 0.6],
  [-0.8, 0.9, 0.6],
  [-0.4, 0.2, -0.6],
  [0.4, 0.9, 0.6],
  [-0.4, 0.9, -0.6],
];

type StartingValues = Partial<Pick<Model, "gamma1" | "delta1" | "sigmaG" | "sigmaD" | "a" | "c" | "Bz">>;

export function startingValues(history: History, restriction: Restriction): Float64Array[] {
  const growth = history.growth.subarray(1);
  const s = standardDeviation(growth);
  const { root, sd: w, residuals } = autoregression(history.ratio);
  const predictor = history.predictor && autoregression(history.predictor);

  const encode = ({
    gamma1 = 0,
    delta1 = 0,
    sigmaG = 0,
    sigmaD = s,
    a = 0,
    c = 0,
    Bz = 0,
  }: StartingValues): Float64Array => {
    const u = new Float64Array(SIZE);
    const ofRoot = ROOT.unconstrain;
    u.set([10 * mean(growth), 0, ofRoot(gamma1), ofRoot(delta1), 10 * sigmaG, 10 * sigmaD, 10 * a, 0, 10 * c]);
    if (!predictor) return u;
    const rho = correlation(predictor.residuals, residuals);
    const shared = (rho * predictor.sd) / w;
    u.set([ofRoot(predictor.root), 10 * Bz, 0, shared * a, 0, shared * c], XI1);
    u[restriction === "returns" ? Z3 : Z4] = predictor.sd * Math.sqrt(1 - rho ** 2);
    return u;
  };

  if (restriction === "growth") return [encode({ delta1: root, c: w })];
  if (restriction === "returns") {
    return [root, 0.99].flatMap((gamma1) => (predictor ? [0, 1, -1] : [0]).map((Bz) => encode({ gamma1, a: w, Bz })));
  }
  return FREE_STARTS.map(([gamma1, share, rho]) =>
    encode({
      gamma1,
      delta1: root,
      sigmaG: s * Math.sqrt(share * (1 - gamma1 ** 2)),
      sigmaD: s * Math.sqrt(1 - share),
      a: rho * w,
      c: w * Math.sqrt(1 - rho ** 2),
    }),
  );
}
