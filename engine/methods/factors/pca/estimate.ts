import { hasTarget, type SeriesSet } from "../../../data/sample.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { at, columnsOf, matrixOf, rowsOf, type Matrix } from "../../../linalg/matrix.ts";
import { mapped, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { imputePanel, scatterRows, warnIfUnsuited, type ImputedPanel } from "../em-imputation.ts";
import { countByEveryRule, type FactorCounts } from "../factor-count.ts";
import { extractFactors, factorLoadings, warnIfAtLimit, type FactorModel } from "../principal-components.ts";
import type { PcaOptions } from "./options.ts";
import { predictorEquation, regressOnFactors, type FactorRegression } from "./regress.ts";
import type { Terms } from "./terms.ts";

interface ForecastValues extends LinearEquation {
  nObs: number;
  rSquared: number;
  forecast: number;
  factorCoefficients: Float64Array;
  chosen: Terms;
}

export interface PcaValues extends FactorCounts, Partial<ForecastValues> {
  nFactors: number;
  nSeries: number;
  eigenvalues: Float64Array;
  varianceShares: Float64Array;
  factors: Matrix;
  loadings: Matrix;
  marginalR2: Matrix;
  seriesR2: number[];
  nFilled: number;
  emIterations: number;
  details: { panel: ImputedPanel; model: FactorModel; regression: FactorRegression | null };
}

export function estimatePca(sample: SeriesSet, options: PcaOptions, run: Run): PcaValues {
  const panel = imputePanel(sample.calendar, sample.predictors, options, run);
  const model = extractFactors(panel.x, options, "complete");
  warnIfAtLimit(model, options, run);
  warnIfUnsuited(panel, options.standardize, run);
  const regression = hasTarget(sample) ? regressOnFactors(sample, model.factors, options, run) : null;

  const { values, total } = model.spectrum;
  const loadings = factorLoadings(model);
  const variances = columnsOf(model.z).map(meanSquare);
  const explained = matrixOf(loadings.rows, loadings.cols, (i, k) => at(loadings, i, k) ** 2 / variances[i]);
  const marginalR2 = scatterRows(panel, explained);
  return {
    nFactors: model.nFactors,
    nSeries: panel.x.cols,
    ...countByEveryRule(model.spectrum, options.maxFactors),
    eigenvalues: values,
    varianceShares: mapped(values, (value) => value / total),
    factors: model.factors,
    loadings: scatterRows(panel, loadings),
    marginalR2,
    seriesR2: rowsOf(marginalR2).map(sum),
    nFilled: panel.imputed.length,
    emIterations: panel.emIterations,
    ...(regression && {
      nObs: regression.design.nObs,
      rSquared: regression.fit.rSquared,
      ...predictorEquation(regression, model, panel, options.factorLags),
      forecast: regression.forecast,
      factorCoefficients: regression.slopes.slice(0, model.nFactors * options.factorLags),
      chosen: regression.chosen,
    }),
    details: { panel, model, regression },
  };
}
