import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { LinearEquation } from "../../../forecast/linear.ts";
import { fromColumns, fromRows, type Matrix } from "../../../linalg/matrix.ts";
import { argMin, concatenate, mapped, range } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { carriedFit } from "../controls.ts";
import { inPlaces, rowsInPlaces } from "../fill.ts";
import { rSquaredOf, warnIfLoadingsAlike } from "../three-pass/estimate.ts";
import { combined, forecastError } from "../three-pass/passes.ts";
import { inDataUnits, prepareFilter, type Prepared } from "../three-pass/prepare.ts";
import { fittedAt, LocalFilter, type LocalFit, type Tuning } from "./local.ts";
import type { TvThreePassOptions } from "./options.ts";
import { gridFor, scoreCandidates, singularFit, tuningsOf, type Candidate, type Grid } from "./tune.ts";

export interface TvThreePassValues extends Candidate, LinearEquation {
  nObs: number;
  factors: Matrix;
  loadingPaths: Matrix;
  coefficientPaths: Matrix;
  loadings: Matrix;
  forecast: number;
  forecastSe: number;
  rSquared: number;
  details: { prepared: Prepared; grid: Grid; candidates: Candidate[]; residuals: Float64Array };
}

/** The fit at one date of S, from the rows on both sides of it. */
interface Hindsight {
  fitted: number;
  factors: number[];
  loadings: Float64Array;
  coefficients: Float64Array;
}

const DATES_A_CHUNK = 64;

function bestOf(candidates: readonly Candidate[]): Candidate {
  const best = argMin(candidates.map(({ score }) => score));
  if (best < 0) throw singularFit();
  return candidates[best];
}

function fitAt(local: LocalFilter, centre: number, tuning: Tuning): LocalFit {
  const fit = local.fit({ centre, last: Infinity }, tuning);
  if (!fit) throw singularFit();
  return fit;
}

function equationOf(prepared: Prepared, { filter, line }: LocalFit): ReturnType<typeof inDataUnits> {
  return inDataUnits(prepared, line.constant, combined(filter.weights, line.slopes));
}

function hindsight(prepared: Prepared, tuning: Tuning, options: TvThreePassOptions, run: Run): Hindsight[] {
  const { rows } = prepared.design;
  const chunks = run.map({
    label: "Paths",
    count: Math.ceil(rows.length / DATES_A_CHUNK),
    compute(chunk) {
      const local = new LocalFilter(prepared, options);
      return range(chunk * DATES_A_CHUNK, Math.min((chunk + 1) * DATES_A_CHUNK, rows.length)).map((s) => {
        const fit = fitAt(local, rows[s], tuning);
        const { intercept, coefficients, controlCoefficients } = equationOf(prepared, fit);
        return {
          fitted: fittedAt(fit.filter, fit.line, s),
          factors: fit.filter.factors.map((values) => values[s]),
          loadings: inPlaces(prepared, fit.filter.loadings[0]),
          coefficients: concatenate([[intercept], coefficients, controlCoefficients]),
        };
      });
    },
  });
  return chunks.flat();
}

export function estimateTvThreePass(sample: Sample, options: TvThreePassOptions, run: Run): TvThreePassValues {
  const prepared = prepareFilter(sample, options, run);
  const grid = gridFor(prepared, sample.horizon, options);
  const candidates = scoreCandidates(prepared, grid, options, run);
  const best = bestOf(candidates);
  const latest = fitAt(new LocalFilter(prepared, options), sample.rows - 1, best);
  const paths = hindsight(prepared, best, options, run);
  const residuals = mapped(prepared.target, (outcome, s) => outcome - paths[s].fitted);

  warnIfLoadingsAlike(latest.filter, options.pls, run);
  if (grid.floors.some((floor) => floor < 1)) {
    run.warn(
      "With `bandwidthFloor` below 1 each series' bandwidth follows its volatility, so the result depends on the series' units.",
    );
  }
  return {
    nObs: prepared.design.nObs,
    ...best,
    factors: fromRows(paths.map(({ factors }) => factors)),
    loadingPaths: fromRows(paths.map(({ loadings }) => loadings)),
    coefficientPaths: fromRows(paths.map(({ coefficients }) => coefficients)),
    loadings: rowsInPlaces(prepared, fromColumns(latest.filter.loadings)),
    ...equationOf(prepared, latest),
    forecastSe: forecastError(prepared, latest.filter, latest.line, latest.weights, sample.horizon),
    rSquared: rSquaredOf(prepared, residuals),
    details: { prepared, grid, candidates, residuals },
  };
}

export function fitTvThreePass(window: Sample, options: TvThreePassOptions, run: Run): Fit {
  const prepared = prepareFilter(window, options, run);
  const grid = gridFor(prepared, window.horizon, options);
  const tunings = tuningsOf(grid);
  const best = tunings.length === 1 ? tunings[0] : bestOf(scoreCandidates(prepared, grid, options, run));
  const equation = equationOf(prepared, fitAt(new LocalFilter(prepared, options), window.rows - 1, best));
  const { loadingBandwidth, forecastBandwidth } = best;
  return carriedFit(equation, equation.forecast, { loadingBandwidth, forecastBandwidth });
}
