import type { Sample } from "../../../data/sample.ts";
import { Arch } from "./arch.ts";
import type { FqglsOptions } from "./options.ts";

export interface Weighting {
  /** For the predictor's shocks v, then for e, the part of the target's that v does not explain. */
  archOrders: readonly number[];
  floor: FqglsOptions["floor"];
}

/** The statistic of equations (5) to (7) on any run of `rows` rows. Each `fitFrom` overwrites the last. */
export class WeightedFit {
  readonly archOfV: Arch;
  readonly archOfE: Arch;
  /** q: the pairs before the first with a weight. */
  readonly burnIn: number;
  /** These three have an entry for each pair, the variances s² only from `burnIn` on. */
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly variances: Float64Array;
  meanX = 0;
  meanY = 0;
  /** Σ(xᵈ)², Σu², Σv² and Σe² */
  xx = 0;
  uu = 0;
  vv = 0;
  ee = 0;
  olsSlope = 0;
  gamma = 0;
  slope = 0;
  standardError = 0;
  nFloored = 0;
  private readonly y: Float64Array;
  private readonly x: Float64Array;
  /** κ/T */
  private readonly floorShare: number;

  constructor({ target, predictors }: Sample, rows: number, { archOrders, floor }: Weighting) {
    const pairs = rows - 1;
    this.archOfV = new Arch(pairs, archOrders[0]);
    this.archOfE = new Arch(pairs, archOrders[1]);
    this.burnIn = Math.max(...archOrders);
    this.u = new Float64Array(pairs);
    this.v = new Float64Array(pairs);
    this.variances = new Float64Array(pairs);
    this.y = target.values;
    this.x = predictors[0].values;
    this.floorShare = (floor === "auto" ? 1 / Math.sqrt(rows) : floor) / rows;
  }

  /** Returns t for the run that begins at row `start`. */
  fitFrom(start: number): number {
    this.computeInnovations(start);
    this.modelVolatility();
    this.weightedLeastSquares(start);
    return this.slope / this.standardError;
  }

  /** Sums are taken about the run's own first values, which keeps a nearly flat run accurate. */
  private computeInnovations(start: number): void {
    const { x, y, u, v } = this;
    const n = u.length;
    const firstX = x[start];
    const firstY = y[start + 1];
    let sumX = 0;
    let sumY = 0;
    let xx = 0;
    let xy = 0;
    let xNext = 0;
    for (let t = start; t < start + n; t++) {
      const past = x[t] - firstX;
      const outcome = y[t + 1] - firstY;
      sumX += past;
      sumY += outcome;
      xx += past * past;
      xy += past * outcome;
      xNext += past * (x[t + 1] - firstX);
    }
    const sumNext = sumX + x[start + n] - firstX;
    const sxx = xx - (sumX * sumX) / n;
    const slope = (xy - (sumX * sumY) / n) / sxx;
    const rho = (xNext - (sumX * sumNext) / n) / sxx;
    const meanX = firstX + sumX / n;
    const meanY = firstY + sumY / n;
    const meanNext = firstX + sumNext / n;

    let uu = 0;
    let uv = 0;
    let vv = 0;
    for (let i = 0, t = start; i < n; i++, t++) {
      const past = x[t] - meanX;
      const targetShock = (u[i] = y[t + 1] - meanY - slope * past);
      const ownShock = (v[i] = x[t + 1] - meanNext - rho * past);
      uu += targetShock * targetShock;
      uv += targetShock * ownShock;
      vv += ownShock * ownShock;
    }
    this.meanX = meanX;
    this.meanY = meanY;
    this.xx = sxx;
    this.olsSlope = slope;
    this.uu = uu;
    this.vv = vv;
    this.gamma = uv / vv;
    this.ee = Math.max(uu - this.gamma * uv, 0);
  }

  private modelVolatility(): void {
    const { u, v, gamma, archOfV, archOfE } = this;
    const n = u.length;
    const scaleOfV = n / this.vv;
    const scaleOfE = this.ee > 1e-14 * this.uu ? n / this.ee : 0;
    const squaresOfV = archOfV.squares;
    const squaresOfE = archOfE.squares;
    for (let i = 0; i < n; i++) {
      const e = u[i] - gamma * v[i];
      squaresOfV[i] = v[i] * v[i] * scaleOfV - 1;
      squaresOfE[i] = e * e * scaleOfE - 1;
    }
    archOfV.fit();
    archOfE.fit();
  }

  private weightedLeastSquares(start: number): void {
    const { x, y, variances, meanX, meanY, archOfV, archOfE } = this;
    const n = variances.length;
    variances.fill(0);
    archOfV.addFitted((this.gamma * this.gamma * this.vv) / n, this.burnIn, variances);
    archOfE.addFitted(this.ee / n, this.burnIn, variances);
    const least = this.floorShare * this.uu;
    let xx = 0;
    let xy = 0;
    let nFloored = 0;
    for (let i = this.burnIn; i < n; i++) {
      let variance = variances[i];
      if (variance < least) {
        variance = least;
        nFloored++;
      }
      variances[i] = variance;
      const past = x[start + i] - meanX;
      const weighted = past / variance;
      xx += weighted * past;
      xy += weighted * (y[start + i + 1] - meanY);
    }
    this.slope = xy / xx;
    this.standardError = 1 / Math.sqrt(xx);
    this.nFloored = nFloored;
  }
}
