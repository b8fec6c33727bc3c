// From a method's slopes on the usable predictors to what it publishes.
import type { Fit } from "../../forecast/forecaster.ts";
import { linearFit, linearForecast, type Equation } from "../../forecast/linear.ts";
import type { Trace } from "../../forecast/trace.ts";
import { backSubstitute, cholesky, choleskySolve } from "../../linalg/cholesky.ts";
import { columnsAt } from "../../linalg/matrix.ts";
import { times } from "../../linalg/product.ts";
import { addScaled, hadamard, nonzero, scattered, subtract, sumOfSquares, type Vector } from "../../linalg/vector.ts";
import { leastSquares } from "../../stats/least-squares.ts";
import type { FwlDesign } from "./design.ts";
import { COLLINEAR } from "./gram.ts";
import { controlFactor } from "./residuals.ts";

export interface EquationValues extends Equation {
  nObs: number;
  rSquared: number;
  forecast: number;
}

export interface SelectionValues extends EquationValues {
  selected: string[];
  nSelected: number;
}

/** An entry for each of the sample's predictors: 0 for those left out. */
export function perPredictor({ sample, usable }: FwlDesign, values: Vector): Float64Array {
  return scattered(sample.predictors.length, usable, values);
}

/** The names of W's columns. */
export function fixedNames({ aligned, sample }: FwlDesign): string[] {
  return ["intercept", ...aligned.names.slice(sample.predictors.length)];
}

export function selectionValues(design: FwlDesign, slopes: Float64Array): SelectionValues {
  const selected = nonzero(slopes).map((j) => design.names[j]);
  return { ...equationValues(design, slopes), selected, nSelected: selected.length };
}

/** β_j·s_j: the effect of one standard deviation. */
export function standardisedSlopes({ scales }: FwlDesign, slopes: Vector): Float64Array {
  return hadamard(slopes, scales);
}

/** The OLS slopes of the regression on W and these predictors. */
export function olsOnSubset({ x, y, names }: FwlDesign, members: readonly number[]): Float64Array {
  const fit = leastSquares(columnsAt(x, members), y, { intercept: false, names: members.map((j) => names[j]) });
  return scattered(x.cols, members, fit.slopes);
}

/** The OLS slopes on all the predictors; null if they are collinear or too many. */
export function olsOnAll({ nObs, nFixed, names, gram, xty }: FwlDesign): Float64Array | null {
  const factor = nObs > names.length + nFixed && cholesky(gram.whole(), COLLINEAR);
  return factor ? choleskySolve(factor, xty) : null;
}

/** W's coefficients are those of y − Xβ on W, moved by `shift` along the ones and the basis if that is given. */
export function fullEquation(design: FwlDesign, slopes: Vector, shift?: Vector): Equation {
  const { x, y } = design.coordinates;
  const rest = subtract(y, times(x, slopes));
  if (shift) addScaled(rest, 1, shift);
  const onFixed = backSubstitute(controlFactor(design), rest);
  return { intercept: onFixed[0], coefficients: perPredictor(design, slopes), controlCoefficients: onFixed.slice(1) };
}

export function equationValues(design: FwlDesign, slopes: Vector): EquationValues {
  const { nObs, x, y, targetScale, sample } = design;
  const equation = fullEquation(design, slopes);
  const rSquared = 1 - sumOfSquares(subtract(y, times(x, slopes))) / (nObs * targetScale ** 2);
  return { nObs, ...equation, rSquared, forecast: linearForecast(equation, sample) };
}

/** For a backtest. The trace holds the standardised `slopes` and `nSelected`, beside the method's own entries. */
export function backtestFit(design: FwlDesign, slopes: Float64Array, trace: Trace = {}, shift?: Vector): Fit {
  const nSelected = slopes.reduce((count, slope) => count + Number(slope !== 0), 0);
  const shared = { slopes: perPredictor(design, standardisedSlopes(design, slopes)), nSelected };
  return linearFit(fullEquation(design, slopes, shift), design.sample, { ...shared, ...trace });
}
