import gammaln from "@stdlib/math-base-special-gammaln";
import { clamp } from "../../../linalg/vector.ts";
import type { Random } from "../../../stats/random.ts";
import type { BayesOptions } from "./options.ts";
import { MEAN_VARIANCE, NOISE_PRIOR, priorShapes, SHOCK_PRIOR, VAGUE_VARIANCE } from "./prior.ts";
import type { SufficientStatistics } from "./sufficient-statistics.ts";

const LEAST_ODDS = 1e-200;

/**
 * Algorithm 1 of Koval, Frühwirth-Schnatter and Sögner (2022), for x_t = α_x + φx_{t−1} + e_t and
 * y_t = α_y + βx_{t−1} + u_t with u_t = ψe_t + noise.
 */
export class GibbsSampler {
  alphaX = 0;
  phi = 0;
  alphaY = 0;
  beta = 0;
  psi = 0;
  /** s_x and s: the variances of e and of the noise. */
  shockVariance = 0;
  noiseVariance = 0;
  /** The current shape of R²'s prior. */
  a = 0;
  /** The slope's conditional density at 0 in the last sweep, q, and its ratio to the prior's, q/q₀. */
  densityAtZero = 0;
  densityRatio = 0;
  /** Whether the last sweep moved α_x and φ. */
  accepted = false;
  /** W = R²/(1 − R²) */
  private odds = 0.05;
  /** Σe², Σeu and Σu² */
  private ee = 0;
  private eu = 0;
  private uu = 0;
  private otherShape = 0;
  /** ln B(a, b) − ln B(a′, b), a′ being the other shape. */
  private logBetaRatio = 0;
  readonly moments: SufficientStatistics;
  private readonly exact: boolean;
  private readonly b: number;
  private readonly random: Random;

  constructor(moments: SufficientStatistics, options: BayesOptions, random: Random) {
    const { n, ll, lx, ly, xx, xy, yy, priorMean } = moments;
    this.moments = moments;
    this.exact = options.sampler === "exact";
    this.b = options.b;
    this.random = random;
    const [larger, smaller = larger] = priorShapes(options);
    const logBeta = (shape: number): number => gammaln(shape) - gammaln(shape + options.b);
    this.a = larger;
    this.otherShape = smaller;
    this.logBetaRatio = logBeta(larger) - logBeta(smaller);

    const [ee, eu, uu] = [xx - (lx * lx) / ll, xy - (lx * ly) / ll, yy - (ly * ly) / ll];
    this.phi = clamp(lx / ll, 0.01, 0.99);
    this.alphaX = priorMean * (1 - this.phi);
    this.psi = eu / ee;
    this.shockVariance = ee / n;
    this.noiseVariance = (uu - this.psi * eu) / n;
  }

  /** s_y */
  get targetVariance(): number {
    return this.noiseVariance + this.psi * this.psi * this.shockVariance;
  }

  /** g = W(1 − φ²)s_y/s_x */
  private priorVariance(phi: number, psi: number, shock: number, noise: number): number {
    return this.odds * (1 - phi * phi) * (noise / shock + psi * psi);
  }

  private get slopeVariance(): number {
    return this.priorVariance(this.phi, this.psi, this.shockVariance, this.noiseVariance);
  }

  /** A Metropolis decision on N(β; proposed)/N(β; g), times `factor`·exp(`exponent`). g can be tiny, so only ratios are formed. */
  private accepts(proposed: number, factor: number = 1, exponent: number = 0): boolean {
    const current = this.slopeVariance;
    const square = this.beta * this.beta;
    const ratio =
      factor * Math.sqrt(current / proposed) * Math.exp(exponent + (square / current - square / proposed) / 2);
    return ratio >= 1 || this.random.uniform() < ratio;
  }

  /** Step 1: β with α_y integrated out, then α_y given β. */
  private drawEquation(): void {
    const { n, meanL, meanX, meanY, ll, lx, ly } = this.moments;
    const psi = this.exact ? this.psi : 0;
    const variance = this.exact ? this.noiseVariance : this.targetVariance;
    const level = meanY - psi * (meanX - this.alphaX - this.phi * meanL);
    const levelPrecision = n / variance + 1 / VAGUE_VARIANCE;
    const interceptWeight = (n * meanL) / (variance * VAGUE_VARIANCE * levelPrecision);
    const g = this.slopeVariance;
    const precision = ll / variance + interceptWeight * meanL + 1 / g;
    const centre = ((ly - psi * (lx - this.phi * ll)) / variance + interceptWeight * level) / precision;
    const root = Math.sqrt(precision);
    const height = root * Math.exp((-centre * centre * precision) / 2);
    this.densityAtZero = height / Math.sqrt(2 * Math.PI);
    this.densityRatio = height * Math.sqrt(g);
    this.beta = centre + this.random.normal() / root;
    this.alphaY =
      (n * (level - this.beta * meanL)) / (variance * levelPrecision) +
      this.random.normal() / Math.sqrt(levelPrecision);
  }

