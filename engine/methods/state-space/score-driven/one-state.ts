import type { Series } from "../../../data/dataset.ts";
import { inTargetForm, type Sample } from "../../../data/sample.ts";
import { StateSpaceModel } from "../../../stats/state-space.ts";
import { ar1Forecast } from "../../../stats/var.ts";
import type { Drift } from "../drift.ts";
import type { DriftModel, Entry, ModelForecast, Prediction } from "./model.ts";

export interface StateData {
  entries: Entry[];
  series: Series[];
  rows: number[];
  /** The value that starts a local level. Null for a stationary factor, whose entries include its root. */
  firstLevel: number | null;
  /** What is taken off each series. */
  means: Float64Array;
}

/**
 * y_i = λ_iα + ε_i and α_t = ρα_{t−1} + η, with f = (λ₂…λ_N, atanh ρ, ln σ₁…ln σ_N, ln σ_η). A local level has one
 * series and ρ = 1.
 *
 * An entry's derivatives are always ṁ = αp and Ḟ = β(pq′ + qp′), where each of p and q is a unit vector or the loadings
 * Z. So the score and information need only the products of those N + 1 vectors with F⁻¹ and with F⁻¹v.
 */
export class OneStateModel implements DriftModel {
  readonly entries: Entry[];
  readonly series: Series[];
  readonly rows: number[];
  readonly solved = false;
  private readonly firstLevel: number | null;
  private readonly data: Float64Array[];
  private readonly sample: Sample;
  private readonly model: StateSpaceModel;
  /** Where ln σ₁ stands in f. */
  private readonly firstNoise: number;
  /** For each entry: p and q as a series' number or N for Z, and the sizes α and β. */
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly onMean: Float64Array;
  private readonly onVariance: Float64Array;
  /** p′F⁻¹q and p′F⁻¹v, which are 0 for a missing series. */
  private readonly products: Float64Array;
  private readonly pulls: Float64Array;

  constructor({ entries, series, rows, firstLevel, means }: StateData, sample: Sample) {
    const size = series.length;
    this.entries = entries;
    this.series = series;
    this.rows = rows;
    this.firstLevel = firstLevel;
    this.data = series.map(({ values }) => values);
    this.sample = sample;
    this.model = new StateSpaceModel(1, size);
    this.model.intercepts.set(means);
    this.firstNoise = entries.length - size - 1;
    this.right = Int32Array.from(entries, ({ group }, k) => (group === "noise" ? k - this.firstNoise : size));
    this.left = this.right.map((index, k) => (entries[k].group === "loadings" ? k + 1 : index));
    this.onMean = new Float64Array(entries.length);
    this.onVariance = new Float64Array(entries.length);
    this.products = new Float64Array((size + 1) ** 2);
    this.pulls = new Float64Array(size + 1);
  }

  /** Writes the system matrices at f, and each entry's α and β that do not depend on the state. */
  private setSystem(f: Float64Array): void {
    const { model, onVariance, firstNoise } = this;
    const size = this.data.length;
    model.transition.data[0] = this.firstLevel === null ? Math.tanh(f[firstNoise - 1]) : 1;
    model.shockCovariance.data[0] = onVariance[f.length - 1] = Math.exp(2 * f[f.length - 1]);
    for (let i = 0; i < size; i++) {
      model.loadings.data[i] = i === 0 ? 1 : f[i - 1];
      model.noiseCovariance.data[i + i * size] = onVariance[firstNoise + i] = Math.exp(2 * f[firstNoise + i]);
    }
  }

  begin(f: Float64Array): void {
    const { kalman, transition, shockCovariance, noiseCovariance } = this.model;
    this.setSystem(f);
    kalman.state[0] = this.firstLevel ?? 0;
    kalman.stateCovariance[0] =
      this.firstLevel === null ? shockCovariance.data[0] / (1 - transition.data[0] ** 2) : noiseCovariance.data[0];
  }

  /** The prediction step, with α and β of the root from the state before it, and of the loadings from the state after. */
  private predictState(): void {
    const { model, onMean, onVariance, firstNoise } = this;
    const { state, stateCovariance } = model.kalman;
    if (this.firstLevel === null) {
      const root = model.transition.data[0];
      onMean[firstNoise - 1] = (1 - root * root) * state[0];
      onVariance[firstNoise - 1] = (1 - root * root) * root * stateCovariance[0];
    }
    model.predictState();
    for (let k = 0; k < firstNoise - 1; k++) {
      onMean[k] = state[0];
      onVariance[k] = stateCovariance[0];
    }
  }

  private gatherProducts(): void {
    const { products, pulls } = this;
    const { kalman, observed, nObserved: count } = this.model;
    const loadings = this.model.loadings.data;
    const size = observed.length;
    const stride = size + 1;
    kalman.invert();
    if (count < size) {
      products.fill(0);
      pulls.fill(0);
    }
    let along = 0;
    let pull = 0;
    for (let j = 0; j < count; j++) {
      let total = 0;
      for (let k = 0; k < count; k++) {
        total +=
          (products[observed[k] + observed[j] * stride] = kalman.precision[k + j * count]) * loadings[observed[k]];
      }
      products[size + observed[j] * stride] = products[observed[j] + size * stride] = total;
      along += total * loadings[observed[j]];
      pull += (pulls[observed[j]] = kalman.weightedErrors[j]) * loadings[observed[j]];
    }
    products[size + size * stride] = along;
    pulls[size] = pull;
  }

  private fillScore({ moving, score, information }: Drift): void {
    const { left, right, onMean, onVariance, products, pulls } = this;
    const stride = pulls.length;
    for (let j = 0; j < moving.length; j++) {
      const own = moving[j];
      const p = left[own] * stride;
      const q = right[own] * stride;
      const pull = pulls[left[own]];
      score[j] = onMean[own] * pull + onVariance[own] * (pull * pulls[right[own]] - products[p + right[own]]);
      for (let i = 0; i <= j; i++) {
        const other = moving[i];
        const r = left[other];
        const s = right[other];
        information[i + j * moving.length] =
          onMean[own] * onMean[other] * products[p + r] +
          onVariance[own] * onVariance[other] * (products[p + r] * products[q + s] + products[p + s] * products[q + r]);
      }
    }
  }

  observe(t: number, f: Float64Array, drift: Drift | null, prediction?: Prediction): number {
    const { model } = this;
    const { state, errors, errorCovariance } = model.kalman;
    this.setSystem(f);
    this.predictState();
    model.predictSeries(this.data, t);
    if (prediction) {
      prediction.surprises.fill(NaN);
      for (let j = 0, count = model.nObserved; j < count; j++) {
        prediction.surprises[model.observed[j]] = errors[j] / Math.sqrt(errorCovariance[j + j * count]);
      }
    }
    const logLikelihood = model.update();
    if (drift && logLikelihood > -Infinity) {
      this.gatherProducts();
      this.fillScore(drift);
    }
    if (prediction) {
      prediction.state = state[0];
      prediction.fitted = model.intercepts[0] + state[0];
    }
    return logLikelihood;
  }

  lookAhead(f: Float64Array): ModelForecast {
    const { model, sample } = this;
    this.setSystem(f);
    const nextSd = Math.sqrt(model.forecast(1).variances.data[0]);
    const [nextState, root] = [model.kalman.state[0], model.transition.data[0]];
    const path = (steps: number): Float64Array => ar1Forecast(model.intercepts[0], nextState, root, steps);
    return { forecast: inTargetForm(path(sample.horizon), sample.targetForm), nextSd, path };
  }
}
