import { RunningDesign } from "../../../data/running-design.ts";
import { regressorsAt, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { cholesky, choleskySolve } from "../../../linalg/cholesky.ts";
import { column, columnsOf, submatrix, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { transposeTimes } from "../../../linalg/product.ts";
import { concatenate, dot, pick, range, subtract } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import type { RunningMoments } from "../../../stats/running-regression.ts";
import { carriedFit } from "../controls.ts";
import { extractFactors, warnIfAtLimit, weightsOf, type Components } from "../extract.ts";
import { fillPanel, type Placement } from "../fill.ts";
import { factorsOver, RunningFactors } from "../running-factors.ts";
import type { PcaOptions } from "./options.ts";
import { equationOf, inDataUnits, layoutOf, regressOnFactors, type FactorEquation } from "./regress.ts";
import { chooseByBic, columnsFor, everyTerm } from "./terms.ts";

function fitOf(
  equation: FactorEquation,
  components: Components,
  placement: Placement,
  options: PcaOptions,
  run: Run,
): Fit {
  warnIfAtLimit(components, options, run);
  const linear = inDataUnits(equation, components, placement, options.factorLags);
  const fit = carriedFit(linear, equation.forecast, { factors: equation.chosen.factors });
  return options.factorLags === 1 ? fit : { ...fit, predict: undefined };
}

export function fitPca(window: Sample, options: PcaOptions, run: Run): Fit {
  const panel = fillPanel(window.calendar, window.predictors, options, run);
  const model = extractFactors(panel.x, options);
  return fitOf(regressOnFactors(window, model.factors, options, run), model, panel, options, run);
}

/** The matrix that turns the predictors into factors and leaves the `others` columns after them as they are. */
function toFactors(components: Components, others: number): Matrix {
  const weights = weightsOf(components);
  const map = zeros(weights.rows + others, weights.cols + others);
  columnsOf(weights).forEach((values, k) => column(map, k).set(values));
  for (let j = 0; j < others; j++) column(map, weights.cols + j)[weights.rows + j] = 1;
  return map;
}

/** The regression without the factors' series, from the pairs' moments. Null where that would lose digits. */
function regressFromMoments(
  window: Sample,
  pairs: RunningMoments,
  components: Components,
  { select }: PcaOptions,
): FactorEquation | null {
  const layout = layoutOf(window, components.count, 1);
  const map = toFactors(components, layout.controls + layout.lags + 1);
  const last = map.cols - 1;
  if (pairs.count < last + 2 || !pairs.isReliable()) return null;
  const gram = pairs.centredAlong(map);
  if (!cholesky(gram, 1e-6)) return null;

  const chosen = select === "bic" ? chooseByBic(gram, layout, pairs.count) : everyTerm(layout);
  const columns = columnsFor(layout, chosen);
  const factor = cholesky(submatrix(gram, columns, columns), 0)!;
  const slopes = choleskySolve(factor, pick(column(gram, last), columns));
  const centre = concatenate([components.means, new Float64Array(map.cols - components.count)]);
  const means = transposeTimes(map, subtract(pairs.means(), centre));
  const latest = transposeTimes(map, subtract(concatenate([regressorsAt(window), [0]]), centre)).subarray(0, last);
  if (latest.includes(NaN)) return null;
  return equationOf({ intercept: means[last] - dot(slopes, pick(means, columns)), slopes }, columns, chosen, latest);
}

export function pcaUpdater(options: PcaOptions): (window: Sample, run: Run) => Fit {
  const factors = new RunningFactors(options);
  const design = new RunningDesign();
  return (window, run) => {
    const components = factors.advance(window);
    if (!components) return fitPca(window, options, run);
    const pairs = options.factorLags === 1 && design.advance(window);
    const equation =
      (pairs && regressFromMoments(window, pairs, components, options)) ||
      regressOnFactors(window, factorsOver(window, components), options, run);
    const nPlaces = window.predictors.length;
    return fitOf(equation, components, { places: range(0, nPlaces), nPlaces }, options, run);
  };
}
