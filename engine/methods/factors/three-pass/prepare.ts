// Clears the target, the panel and the proxies of the controls, before either filter runs.
import type { Series } from "../../../data/dataset.ts";
import { requireObservations, requireVariation, type Design, type WarningSink } from "../../../data/design.ts";
import { describeGaps } from "../../../data/gaps.ts";
import { namesOf, outcomes, type Sample } from "../../../data/sample.ts";
import {
  column,
  columnsAt,
  columnsOf,
  copy,
  fromColumns,
  row,
  rowsAt,
  scaledColumns,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { multiplier, times, type Multiplier } from "../../../linalg/product.ts";
import { orthonormalise } from "../../../linalg/qr.ts";
import { dot, mapped, pick, range, subtract, sumOfSquares, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { isConstant, standardDeviation } from "../../../stats/moments.ts";
import { unscaleCoefficients } from "../../../stats/scaler.ts";
import { counted, quoted } from "../../../words.ts";
import { alignControls, describeMissingControls, partialOut, residualsAt, type Partialled } from "../controls.ts";
import { fillPanel, inPlaces, warnLeftOut, type Placement } from "../fill.ts";
import { PANEL_DEFAULTS } from "../options.ts";
import type { FilterOptions } from "./options.ts";

export interface Prepared extends Placement {
  /** The target, the controls and the own lags over the rows S. */
  design: Design;
  names: string[];
  /** x̃ over S, n×N, and the means of multiplying by it quickly. */
  x: Matrix;
  panel: Multiplier;
  /** x̃ at the sample's last row. */
  latest: Float64Array;
  /** ã */
  target: Float64Array;
  /** z̃; empty if the proxies are automatic. */
  proxies: Float64Array[];
  /** s_i, whether or not the series were divided by it. */
  spreads: Float64Array;
  scales: Float64Array;
  /** c and Π, the regressions of the target and of the series on the controls. */
  targetOnControls: Partialled;
  panelOnControls: Omit<Partialled, "residuals">;
}

function proxiesOf(sample: Sample, { proxies = [], proxyDate }: FilterOptions, warnings: WarningSink): Series[] {
  const series = proxies.map((name) => sample.column(name, "options.proxies"));
  const gaps = describeGaps(sample.calendar, series);
  if (gaps) warnings.warn(`${gaps}. Rows without every proxy are left out.`);
  if (proxyDate === "predictor") return series;
  return series.map((target) => ({ name: target.name, values: outcomes({ ...sample, target }) }));
}

/** Whether more than rounding is left of each column once the controls are taken out. */
function survivors(before: Matrix, after: Matrix): boolean[] {
  return columnsOf(before).map(
    (values, j) =>
      !isConstant(values) &&
      Math.sqrt(sumOfSquares(column(after, j)) / (before.rows - 1)) >= 1e-8 * standardDeviation(values),
  );
}

function clearProxies(proxies: readonly Series[], design: Design): Float64Array[] {
  const raw = fromColumns(
    proxies.map(({ values }) => pick(values, design.rows)),
    design.nObs,
  );
  const { residuals } = partialOut(raw, design.x, design.names);
  if (survivors(raw, residuals).includes(false) || orthonormalise(copy(residuals)).rank < raw.cols) {
    throw new Refusal(
      `The proxies ${quoted(namesOf(proxies))} are constant or collinear, among themselves or with the controls. Leave one out.`,
      "options.proxies",
    );
  }
  return columnsOf(residuals);
}

export function prepareFilter(sample: Sample, options: FilterOptions, warnings: WarningSink): Prepared {
  const filled = fillPanel(sample.calendar, sample.predictors, PANEL_DEFAULTS, warnings, 1);
  const proxies = proxiesOf(sample, options, warnings);
  const design = alignControls(sample, warnings, (t) => proxies.every(({ values }) => !Number.isNaN(values[t])));
  requireObservations(design.nObs, design.x.cols + 3, "Widen the sample, or use fewer factors, controls and lags.");
  requireVariation(sample.target.name, design.y);
  const missing = describeMissingControls(sample, design);
  if (missing) throw new Refusal(`${missing} End the sample earlier.`, "sample");

  const raw = rowsAt(filled.x, design.rows);
  const cleared = partialOut(raw, design.x, design.names);
  const survives = survivors(raw, cleared.residuals);
  const kept = range(0, raw.cols).filter((j) => survives[j]);
  warnLeftOut(
    filled.names.filter((_, j) => !survives[j]),
    "nothing varies beyond the controls over the rows used",
    warnings,
  );
  const residuals = kept.length === raw.cols ? cleared.residuals : columnsAt(cleared.residuals, kept);
  const spreads = Float64Array.from(columnsOf(residuals), (values) => Math.sqrt(sumOfSquares(values) / (raw.rows - 1)));
  const scales = mapped(spreads, (spread) => (options.standardize ? spread : 1));
  const x = scaledColumns(
    residuals,
    mapped(scales, (scale) => 1 / scale),
  );
  const latest = pick(residualsAt(cleared, row(filled.x, sample.rows - 1), design.latest), kept);
  const targetOnControls = partialOut(fromColumns([design.y]), design.x, design.names);
  return {
    design,
    places: kept.map((j) => filled.places[j]),
    nPlaces: filled.nPlaces,
    names: kept.map((j) => filled.names[j]),
    x,
    panel: multiplier(x),
    latest: mapped(latest, (value, j) => value / scales[j]),
    target: targetOnControls.residuals.data,
    proxies: clearProxies(proxies, design),
    spreads,
    scales,
    targetOnControls,
    panelOnControls: {
      intercepts: pick(cleared.intercepts, kept),
      slopes: columnsAt(cleared.slopes, kept),
    },
  };
}

/** How many factors to build: one for each named proxy, the number asked for, or as many as a search may try. */
export function factorsToBuild(
  { x, design, proxies }: Prepared,
  { factors, maxFactors, pls }: { factors: number | string; maxFactors: number; pls: boolean },
): number {
  const most = Math.min(x.cols - Number(!pls), design.nObs - design.x.cols - 2);
  const wanted = proxies.length || (typeof factors === "number" ? factors : Math.max(1, Math.min(maxFactors, most)));
  if (wanted <= most) return wanted;
  throw new Refusal(
    `${counted(x.cols, "series", "series")} over ${counted(design.nObs, "row")} allow at most ${counted(Math.max(most, 0), "factor")}, not ${wanted}. Ask for fewer \`factors\` or \`proxies\`, or add series.`,
    proxies.length > 0 ? "options.proxies" : "options.factors",
  );
}

/** The fit b₀ + weights′x̃, with the controls' part put back, as an equation in the data's own units. */
export function inDataUnits(
  prepared: Prepared,
  constant: number,
  weights: Vector,
): { intercept: number; coefficients: Float64Array; controlCoefficients: Float64Array; forecast: number } {
  const { targetOnControls: own, panelOnControls: others, scales, design, latest } = prepared;
  const slopes = unscaleCoefficients(weights, scales); // β
  return {
    intercept: own.intercepts[0] - dot(others.intercepts, slopes) + constant,
    coefficients: inPlaces(prepared, slopes),
    controlCoefficients: subtract(own.slopes.data, times(others.slopes, slopes)),
    forecast: own.intercepts[0] + dot(own.slopes.data, design.latest) + constant + dot(weights, latest),
  };
}
