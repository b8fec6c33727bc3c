import { requireObservations, requireVariation, type Design } from "../../../data/design.ts";
import { describeGaps } from "../../../data/gaps.ts";
import { outcomes, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import {
  column,
  columnsOf,
  fromColumns,
  row,
  rowsAt,
  scaledColumns,
  sideBySide,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { quadraticForm, times, transposeTimes } from "../../../linalg/product.ts";
import { addScaled, concatenate, dot, indicator, mapped, pick, subtract, sum } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { normalQuantile } from "../../../stats/distributions.ts";
import { hacCovariance, leastSquares } from "../../../stats/least-squares.ts";
import { isConstant, standardDeviation } from "../../../stats/moments.ts";
import { factorNames } from "../charts.ts";
import { alignControls, carriedFit, residualsAt, warnIfNoStart } from "../controls.ts";
import { fillPanel, inPlaces, type FilledPanel } from "../fill.ts";
import { PANEL_DEFAULTS } from "../options.ts";
import { supervisedFactors, train, type Factor, type Training } from "./extract.ts";
import type { SupervisedOptions } from "./options.ts";
import { tune, type Tuning } from "./validate.ts";

interface Supervised {
  panel: FilledPanel;
  design: Design;
  tuning: Tuning;
  training: Training;
  factors: Factor[];
  /** γ, on the scaled series. */
  weights: Float64Array;
  /** The factors at the last row. */
  latest: number[];
  /** Of each target, the main one first. */
  forecasts: Float64Array;
  equation: LinearEquation;
}

interface Intervals {
  varianceParts: number[];
  forecastSe: number;
  confidenceInterval: number[];
  predictionInterval: number[];
}

export interface SupervisedValues extends LinearEquation, Intervals, Partial<NonNullable<Tuning["validation"]>> {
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
  details: { model: Supervised; residuals: Float64Array };
}

/** The rows on which every target and control is observed, and the targets over them. */
function alignTargets(sample: Sample, { extraTargets }: SupervisedOptions, run: Run): { design: Design; y: Matrix } {
  const extras = extraTargets.map((name) => sample.column(name, "options.extraTargets"));
  const gaps = describeGaps(sample.calendar, extras);
  if (gaps) run.warn(`${gaps}. Rows without every target are left out.`);
  const ahead = extras.map((target) => outcomes({ ...sample, target }));
  const design = alignControls(sample, run, (t) => ahead.every((values) => !Number.isNaN(values[t])));
  requireObservations(design.nObs, design.x.cols + 3);
  warnIfNoStart(sample, design, run);
  const y = fromColumns([design.y, ...ahead.map((values) => pick(values, design.rows))]);
  [sample.target, ...extras].forEach(({ name }, j) => requireVariation(name, column(y, j)));
  return { design, y };
}

function supervise(sample: Sample, options: SupervisedOptions, run: Run): Supervised {
  const { missing, outliers, standardize } = options;
  const panel = fillPanel(sample.calendar, sample.predictors, { ...PANEL_DEFAULTS, missing, outliers }, run, 1);
  const { design, y } = alignTargets(sample, options, run);
  const raw = rowsAt(panel.x, design.rows);
  const inverseScales = columnsOf(raw).map((values) =>
    standardize && !isConstant(values) ? 1 / standardDeviation(values) : 1,
  );
  const rescaled = (values: Float64Array): Float64Array => mapped(values, (value, i) => value * inverseScales[i]);
  const rows = { x: scaledColumns(raw, inverseScales), y, w: design.x };

  const tuning = tune(rows, design.names, options, run);
  const training = train(rows, design.names);
  const factors = supervisedFactors(training, tuning.count, tuning.size, options);

  const { panel: series, targets } = training;
  const lastRow = residualsAt(series, rescaled(row(panel.x, sample.rows - 1)), design.latest);
  const latest = factors.map((factor) => dot(factor.weights, lastRow));
  const forecasts = mapped(transposeTimes(targets.slopes, design.latest), (part, j) => part + targets.intercepts[j]);
  const weights = new Float64Array(raw.cols);
  factors.forEach((factor, k) => {
    addScaled(forecasts, latest[k], factor.onTargets);
    addScaled(weights, factor.onTargets[0], factor.weights);
  });
  const equation = {
    intercept: targets.intercepts[0] - dot(series.intercepts, weights),
    coefficients: inPlaces(panel, rescaled(weights)),
    controlCoefficients: subtract(column(targets.slopes, 0), times(series.slopes, weights)),
  };
  return { panel, design, tuning, training, factors, weights, latest, forecasts, equation };
}

function unionOf(factors: readonly Factor[]): number[] {
  return [...new Set(factors.flatMap(({ subset }) => subset))].sort((i, j) => i - j);
}

/** V₂ of Theorem 4, with the series' own parts taken as uncorrelated. */
function factorVariance({ training, factors, weights, design }: Supervised): number {
  const left = mapped(
    training.squares,
    (squares, i) => squares - sum(factors.map((factor) => factor.squares * factor.onSeries[i] ** 2)),
  );
  return sum(mapped(weights, (weight, i) => weight * weight * Math.max(left[i], 0))) / design.nObs;
}

function intervalsOf(forecast: number, varianceParts: number[], noise: number, level: number): Intervals {
  const reach = normalQuantile((1 + level) / 2);
  const within = (variance: number): number[] => [-reach, reach].map((z) => forecast + z * Math.sqrt(variance));
  const variance = sum(varianceParts);
  return {
    varianceParts,
    forecastSe: Math.sqrt(variance),
    confidenceInterval: within(variance),
    predictionInterval: within(variance + noise),
  };
}

export function estimateSupervised(sample: Sample, options: SupervisedOptions, run: Run): SupervisedValues {
  const model = supervise(sample, options, run);
  const { panel, design, tuning, factors, forecasts } = model;
  const scores = fromColumns(
    factors.map(({ values }) => values),
    design.nObs,
  );
  const fit = leastSquares(sideBySide(scores, design.x), design.y, {
    names: [...factorNames(scores.cols), ...design.names],
  });
  const covariance = hacCovariance(fit, options.hacLags ?? Math.max(sample.horizon - 1, 0));
  const varianceParts = [
    quadraticForm(covariance, concatenate([[1], model.latest, design.latest])),
    factorVariance(model),
  ];
  const named = (subset: number[]): string[] => subset.map((i) => panel.names[i]);
  return {
    nObs: design.nObs,
    nSeries: panel.x.cols,
    nFactors: factors.length,
    subsetSize: tuning.size,
    subsets: factors.map(({ subset }) => named(subset)),
    selected: named(unionOf(factors)),
    cutoffs: factors.map(({ cutoff }) => cutoff),
    factorCoefficients: factors.map(({ onTargets }) => onTargets[0]),
    factors: scores,
    ...tuning.validation,
    ...model.equation,
    rSquared: fit.rSquared,
    forecast: forecasts[0],
    extraForecasts: forecasts.subarray(1),
    ...intervalsOf(forecasts[0], varianceParts, fit.ssr / design.nObs, options.level),
    details: { model, residuals: fit.residuals },
  };
}

export function fitSupervised(window: Sample, options: SupervisedOptions, run: Run): Fit {
  const { panel, factors, equation, forecasts } = supervise(window, options, run);
  const selected = options.variant === "spca" ? unionOf(factors).map((i) => panel.places[i]) : [];
  return carriedFit(equation, forecasts[0], {
    factors: factors.length,
    selected: indicator(window.predictors.length, selected),
  });
}
