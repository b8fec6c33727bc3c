import type { Series } from "../../../data/dataset.ts";
import { inTargetForm, type Sample } from "../../../data/sample.ts";
import { StateSpaceModel } from "../../../stats/state-space.ts";
import { ar1Forecast } from "../../../stats/var.ts";
import type { ScoreRecursion } from "../score-recursion.ts";
import type { Entry, ModelForecast, Prediction, ScoreDrivenModel } from "./model.ts";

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
export class OneStateModel implements ScoreDrivenModel {
  readonly entries: Entry[];
  readonly series: Series[];
  readonly rows: number[];
  readonly closedForm = false;
  private readonly firstLevel: number | null;
  private readonly data: Float64Array[];
  private readonly sample: Sample;
  private readonly model: StateSpaceModel;
  /** Where ln σ₁ stands in f. */
  private readonly firstNoise: number;
  /** For each entry: p and q as a series' number or N for Z, and the scalars α and β. */
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly dMean: Float64Array;
  private readonly dVariance: Float64Array;
  /** p′F⁻¹q and p′F⁻¹v, which are 0 for a missing series. */
  private readonly products: Float64Array;
  private readonly weightedErrors: Float64Array;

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
    this.dMean = new Float64Array(entries.length);
    this.dVariance = new Float64Array(entries.length);
    this.products = new Float64Array((size + 1) ** 2);
    this.weightedErrors = new Float64Array(size + 1);
  }

  /** Writes the system matrices at f, and each entry's α and β that do not depend on the state. */
  private setSystem(f: Float64Array): void {
    const { model, dVariance, firstNoise } = this;
    const size = this.data.length;
    model.transition.data[0] = this.firstLevel === null ? Math.tanh(f[firstNoise - 1]) : 1;
    model.shockCovariance.data[0] = dVariance[f.length - 1] = Math.exp(2 * f[f.length - 1]);
    for (let i = 0; i < size; i++) {
      model.loadings.data[i] = i === 0 ? 1 : f[i - 1];
      model.noiseCovariance.data[i + i * size] = dVariance[firstNoise + i] = Math.exp(2 * f[firstNoise + i]);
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
    const { model, dMean, dVariance, firstNoise } = this;
    const { state, stateCovariance } = model.kalman;
    if (this.firstLevel === null) {
      const root = model.transition.data[0];
      dMean[firstNoise - 1] = (1 - root * root) * state[0];
      dVariance[firstNoise - 1] = (1 - root * root) * root * stateCovariance[0];
    }
    model.predictState();
    for (let k = 0; k < firstNoise - 1; k++) {
      dMean[k] = state[0];
      dVariance[k] = stateCovariance[0];
    }
  }

  private gatherProducts(): void {
    const { products, weightedErrors } = this;
    const { kalman, observed, nObserved: count } = this.model;
    const loadings = this.model.loadings.data;
    const size = observed.length;
    const stride = size + 1;
    kalman.invert();
    if (count < size) {
      products.fill(0);
      weightedErrors.fill(0);
    }
    let along = 0;
    let weighted = 0;
    for (let j = 0; j < count; j++) {
      let total = 0;
      for (let k = 0; k < count; k++) {
        total +=
          (products[observed[k] + observed[j] * stride] = kalman.precision[k + j * count]) * loadings[observed[k]];
      }
      products[size + observed[j] * stride] = products[observed[j] + size * stride] = total;
      along += total * loadings[observed[j]];
      weighted += (weightedErrors[observed[j]] = kalman.weightedErrors[j]) * loadings[observed[j]];
    }
    products[size + size * stride] = along;
    weightedErrors[size] = weighted;
  }

  private fillScore({ dynamic, score, information }: ScoreRecursion): void {
    const { left, right, dMean, dVariance, products, weightedErrors } = this;
    const stride = weightedErrors.length;
    for (let j = 0; j < dynamic.length; j++) {
      const own = dynamic[j];
      const p = left[own] * stride;
      const q = right[own] * stride;
      const weighted = weightedErrors[left[own]];
      score[j] =
        dMean[own] * weighted + dVariance[own] * (weighted * weightedErrors[right[own]] - products[p + right[own]]);
      for (let i = 0; i <= j; i++) {
        const other = dynamic[i];
        const r = left[other];
        const s = right[other];
        information[i + j * dynamic.length] =
          dMean[own] * dMean[other] * products[p + r] +
          dVariance[own] * dVariance[other] * (products[p + r] * products[q + s] + products[p + s] * products[q + r]);
      }
    }
  }

  filterStep(t: number, f: Float64Array, recursion: ScoreRecursion | null, prediction?: Prediction): number {
    const { model } = this;
    const { state, errors, errorCovariance } = model.kalman;
    this.setSystem(f);
    this.predictState();
    model.predictSeries(this.data, t);
    if (prediction) {
      prediction.innovations.fill(NaN);
      for (let j = 0, count = model.nObserved; j < count; j++) {
        prediction.innovations[model.observed[j]] = errors[j] / Math.sqrt(errorCovariance[j + j * count]);
      }
    }
    const logLikelihood = model.update();
    if (recursion && logLikelihood > -Infinity) {
      this.gatherProducts();
      this.fillScore(recursion);
    }
    if (prediction) {
      prediction.state = state[0];
      prediction.fitted = model.intercepts[0] + state[0];
    }
    return logLikelihood;
  }

  forecast(f: Float64Array): ModelForecast {
    const { model, sample } = this;
    this.setSystem(f);
    const nextSd = Math.sqrt(model.forecast(1).variances.data[0]);
    const [nextState, root] = [model.kalman.state[0], model.transition.data[0]];
    const path = (steps: number): Float64Array => ar1Forecast(model.intercepts[0], nextState, root, steps);
    return { forecast: inTargetForm(path(sample.horizon), sample.targetForm), nextSd, path };
  }
}
