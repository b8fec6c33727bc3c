// The diffusion-index forecast of Stock and Watson (2002).
import { requireObservations, type Design, type WarningSink } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { columnsAt, columnsOf, fromColumns, row, rowsAt, sideBySide, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, times } from "../../../linalg/product.ts";
import { concatenate, dot, range } from "../../../linalg/vector.ts";
import { leastSquares, type Regression } from "../../../stats/least-squares.ts";
import { demeaned } from "../../../stats/moments.ts";
import { alignControls, warnIfNoStart } from "../controls.ts";
import { weightsOf, type Components } from "../extract.ts";
import { inPlaces, type Placement } from "../fill.ts";
import type { PcaOptions } from "./options.ts";
import { chooseByBic, columnsFor, everyTerm, type Layout, type Terms } from "./terms.ts";

/** An equation in the factors, controls and own lags, with 0 for a term that was dropped. */
export interface FactorEquation {
  intercept: number;
  slopes: Float64Array;
  chosen: Terms;
  forecast: number;
}

export interface FactorRegression extends FactorEquation {
  /** With every term, in the order of `slopes`. */
  design: Design;
  /** Of the chosen terms, whose places in `slopes` are `columns`. */
  fit: Regression;
  columns: number[];
}

export function layoutOf({ controls, lags }: Sample, factors: number, factorLags: number): Layout {
  return { factors, factorLags, lags, controls: controls.length };
}

/** The outcomes beside `factorLags` dates of the factors, the controls and the own lags. */
export function factorDesign(sample: Sample, factors: Matrix, factorLags: number, warnings: WarningSink): Design {
  const controls = alignControls(sample, warnings, (t) => t >= factorLags - 1);
  const nCoefficients = 1 + factors.cols * factorLags + controls.x.cols;
  requireObservations(controls.nObs, nCoefficients + 1, "Widen the sample, or use fewer factors and lags.");
  warnIfNoStart(sample, controls, warnings);
  const lags = range(0, factorLags);
  const names = lags.flatMap((lag) =>
    range(1, factors.cols + 1).map((k) => `factor ${k}${lag > 0 ? ` (t−${lag})` : ""}`),
  );
  return {
    ...controls,
    x: sideBySide(
      ...lags.map((lag) =>
        rowsAt(
          factors,
          controls.rows.map((t) => t - lag),
        ),
      ),
      controls.x,
    ),
    names: [...names, ...controls.names],
    latest: concatenate([...lags.map((lag) => row(factors, sample.rows - 1 - lag)), controls.latest]),
  };
}

/** Puts the slopes of the chosen terms in their places. A dropped term's gap does not stop the forecast. */
export function equationOf(
  fit: Pick<Regression, "intercept" | "slopes">,
  columns: number[],
  chosen: Terms,
  latest: Float64Array,
): FactorEquation {
  const slopes = inPlaces({ places: columns, nPlaces: latest.length }, fit.slopes);
  return {
    intercept: fit.intercept,
    slopes,
    chosen,
    forecast:
      fit.intercept +
      dot(
        fit.slopes,
        columns.map((j) => latest[j]),
      ),
  };
}

export function regressOnFactors(
  sample: Sample,
  factors: Matrix,
  { factorLags, select }: PcaOptions,
  warnings: WarningSink,
): FactorRegression {
  const design = factorDesign(sample, factors, factorLags, warnings);
  const layout = layoutOf(sample, factors.cols, factorLags);
  const regress = (chosen: Terms): FactorRegression => {
    const columns = columnsFor(layout, chosen).sort((i, j) => i - j);
    const names = columns.map((j) => design.names[j]);
    const fit = leastSquares(columnsAt(design.x, columns), design.y, { names });
    return { ...equationOf(fit, columns, chosen, design.latest), design, fit, columns };
  };
  const full = regress(everyTerm(layout));
  if (select === "none") return full;
  const centred = fromColumns([...columnsOf(design.x), design.y].map(demeaned));
  return regress(chooseByBic(crossProduct(centred), layout, design.nObs));
}

/** The equation in the predictors' own units. The intercept takes in the means at every date of the factors. */
export function inDataUnits(
  { intercept, slopes }: Pick<FactorEquation, "intercept" | "slopes">,
  components: Components,
  placement: Placement,
  factorLags: number,
): { intercept: number; coefficients: Float64Array; controlCoefficients: Float64Array } {
  const { count, means } = components;
  const weights = weightsOf(components);
  const byDate = range(0, factorLags).map((lag) => times(weights, slopes.subarray(lag * count)));
  return {
    intercept: byDate.reduce((rest, coefficients) => rest - dot(coefficients, means), intercept),
    coefficients: inPlaces(placement, byDate[0]),
    controlCoefficients: slopes.slice(count * factorLags),
  };
}
