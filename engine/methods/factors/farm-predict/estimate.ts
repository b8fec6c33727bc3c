import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { columnsOf, rowsOf, type Matrix } from "../../../linalg/matrix.ts";
import { times, transposeTimes } from "../../../linalg/product.ts";
import { addScaled, dot, indicator, mapped, range, subtract, sumOfSquares } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { demeaned } from "../../../stats/moments.ts";
import { unscaleCoefficients } from "../../../stats/scaler.ts";
import { carriedFit } from "../controls.ts";
import { countByEveryRule, type FactorCounts } from "../count.ts";
import { weightsOf } from "../extract.ts";
import { inPlaces, rowsInPlaces } from "../fill.ts";
import { fitLayers, type Layers } from "./layers.ts";
import { MODELS, type FarmOptions, type Model } from "./options.ts";

export interface FarmValues extends LinearEquation, Pick<FactorCounts, "factorCounts"> {
  nObs: number;
  nSeries: number;
  nFactors: number;
  forecast: number;
  forecasts: Record<Model, number>;
  stageR2: Record<Model, number>;
  factorCoefficients: Float64Array;
  lassoCoefficients: Matrix;
  penalty: number;
  nSelected: number;
  selected: string[];
  details: Layers;
}

/** θ, with a row for each series used and a column for each date. */
function slopesOf(layers: Layers, model: FarmOptions["model"]): Matrix {
  return { rows: layers.panel.x.cols, cols: layers.dates, data: layers[model].fit.slopes };
}

function selectedSeries(slopes: Matrix): number[] {
  const rows = rowsOf(slopes);
  return range(0, rows.length).filter((i) => rows[i].some((slope) => slope !== 0));
}

/** The weight c on each series' filtered value, at each date. */
function weightsByDate(layers: Layers, model: FarmOptions["model"]): Float64Array[] {
  const { vectors, scales } = layers.split.model;
  const weights = columnsOf(slopesOf(layers, model)).map((slopes) => {
    const onScaled = model === "farm" ? subtract(slopes, times(vectors, transposeTimes(vectors, slopes))) : slopes;
    return unscaleCoefficients(onScaled, scales);
  });
  if (model === "farm") addScaled(weights[0], 1, times(weightsOf(layers.split.model), layers.pcr.slopes));
  return weights;
}

function inDataUnits(layers: Layers, model: FarmOptions["model"], nControls: number): LinearEquation {
  const { ar, pcr, panel, split } = layers;
  const weights = weightsByDate(layers, model);
  const constants = split.filters.map(({ intercept }) => intercept);
  const total = ar.intercept + layers[model].intercept + (model === "farm" ? pcr.intercept : 0);
  const throughPanel = (control: number): number =>
    dot(
      weights[0],
      split.filters.map(({ slopes }) => slopes[control]),
    );
  return {
    intercept: weights.reduce((rest, atDate) => rest - dot(atDate, constants), total),
    coefficients: inPlaces(panel, weights[0]),
    controlCoefficients: mapped(ar.slopes, (slope, j) => slope - (j < nControls ? throughPanel(j) : 0)),
  };
}

export function estimateFarm(sample: Sample, options: FarmOptions, run: Run): FarmValues {
  const layers = fitLayers(sample, options, run, "complete");
  const { panel, split, design, forecasts } = layers;
  const slopes = slopesOf(layers, options.model);
  const total = sumOfSquares(demeaned(design.y));
  const explained = (model: Model): number => 1 - sumOfSquares(layers[model].residuals) / total;
  return {
    nObs: design.nObs,
    nSeries: panel.x.cols,
    nFactors: split.model.count,
    factorCounts: countByEveryRule(split.model.spectrum, options.maxFactors).factorCounts,
    forecast: forecasts[options.model],
    forecasts,
    stageR2: { ar: explained("ar"), pcr: explained("pcr"), sparse: explained("sparse"), farm: explained("farm") },
    factorCoefficients: layers.pcr.slopes,
    lassoCoefficients: rowsInPlaces(panel, slopes),
    penalty: layers[options.model].penalty,
    nSelected: layers[options.model].fit.size,
    selected: selectedSeries(slopes).map((i) => panel.names[i]),
    ...inDataUnits(layers, options.model, sample.controls.length),
    details: layers,
  };
}

export function fitFarm(window: Sample, options: FarmOptions, run: Run): Fit {
  const layers = fitLayers(window, options, run);
  const { panel, split, forecasts, filterLags, dates } = layers;
  const fit = carriedFit(inDataUnits(layers, options.model, window.controls.length), forecasts[options.model], {
    factors: split.model.count,
    selected: indicator(
      window.predictors.length,
      selectedSeries(slopesOf(layers, options.model)).map((i) => panel.places[i]),
    ),
    forecasts: MODELS.map((model) => forecasts[model]),
  });
  return filterLags === 0 && dates === 1 ? fit : { ...fit, predict: undefined };
}
