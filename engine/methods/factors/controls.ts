// The part of an equation that is never turned into factors: the constant, the controls and the own lags.
import { align, describeMissingStart, type Design, type WarningSink } from "../../data/design.ts";
import { regressorsAt, type Sample } from "../../data/sample.ts";
import type { Fit } from "../../forecast/forecaster.ts";
import type { LinearEquation } from "../../forecast/linear.ts";
import type { Trace } from "../../forecast/trace.ts";
import { backSubstitute } from "../../linalg/cholesky.ts";
import { column, columnsOf, fromColumns, rowsAt, zeros, type Matrix } from "../../linalg/matrix.ts";
import { transposeTimes } from "../../linalg/product.ts";
import { orthonormalise, projectOut } from "../../linalg/qr.ts";
import { dot, mapped, pick, range, subtract, type Vector } from "../../linalg/vector.ts";
import { leastSquares } from "../../stats/least-squares.ts";
import { demeaned, mean, observed } from "../../stats/moments.ts";

/** The regressions of several series on a constant and the same controls. */
export interface Partialled {
  residuals: Matrix;
  intercepts: Float64Array;
  /** A column for each series. */
  slopes: Matrix;
}

/** The outcomes beside the controls and own lags, on the complete rows that `keep` accepts. */
export function alignControls(
  sample: Sample,
  warnings: WarningSink,
  keep: (row: number) => boolean = () => true,
): Design {
  const design = align({ ...sample, predictors: [] }, warnings);
  const kept = range(0, design.nObs).filter((i) => keep(design.rows[i]));
  if (kept.length === design.nObs) return design;
  return {
    ...design,
    nObs: kept.length,
    rows: kept.map((i) => design.rows[i]),
    y: pick(design.y, kept),
    x: rowsAt(design.x, kept),
  };
}

/** Why the controls and own lags allow no forecast; null if they do. */
export function describeMissingControls(sample: Sample, { latest }: Design): string | null {
  if (!latest.includes(NaN)) return null;
  const lags = sample.lags + Number(sample.horizon === 0);
  return describeMissingStart({ ...sample, predictors: [], lags }) ?? "The sample is shorter than the own lags.";
}

export function warnIfNoStart(sample: Sample, design: Design, warnings: WarningSink): void {
  const missing = describeMissingControls(sample, design);
  if (missing) warnings.warn(missing);
}

export function partialOut(series: Matrix, controls: Matrix, names: readonly string[]): Partialled {
  // The one least squares words the refusal of constant or collinear controls.
  const { means } = leastSquares(controls, new Float64Array(controls.rows), { names });
  const basis = fromColumns(columnsOf(controls).map(demeaned), controls.rows);
  const { factor } = orthonormalise(basis);
  const result = {
    residuals: zeros(series.rows, series.cols),
    intercepts: new Float64Array(series.cols),
    slopes: zeros(controls.cols, series.cols),
  };
  columnsOf(series).forEach((values, j) => {
    const [centre, residuals] = [mean(values), column(result.residuals, j)];
    for (let t = 0; t < values.length; t++) residuals[t] = values[t] - centre;
    const slopes = backSubstitute(factor, projectOut(basis, residuals));
    column(result.slopes, j).set(slopes);
    result.intercepts[j] = centre - dot(slopes, means ?? []);
  });
  return result;
}

/** The same regressions' errors at another date. */
export function residualsAt({ intercepts, slopes }: Partialled, series: Vector, controls: Vector): Float64Array {
  return subtract(subtract(series, intercepts), transposeTimes(slopes, controls));
}

/** A fit that can be carried to later origins. A predictor that is missing there counts as its mean so far. */
export function carriedFit(equation: LinearEquation, forecast: number, trace?: Trace): Fit {
  const { intercept, coefficients, controlCoefficients } = equation;
  const predict = (later: Sample): number => {
    const latest = regressorsAt(later);
    const predictors = mapped(coefficients, (slope, j) => {
      if (slope === 0) return 0;
      return Number.isNaN(latest[j]) ? mean(observed(later.predictors[j].values)) : latest[j];
    });
    return intercept + dot(coefficients, predictors) + dot(controlCoefficients, latest.subarray(coefficients.length));
  };
  return { forecast, coefficients, predict, trace };
}
