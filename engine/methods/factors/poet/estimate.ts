import { requireNoGaps } from "../../../data/gaps.ts";
import type { SeriesSet } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { choleskyInverse } from "../../../linalg/cholesky.ts";
import { symmetricEigenvalues } from "../../../linalg/eigen.ts";
import { scaledBothSides, scaledRows, type Matrix } from "../../../linalg/matrix.ts";
import { quadraticForm } from "../../../linalg/product.ts";
import { mapped, minimum, sum, tabulate } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import {
  imputePanel,
  scatter,
  scatterColumns,
  scatterRows,
  warnIfUnsuited,
  type ImputedPanel,
} from "../em-imputation.ts";
import { countByEveryRule, type Eigenvalues, type FactorCounts } from "../factor-count.ts";
import { factorLoadings, warnIfAtLimit } from "../principal-components.ts";
import { countPairs, SHRINKAGE, thresholded, type ShrinkageRule, type Thresholding } from "../threshold.ts";
import { chooseConstant, withUnitDiagonal, type ConstantChoice } from "./constant.ts";
import { covarianceWith, decompose, definiteFactor, minimumVariance } from "./decompose.ts";
import type { PoetOptions } from "./options.ts";
import { rollPortfolios, summariseRisks, type Risks, type Rolling } from "./rolling.ts";

interface Portfolio {
  positiveDefinite: boolean;
  precision: Matrix | null;
  weights: Float64Array | null;
  portfolioSd: number;
  grossExposure: number;
}

/** The smallest eigenvalue of the residual correlations, at some values of C. */
export interface DefinitenessCurve {
  rule: ShrinkageRule;
  constants: Float64Array;
  eigenvalues: Float64Array;
}

export interface PoetValues extends ConstantChoice, Portfolio, Pick<FactorCounts, "factorCounts"> {
  nObs: number;
  nSeries: number;
  nFactors: number;
  factors: Matrix;
  loadings: Matrix;
  covariance: Matrix;
  residualCovariance: Matrix;
  nonzeroPairs: number;
  minEigenvalue: number;
  rolling?: Rolling;
  details: { spectrum: Eigenvalues; curves: DefinitenessCurve[]; periods: Risks[] };
}

function scatterSquare(panel: ImputedPanel, a: Matrix): Matrix {
  return scatterColumns(panel, scatterRows(panel, a));
}

function minimumVariancePortfolio(covariance: Matrix, panel: ImputedPanel): Portfolio {
  const factor = definiteFactor(covariance);
  if (!factor) return { positiveDefinite: false, precision: null, weights: null, portfolioSd: NaN, grossExposure: NaN };
  const weights = minimumVariance(factor);
  return {
    positiveDefinite: true,
    precision: scatterSquare(panel, choleskyInverse(factor)),
    weights: scatter(panel, weights),
    portfolioSd: Math.sqrt(quadraticForm(covariance, weights)),
    grossExposure: sum(mapped(weights, Math.abs)),
  };
}

/** The paper's Figure 1. */
function definitenessCurves(thresholds: Thresholding, choice: ConstantChoice, run: Run): DefinitenessCurve[] {
  const rules = Object.keys(SHRINKAGE) as ShrinkageRule[];
  const steps = thresholds.covariance.rows > 300 ? 10 : 30;
  const maxConstant = Math.max(3, 1.25 * choice.minConstant, Math.min(choice.constant, 10));
  const constants = tabulate(steps + 1, (step) => (maxConstant * step) / steps);
  const smallest = (level: number, rule: ShrinkageRule): number =>
    minimum(symmetricEigenvalues(withUnitDiagonal(thresholded(thresholds, level, rule))));
  return run.map({
    label: "Definiteness",
    count: rules.length,
    compute: (k) => ({ rule: rules[k], constants, eigenvalues: constants.map((level) => smallest(level, rules[k])) }),
  });
}

export function estimatePoet(sample: SeriesSet, options: PoetOptions, run: Run): PoetValues {
  const { window, rule } = options;
  requireFeasible({ numbers: 32 * sample.predictors.length ** 2 }, "Use no more than 2,000 series.");
  requireNoGaps(sample.calendar, sample.controls);
  const missing = window === undefined ? options.missing : "drop";
  const panel = imputePanel(sample.calendar, sample.predictors, { ...options, missing, outliers: false }, run);
  const parts = decompose(sample, panel, options, "complete");
  const { model, scales, thresholds } = parts;
  const complete = { ...sample, predictors: panel.columnIndices.map((j) => sample.predictors[j]) };
  const periods = window === undefined ? [] : rollPortfolios(complete, window, options, run);
  const choice = run.inOneStage("Threshold", () => chooseConstant(parts, options));
  const curves = definitenessCurves(thresholds, choice, run);

  const sparse = thresholded(thresholds, choice.constant, rule);
  const [covariance, residualCovariance] = [covarianceWith(parts, sparse), scaledBothSides(sparse, scales)];
  const portfolio = minimumVariancePortfolio(covariance, panel);

  warnIfAtLimit(model, options, run);
  warnIfUnsuited(panel, options.standardize, run);
  if (model.nFactors === 0 && typeof options.factors === "string") {
    run.warn(
      `The rule \`${options.factors}\` finds no factor. Too few factors do far more harm than too many: consider fixing \`factors\`.`,
    );
  }
  if (panel.imputed.length > 0)
    run.warn("Filled values have no noise of their own, so the residual variance of series with gaps is too low.");
  if (!portfolio.positiveDefinite) {
    run.warn(
      `The matrix is not positive definite, so it has no inverse and no portfolio. Raise \`constant\` to \`minConstant\`, ${fixed(choice.minConstant)}, or above.`,
    );
  }
  return {
    nObs: sample.rows,
    nSeries: panel.x.cols,
    nFactors: model.nFactors,
    factorCounts: countByEveryRule(model.spectrum, options.maxFactors).factorCounts,
    factors: model.factors,
    loadings: scatterRows(panel, scaledRows(factorLoadings(model), scales)),
    ...choice,
    covariance: scatterSquare(panel, covariance),
    residualCovariance: scatterSquare(panel, residualCovariance),
    nonzeroPairs: countPairs(sparse),
    minEigenvalue: minimum(symmetricEigenvalues(residualCovariance)),
    ...portfolio,
    rolling: periods.length > 0 ? summariseRisks(periods) : undefined,
    details: { spectrum: model.spectrum, curves, periods },
  };
}
