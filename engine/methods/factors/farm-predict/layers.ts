// The regressions of FarmPredict, each on the residuals of the one before.
import { requireObservations, requireVariation, type Design, type WarningSink } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { columnsOf, row, rowsAt, sideBySide, type Matrix } from "../../../linalg/matrix.ts";
import { times, transposeTimes } from "../../../linalg/product.ts";
import { argMin, concatenate, dot, range, subtract, sumOfSquares } from "../../../linalg/vector.ts";
import { lassoAt, lassoPath, type LassoFit, type LassoProblem } from "../../../stats/lasso.ts";
import { leastSquares, predict, type Regression } from "../../../stats/least-squares.ts";
import { mean } from "../../../stats/moments.ts";
import { factorNames } from "../charts.ts";
import { alignControls, warnIfNoStart } from "../controls.ts";
import type { Search } from "../extract.ts";
import { fillPanel, type FilledPanel } from "../fill.ts";
import { bicOf, lassoColumns, penaltiesFor, usualCap } from "../sparse.ts";
import { splitPanel, type SplitPanel } from "../split.ts";
import type { FarmOptions, Model } from "./options.ts";

interface Choice {
  fit: LassoFit;
  penalty: number;
  /** BIC at each λ tried, if it chose. */
  search: { penalties: Float64Array; bic: number[] } | null;
}

export interface LassoLayer extends Choice {
  intercept: number;
  residuals: Float64Array;
  /** What it adds to the forecast. */
  latest: number;
}

export interface Layers {
  panel: FilledPanel;
  split: SplitPanel;
  design: Design;
  /** p and D */
  filterLags: number;
  dates: number;
  ar: Regression;
  pcr: Regression;
  sparse: LassoLayer;
  farm: LassoLayer;
  forecasts: Record<Model, number>;
}

const ADVICE = "Widen the sample, or use fewer lags and factors.";

function choosePenalty(problem: LassoProblem, { penalty, maxSelected }: FarmOptions): Choice {
  if (penalty !== "bic") return { fit: lassoAt(problem, penalty), penalty, search: null };
  const penalties = penaltiesFor(problem);
  const path = lassoPath(problem, penalties, maxSelected ?? usualCap(problem.nObs));
  const bic = bicOf(path, problem.nObs);
  const best = argMin(bic);
  return { fit: path[best], penalty: penalties[best], search: { penalties: penalties.subarray(0, path.length), bic } };
}

/** The lasso of errors whose mean is 0 on `dates` dates of the series: all at t, then all at t−1, and so on. */
function lassoLayer(
  errors: Float64Array,
  series: Matrix,
  split: SplitPanel,
  rows: number[],
  dates: number,
  options: FarmOptions,
): LassoLayer {
  const lags = range(0, dates);
  const x = sideBySide(
    ...lags.map((lag) =>
      rowsAt(
        series,
        rows.map((t) => t - lag),
      ),
    ),
  );
  const means = columnsOf(x).map(mean);
  for (let j = 0; j < x.cols; j++) for (let i = j * x.rows; i < (j + 1) * x.rows; i++) x.data[i] -= means[j];
  const floors = columnsOf(split.model.z).map((values) => 1e-20 * sumOfSquares(values));
  const columns = lassoColumns(
    x,
    lags.flatMap(() => floors),
  );

  const choice = choosePenalty({ ...columns, xty: transposeTimes(x, errors), yty: sumOfSquares(errors) }, options);
  const { slopes } = choice.fit;
  const intercept = -dot(slopes, means);
  const latest = intercept + dot(slopes, concatenate(lags.map((lag) => row(series, series.rows - 1 - lag))));
  return { ...choice, intercept, residuals: subtract(errors, times(x, slopes)), latest };
}

export function fitLayers(sample: Sample, options: FarmOptions, warnings: WarningSink, search?: Search): Layers {
  const filterLags = options.filterLags ?? sample.lags;
  const dates = options.idiosyncraticLags ?? (sample.horizon === 0 ? 1 : Math.max(1, sample.lags));
  const design = alignControls(sample, warnings, (t) => t >= filterLags + dates - 1);
  requireObservations(design.nObs, 11 + design.x.cols, ADVICE);
  requireVariation(sample.target.name, design.y);
  requireFeasible(
    { numbers: 3 * design.nObs * dates * sample.predictors.length },
    "Lower `idiosyncraticLags`, or use fewer series.",
  );
  const panel = fillPanel(sample.calendar, sample.predictors, options, warnings);
  const split = splitPanel(sample, panel, filterLags, options, warnings, search);
  const { factors, z } = split.model;
  requireObservations(design.nObs, 11 + design.x.cols + factors.cols, ADVICE);
  warnIfNoStart(sample, design, warnings);

  const rows = design.rows.map((t) => t - filterLags);
  const ar = leastSquares(design.x, design.y, { names: design.names });
  const pcr = leastSquares(rowsAt(factors, rows), ar.residuals, { names: factorNames(factors.cols) });
  const farm = lassoLayer(pcr.residuals, split.own, split, rows, dates, options);
  const sparse = lassoLayer(ar.residuals, z, split, rows, dates, options);

  const { search: tried, penalty } = { farm, sparse }[options.model];
  if (tried && tried.penalties.length > 1 && penalty === tried.penalties.at(-1)) {
    warnings.warn(
      "BIC was still falling at the last penalty tried, so the search's limit chose the lasso. Read its selection with care, or set `penalty`.",
    );
  }
  const own = predict(ar, design.latest);
  const withFactors = own + predict(pcr, row(factors, factors.rows - 1));
  const forecasts = { ar: own, pcr: withFactors, sparse: own + sparse.latest, farm: withFactors + farm.latest };
  return { panel, split, design, filterLags, dates, ar, pcr, sparse, farm, forecasts };
}
