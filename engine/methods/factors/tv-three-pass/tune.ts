// The choice of the bandwidths and the number of factors: eq. (34) or eq. (25).
import { requireObservations } from "../../../data/design.ts";
import { requireFeasible } from "../../../limits.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { filterBic } from "../three-pass/passes.ts";
import { factorsToBuild, type FilterData } from "../three-pass/prepare.ts";
import { fittedAt, localFilter, type GridPoint, type KernelCentre } from "./local.ts";
import type { TvThreePassOptions } from "./options.ts";

export interface ScoredPoint extends GridPoint {
  /** NaN if a local regression was singular. */
  score: number;
  degreesOfFreedom: number;
}

export interface BandwidthGrid {
  counts: number[];
  floors: number[];
  loadingBandwidths: number[];
  forecastBandwidths: number[];
  /** κ */
  validation: number;
  horizon: number;
}

export function bandwidthGrid(data: FilterData, horizon: number, options: TvThreePassOptions): BandwidthGrid {
  const { nObs } = data.design;
  const validation = options.validation ?? Math.min(20, Math.floor(nObs / 4));
  requireObservations(nObs, validation + horizon + 10, "Widen the sample, or shorten `validation` or the horizon.");
  const maxFactors = factorsToBuild(data, options.factors, options.maxFactors);
  const defaults = range(5, 11).map((tenths) => nObs ** (tenths / 10));
  return {
    counts: options.factors === "auto" && data.proxies.length === 0 ? range(1, maxFactors + 1) : [maxFactors],
    floors: [options.bandwidthFloor].flat(),
    loadingBandwidths: [options.loadingBandwidth ?? defaults].flat(),
    forecastBandwidths: [options.forecastBandwidth ?? defaults].flat(),
    validation,
    horizon,
  };
}

/** In the order that breaks ties. */
export function gridPoints({ counts, floors, loadingBandwidths, forecastBandwidths }: BandwidthGrid): GridPoint[] {
  return counts.flatMap((nFactors) =>
    floors.flatMap((bandwidthFloor) =>
      loadingBandwidths.flatMap((loadingBandwidth) =>
        forecastBandwidths.map((forecastBandwidth) => ({
          nFactors,
          bandwidthFloor,
          loadingBandwidth,
          forecastBandwidth,
        })),
      ),
    ),
  );
}

/** Scores a grid that has one H and one d, so that its points share their first two passes. */
function scoreTogether(data: FilterData, grid: BandwidthGrid, options: TvThreePassOptions): ScoredPoint[] {
  const { rows, nObs, x: controls } = data.design;
  const points = gridPoints(grid);
  const target = data.target.slice();
  const local = localFilter({ ...data, target }, options);
  const fitsAt = (s: number, at: KernelCentre): number[] => {
    const filters = local.filters(at, points[points.length - 1]);
    return points.map((point) => fittedAt(local.fit(at, point, filters), s));
  };

  const byBic = options.select === "bic";
  const step = 1e-5 * standardDeviation(target);
  const ssr = points.map(() => 0);
  const df = points.map(() => (byBic ? controls.cols : NaN));
  for (let s = byBic ? 0 : nObs - grid.validation; s < nObs; s++) {
    const at = { centre: rows[s], last: byBic ? Infinity : rows[s] - grid.horizon };
    const outcome = target[s];
    fitsAt(s, at).forEach((fit, i) => (ssr[i] += (outcome - fit) ** 2));
    for (const sign of byBic ? [1, -1] : []) {
      target[s] = outcome + sign * step;
      fitsAt(s, at).forEach((fit, i) => (df[i] += (sign * fit) / (2 * step)));
    }
    target[s] = outcome;
  }
  return points.map((point, i) => ({
    ...point,
    score: byBic ? filterBic(ssr[i], nObs, df[i]) : ssr[i] / grid.validation,
    degreesOfFreedom: df[i],
  }));
}

export function scoreGrid(data: FilterData, grid: BandwidthGrid, options: TvThreePassOptions, run: Run): ScoredPoint[] {
  const { floors, loadingBandwidths, forecastBandwidths, counts, validation } = grid;
  const pairs = floors.flatMap((floor) =>
    loadingBandwidths.map((width) => ({ floors: [floor], loadingBandwidths: [width] })),
  );
  const fits = pairs.length * (options.select === "bic" ? 3 * data.x.rows : validation);
  requireFeasible(
    { operations: fits * data.x.data.length * 4 * counts[counts.length - 1] ** 2 },
    "Try fewer bandwidths or factors, or choose by validation.",
  );
  const scored = run.map({
    label: "Bandwidths",
    count: pairs.length,
    compute: (chunk) => scoreTogether(data, { ...grid, ...pairs[chunk] }, options),
  });
  const width = forecastBandwidths.length;
  return counts.flatMap((_, m) => scored.flatMap((group) => group.slice(m * width, (m + 1) * width)));
}

export function singularFit(): Refusal {
  return new Refusal(
    "The local regressions are singular, or leave no degrees of freedom. Use a wider bandwidth, or fewer `factors`.",
    "options.loadingBandwidth",
  );
}
