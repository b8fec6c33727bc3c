// From a method's slopes on the usable predictors to what it publishes.
import type { Fit } from "../../forecast/forecaster.ts";
import { linearFit, linearForecast, type Equation } from "../../forecast/linear.ts";
import type { Trace } from "../../forecast/trace.ts";
import { backSubstitute, cholesky, choleskySolve } from "../../linalg/cholesky.ts";
import { columnsAt } from "../../linalg/matrix.ts";
import { times } from "../../linalg/product.ts";
import { addScaled, mapped, nonzero, scattered, subtract, sumOfSquares, type Vector } from "../../linalg/vector.ts";
import { leastSquares } from "../../stats/least-squares.ts";
import { COLLINEAR } from "./gram.ts";
import type { Setup } from "./setup.ts";

export interface EquationValues extends Equation {
  nObs: number;
  rSquared: number;
  forecast: number;
}

export interface Selection {
  selected: string[];
  nSelected: number;
}

/** An entry for each of the sample's predictors: 0 for those left out. */
export function perPredictor({ sample, usable }: Setup, values: Vector): Float64Array {
  return scattered(sample.predictors.length, usable, values);
}

export function selectionOf({ names }: Setup, slopes: Float64Array): Selection {
  const selected = nonzero(slopes).map((j) => names[j]);
  return { selected, nSelected: selected.length };
}

/** β_j·s_j: the effect of one standard deviation. */
export function standardised({ scales }: Setup, slopes: Vector): Float64Array {
  return mapped(slopes, (slope, j) => slope * scales[j]);
}

/** The OLS slopes of the regression on W and these predictors. */
export function refitted({ x, y, names }: Setup, members: readonly number[]): Float64Array {
  const fit = leastSquares(columnsAt(x, members), y, { intercept: false, names: members.map((j) => names[j]) });
  return scattered(x.cols, members, fit.slopes);
}

/** The OLS slopes on all the predictors; null if they are collinear or too many. */
export function allSlopes({ nObs, nFixed, names, gram, xty }: Setup): Float64Array | null {
  const factor = nObs > names.length + nFixed && cholesky(gram.whole(), COLLINEAR);
  return factor ? choleskySolve(factor, xty) : null;
}

/** W's coefficients are those of y − Xβ on W, moved by `shift` along the ones and the basis if that is given. */
export function equationOf(setup: Setup, slopes: Vector, shift?: Vector): Equation {
  const { fixed, x, y } = setup.coordinates;
  const rest = subtract(y, times(x, slopes));
  if (shift) addScaled(rest, 1, shift);
  const onFixed = backSubstitute(fixed, rest);
  return { intercept: onFixed[0], coefficients: perPredictor(setup, slopes), controlCoefficients: onFixed.slice(1) };
}

function ssrOf({ x, y }: Setup, slopes: Vector): number {
  return sumOfSquares(subtract(y, times(x, slopes)));
}

export function equationValues(setup: Setup, slopes: Vector): EquationValues {
  const { nObs, targetScale, sample } = setup;
  const equation = equationOf(setup, slopes);
  const rSquared = 1 - ssrOf(setup, slopes) / (nObs * targetScale ** 2);
  return { nObs, ...equation, rSquared, forecast: linearForecast(equation, sample) };
}

/** For a backtest. The trace holds the standardised `slopes` beside the method's own entries. */
export function fitOf(setup: Setup, slopes: Vector, trace: Trace = {}, shift?: Vector): Fit {
  const withSlopes = { slopes: perPredictor(setup, standardised(setup, slopes)), ...trace };
  return linearFit(equationOf(setup, slopes, shift), setup.sample, withSlopes);
}
