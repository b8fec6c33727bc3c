// The part of an equation that is never turned into factors: the constant, the controls and the own lags.
import { align, describeMissingStart, type Design, type WarningSink } from "../../data/design.ts";
import { regressorsAt, type Sample } from "../../data/sample.ts";
import type { Fit } from "../../forecast/forecaster.ts";
import type { Equation, LinearEquation } from "../../forecast/linear.ts";
import type { Trace } from "../../forecast/trace.ts";
import { column, row, rowsAt, sideBySide, zeros, type Matrix } from "../../linalg/matrix.ts";
import { times, transposeTimes } from "../../linalg/product.ts";
import { concatenate, dot, mapped, pick, range, subtract, type Vector } from "../../linalg/vector.ts";
import type { ControlCoefficients } from "../../stats/frisch-waugh.ts";
import { mean, observed } from "../../stats/moments.ts";

/** The design of the target on the controls and own lags, on the complete rows that `keep` accepts. */
export function alignControls(sample: Sample, warnings: WarningSink, keep: (t: number) => boolean): Design {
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

export function warnOfMissingControls(sample: Sample, design: Design, warnings: WarningSink): void {
  const missing = describeMissingControls(sample, design);
  if (missing) warnings.warn(missing);
}

/** Lags 0…`nLags` − 1 of the series (T×m), side by side at `rows`, and the same at their last row. */
export function distributedLags(series: Matrix, rows: readonly number[], nLags: number): Pick<Design, "x" | "latest"> {
  const lagged = range(0, nLags).map((lag) => rows.map((t) => t - lag));
  return {
    x: sideBySide(zeros(rows.length, 0), ...lagged.map((earlier) => rowsAt(series, earlier))),
    latest: concatenate(range(0, nLags).map((lag) => row(series, series.rows - 1 - lag))),
  };
}

/** Completes the equation whose `slopes` are on a panel from which the controls were partialled out. */
export function recoverControls(target: ControlCoefficients, panel: ControlCoefficients, slopes: Vector): Equation {
  return {
    intercept: target.intercepts[0] - dot(panel.intercepts, slopes),
    coefficients: Float64Array.from(slopes),
    controlCoefficients: subtract(column(target.slopes, 0), times(panel.slopes, slopes)),
  };
}

/** The errors of the series' regressions on the controls, at a date outside their sample. */
export function residualsAt(fit: ControlCoefficients, series: Vector, controls: Vector): Float64Array {
  return subtract(subtract(series, fit.intercepts), transposeTimes(fit.slopes, controls));
}

/** A fit that can forecast from later origins with fixed coefficients. A missing predictor is imputed by its mean. */
export function imputingFit(equation: LinearEquation, forecast: number, trace?: Trace): Fit {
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