  /** Minus the exponent of N(x₀ − μ; s_x/(1 − φ²))·N(μ − m₀; 0.2). */
  private startPenalty(alphaX: number, phi: number): number {
    const level = alphaX / (1 - phi);
    const fromFirst = this.moments.first - level;
    const fromPrior = level - this.moments.priorMean;
    return (
      ((fromFirst * fromFirst * (1 - phi * phi)) / this.shockVariance + (fromPrior * fromPrior) / MEAN_VARIANCE) / 2
    );
  }

  /** Step 2, by equation 30. The √(1 − φ²) of x₀'s density cancels that of φ's prior. */
  private drawDynamics(): void {
    const { n, meanL, meanX, meanY, ll, lx, ly } = this.moments;
    const share = this.shockVariance / this.targetVariance;
    const slope = this.psi * share;
    const variance = this.noiseVariance * share;
    const phi = (lx - slope * (ly - this.beta * ll)) / ll + Math.sqrt(variance / ll) * this.random.normal();
    this.accepted = false;
    if (!(phi >= 0 && phi < 1)) return;
    const level = meanX - slope * (meanY - this.alphaY - this.beta * meanL);
    const alphaX = level - phi * meanL + Math.sqrt(variance / n) * this.random.normal();
    const proposed = this.priorVariance(phi, this.psi, this.shockVariance, this.noiseVariance);
    const exponent = this.startPenalty(this.alphaX, this.phi) - this.startPenalty(alphaX, phi);
    this.accepted = this.accepts(proposed, (1 - this.phi) / (1 - phi), exponent);
    if (!this.accepted) return;
    this.alphaX = alphaX;
    this.phi = phi;
  }

  private sumShocks(): void {
    const { n, meanL, meanX, meanY, ll, lx, ly, xx, xy, yy } = this.moments;
    const { phi, beta } = this;
    const meanE = meanX - this.alphaX - phi * meanL;
    const meanU = meanY - this.alphaY - beta * meanL;
    this.ee = xx - phi * (2 * lx - phi * ll) + n * meanE * meanE;
    this.eu = xy - phi * ly - beta * (lx - phi * ll) + n * meanE * meanU;
    this.uu = yy - beta * (2 * ly - beta * ll) + n * meanU * meanU;
  }

  /** Steps 3 to 5: ψ, s_x and s, each proposed from its conditional without β's prior. */
  private drawCovariance(): void {
    const { ee, eu, uu, phi, random } = this;
    const { n, first } = this.moments;
    const variance = 1 / (1 / VAGUE_VARIANCE + ee / this.noiseVariance);
    const psi = (variance * eu) / this.noiseVariance + Math.sqrt(variance) * random.normal();
    if (this.accepts(this.priorVariance(phi, psi, this.shockVariance, this.noiseVariance))) this.psi = psi;

    const fromFirst = this.exact ? first - this.alphaX / (1 - phi) : 0;
    const shockScale = SHOCK_PRIOR.scale + (ee + (1 - phi * phi) * fromFirst * fromFirst) / 2;
    const shock = shockScale / random.gamma(SHOCK_PRIOR.shape + (this.exact ? n + 1 : n) / 2);
    if (this.accepts(this.priorVariance(phi, this.psi, shock, this.noiseVariance))) this.shockVariance = shock;

    const noiseScale = NOISE_PRIOR.scale + Math.max(uu - this.psi * (2 * eu - this.psi * ee), 0) / 2;
    const noise = noiseScale / random.gamma(NOISE_PRIOR.shape + n / 2);
    if (this.accepts(this.priorVariance(phi, this.psi, this.shockVariance, noise))) this.noiseVariance = noise;
  }

  /** Steps 6 and 7: W through its gamma mixing variable, then a swap of the two shapes. */
  private drawShrinkage(): void {
    const { random, b, a, otherShape } = this;
    const mixing = random.gamma(a + b) / (1 + 1 / this.odds);
    const scale = mixing + (this.beta * this.beta) / (2 * (this.slopeVariance / this.odds));
    this.odds = Math.max(scale / random.gamma(b + 0.5), LEAST_ODDS);
    if (a === otherShape) return;
    const logRatio = (otherShape - a) * Math.log(this.odds / (1 + this.odds)) + this.logBetaRatio;
    if (logRatio < 0 && random.exponential() < -logRatio) return;
    this.a = otherShape;
    this.otherShape = a;
    this.logBetaRatio = -this.logBetaRatio;
  }

  sweep(): void {
    this.drawEquation();
    this.drawDynamics();
    this.sumShocks();
    this.drawCovariance();
    this.drawShrinkage();
  }
}
