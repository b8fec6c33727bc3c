import { dot, mapped } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Units } from "../series.ts";
import { softPlus } from "../valuation.ts";
import type { FilterStart, Parameters } from "./options.ts";

/**
 * The reduced form in terms of independent unit shocks, with the symbols of Piatti and Trojani (2018).
 * Expected growth loads (σ_g, 0, 0, 0) on them, dividend growth (0, σ_d, 0, 0), the price-dividend ratio (a, b, c, 0)
 * and the predictor (z₁, z₂, z₃, z₄). Any signs are valid, so the optimiser can reach perfect correlation. It
 * overwrites one instance.
 */
export class Model {
  gamma0 = 0;
  /** The steady state of the log price-dividend ratio. */
  A = 0;
  gamma1 = 0;
  delta1 = 0;
  sigmaG = 0;
  sigmaD = 0;
  a = 0;
  b = 0;
  c = 0;
  xi1 = 0;
  Bz = 0;
  gamma2 = 0;
  z1 = 0;
  z2 = 0;
  z3 = 0;
  z4 = 0;
  rho = 0;
  B1 = 0;
  B2 = 0;

  /** Sets ρ, B₁ and B₂ from A and the roots. */
  linearise(): void {
    this.rho = 1 / (1 + Math.exp(-this.A));
    this.B1 = 1 / (1 - this.rho * this.delta1);
    this.B2 = 1 / (1 - this.rho * this.gamma1);
  }

  get delta0(): number {
    return this.gamma0 + softPlus(-this.A);
  }

  get delta2(): number {
    return (this.gamma2 * this.B2 - (this.Bz * (1 - this.rho * this.xi1)) / this.rho) / this.B1;
  }

  /** k: what expected growth adds to the next ratio, given this one. */
  get growthLoading(): number {
    return this.B2 * (this.gamma1 - this.delta1);
  }

  /** What the predictor adds to the next ratio, given this one. */
  get predictorLoading(): number {
    return this.Bz / (this.rho * this.B1);
  }

  /** V_g */
  get growthVariance(): number {
    return this.sigmaG ** 2 / (1 - this.gamma1 ** 2);
  }

  /** B₁ times the covariance of the two expectations, without a predictor. */
  get comovement(): number {
    return (this.sigmaG * (this.B2 * this.sigmaG - this.a)) / (1 - this.gamma1 * this.delta1);
  }

  /** The part of the ratio's variance that expected returns make, without a predictor. */
  get returnVariance(): number {
    return ((this.B2 * this.sigmaG - this.a) ** 2 + this.b ** 2 + this.c ** 2) / (1 - this.delta1 ** 2);
  }

  /** V */
  get ratioVariance(): number {
    return this.returnVariance + this.B2 * (this.B2 * this.growthVariance - 2 * this.comovement);
  }

  /** x₀ */
  initialState(start: FilterStart, ratio: number): number {
    if (start === "paper") return 0;
    return ((this.B2 * this.growthVariance - this.comovement) * (ratio - this.A)) / this.ratioVariance;
  }

  /** p₀ */
  initialVariance(start: FilterStart): number {
    if (start === "paper") return this.growthVariance;
    const known = (this.B2 * this.growthVariance - this.comovement) ** 2 / this.ratioVariance;
    return Math.max(this.growthVariance - known, 0);
  }
}

type PredictorParameters = Record<
  "xi0" | "xi1" | "sigmaZ" | "rhoGZ" | "rhoMuZ" | "rhoDZ" | "gamma2" | "delta2",
  number
>;
export type Estimates = Parameters & Partial<PredictorParameters>;
type Implied = Record<"rho" | "A" | "B1" | "B2", number> & { Bz?: number };

export function reducedForm(parameters: Parameters): Model {
  const { gamma0, delta0, gamma1, delta1, sigmaG, sigmaMu, sigmaD, rhoGMu, rhoMuD } = parameters;
  if (!(delta0 > gamma0)) {
    throw new Refusal(
      "`delta0` must be above `gamma0`: dividends that grow as fast as they are discounted have no finite price.",
      "options.parameters.delta0",
    );
  }
  const unexplained = 1 - rhoGMu ** 2 - rhoMuD ** 2;
  if (unexplained < -1e-12) {
    throw new Refusal(
      "The squares of `rhoGMu` and `rhoMuD` must add up to at most 1, or no shocks have those correlations.",
      "options.parameters.rhoMuD",
    );
  }
  const A = -Math.log(Math.expm1(delta0 - gamma0));
  const model = Object.assign(new Model(), { gamma0, A, gamma1, delta1, sigmaG, sigmaD });
  model.linearise();
  const priceRisk = model.B1 * sigmaMu;
  model.a = model.B2 * sigmaG - priceRisk * rhoGMu;
  model.b = -priceRisk * rhoMuD;
  model.c = priceRisk * Math.sqrt(Math.max(unexplained, 0));
  return model;
}

/** A loading that a restriction cancels leaves only rounding. */
function withoutRounding(value: number): number {
  return Math.abs(value) < 1e-14 ? 0 : value;
}

/** The paper's parameters, in the data's units. */
export function toStructural(model: Model, units: Units | null): Estimates {
  const { gamma0, delta0, gamma1, delta1, sigmaG, sigmaD, a, b, c, B1, B2, Bz } = model;
  const onPredictor = [model.z1, model.z2, model.z3, model.z4];
  const onReturns = mapped([B2 * sigmaG - a, -b, -c, 0], (own, i) => withoutRounding(own + Bz * onPredictor[i]) / B1);
  const [sigmaMu, sigmaZ] = [Math.hypot(...onReturns), Math.hypot(...onPredictor)];
  const share = (covariance: number, scale: number): number => (scale === 0 ? 0 : covariance / scale);
  const nine = {
    gamma0,
    delta0,
    gamma1,
    delta1,
    sigmaG: Math.abs(sigmaG),
    sigmaMu,
    sigmaD: Math.abs(sigmaD),
    rhoGMu: share(Math.sign(sigmaG) * onReturns[0], sigmaMu),
    rhoMuD: share(Math.sign(sigmaD) * onReturns[1], sigmaMu),
  };
  if (!units) return nine;
  return {
    ...nine,
    xi0: units.centre,
    xi1: model.xi1,
    sigmaZ: sigmaZ * units.scale,
    rhoGZ: share(Math.sign(sigmaG) * model.z1, sigmaZ),
    rhoMuZ: share(dot(onReturns, onPredictor), sigmaMu * sigmaZ),
    rhoDZ: share(Math.sign(sigmaD) * model.z2, sigmaZ),
    gamma2: model.gamma2 / units.scale,
    delta2: withoutRounding(model.delta2) / units.scale,
  };
}

export function linearisation({ rho, A, B1, B2, Bz }: Model, units: Units | null): Implied {
  return { rho, A, B1, B2, Bz: units ? Bz / units.scale : undefined };
}

/** The shares of the ratio's variance due to expected returns, expected growth and their covariance. */
export function varianceShares(model: Model): Float64Array {
  const parts = [model.returnVariance, model.B2 ** 2 * model.growthVariance, -2 * model.B2 * model.comovement];
  return mapped(parts, (part) => part / model.ratioVariance);
}
