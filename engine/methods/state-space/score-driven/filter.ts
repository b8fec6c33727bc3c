import { zeros, type Matrix } from "../../../linalg/matrix.ts";
import { pick, tabulate } from "../../../linalg/vector.ts";
import { LINK_FUNCTIONS, ScoreRecursion } from "../score-recursion.ts";
import type { ModelForecast, Prediction } from "./model.ts";
import type { Specification } from "./specify.ts";

/** f₁, a gain for each varying group, and c. */
export interface StaticParameters {
  first: Float64Array;
  gains: Float64Array;
  reversion: number;
}

/** Parameters are standard deviations and roots, not their links. */
export interface FilterOutput extends ModelForecast {
  logLikelihood: number;
  paths: Matrix;
  next: Float64Array;
  state: Float64Array;
  fitted: Float64Array;
  /** Prediction errors in standard deviations, a column for each series. */
  innovations: Matrix;
}

/** Runs a model's filter beside the recursion for its parameters. */
export class ScoreDrivenFilter {
  readonly specification: Specification;
  private readonly recursion: ScoreRecursion;
  /** For each time-varying entry, the number of its group. */
  private readonly groups: number[];

  constructor(specification: Specification) {
    const { model, dynamic, varying } = specification;
    this.specification = specification;
    const links = model.entries.map(({ link }) => link);
    this.recursion = new ScoreRecursion(links, dynamic, specification);
    this.groups = dynamic.map((k) => varying.indexOf(model.entries[k].group));
  }

  /** J₀: the mean information with f held at f₁. */
  private averageInformation(): void {
    const { model } = this.specification;
    const { recursion } = this;
    const { current, smoothed, information } = recursion;
    if (model.meanInformation) return model.meanInformation(current, recursion);
    const n = model.rows.length;
    smoothed.fill(0);
    model.begin(current);
    for (let t = 0; t < n; t++) {
      model.filterStep(t, current, recursion);
      for (let i = 0; i < smoothed.length; i++) smoothed[i] += information[i] / n;
    }
  }

  /** Goes back to f₁. Returns the recursion, or null if every gain is 0 and f stays there. */
  private begin({ first, gains, reversion }: StaticParameters): ScoreRecursion | null {
    const { recursion, groups } = this;
    recursion.begin(first, pick(gains, groups), new Float64Array(groups.length).fill(reversion));
    const moves = gains.some((gain) => gain > 0);
    if (moves) this.averageInformation();
    this.specification.model.begin(recursion.current);
    return moves ? recursion : null;
  }

  /** −∞ if the filter breaks down. `visit` is called at each date, before f moves on. */
  logLikelihood(parameters: StaticParameters, prediction?: Prediction, visit?: (t: number) => void): number {
    const { model } = this.specification;
    const recursion = this.begin(parameters);
    let total = 0;
    for (let t = 0; t < model.rows.length; t++) {
      total += model.filterStep(t, this.recursion.current, recursion, prediction);
      visit?.(t);
      if (!(total > -Infinity) || (recursion && !recursion.step())) return -Infinity;
    }
    return total;
  }

  /** Null if the filter breaks down. */
  run(parameters: StaticParameters): FilterOutput | null {
    const { model } = this.specification;
    const { entries, series } = model;
    const [f, n] = [this.recursion.current, model.rows.length];
    const parameter = (k: number): number => LINK_FUNCTIONS[entries[k].link].constrain(f[k]);
    const [paths, innovations] = [zeros(n, entries.length), zeros(n, series.length)];
    const [state, fitted] = [new Float64Array(n), new Float64Array(n)];
    const prediction = { innovations: new Float64Array(series.length), fitted: NaN, state: NaN };
    const logLikelihood = this.logLikelihood(parameters, prediction, (t) => {
      for (let k = 0; k < f.length; k++) paths.data[t + k * n] = parameter(k);
      for (let i = 0; i < series.length; i++) innovations.data[t + i * n] = prediction.innovations[i];
      state[t] = prediction.state;
      fitted[t] = prediction.fitted;
    });
    if (logLikelihood === -Infinity) return null;
    const next = tabulate(f.length, parameter);
    return { logLikelihood, paths, next, state, fitted, innovations, ...model.forecast(f) };
  }
}
