// One model's estimates and forecasts in each window.
import { namesOf, regressorsAt, sliceSample, type Sample } from "../../data/sample.ts";
import { inWindow, rollOrigins } from "../../forecast/origins.ts";
import { forecastOrigins, windowStart, type Schedule } from "../../forecast/schedule.ts";
import { solve } from "../../linalg/general.ts";
import { fromColumns, fromRows, rowsOf, transpose, zeros, type Matrix } from "../../linalg/matrix.ts";
import { times } from "../../linalg/product.ts";
import { concatenate, dot, mapped, maximum } from "../../linalg/vector.ts";
import { imputePanel, isUsable, SILENT, warnLeftOut } from "../../methods/factors/em-imputation.ts";
import { PANEL_DEFAULTS, type PanelOptions } from "../../methods/factors/options.ts";
import { factorDesign } from "../../methods/factors/pca/regress.ts";
import { extractFactors, type Components } from "../../methods/factors/principal-components.ts";
import { factorScores, RunningFactors } from "../../methods/factors/running-factors.ts";
import type { Run } from "../../run/run.ts";
import { leastSquares, predict } from "../../stats/least-squares.ts";
import { findAnchors, pickAnchors, rotationTo, type Rotation } from "./anchors.ts";

/** The sample's predictors are the model's panel, which may be empty, and its controls all its other series. */
export interface CompetingModel {
  sample: Sample;
  factors: PanelOptions["factors"];
  anchors?: string[];
}

export interface RollingEstimates {
  nSeries: number;
  anchors: string[];
  /** One for each origin, and then one from the window that ends with the sample. */
  forecasts: number[];
  /** For each origin: β_t, and the coefficients on that window's own factors. */
  coefficients: Float64Array[];
  unmatched: Float64Array[];
  /** F̃ of all the rows taken as one window. */
  factors: Matrix;
  /** z_j for each row of the sample, with the constant first. */
  regressors: Float64Array[];
  worstCondition: number;
}

type Extraction = Components & { factors: Matrix };

const WINDOWS_A_CHUNK = 64;

function extractFrom(window: Sample, options: PanelOptions, running?: RunningFactors): Extraction {
  if (window.predictors.length === 0) {
    const none = new Float64Array(0);
    const spectrum = { values: none, total: 0, nSeries: 0, nRows: window.rows };
    return {
      nFactors: 0,
      spectrum,
      means: none,
      scales: none,
      vectors: zeros(0, 0),
      start: { vectors: zeros(0, 0) },
      factors: zeros(window.rows, 0),
    };
  }
  const components = running?.advance(window);
  if (components) return { ...components, factors: factorScores(window, components) };
  return extractFactors(imputePanel(window.calendar, window.predictors, options, SILENT).x, options);
}

/** The same equation on the matched factors. */
function matchedCoefficients(coefficients: Float64Array, { shift, matrix }: Rotation): Float64Array {
  if (matrix.cols === 0) return coefficients;
  const slopes = solve(transpose(matrix), fromColumns([coefficients.subarray(1, 1 + matrix.cols)]))!.data;
  return concatenate([[coefficients[0] - dot(slopes, shift)], slopes, coefficients.subarray(1 + matrix.cols)]);
}

/** Keeps the series that can be used over all rows and in every window. */
function withUsableSeries(sample: Sample, bounds: readonly [number, number][], run: Run): Sample {
  const usable = sample.predictors.filter(
    ({ values }) => isUsable(values) && bounds.every(([start, end]) => isUsable(values.subarray(start, end))),
  );
  const leftOut = namesOf(sample.predictors.filter((series) => !usable.includes(series)));
  warnLeftOut(leftOut, "a series must vary, and be observed in a quarter of the rows, in every window", run);
  if (sample.predictors.length > 0) imputePanel(sample.calendar, usable, { ...PANEL_DEFAULTS, factors: 0 }, run);
  return { ...sample, predictors: usable };
}

export function estimateRolling(model: CompetingModel, schedule: Schedule, label: string, run: Run): RollingEstimates {
  const origins = [...forecastOrigins(schedule), model.sample.rows - 1];
  const bounds = origins.map((origin): [number, number] => [windowStart(schedule, origin), origin + 1]);
  const sample = withUsableSeries(model.sample, bounds, run);
  const names = namesOf(sample.predictors);
  const opening = sliceSample(sample, ...bounds[0]);
  const openWith = (factors: PanelOptions["factors"]): Extraction =>
    inWindow(opening, () => extractFrom(opening, { ...PANEL_DEFAULTS, factors }));
  const options = { ...PANEL_DEFAULTS, factors: Math.max(1, openWith(model.factors).nFactors) };
  const first = openWith(options.factors);
  const anchors = model.anchors ? findAnchors(model.anchors, names, first.nFactors) : pickAnchors(first);

  const windows = rollOrigins(
    sample,
    {
      label,
      rows: origins,
      window: schedule.window,
      perBlock: WINDOWS_A_CHUNK,
      estimator() {
        const running = new RunningFactors(options);
        return (window) => {
          const own = extractFrom(window, options, running);
          const design = factorDesign(window, own.factors, 1, SILENT);
          const fit = leastSquares(design.x, design.y, { names: design.names });
          const rotation = rotationTo(first, own, anchors);
          const coefficients = matchedCoefficients(fit.coefficients, rotation);
          return {
            forecast: predict(fit, design.latest),
            coefficients,
            unmatched: fit.slopes.slice(0, own.nFactors),
            condition: rotation.condition,
          };
        };
      },
    },
    run,
  );

  const whole = extractFrom(sample, options);
  const { shift, matrix, condition } = rotationTo(first, whole, anchors);
  const matched = rowsOf(whole.factors).map((values) => mapped(times(matrix, values), (value, k) => value + shift[k]));
  const others = { ...sample, predictors: [] };
  return {
    nSeries: names.length,
    anchors: anchors.map((i) => names[i]),
    forecasts: windows.map(({ forecast }) => forecast),
    coefficients: windows.slice(0, -1).map(({ coefficients }) => coefficients),
    unmatched: windows.slice(0, -1).map(({ unmatched }) => unmatched),
    factors: fromRows(matched),
    regressors: matched.map((values, t) => concatenate([[1], values, regressorsAt(others, t)])),
    worstCondition: maximum([condition, ...windows.map((one) => one.condition)]),
  };
}
