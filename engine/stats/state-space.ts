import { forwardInPlace } from "../linalg/in-place.ts";
import { at, column, columnsOf, difference, rowsAt, rowsOf, zeros, type Matrix } from "../linalg/matrix.ts";
import { crossProduct, multiply, quadraticForm, times, transposeTimes } from "../linalg/product.ts";
import { addScaled, dot, type Vector } from "../linalg/vector.ts";
import { KalmanFilter } from "./kalman.ts";

export const LOG_TWO_PI = Math.log(2 * Math.PI);

/** The mean of the states, and their m by m covariance. */
interface StateEstimate {
  mean: Float64Array;
  covariance: Matrix;
}

/**
 * The linear Gaussian model y_t = d + Zα_t + ε_t and α_t = Tα_{t−1} + η_t, with N series and m states. The caller fills
 * the system matrices, which begin as 0, and may change them between the steps of the filter. `kalman` holds the distribution of the
 * state: set it to that of α₀, and every method moves it on. Data are a list of N series, NaN where one is missing.
 */
export class StateSpaceModel {
  /** d, the N by m matrix Z, and H = Var ε. */
  readonly intercepts: Float64Array;
  readonly loadings: Matrix;
  readonly noiseCovariance: Matrix;
  /** T, and Q = Var η. */
  readonly transition: Matrix;
  readonly shockCovariance: Matrix;
  readonly kalman: KalmanFilter;
  /** The first `nObserved` entries are the series that have a value at the current date. */
  readonly observed: Int32Array;
  nObserved = 0;
  private readonly work: Float64Array;

  constructor(m: number, nSeries: number) {
    this.intercepts = new Float64Array(nSeries);
    this.loadings = zeros(nSeries, m);
    this.noiseCovariance = zeros(nSeries, nSeries);
    this.transition = zeros(m, m);
    this.shockCovariance = zeros(m, m);
    this.kalman = new KalmanFilter(m, nSeries);
    this.observed = new Int32Array(nSeries);
    this.work = new Float64Array(m * (m + 1));
  }

  /** The prediction step, a ← Ta and P ← TPT′ + Q. Zeros in T cost nothing, so a companion matrix takes O(m²). */
  predictState(): void {
    const { state: a, stateCovariance: P } = this.kalman;
    const { rows: m, data: T } = this.transition;
    if (m === 1) {
      a[0] *= T[0];
      P[0] = T[0] * T[0] * P[0] + this.shockCovariance.data[0];
      return;
    }
    const work = this.work.fill(0); // TP, and then Ta
    for (let entry = 0; entry < T.length; entry++) {
      if (T[entry] === 0) continue;
      const k = Math.floor(entry / m);
      for (let j = 0; j <= m; j++) work[entry + (j - k) * m] += T[entry] * (j < m ? P[k + j * m] : a[k]);
    }
    for (let i = 0; i < m; i++) a[i] = work[i + m * m];
    P.set(this.shockCovariance.data);
    for (let entry = 0; entry < T.length; entry++) {
      if (T[entry] === 0) continue;
      for (let i = 0; i < m; i++) P[i + (entry % m) * m] += work[i + entry - (entry % m)] * T[entry];
    }
  }

  /** Writes the innovations v of the series observed at t into `kalman`, with F = ZPZ′ + H and G = PZ′. */
  predictSeries(data: readonly Vector[], t: number): void {
    const { observed, intercepts } = this;
    const { state: a, stateCovariance: P, errors, errorCovariance: F, crossCovariances } = this.kalman;
    const { rows: size, cols: m, data: Z } = this.loadings;
    const H = this.noiseCovariance.data;
    let count = 0;
    for (let i = 0; i < size; i++) if (!Number.isNaN(data[i][t])) observed[count++] = i;
    this.nObserved = count;
    for (let j = 0; j < count; j++) {
      const i = observed[j];
      errors[j] = data[i][t] - intercepts[i];
      for (let k = 0; k <= j; k++) F[k + j * count] = H[observed[k] + i * size];
      for (let s = 0; s < m; s++) {
        let covariance = 0;
        for (let r = 0; r < m; r++) covariance += P[r + s * m] * Z[i + r * size];
        crossCovariances[s][j] = covariance;
        errors[j] -= Z[i + s * size] * a[s];
        for (let k = 0; k <= j; k++) F[k + j * count] += covariance * Z[observed[k] + s * size];
      }
    }
  }

  /** The measurement update, after `predictSeries`. Returns the date's log-likelihood: −∞ if F is singular. */
  update(): number {
    const { kalman, nObserved } = this;
    return kalman.factorise(nObserved) ? kalman.update() - (nObserved * LOG_TWO_PI) / 2 : -Infinity;
  }

  /** The Kalman filter. Returns the log-likelihood, and calls `visit` while `kalman` holds each date's filtered state. */
  filter(data: readonly Vector[], visit?: (t: number) => void): number {
    let total = 0;
    for (let t = 0; t < data[0].length; t++) {
      this.predictState();
      this.predictSeries(data, t);
      total += this.update();
      if (!(total > -Infinity)) return -Infinity;
      visit?.(t);
    }
    return total;
  }

  /** Each date's state given all the data, by de Jong's recursion, which inverts no P. Null if the filter fails. */
  smooth(data: readonly Vector[]): StateEstimate[] | null {
    const { kalman, transition: T } = this;
    const forward: (StateEstimate & { score: Float64Array; information: Matrix })[] = [];
    for (let t = 0; t < data[0].length; t++) {
      this.predictState();
      const predicted = { mean: kalman.state.slice(), covariance: { ...T, data: kalman.stateCovariance.slice() } };
      this.predictSeries(data, t);
      if (!(this.update() > -Infinity)) return null;
      const Z = rowsAt(this.loadings, this.observed.subarray(0, this.nObserved));
      for (const values of columnsOf(Z)) forwardInPlace(kalman.errorCovariance, values, Z.rows);
      forward.push({ ...predicted, score: transposeTimes(Z, kalman.errors), information: crossProduct(Z) }); // Z′F⁻¹v, Z′F⁻¹Z
    }
    let [r, N]: [Float64Array, Matrix] = [new Float64Array(T.rows), zeros(T.rows, T.rows)];
    const backward = forward.reverse().map(({ mean, covariance: P, score, information }) => {
      const L = difference(T, multiply(T, multiply(P, information)));
      [r, N] = [transposeTimes(L, r), crossProduct(L, multiply(N, L))];
      addScaled(r, 1, score);
      addScaled(N.data, 1, information.data);
      addScaled(mean, 1, times(P, r));
      return { mean, covariance: difference(P, multiply(P, multiply(N, P))) };
    });
    return backward.reverse();
  }

  /** The series' means and error variances over the next dates, each steps by N. */
  forecast(steps: number): { means: Matrix; variances: Matrix } {
    const { state, stateCovariance } = this.kalman;
    const [means, variances] = [zeros(steps, this.loadings.rows), zeros(steps, this.loadings.rows)];
    for (let step = 0; step < steps; step++) {
      this.predictState();
      rowsOf(this.loadings).forEach((z, i) => {
        column(means, i)[step] = this.intercepts[i] + dot(z, state);
        column(variances, i)[step] =
          quadraticForm({ ...this.transition, data: stateCovariance }, z) + at(this.noiseCovariance, i, i);
      });
    }
    return { means, variances };
  }
}
