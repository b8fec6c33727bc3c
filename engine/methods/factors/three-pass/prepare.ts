// Partials the controls out of the target, the panel and the proxies, before either filter runs.
import type { Series } from "../../../data/dataset.ts";
import { requireObservations, requireVariation, type Design, type WarningSink } from "../../../data/design.ts";
import { describeGaps } from "../../../data/gaps.ts";
import { namesOf, outcomes, type Sample } from "../../../data/sample.ts";
import {
  columnsAt,
  columnsOf,
  copy,
  fromColumns,
  matrixOf,
  row,
  rowsAt,
  scaledColumns,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { multiplier, type Multiplier } from "../../../linalg/product.ts";
import { orthonormalise } from "../../../linalg/qr.ts";
import { mapped, pick, range, reciprocals } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import {
  fullRankBasis,
  partialOut,
  regressOnControls,
  type ControlBasis,
  type ControlCoefficients,
} from "../../../stats/frisch-waugh.ts";
import { isConstant, standardDeviation } from "../../../stats/moments.ts";
import { counted, quoted } from "../../../words.ts";
import { alignControls, describeMissingControls, residualsAt } from "../controls.ts";
import { imputePanel, warnLeftOut, type ColumnSubset } from "../em-imputation.ts";
import { PANEL_DEFAULTS } from "../options.ts";
import type { FilterOptions } from "./options.ts";

export interface FilterData extends ColumnSubset {
  /** The target, the controls and the own lags over the rows S. */
  design: Design;
  /** Whether the second pass has no constant. */
  pls: boolean;
  /** x̃ over S, n×N, and its fast products. */
  x: Matrix;
  panel: Multiplier;
  /** x̃ at the sample's last row. */
  latest: Float64Array;
  /** ã */
  target: Float64Array;
  /** z̃; empty if the proxies are automatic. */
  proxies: Float64Array[];
  /** The standard deviations s_i, whether or not the series were divided by it. */
  deviations: Float64Array;
  scales: Float64Array;
  /** c and Π, the regressions of the target and of the series on the controls. */
  targetOnControls: ControlCoefficients;
  panelOnControls: ControlCoefficients;
}

function namedProxies(sample: Sample, { proxies = [], proxyDate }: FilterOptions, warnings: WarningSink): Series[] {
  const series = proxies.map((name) => sample.column(name, "options.proxies"));
  const gaps = describeGaps(sample.calendar, series);
  if (gaps) warnings.warn(`${gaps}. Rows without every proxy are left out.`);
  if (proxyDate === "predictor") return series;
  return series.map((target) => ({ name: target.name, values: outcomes({ ...sample, target }) }));
}

/** Whether more than rounding is left of each column once the controls are partialled out. */
function variesBeyondControls(before: Matrix, ssr: Float64Array): boolean[] {
  return columnsOf(before).map(
    (values, j) => !isConstant(values) && Math.sqrt(ssr[j] / (before.rows - 1)) >= 1e-8 * standardDeviation(values),
  );
}

function partialProxies(proxies: readonly Series[], { rows }: Design, basis: ControlBasis): Float64Array[] {
  const raw = matrixOf(rows.length, proxies.length, (s, k) => proxies[k].values[rows[s]]);
  const { residuals, ssr } = partialOut(raw, basis);
  if (variesBeyondControls(raw, ssr).includes(false) || orthonormalise(copy(residuals)).rank < raw.cols) {
    throw new Refusal(
      `The proxies ${quoted(namesOf(proxies))} are constant or collinear, among themselves or with the controls. Leave one out.`,
      "options.proxies",
    );
  }
  return columnsOf(residuals);
}

export function prepareFilter(sample: Sample, options: FilterOptions, warnings: WarningSink): FilterData {
  const imputed = imputePanel(sample.calendar, sample.predictors, PANEL_DEFAULTS, warnings, 1);
  const proxies = namedProxies(sample, options, warnings);
  const design = alignControls(sample, warnings, (t) => proxies.every(({ values }) => !Number.isNaN(values[t])));
  requireObservations(design.nObs, design.x.cols + 3, "Widen the sample, or use fewer factors, controls and lags.");
  requireVariation(sample.target.name, design.y);
  const missing = describeMissingControls(sample, design);
  if (missing) throw new Refusal(`${missing} End the sample earlier.`, "sample");

  const raw = rowsAt(imputed.x, design.rows);
  const basis = fullRankBasis(design.x, design.names);
  const partialled = regressOnControls(raw, basis);
  const varies = variesBeyondControls(raw, partialled.ssr);
  const kept = range(0, raw.cols).filter((j) => varies[j]);
  const leftOut = imputed.names.filter((_, j) => !varies[j]);
  warnLeftOut(leftOut, "nothing varies beyond the controls over the rows used", warnings);
  const residuals = kept.length === raw.cols ? partialled.residuals : columnsAt(partialled.residuals, kept);
  const deviations = pick(partialled.ssr, kept).map((ssr) => Math.sqrt(ssr / (raw.rows - 1)));
  const scales = mapped(deviations, (deviation) => (options.standardize ? deviation : 1));
  const x = scaledColumns(residuals, reciprocals(scales));
  const latest = pick(residualsAt(partialled, row(imputed.x, sample.rows - 1), design.latest), kept);
  const targetOnControls = regressOnControls(fromColumns([design.y]), basis);
  return {
    design,
    columnIndices: kept.map((j) => imputed.columnIndices[j]),
    nColumns: imputed.nColumns,
    pls: options.pls,
    x,
    panel: multiplier(x),
    latest: mapped(latest, (value, j) => value / scales[j]),
    target: targetOnControls.residuals.data,
    proxies: partialProxies(proxies, design, basis),
    deviations,
    scales,
    targetOnControls,
    panelOnControls: { intercepts: pick(partialled.intercepts, kept), slopes: columnsAt(partialled.slopes, kept) },
  };
}

/** How many factors to build: one for each named proxy, the number asked for, or as many as a search may try. */
export function factorsToBuild(
  { x, design, proxies, pls }: FilterData,
  factors: number | string,
  maxFactors: number,
): number {
  const most = Math.min(x.cols - Number(!pls), design.nObs - design.x.cols - 2);
  const wanted = proxies.length || (typeof factors === "number" ? factors : Math.max(1, Math.min(maxFactors, most)));
  if (wanted <= most) return wanted;
  throw new Refusal(
    `${counted(x.cols, "series", "series")} over ${counted(design.nObs, "row")} allow at most ${counted(Math.max(most, 0), "factor")}, not ${wanted}. Ask for fewer \`factors\` or \`proxies\`, or add series.`,
    proxies.length > 0 ? "options.proxies" : "options.factors",
  );
}
