// The regressions of FarmPredict, each on the residuals of the one before.
import { requireObservations, requireVariation, type Design } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { row, rowsAt, type Matrix } from "../../../linalg/matrix.ts";
import { times, transposeTimes } from "../../../linalg/product.ts";
import { argMin, dot, subtract, sumOfSquares } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { lassoAt, lassoPath, type LassoFit, type LassoProblem } from "../../../stats/lasso.ts";
import { leastSquares, predict, type Regression } from "../../../stats/least-squares.ts";
import { standardise } from "../../../stats/scaler.ts";
import { factorNames } from "../charts.ts";
import { alignControls, distributedLags, warnOfMissingControls } from "../controls.ts";
import { imputePanel, type ImputedPanel } from "../em-imputation.ts";
import {
  bicPenaltyGrid,
  defaultMaxSelected,
  filterAndExtract,
  lassoDesign,
  pathBic,
  type FilteredPanel,
} from "../idiosyncratic-lasso.ts";
import type { EigenSearch } from "../principal-components.ts";
import type { FarmModel, FarmOptions } from "./options.ts";

interface PenaltyChoice {
  fit: LassoFit;
  penalty: number;
  /** BIC at each λ tried, if it chose. */
  search: { penalties: Float64Array; bic: number[] } | null;
}

interface LassoStage extends PenaltyChoice {
  intercept: number;
  residuals: Float64Array;
  /** What it adds to the forecast. */
  latest: number;
}

export interface FarmStages {
  panel: ImputedPanel;
  filtered: FilteredPanel;
  design: Design;
  /** p, and D: how many lags of the series enter the lasso, lag 0 included. */
  filterLags: number;
  nLags: number;
  ar: Regression;
  pcr: Regression;
  sparse: LassoStage;
  farm: LassoStage;
  forecasts: Record<FarmModel, number>;
}

const ADVICE = "Widen the sample, or use fewer lags and factors.";

function choosePenalty(problem: LassoProblem, { penalty, maxSelected }: FarmOptions): PenaltyChoice {
  if (penalty !== "bic") return { fit: lassoAt(problem, penalty), penalty, search: null };
  const penalties = bicPenaltyGrid(problem);
  const path = lassoPath(problem, penalties, maxSelected ?? defaultMaxSelected(problem.nObs));
  const bic = pathBic(path, problem.nObs);
  const best = argMin(bic);
  return { fit: path[best], penalty: penalties[best], search: { penalties: penalties.subarray(0, path.length), bic } };
}

export function fitStages(sample: Sample, options: FarmOptions, run: Run, search?: EigenSearch): FarmStages {
  const filterLags = options.filterLags ?? sample.lags;
  const nLags = options.idiosyncraticLags ?? (sample.horizon === 0 ? 1 : Math.max(1, sample.lags));
  const design = alignControls(sample, run, (t) => t >= filterLags + nLags - 1);
  requireObservations(design.nObs, 11 + design.x.cols, ADVICE);
  requireVariation(sample.target.name, design.y);
  requireFeasible(
    { numbers: 3 * design.nObs * nLags * sample.predictors.length },
    "Lower `idiosyncraticLags`, or use fewer series.",
  );
  const panel = imputePanel(sample.calendar, sample.predictors, options, run);
  const filtered = filterAndExtract(sample, panel, filterLags, options, run, search);
  const { factors, z } = filtered.model;
  requireObservations(design.nObs, 11 + design.x.cols + factors.cols, ADVICE);
  warnOfMissingControls(sample, design, run);

  const rows = design.rows.map((t) => t - filterLags);
  const ar = leastSquares(design.x, design.y, { names: design.names });
  const pcr = leastSquares(rowsAt(factors, rows), ar.residuals, { names: factorNames(factors.cols) });
  /** The lasso of errors whose mean is 0 on the lags of the series. */
  const lassoStage = (errors: Float64Array, series: Matrix): LassoStage => {
    const lagged = distributedLags(series, rows, nLags);
    const { z: x, means } = standardise(lagged.x, false);
    const problem = { ...lassoDesign(x, z), xty: transposeTimes(x, errors), yty: sumOfSquares(errors) };
    const choice = choosePenalty(problem, options);
    const { slopes } = choice.fit;
    const intercept = -dot(slopes, means);
    const latest = intercept + dot(slopes, lagged.latest);
    return { ...choice, intercept, residuals: subtract(errors, times(x, slopes)), latest };
  };
  const [farm, sparse] = [lassoStage(pcr.residuals, filtered.idiosyncratic), lassoStage(ar.residuals, z)];

  const { search: tried, penalty } = { farm, sparse }[options.model];
  if (tried && tried.penalties.length > 1 && penalty === tried.penalties.at(-1)) {
    run.warn(
      "BIC was still falling at the last penalty tried, so the search's limit chose the lasso. Read its selection with care, or set `penalty`.",
    );
  }
  const byAr = predict(ar, design.latest);
  const withFactors = byAr + predict(pcr, row(factors, factors.rows - 1));
  const forecasts = { ar: byAr, pcr: withFactors, sparse: byAr + sparse.latest, farm: withFactors + farm.latest };
  return { panel, filtered, design, filterLags, nLags, ar, pcr, sparse, farm, forecasts };
}
