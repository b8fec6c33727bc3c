import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { columnsOf, rowsOf, type Matrix } from "../../../linalg/matrix.ts";
import { times, transposeTimes } from "../../../linalg/product.ts";
import { addScaled, dot, indicator, mapped, range, subtract, sum, sumOfSquares } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { demeaned } from "../../../stats/moments.ts";
import { unscaleCoefficients } from "../../../stats/scaler.ts";
import { imputingFit } from "../controls.ts";
import { scatter, scatterRows } from "../em-imputation.ts";
import { countByEveryRule, type FactorCounts } from "../factor-count.ts";
import { factorWeights } from "../principal-components.ts";
import { MODELS, type FarmModel, type FarmOptions } from "./options.ts";
import { fitStages, type FarmStages } from "./stages.ts";

export interface FarmValues extends LinearEquation, Pick<FactorCounts, "factorCounts"> {
  nObs: number;
  nSeries: number;
  nFactors: number;
  forecast: number;
  forecasts: Record<FarmModel, number>;
  stageR2: Record<FarmModel, number>;
  factorCoefficients: Float64Array;
  lassoCoefficients: Matrix;
  penalty: number;
  nSelected: number;
  selected: string[];
  details: FarmStages;
}

/** θ, with a row for each series used and a column for each lag. */
function lassoSlopes(stages: FarmStages, model: FarmOptions["model"]): Matrix {
  return { rows: stages.panel.x.cols, cols: stages.nLags, data: stages[model].fit.slopes };
}

function selectedSeries(slopes: Matrix): number[] {
  const rows = rowsOf(slopes);
  return range(0, rows.length).filter((i) => rows[i].some((slope) => slope !== 0));
}

/** The weight c on each series' filtered value, at each lag. */
function weightsByLag(stages: FarmStages, model: FarmOptions["model"]): Float64Array[] {
  const { vectors, scales } = stages.filtered.model;
  const weights = columnsOf(lassoSlopes(stages, model)).map((slopes) => {
    const onScaled = model === "farm" ? subtract(slopes, times(vectors, transposeTimes(vectors, slopes))) : slopes;
    return unscaleCoefficients(onScaled, scales);
  });
  if (model === "farm") addScaled(weights[0], 1, times(factorWeights(stages.filtered.model), stages.pcr.slopes));
  return weights;
}

function farmEquation(stages: FarmStages, model: FarmOptions["model"], nControls: number): LinearEquation {
  const { ar, pcr, panel, filtered } = stages;
  const weights = weightsByLag(stages, model);
  const constants = filtered.filters.map(({ intercept }) => intercept);
  const total = ar.intercept + stages[model].intercept + (model === "farm" ? pcr.intercept : 0);
  const throughPanel = (control: number): number =>
    sum(filtered.filters.map(({ slopes }, i) => weights[0][i] * slopes[control]));
  return {
    intercept: weights.reduce((rest, atLag) => rest - dot(atLag, constants), total),
    coefficients: scatter(panel, weights[0]),
    controlCoefficients: mapped(ar.slopes, (slope, j) => slope - (j < nControls ? throughPanel(j) : 0)),
  };
}

export function estimateFarm(sample: Sample, options: FarmOptions, run: Run): FarmValues {
  const stages = fitStages(sample, options, run, "complete");
  const { panel, filtered, design, forecasts } = stages;
  const slopes = lassoSlopes(stages, options.model);
  const total = sumOfSquares(demeaned(design.y));
  const explained = (model: FarmModel): number => 1 - sumOfSquares(stages[model].residuals) / total;
  return {
    nObs: design.nObs,
    nSeries: panel.x.cols,
    nFactors: filtered.model.nFactors,
    factorCounts: countByEveryRule(filtered.model.spectrum, options.maxFactors).factorCounts,
    forecast: forecasts[options.model],
    forecasts,
    stageR2: { ar: explained("ar"), pcr: explained("pcr"), sparse: explained("sparse"), farm: explained("farm") },
    factorCoefficients: stages.pcr.slopes,
    lassoCoefficients: scatterRows(panel, slopes),
    penalty: stages[options.model].penalty,
    nSelected: stages[options.model].fit.size,
    selected: selectedSeries(slopes).map((i) => panel.names[i]),
    ...farmEquation(stages, options.model, sample.controls.length),
    details: stages,
  };
}

export function fitFarm(window: Sample, options: FarmOptions, run: Run): Fit {
  const stages = fitStages(window, options, run);
  const { panel, filtered, forecasts, filterLags, nLags } = stages;
  const fit = imputingFit(farmEquation(stages, options.model, window.controls.length), forecasts[options.model], {
    factors: filtered.model.nFactors,
    selected: scatter(panel, indicator(panel.x.cols, selectedSeries(lassoSlopes(stages, options.model)))),
    forecasts: MODELS.map((model) => forecasts[model]),
  });
  return filterLags === 0 && nLags === 1 ? fit : { ...fit, predict: undefined };
}
