// The diffusion-index forecast of Stock and Watson (2002).
import { requireObservations, type Design, type WarningSink } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Equation } from "../../../forecast/linear.ts";
import { columnsAt, columnsOf, fromColumns, sideBySide, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, times } from "../../../linalg/product.ts";
import { concatenate, dot, pick, range, scattered, type Vector } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares, predict, type Coefficients, type Regression } from "../../../stats/least-squares.ts";
import { demeaned } from "../../../stats/moments.ts";
import { alignControls, distributedLags, warnOfMissingControls } from "../controls.ts";
import { scatter, type ColumnSubset } from "../em-imputation.ts";
import { factorWeights, type Components } from "../principal-components.ts";
import type { PcaOptions } from "./options.ts";
import { chooseByBic, everyTerm, termColumns, type TermLayout, type Terms } from "./terms.ts";

/** An equation in the factors, controls and own lags, with 0 for a term that was dropped. */
export interface FactorEquation extends Coefficients {
  chosen: Terms;
  forecast: number;
}

export interface FactorRegression extends FactorEquation {
  /** With every term, in the order of `slopes`. */
  design: Design;
  /** Of the chosen terms, whose indices in `slopes` are `columns`. */
  fit: Regression;
  columns: number[];
}

export function termLayout({ controls, lags }: Sample, factors: number, factorLags: number): TermLayout {
  return { factors, factorLags, lags, controls: controls.length };
}

/** The design of the target on lags 0…`factorLags` − 1 of the factors (T×r), the controls and the own lags. */
export function factorDesign(sample: Sample, factors: Matrix, factorLags: number, warnings: WarningSink): Design {
  const controls = alignControls(sample, warnings, (t) => t >= factorLags - 1);
  const nCoefficients = 1 + factors.cols * factorLags + controls.x.cols;
  requireObservations(controls.nObs, nCoefficients + 1, "Widen the sample, or use fewer factors and lags.");
  warnOfMissingControls(sample, controls, warnings);
  const names = range(0, factorLags).flatMap((lag) =>
    range(1, factors.cols + 1).map((k) => `factor ${k}${lag > 0 ? ` (t−${lag})` : ""}`),
  );
  const lagged = distributedLags(factors, controls.rows, factorLags);
  const [x, latest] = [sideBySide(lagged.x, controls.x), concatenate([lagged.latest, controls.latest])];
  return { ...controls, x, names: [...names, ...controls.names], latest };
}

/** Scatters the slopes of the chosen terms among all the terms. A dropped term's gap does not stop the forecast. */
export function factorEquation(fit: Coefficients, columns: number[], chosen: Terms, latest: Vector): FactorEquation {
  const slopes = scattered(latest.length, columns, fit.slopes);
  return { intercept: fit.intercept, slopes, chosen, forecast: predict(fit, pick(latest, columns)) };
}

export function regressOnFactors(sample: Sample, factors: Matrix, options: PcaOptions, run: Run): FactorRegression {
  const { factorLags, select } = options;
  const design = factorDesign(sample, factors, factorLags, run);
  const layout = termLayout(sample, factors.cols, factorLags);
  const regress = (chosen: Terms): FactorRegression => {
    const columns = termColumns(layout, chosen).sort((i, j) => i - j);
    const names = columns.map((j) => design.names[j]);
    const fit = leastSquares(columnsAt(design.x, columns), design.y, { names });
    return { ...factorEquation(fit, columns, chosen, design.latest), design, fit, columns };
  };
  const full = regress(everyTerm(layout));
  if (select === "none") return full;
  const centred = fromColumns([...columnsOf(design.x), design.y].map(demeaned));
  return regress(chooseByBic(crossProduct(centred), layout, design.nObs));
}

/** The equation in the predictors' own units. The intercept absorbs the means at every lag of the factors. */
export function predictorEquation(fit: Coefficients, model: Components, used: ColumnSubset, nLags: number): Equation {
  const weights = factorWeights(model);
  const byLag = range(0, nLags).map((lag) => times(weights, fit.slopes.subarray(lag * model.nFactors)));
  return {
    intercept: byLag.reduce((rest, coefficients) => rest - dot(coefficients, model.means), fit.intercept),
    coefficients: scatter(used, byLag[0]),
    controlCoefficients: fit.slopes.slice(model.nFactors * nLags),
  };
}
