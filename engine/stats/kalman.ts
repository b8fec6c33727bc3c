import { factorInPlace, forwardInPlace } from "../linalg/in-place.ts";

/**
 * The Kalman filter in innovations form, which covers correlated and time-varying noise alike. At each date a model
 * writes its prediction into the fields and calls `factorise`, then `update`. Nothing is allocated.
 *
 * Matrices over the series are packed for the `count` series observed at that date: entry (i, j) is at `i + j * count`.
 */
export class KalmanFilter {
  /** a, which `update` turns into the filtered x. */
  readonly state: Float64Array;
  /** R, which `update` turns into the filtered P. */
  readonly stateCovariance: Float64Array;
  /** v, which `update` turns into L⁻¹v, the errors standardised by the Cholesky factor of F. */
  readonly errors: Float64Array;
  /** F, of which the upper triangle is read. `factorise` turns it into L′. */
  readonly errorCovariance: Float64Array;
  /** For each state, its covariance G with the errors. `update` overwrites it. */
  readonly crossCovariances: Float64Array[];
  /** F⁻¹ and F⁻¹v, after `invert`. */
  readonly precision: Float64Array;
  readonly weightedErrors: Float64Array;
  private readonly inverseColumns: Float64Array[];
  private count = 0;

  constructor(nStates: number, nSeries: number) {
    this.state = new Float64Array(nStates);
    this.stateCovariance = new Float64Array(nStates * nStates);
    this.errors = new Float64Array(nSeries);
    this.errorCovariance = new Float64Array(nSeries * nSeries);
    this.crossCovariances = Array.from({ length: nStates }, () => new Float64Array(nSeries));
    this.precision = new Float64Array(nSeries * nSeries);
    this.weightedErrors = new Float64Array(nSeries);
    this.inverseColumns = Array.from({ length: nSeries }, () => new Float64Array(nSeries));
  }

  /** False if F is not positive definite. */
  factorise(count: number): boolean {
    this.count = count;
    return factorInPlace(this.errorCovariance, count);
  }

  /** Sets the errors to Le, for simulating from standardised shocks e. */
  unwhiten(shocks: Float64Array): void {
    const { count, errors, errorCovariance: factor } = this;
    for (let j = 0; j < count; j++) {
      errors[j] = 0;
      for (let i = 0; i <= j; i++) errors[j] += factor[i + j * count] * shocks[i];
    }
  }

  /** x = a + GF⁻¹v and P = R − GF⁻¹G′. Returns the date's log-likelihood without its 2π term. */
  update(): number {
    const { count, state, stateCovariance, errors, errorCovariance: factor, crossCovariances } = this;
    forwardInPlace(factor, errors, count);
    for (let s = 0; s < state.length; s++) {
      const gain = crossCovariances[s];
      forwardInPlace(factor, gain, count);
      for (let i = 0; i < count; i++) state[s] += gain[i] * errors[i];
      for (let r = 0; r <= s; r++) {
        const other = crossCovariances[r];
        let rest = stateCovariance[r + s * state.length];
        for (let i = 0; i < count; i++) rest -= gain[i] * other[i];
        if (r === s && rest < 0) rest = 0;
        stateCovariance[r + s * state.length] = stateCovariance[s + r * state.length] = rest;
      }
    }
    let total = 0;
    let scale = 1;
    for (let i = 0; i < count; i++) {
      total -= (errors[i] * errors[i]) / 2;
      scale *= factor[i + i * count];
      if (i % 4 < 3 && i < count - 1) continue;
      total -= Math.log(scale);
      scale = 1;
    }
    return total;
  }

  /** Fills `precision` and `weightedErrors`, which a score needs. It follows `update`. */
  invert(): void {
    const { count, errors, errorCovariance: factor, precision, weightedErrors, inverseColumns } = this;
    for (let j = 0; j < count; j++) {
      const column = inverseColumns[j];
      for (let i = 0; i < count; i++) column[i] = i === j ? 1 : 0;
      forwardInPlace(factor, column, count, j);
      weightedErrors[j] = 0;
      for (let i = j; i < count; i++) weightedErrors[j] += column[i] * errors[i];
      for (let k = 0; k <= j; k++) {
        const other = inverseColumns[k];
        let total = 0;
        for (let i = j; i < count; i++) total += column[i] * other[i];
        precision[k + j * count] = precision[j + k * count] = total;
      }
    }
  }
}
