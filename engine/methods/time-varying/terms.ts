// Coefficients as this family lists them: the intercept, then the predictors, the controls and the own lags.
import * as z from "zod";
import { dateAt, rowAt, type PeriodName } from "../../data/calendar.ts";
import { requireVariation, type Design } from "../../data/design.ts";
import type { Sample } from "../../data/sample.ts";
import type { Fit } from "../../forecast/forecaster.ts";
import { linearEquation, linearFit, type Equation } from "../../forecast/linear.ts";
import type { Trace } from "../../forecast/trace.ts";
import { at, columnsOf, fromColumns, matrixOf, type Matrix } from "../../linalg/matrix.ts";
import type { Vector } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { fitsExactly, leastSquares, type Regression } from "../../stats/least-squares.ts";
import { meanSquare, variance } from "../../stats/moments.ts";
import { countBelow } from "../../stats/quantiles.ts";
import { quoted } from "../../words.ts";
import type { LocalDesign } from "./local/regression.ts";

/** An option that lists terms by name. */
export const termList = z.array(z.string().min(1));

export function termNames({ names }: Pick<Design, "names">): string[] {
  return ["intercept", ...names];
}

export function toEquation(terms: Float64Array, { predictors }: Sample): Equation {
  return linearEquation({ intercept: terms[0], slopes: terms.subarray(1) }, predictors.length);
}

/** The fit of a backtest from the coefficients at the last date. */
export function endpointFit(terms: Float64Array, window: Sample, trace: Trace = {}): Fit {
  const equation = toEquation(terms, window);
  return linearFit(equation, window, { ...trace, slopes: equation.coefficients });
}

/** The indices of the terms that an option lists, in the order of the terms. */
export function termIndices(terms: readonly string[], wanted: readonly string[], option: string): number[] {
  const unknown = wanted.find((name) => !terms.includes(name));
  if (unknown === undefined) return [...terms.keys()].filter((j) => wanted.includes(terms[j]));
  const message = `\`${option}\` names \`${unknown}\`, which is not in the model. Choose from ${quoted(terms, 12)}.`;
  throw new Refusal(message, `options.${option}`);
}

/** Least squares with constant coefficients. Refuses a target that leaves no error to explain. */
export function constantFit(target: string, { x, y, names }: Pick<Design, "x" | "y" | "names">): Regression {
  requireVariation(target, y);
  const fit = leastSquares(x, y, { names });
  if (!fitsExactly(fit)) return fit;
  throw new Refusal(`Constant coefficients fit \`${target}\` exactly, so there is no change to look for.`);
}

/** Refuses a local regression that has no fit at some date. `rows` holds the sample row of each of its points. */
export function requireLocalFit(local: LocalDesign, terms: string[], sample: Sample, rows: Vector): LocalDesign {
  if (local.singular.length === 0) return local;
  const [{ point, regressor }] = local.singular;
  throw new Refusal(
    `\`${terms[regressor]}\` is collinear with the other regressors around ${dateAt(sample.calendar, rows[point] + sample.horizon)}, so the local fit is singular there. It may hardly move for a long stretch: widen the bandwidth, or leave it out.`,
    "options.bandwidth",
  );
}

/** The centred R², with no allowance for degrees of freedom. */
export function centredRSquared(y: Vector, residuals: Vector): number {
  return 1 - meanSquare(residuals) / variance(y, y.length);
}

/** How many pairs have their target at or before a date: the length of the regime that ends there. */
export function pairsUpTo(sample: Sample, { rows }: Pick<Design, "rows">, date: PeriodName, field: string): number {
  return countBelow(rows, rowAt(sample.calendar, date, field) - sample.horizon + 1);
}

/** A VAR's coefficients at one date, a row for each equation. */
export function varCoefficients(equations: readonly { paths: Matrix }[], date: number): Matrix {
  return matrixOf(equations.length, equations[0].paths.cols, (i, k) => at(equations[i].paths, date, k));
}

/** Least squares on the rows from `from` up to, but not including, `to`. */
export function regressRows(x: Matrix, y: Float64Array, from: number, to: number, intercept = true): Regression {
  const columns = columnsOf(x).map((values) => values.subarray(from, to));
  return leastSquares(fromColumns(columns, to - from), y.subarray(from, to), { intercept });
}
