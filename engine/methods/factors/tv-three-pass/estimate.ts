import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { fromColumns, fromRows, type Matrix } from "../../../linalg/matrix.ts";
import { argMin, concatenate, mapped, range } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { imputingFit } from "../controls.ts";
import { scatter, scatterRows } from "../em-imputation.ts";
import { filterRSquared, warnIfLoadingsAlike } from "../three-pass/estimate.ts";
import { filterEquation, forecastStandardError, type FilterFit } from "../three-pass/passes.ts";
import { prepareFilter, type FilterData } from "../three-pass/prepare.ts";
import { fittedAt, localFilter, type GridPoint, type LocalFilter } from "./local.ts";
import type { TvThreePassOptions } from "./options.ts";
import { bandwidthGrid, gridPoints, scoreGrid, singularFit, type BandwidthGrid, type ScoredPoint } from "./tune.ts";

export interface TvThreePassValues extends ScoredPoint, LinearEquation {
  nObs: number;
  factors: Matrix;
  loadingPaths: Matrix;
  coefficientPaths: Matrix;
  loadings: Matrix;
  forecast: number;
  forecastSe: number;
  rSquared: number;
  details: { data: FilterData; grid: BandwidthGrid; candidates: ScoredPoint[]; residuals: Float64Array };
}

/** The fit at one date of S, from the rows on both sides of it. */
interface TwoSidedFit {
  fitted: number;
  factors: number[];
  loadings: Float64Array;
  coefficients: Float64Array;
}

const DATES_A_CHUNK = 64;

function lowestScore(candidates: readonly ScoredPoint[]): ScoredPoint {
  const best = argMin(candidates.map(({ score }) => score));
  if (best < 0) throw singularFit();
  return candidates[best];
}

function requireLocalFit(local: LocalFilter, centre: number, point: GridPoint): FilterFit {
  const fit = local.fit({ centre, last: Infinity }, point);
  if (!fit) throw singularFit();
  return fit;
}

function twoSidedFits(data: FilterData, point: GridPoint, options: TvThreePassOptions, run: Run): TwoSidedFit[] {
  const { rows } = data.design;
  const chunks = run.map({
    label: "Paths",
    count: Math.ceil(rows.length / DATES_A_CHUNK),
    compute(chunk) {
      const local = localFilter(data, options);
      return range(chunk * DATES_A_CHUNK, Math.min((chunk + 1) * DATES_A_CHUNK, rows.length)).map((s) => {
        const fit = requireLocalFit(local, rows[s], point);
        const { intercept, coefficients, controlCoefficients } = filterEquation(data, fit);
        return {
          fitted: fittedAt(fit, s),
          factors: fit.filter.factors.map((values) => values[s]),
          loadings: scatter(data, fit.filter.loadings[0]),
          coefficients: concatenate([[intercept], coefficients, controlCoefficients]),
        };
      });
    },
  });
  return chunks.flat();
}

export function estimateTvThreePass(sample: Sample, options: TvThreePassOptions, run: Run): TvThreePassValues {
  const data = prepareFilter(sample, options, run);
  const grid = bandwidthGrid(data, sample.horizon, options);
  const candidates = scoreGrid(data, grid, options, run);
  const best = lowestScore(candidates);
  const latest = requireLocalFit(localFilter(data, options), sample.rows - 1, best);
  const paths = twoSidedFits(data, best, options, run);
  const residuals = mapped(data.target, (outcome, s) => outcome - paths[s].fitted);

  warnIfLoadingsAlike(latest.filter, options.pls, run);
  if (grid.floors.some((floor) => floor < 1)) {
    run.warn(
      "With `bandwidthFloor` below 1 each series' bandwidth follows its volatility, so the result depends on the series' units.",
    );
  }
  return {
    nObs: data.design.nObs,
    ...best,
    factors: fromRows(paths.map(({ factors }) => factors)),
    loadingPaths: fromRows(paths.map(({ loadings }) => loadings)),
    coefficientPaths: fromRows(paths.map(({ coefficients }) => coefficients)),
    loadings: scatterRows(data, fromColumns(latest.filter.loadings)),
    ...filterEquation(data, latest),
    forecastSe: forecastStandardError(data, latest, sample.horizon),
    rSquared: filterRSquared(data, residuals),
    details: { data, grid, candidates, residuals },
  };
}

export function fitTvThreePass(window: Sample, options: TvThreePassOptions, run: Run): Fit {
  const data = prepareFilter(window, options, run);
  const grid = bandwidthGrid(data, window.horizon, options);
  const points = gridPoints(grid);
  const best = points.length === 1 ? points[0] : lowestScore(scoreGrid(data, grid, options, run));
  const equation = filterEquation(data, requireLocalFit(localFilter(data, options), window.rows - 1, best));
  const { loadingBandwidth, forecastBandwidth } = best;
  return imputingFit(equation, equation.forecast, { loadingBandwidth, forecastBandwidth });
}
