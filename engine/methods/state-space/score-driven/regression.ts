import type { Series } from "../../../data/dataset.ts";
import { align, describeMissingStart, requireObservations, requireVariation } from "../../../data/design.ts";
import { requireNoGaps } from "../../../data/gaps.ts";
import { seriesUsed, type Sample } from "../../../data/sample.ts";
import { transpose, withIntercept, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { concatenate, dot } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { classicalCovariance, fitsExactly, leastSquares, standardErrorsOf } from "../../../stats/least-squares.ts";
import { LOG_TWO_PI } from "../../../stats/state-space.ts";
import type { ScoreRecursion } from "../score-recursion.ts";
import { LEAST_DATES, type Entry, type ModelForecast, type Prediction, type ScoreDrivenModel } from "./model.ts";

/** y = z′β + ε, with f = (β, ln σ). There is no state, and the information is block-diagonal. */
export class ScoreDrivenRegression implements ScoreDrivenModel {
  readonly entries: Entry[];
  readonly series: Series[];
  readonly rows: number[];
  readonly closedForm = true;
  /** A column for each date. */
  private readonly regressors: Matrix;
  private readonly gram: Matrix;
  private readonly latest: Float64Array;

  constructor(sample: Sample) {
    const { x, y, rows, names, latest, nObs, nLeftOut } = align(sample);
    if (nLeftOut > 0 || describeMissingStart(sample)) requireNoGaps(sample.calendar, seriesUsed(sample));
    requireObservations(nObs, Math.max(LEAST_DATES, x.cols + 2));
    requireVariation(sample.target.name, y);
    const fit = leastSquares(x, y, { names });
    if (fitsExactly(fit)) {
      throw new Refusal(
        `The regressors explain \`${sample.target.name}\` exactly, which leaves no errors to learn from.`,
      );
    }
    const errors = standardErrorsOf(classicalCovariance(fit));
    this.entries = [
      ...["intercept", ...names].map((name, j): Entry => ({
        name,
        group: "coefficients",
        link: "level",
        initial: fit.coefficients[j],
        unit: errors[j],
      })),
      { name: "sd of the noise", group: "noise", link: "log", initial: Math.log(fit.ssr / nObs) / 2, unit: 1 },
    ];
    this.series = [{ name: sample.target.name, values: y }];
    this.rows = rows.map((row) => row + sample.horizon);
    const z = withIntercept(x);
    this.regressors = transpose(z);
    this.gram = crossProduct(z);
    this.latest = concatenate([[1], latest]);
  }

  begin(): void {}

  filterStep(t: number, f: Float64Array, recursion: ScoreRecursion | null, prediction?: Prediction): number {
    const { data: z, rows: size } = this.regressors;
    const offset = t * size;
    let fitted = 0;
    for (let j = 0; j < size; j++) fitted += z[offset + j] * f[j];
    const error = this.series[0].values[t] - fitted;
    const precision = Math.exp(-2 * f[size]);
    const square = error * error * precision;
    if (recursion) {
      const { dynamic, score, information } = recursion;
      const count = dynamic.length;
      for (let j = 0; j < count; j++) {
        const weight = dynamic[j] < size ? z[offset + j] * precision : 0;
        score[j] = weight * error;
        for (let i = 0; i <= j; i++) information[i + j * count] = dynamic[j] < size ? z[offset + i] * weight : 0;
      }
      if (dynamic[count - 1] === size) {
        score[count - 1] = square - 1;
        information[count * count - 1] = 2;
      }
    }
    if (prediction) {
      prediction.innovations[0] = error * Math.sqrt(precision);
      prediction.fitted = fitted;
    }
    return -(LOG_TWO_PI + square) / 2 - f[size];
  }

  meanInformation(f: Float64Array, { dynamic, smoothed }: ScoreRecursion): void {
    const { data, rows: size } = this.gram;
    const weight = Math.exp(-2 * f[size]) / this.rows.length;
    dynamic.forEach((entry, j) => {
      for (let i = 0; i <= j; i++) {
        smoothed[i + j * dynamic.length] = entry < size ? weight * data[i + j * size] : i === j ? 2 : 0;
      }
    });
  }

  forecast(f: Float64Array): ModelForecast {
    return { forecast: dot(this.latest, f), nextSd: Math.exp(f[this.latest.length]) };
  }
}
