import { zeros, type Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import { KalmanFilter } from "../../../stats/kalman.ts";
import { LOG_TWO_PI } from "../../../stats/state-space.ts";
import { ScoreRecursion, type Link } from "../score-recursion.ts";
import type { Parameters, SteadyStateOptions } from "./options.ts";

/** Permanent components, volatilities and partial correlations: (μ̄, ḡ, ln σ_d, ln σ_g, ln σ_μ, atanh π₁, atanh π₂) */
const LINKS: Link[] = ["level", "level", "log", "log", "log", "atanh", "atanh"];
const SIZE = LINKS.length;
/** The diagonal of J₀: the identity, were the trends in per cent. */
const INITIAL_INFORMATION = [1e4, 1e4, 1, 1, 1, 1, 1];
/** The derivatives of one entry: of m₁, m₂, F₁₁, F₁₂ and F₂₂. */
const TERMS = 5;

export interface Valuations {
  growth: Float64Array;
  ratio: Float64Array;
}

export interface FilterOutput {
  parameters: Parameters;
  logLikelihood: number;
  /** f₁…f_{n+1}, a row each. */
  entries: Matrix;
  /** The filtered transitory components of expected growth and expected returns. */
  transitory: Matrix;
}

export function hasFinitePrice(longRunReturn: number, longRunGrowth: number): boolean {
  return longRunReturn - longRunGrowth > 1e-4 && longRunReturn - longRunGrowth < 5;
}

/** The filter of Delle Monache, Petrella and Venditti (2020), section 3.3, its seven states reduced to (g, μ). */
export class SteadyStateFilter {
  readonly data: Valuations;
  private readonly kalman = new KalmanFilter(2, 2);
  private readonly recursion: ScoreRecursion;
  private readonly derivatives = new Float64Array(SIZE * TERMS);

  constructor(data: Valuations, options: Pick<SteadyStateOptions, "smoothing" | "ridge">) {
    this.data = data;
    this.recursion = new ScoreRecursion(LINKS, range(0, SIZE), options);
  }

  private begin({ phiG, phiMu, trends, volatilities, correlations, reversion, gains }: Parameters): void {
    const [, sigmaG, sigmaMu] = volatilities;
    const partials = [correlations[0], correlations[1] / Math.sqrt(1 - correlations[0] ** 2)];
    const first = [...trends, ...volatilities.map(Math.log), ...partials.map(Math.atanh)];
    this.recursion.begin(first, gains, [1, 1, ...reversion]);
    this.recursion.smoothed.fill(0);
    INITIAL_INFORMATION.forEach((value, j) => (this.recursion.smoothed[j + j * SIZE] = value));
    const covariance = (correlations[1] * sigmaG * sigmaMu) / (1 - phiG * phiMu);
    this.kalman.state.fill(0);
    this.kalman.stateCovariance.set([
      sigmaG ** 2 / (1 - phiG ** 2),
      covariance,
      covariance,
      sigmaMu ** 2 / (1 - phiMu ** 2),
    ]);
  }

  /** Writes date t's prediction into the Kalman filter, and its derivatives by each entry of f_t. */
  private predict(t: number, { phiG, phiMu, sigmaNu }: Parameters): void {
    const { state: x, stateCovariance: P, errors, errorCovariance: F, crossCovariances } = this.kalman;
    const f = this.recursion.current;
    const rho = Math.exp(f[1] - f[0]);
    const b1 = 1 / (1 - rho * phiMu);
    const b2 = 1 / (1 - rho * phiG);
    const sigmaD = Math.exp(f[2]);
    const sigmaG = Math.exp(f[3]);
    const sigmaMu = Math.exp(f[4]);
    const pi1 = Math.tanh(f[5]);
    const pi2 = Math.tanh(f[6]);
    const partialScale = Math.sqrt(1 - pi1 * pi1) * sigmaG * sigmaMu;
    const covarianceD = pi1 * sigmaD * sigmaMu;
    const covarianceG = pi2 * partialScale;

    // Dividend growth depends on last period's state, and k is its covariance with this period's.
    const k1 = phiG * P[0];
    const k2 = phiMu * P[1] + covarianceD;
    errors[0] = this.data.growth[t] - f[1] - x[0];
    F[0] = P[0] + sigmaD * sigmaD;
    x[0] *= phiG;
    x[1] *= phiMu;
    P[0] = phiG * phiG * P[0] + sigmaG * sigmaG;
    P[1] = P[2] = phiG * phiMu * P[1] + covarianceG;
    P[3] = phiMu * phiMu * P[3] + sigmaMu * sigmaMu;
    const withRatio1 = b2 * P[0] - b1 * P[1];
    const withRatio2 = b2 * P[1] - b1 * P[3];
    errors[1] = this.data.ratio[t] - Math.log(rho / (1 - rho)) - b2 * x[0] + b1 * x[1];
    F[2] = b2 * k1 - b1 * k2;
    F[3] = b2 * withRatio1 - b1 * withRatio2 + sigmaNu * sigmaNu;
    crossCovariances[0][0] = k1;
    crossCovariances[0][1] = withRatio1;
    crossCovariances[1][0] = k2;
    crossCovariances[1][1] = withRatio2;

    // ż: how the ratio's loadings move with ḡ, and against μ̄.
    const dot1 = rho * phiG * b2 * b2;
    const dot2 = -rho * phiMu * b1 * b1;
    const onLevel = 1 / (1 - rho) + dot1 * x[0] + dot2 * x[1];
    const onCovariance = dot1 * k1 + dot2 * k2;
    const onVariance = 2 * (dot1 * withRatio1 + dot2 * withRatio2);
    this.setDerivatives(0, 0, -onLevel, 0, -onCovariance, -onVariance);
    this.setDerivatives(1, 1, onLevel, 0, onCovariance, onVariance);
    this.setDerivatives(2, 0, 0, 2 * sigmaD * sigmaD, -b1 * covarianceD, 0);
    this.setDerivatives(3, 0, 0, 0, 0, 2 * b2 * (b2 * sigmaG * sigmaG - b1 * covarianceG));
    this.setDerivatives(4, 0, 0, 0, -b1 * covarianceD, 2 * b1 * (b1 * sigmaMu * sigmaMu - b2 * covarianceG));
    this.setDerivatives(5, 0, 0, 0, -b1 * sigmaD * sigmaMu * (1 - pi1 * pi1), 2 * b1 * b2 * pi1 * covarianceG);
    this.setDerivatives(6, 0, 0, 0, 0, -2 * b1 * b2 * partialScale * (1 - pi2 * pi2));
  }

  private setDerivatives(entry: number, m1: number, m2: number, f11: number, f12: number, f22: number): void {
    const { derivatives } = this;
    const row = entry * TERMS;
    derivatives[row] = m1;
    derivatives[row + 1] = m2;
    derivatives[row + 2] = f11;
    derivatives[row + 3] = f12;
    derivatives[row + 4] = f22;
  }

  /** Standardised by the factor L of F, as L⁻¹ṁ and L⁻¹ḞL⁻ᵀ, the derivatives give ∇ and I as plain inner products. */
  private fillScore(): void {
    const { errors: e, errorCovariance: factor } = this.kalman;
    const { score, information } = this.recursion;
    const d = this.derivatives;
    const first = 1 / factor[0];
    const second = 1 / factor[3];
    const slope = factor[2] * first;
    for (let j = 0; j < SIZE; j++) {
      const row = j * TERMS;
      const rest = d[row + 3] - slope * d[row + 2];
      const m2 = (d[row + 1] = (d[row + 1] - slope * d[row]) * second);
      const m1 = (d[row] *= first);
      const f22 = (d[row + 4] = (d[row + 4] - slope * (d[row + 3] + rest)) * second * second);
      const f12 = (d[row + 3] = rest * first * second);
      const f11 = (d[row + 2] *= first * first);
      score[j] = m1 * e[0] + m2 * e[1] + f12 * e[0] * e[1] + (f11 * (e[0] * e[0] - 1) + f22 * (e[1] * e[1] - 1)) / 2;
      for (let i = 0; i <= j; i++) {
        const other = i * TERMS;
        information[i + j * SIZE] =
          m1 * d[other] + m2 * d[other + 1] + f12 * d[other + 3] + (f11 * d[other + 2] + f22 * d[other + 4]) / 2;
      }
    }
  }

  /** −∞ if the filter breaks down. `visit` is called with −1 at the start, and then after each date. */
  logLikelihood(parameters: Parameters, visit?: (t: number) => void): number {
    const { kalman, recursion } = this;
    const n = this.data.ratio.length;
    this.begin(parameters);
    visit?.(-1);
    let total = -n * LOG_TWO_PI;
    for (let t = 0; t < n; t++) {
      this.predict(t, parameters);
      if (!kalman.factorise(2)) return -Infinity;
      total += kalman.update();
      this.fillScore();
      if (!recursion.step() || !hasFinitePrice(recursion.current[0], recursion.current[1])) return -Infinity;
      visit?.(t);
    }
    return total;
  }

  /** Null if the filter breaks down. */
  run(parameters: Parameters): FilterOutput | null {
    const n = this.data.ratio.length;
    const [entries, transitory] = [zeros(n + 1, SIZE), zeros(n, 2)];
    const logLikelihood = this.logLikelihood(parameters, (t) => {
      for (let j = 0; j < SIZE; j++) entries.data[t + 1 + j * (n + 1)] = this.recursion.current[j];
      for (let j = 0; t >= 0 && j < 2; j++) transitory.data[t + j * n] = this.kalman.state[j];
    });
    return Number.isFinite(logLikelihood) ? { parameters, logLikelihood, entries, transitory } : null;
  }
}
