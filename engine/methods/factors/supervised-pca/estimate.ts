import { requireObservations, requireVariation, type Design } from "../../../data/design.ts";
import { describeGaps } from "../../../data/gaps.ts";
import { outcomes, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import {
  column,
  columnsOf,
  fromColumns,
  matrixOf,
  row,
  rowsAt,
  scaledColumns,
  sideBySide,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { quadraticForm, transposeTimes } from "../../../linalg/product.ts";
import { addScaled, concatenate, dot, hadamard, indicator, mapped, pick, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { normalInterval } from "../../../stats/distributions.ts";
import { hacCovariance, leastSquares } from "../../../stats/least-squares.ts";
import { isConstant, standardDeviation } from "../../../stats/moments.ts";
import { factorNames } from "../charts.ts";
import { alignControls, imputingFit, recoverControls, residualsAt, warnOfMissingControls } from "../controls.ts";
import { imputePanel, scatter, type ImputedPanel } from "../em-imputation.ts";
import { PANEL_DEFAULTS } from "../options.ts";
import { spcaFactors, trainingSet, type SpcaFactor, type TrainingSet } from "./extract.ts";
import type { SpcaOptions } from "./options.ts";
import { crossValidateSpca, type SpcaTuning } from "./validate.ts";

interface SpcaModel {
  panel: ImputedPanel;
  design: Design;
  tuning: SpcaTuning;
  training: TrainingSet;
  factors: SpcaFactor[];
  /** γ, on the scaled series. */
  weights: Float64Array;
  /** The factors at the last row. */
  latest: number[];
  /** Of each target, the main one first. */
  forecasts: Float64Array;
  equation: LinearEquation;
}

export interface SpcaValues extends LinearEquation, Partial<NonNullable<SpcaTuning["validation"]>> {
  nObs: number;
  nSeries: number;
  nFactors: number;
  subsetSize: number;
  subsets: string[][];
  selected: string[];
  cutoffs: number[];
  factorCoefficients: number[];
  factors: Matrix;
  rSquared: number;
  forecast: number;
  extraForecasts: Float64Array;
  varianceParts: number[];
  forecastSe: number;
  confidenceInterval: number[];
  predictionInterval: number[];
  details: { model: SpcaModel; residuals: Float64Array };
}

/** The rows on which every target and control is observed, and the targets over them. */
function alignTargets(sample: Sample, { extraTargets }: SpcaOptions, run: Run): { design: Design; y: Matrix } {
  const extras = extraTargets.map((name) => sample.column(name, "options.extraTargets"));
  const gaps = describeGaps(sample.calendar, extras);
  if (gaps) run.warn(`${gaps}. Rows without every target are left out.`);
  const ahead = extras.map((target) => outcomes({ ...sample, target }));
  const design = alignControls(sample, run, (t) => ahead.every((values) => !Number.isNaN(values[t])));
  requireObservations(design.nObs, design.x.cols + 3);
  warnOfMissingControls(sample, design, run);
  const y = fromColumns([design.y, ...ahead.map((values) => pick(values, design.rows))]);
  [sample.target, ...extras].forEach(({ name }, j) => requireVariation(name, column(y, j)));
  return { design, y };
}

function fitSpcaModel(sample: Sample, options: SpcaOptions, run: Run): SpcaModel {
  const { missing, outliers, standardize } = options;
  const panel = imputePanel(sample.calendar, sample.predictors, { ...PANEL_DEFAULTS, missing, outliers }, run, 1);
  const { design, y } = alignTargets(sample, options, run);
  const raw = rowsAt(panel.x, design.rows);
  const inverseScales = columnsOf(raw).map((values) =>
    standardize && !isConstant(values) ? 1 / standardDeviation(values) : 1,
  );
  const rows = { x: scaledColumns(raw, inverseScales), y, w: design.x, controlNames: design.names };

  const tuning = crossValidateSpca(rows, options, run);
  const training = trainingSet(rows);
  const factors = spcaFactors(training, tuning.count, tuning.size, options);

  const { panel: series, targets } = training;
  const lastRow = residualsAt(series, hadamard(row(panel.x, sample.rows - 1), inverseScales), design.latest);
  const latest = factors.map((factor) => dot(factor.weights, lastRow));
  const forecasts = mapped(transposeTimes(targets.slopes, design.latest), (part, j) => part + targets.intercepts[j]);
  const weights = new Float64Array(raw.cols);
  factors.forEach((factor, k) => {
    addScaled(forecasts, latest[k], factor.targetSlopes);
    addScaled(weights, factor.targetSlopes[0], factor.weights);
  });
  const coefficients = scatter(panel, hadamard(weights, inverseScales));
  const equation = { ...recoverControls(targets, series, weights), coefficients };
  return { panel, design, tuning, training, factors, weights, latest, forecasts, equation };
}

function selectedSeries(factors: readonly SpcaFactor[]): number[] {
  return [...new Set(factors.flatMap(({ subset }) => subset))].sort((i, j) => i - j);
}

/** V₂ of Theorem 4, with the idiosyncratic components taken as uncorrelated. */
function factorVariance({ training, factors, weights, design }: SpcaModel): number {
  const explained = (i: number): number => sum(factors.map(({ squares, loadings }) => squares * loadings[i] ** 2));
  const deflated = training.panel.ssr.map((squares, i) => squares - explained(i));
  return sum(mapped(weights, (weight, i) => weight * weight * Math.max(deflated[i], 0))) / design.nObs;
}

export function estimateSpca(sample: Sample, options: SpcaOptions, run: Run): SpcaValues {
  const model = fitSpcaModel(sample, options, run);
  const { panel, design, tuning, factors, forecasts } = model;
  const scores = matrixOf(design.nObs, factors.length, (t, k) => factors[k].values[t]);
  const names = [...factorNames(scores.cols), ...design.names];
  const fit = leastSquares(sideBySide(scores, design.x), design.y, { names });
  const covariance = hacCovariance(fit, options.hacLags ?? Math.max(sample.horizon - 1, 0));
  const varianceParts = [
    quadraticForm(covariance, concatenate([[1], model.latest, design.latest])),
    factorVariance(model),
  ];
  const variance = sum(varianceParts);
  const named = (subset: number[]): string[] => subset.map((i) => panel.names[i]);
  return {
    nObs: design.nObs,
    nSeries: panel.x.cols,
    nFactors: factors.length,
    subsetSize: tuning.size,
    subsets: factors.map(({ subset }) => named(subset)),
    selected: named(selectedSeries(factors)),
    cutoffs: factors.map(({ cutoff }) => cutoff),
    factorCoefficients: factors.map(({ targetSlopes }) => targetSlopes[0]),
    factors: scores,
    ...tuning.validation,
    ...model.equation,
    rSquared: fit.rSquared,
    forecast: forecasts[0],
    extraForecasts: forecasts.subarray(1),
    varianceParts,
    forecastSe: Math.sqrt(variance),
    confidenceInterval: normalInterval(forecasts[0], Math.sqrt(variance), options.level),
    predictionInterval: normalInterval(forecasts[0], Math.sqrt(variance + fit.ssr / design.nObs), options.level),
    details: { model, residuals: fit.residuals },
  };
}

export function fitSpca(window: Sample, options: SpcaOptions, run: Run): Fit {
  const { panel, factors, equation, forecasts } = fitSpcaModel(window, options, run);
  const selected = options.variant === "spca" ? selectedSeries(factors).map((i) => panel.columnIndices[i]) : [];
  return imputingFit(equation, forecasts[0], {
    factors: factors.length,
    selected: indicator(window.predictors.length, selected),
  });
}
