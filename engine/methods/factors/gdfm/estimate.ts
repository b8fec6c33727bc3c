import { hasTarget, type Sample, type SeriesSet } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { diagonal, fromRows, type Matrix } from "../../../linalg/matrix.ts";
import { multiply } from "../../../linalg/product.ts";
import { mapped, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { inverseTransform } from "../../../stats/scaler.ts";
import { scatter, scatterColumns, warnIfUnsuited } from "../em-imputation.ts";
import { twoSidedCommonComponent } from "./common-component.ts";
import { forecastTarget, type GdfmForecast } from "./forecast.ts";
import { fitDynamicModel, type DynamicModel } from "./model.ts";
import type { GdfmOptions } from "./options.ts";
import { RunningAutocovariances } from "./running.ts";
import type { ShockCount } from "./shocks.ts";
import { frequencyAverage } from "./spectral-density.ts";

export interface GdfmValues extends Partial<GdfmForecast>, Partial<Omit<ShockCount, "paths">> {
  nSeries: number;
  bandwidth: number;
  nDynamicFactors: number;
  nFactors: number;
  dynamicEigenvalues: Matrix;
  dynamicShares: Float64Array;
  commonShare: Float64Array;
  generalizedEigenvalues: Float64Array;
  factors: Matrix;
  common: Matrix;
  commonTwoSided: Matrix;
  details: DynamicModel;
}

const EIGENVALUES_SHOWN = 10;

export function estimateGdfm(sample: SeriesSet, options: GdfmOptions, run: Run): GdfmValues {
  const model = fitDynamicModel(sample, options, EIGENVALUES_SHOWN, run);
  const { panel, staticModel, projection, search, bandwidth } = model;
  const { z } = staticModel;
  warnIfUnsuited(panel, true, run);
  const eigenvalues = model.components.map(({ values }) => values.subarray(0, EIGENVALUES_SHOWN));
  const variances = diagonal(model.covariance);
  const commonShares = diagonal(projection.common).map((variance, i) => variance / variances[i]);
  const unscaled = (part: Matrix): Matrix => scatterColumns(panel, inverseTransform(staticModel, part));
  return {
    nSeries: z.cols,
    bandwidth,
    nDynamicFactors: model.nShocks,
    nFactors: projection.vectors.cols,
    dynamicCounts: search?.dynamicCounts,
    hlConstant: search?.hlConstant,
    dynamicEigenvalues: fromRows(eigenvalues),
    dynamicShares: mapped(frequencyAverage(eigenvalues), (value) => value / sum(variances)),
    commonShare: scatter(panel, commonShares),
    generalizedEigenvalues: projection.values,
    factors: multiply(z, projection.vectors),
    common: unscaled(multiply(z, multiply(projection.projector, projection.common))),
    commonTwoSided: unscaled(twoSidedCommonComponent(model)),
    ...(hasTarget(sample) && forecastTarget(sample, model, options.idiosyncraticLags, run)),
    details: model,
  };
}

export function fitGdfm(window: Sample, options: GdfmOptions, run: Run, running?: RunningAutocovariances): Fit {
  const model = fitDynamicModel(window, options, 0, run, running);
  const { forecast, coefficients } = forecastTarget(window, model, options.idiosyncraticLags, run);
  return { forecast, coefficients, trace: { shocks: model.nShocks } };
}

export function gdfmUpdater(options: GdfmOptions): (window: Sample, run: Run) => Fit {
  const running = new RunningAutocovariances();
  return (window, run) => fitGdfm(window, options, run, running);
}
