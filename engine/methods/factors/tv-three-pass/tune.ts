// The choice of the bandwidths and the number of factors: eq. (34) or eq. (25).
import { requireObservations } from "../../../data/design.ts";
import { requireFeasible } from "../../../limits.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { filterBic, thirdPass } from "../three-pass/passes.ts";
import { factorsToBuild, type FilterData } from "../three-pass/prepare.ts";
import { fittedAt, LocalFilter, type GridPoint, type KernelCentre } from "./local.ts";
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
  const most = factorsToBuild(data, options);
  const usual = range(5, 11).map((tenths) => nObs ** (tenths / 10));
  return {
    counts: options.factors === "auto" && data.proxies.length === 0 ? range(1, most + 1) : [most],
    floors: [options.bandwidthFloor].flat(),
    loadingBandwidths: [options.loadingBandwidth ?? usual].flat(),
    forecastBandwidths: [options.forecastBandwidth ?? usual].flat(),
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

/** Scores tunings that share H and d, and so share their first two passes. */
function scoreTogether(
  data: FilterData,
  grid: BandwidthGrid,
  options: TvThreePassOptions,
  tunings: GridPoint[],
): ScoredPoint[] {
  const { rows, nObs, x: controls } = data.design;
  const local = new LocalFilter(data, options);
  const target = data.target.slice();
  const fitsAt = (s: number, kernel: KernelCentre): number[] => {
    const filters = local.filters(kernel, tunings[tunings.length - 1], target);
    return tunings.map(({ nFactors, forecastBandwidth }) => {
      const filter = filters.find(({ factors }) => factors.length === nFactors);
      const regression = filter && thirdPass(target, filter.factors, local.weights(kernel, forecastBandwidth));
      return filter && regression ? fittedAt(filter, regression, s) : NaN;
    });
  };

  const byBic = options.select === "bic";
  const step = 1e-5 * standardDeviation(target);
  const ssr = tunings.map(() => 0);
  const df = tunings.map(() => (byBic ? controls.cols : NaN));
  for (let s = byBic ? 0 : nObs - grid.validation; s < nObs; s++) {
    const kernel = { centre: rows[s], last: byBic ? Infinity : rows[s] - grid.horizon };
    const outcome = target[s];
    fitsAt(s, kernel).forEach((fit, i) => (ssr[i] += (outcome - fit) ** 2));
    for (const sign of byBic ? [1, -1] : []) {
      target[s] = outcome + sign * step;
      fitsAt(s, kernel).forEach((fit, i) => (df[i] += (sign * fit) / (2 * step)));
    }
    target[s] = outcome;
  }
  return tunings.map((tuning, i) => ({
    ...tuning,
    score: byBic ? filterBic(ssr[i], nObs, df[i]) : ssr[i] / grid.validation,
    degreesOfFreedom: df[i],
  }));
}

export function scoreCandidates(
  data: FilterData,
  grid: BandwidthGrid,
  options: TvThreePassOptions,
  run: Run,
): ScoredPoint[] {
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
    compute: (chunk) => scoreTogether(data, grid, options, gridPoints({ ...grid, ...pairs[chunk] })),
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
