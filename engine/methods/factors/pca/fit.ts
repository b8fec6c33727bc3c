import { RunningDesign } from "../../../data/running-design.ts";
import { regressorsAt, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { cholesky, choleskySolve } from "../../../linalg/cholesky.ts";
import { column, columnsOf, submatrix, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { transposeTimes } from "../../../linalg/product.ts";
import { concatenate, dot, pick, range, subtract } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import type { RunningMoments } from "../../../stats/running-regression.ts";
import { imputingFit } from "../controls.ts";
import { imputePanel, type ColumnSubset } from "../em-imputation.ts";
import { extractFactors, factorWeights, warnIfAtLimit, type Components } from "../principal-components.ts";
import { factorScores, RunningFactors } from "../running-factors.ts";
import type { PcaOptions } from "./options.ts";
import { factorEquation, predictorEquation, regressOnFactors, termLayout, type FactorEquation } from "./regress.ts";
import { chooseByBic, everyTerm, termColumns } from "./terms.ts";

function backtestFit(equation: FactorEquation, model: Components, used: ColumnSubset, factorLags: number): Fit {
  const linear = predictorEquation(equation, model, used, factorLags);
  const fit = imputingFit(linear, equation.forecast, { factors: equation.chosen.factors });
  return factorLags === 1 ? fit : { ...fit, predict: undefined };
}

export function fitPca(window: Sample, options: PcaOptions, run: Run): Fit {
  const panel = imputePanel(window.calendar, window.predictors, options, run);
  const model = extractFactors(panel.x, options);
  const equation = regressOnFactors(window, model.factors, options, run);
  warnIfAtLimit(model, options, run);
  return backtestFit(equation, model, panel, options.factorLags);
}

/** The matrix that turns the predictors into factors and leaves the `others` columns after them as they are. */
function factorTransform(components: Components, others: number): Matrix {
  const weights = factorWeights(components);
  const map = zeros(weights.rows + others, weights.cols + others);
  columnsOf(weights).forEach((values, k) => column(map, k).set(values));
  for (let j = 0; j < others; j++) column(map, weights.cols + j)[weights.rows + j] = 1;
  return map;
}

/** The regression from running moments, without forming the factors. Null where that would lose digits. */
function regressFromMoments(
  window: Sample,
  pairs: RunningMoments,
  components: Components,
  { select }: PcaOptions,
): FactorEquation | null {
  const layout = termLayout(window, components.nFactors, 1);
  const map = factorTransform(components, layout.controls + layout.lags + 1);
  const last = map.cols - 1;
  if (pairs.count < last + 2 || !pairs.isReliable()) return null;
  const gram = pairs.centredAlong(map);
  if (!cholesky(gram, 1e-6)) return null;

  const chosen = select === "bic" ? chooseByBic(gram, layout, pairs.count) : everyTerm(layout);
  const columns = termColumns(layout, chosen);
  const factor = cholesky(submatrix(gram, columns, columns), 0)!;
  const slopes = choleskySolve(factor, pick(column(gram, last), columns));
  const centre = concatenate([components.means, new Float64Array(map.cols - components.nFactors)]);
  const means = transposeTimes(map, subtract(pairs.means(), centre));
  const latest = transposeTimes(map, subtract(concatenate([regressorsAt(window), [0]]), centre)).subarray(0, last);
  if (latest.includes(NaN)) return null;
  const intercept = means[last] - dot(slopes, pick(means, columns));
  return factorEquation({ intercept, slopes }, columns, chosen, latest);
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
      regressOnFactors(window, factorScores(window, components), options, run);
    warnIfAtLimit(components, options, run);
    const nColumns = window.predictors.length;
    return backtestFit(equation, components, { columnIndices: range(0, nColumns), nColumns }, options.factorLags);
  };
}
