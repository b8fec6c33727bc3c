import { hasTarget, type SeriesSet } from "../../../data/sample.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { at, columnsOf, matrixOf, rowsOf, type Matrix } from "../../../linalg/matrix.ts";
import { mapped, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { countByEveryRule, type FactorCounts } from "../count.ts";
import { extractFactors, loadingsOf, warnIfAtLimit, type FactorModel } from "../extract.ts";
import { fillPanel, rowsInPlaces, warnIfUnsuited, type FilledPanel } from "../fill.ts";
import type { PcaOptions } from "./options.ts";
import { inDataUnits, regressOnFactors, type FactorRegression } from "./regress.ts";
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
  details: { panel: FilledPanel; model: FactorModel; regression: FactorRegression | null };
}

function forecastValues(
  regression: FactorRegression,
  model: FactorModel,
  panel: FilledPanel,
  factorLags: number,
): ForecastValues {
  const { design, fit, forecast, slopes, chosen } = regression;
  return {
    nObs: design.nObs,
    rSquared: fit.rSquared,
    ...inDataUnits(regression, model, panel, factorLags),
    forecast,
    factorCoefficients: slopes.slice(0, model.count * factorLags),
    chosen,
  };
}

export function estimatePca(sample: SeriesSet, options: PcaOptions, run: Run): PcaValues {
  const panel = fillPanel(sample.calendar, sample.predictors, options, run);
  const model = extractFactors(panel.x, options, "complete");
  warnIfAtLimit(model, options, run);
  warnIfUnsuited(panel, options.standardize, run);
  const regression = hasTarget(sample) ? regressOnFactors(sample, model.factors, options, run) : null;

  const { values, total } = model.spectrum;
  const loadings = loadingsOf(model);
  const variances = columnsOf(model.z).map(meanSquare);
  const marginalR2 = rowsInPlaces(
    panel,
    matrixOf(loadings.rows, loadings.cols, (i, k) => at(loadings, i, k) ** 2 / variances[i]),
  );
  return {
    nFactors: model.count,
    nSeries: panel.x.cols,
    ...countByEveryRule(model.spectrum, options.maxFactors),
    eigenvalues: values,
    varianceShares: mapped(values, (value) => value / total),
    factors: model.factors,
    loadings: rowsInPlaces(panel, loadings),
    marginalR2,
    seriesR2: rowsOf(marginalR2).map(sum),
    nFilled: panel.filled.length,
    emIterations: panel.emIterations,
    ...(regression && forecastValues(regression, model, panel, options.factorLags)),
    details: { panel, model, regression },
  };
}
