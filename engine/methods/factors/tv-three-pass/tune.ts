// The choice of the bandwidths and the number of factors: eq. (34) or eq. (25).
import { requireObservations } from "../../../data/design.ts";
import { requireFeasible } from "../../../limits.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { penalisedError, thirdPass } from "../three-pass/passes.ts";
import { factorsToBuild, type Prepared } from "../three-pass/prepare.ts";
import { fittedAt, LocalFilter, type Tuning, type Vantage } from "./local.ts";
import type { TvThreePassOptions } from "./options.ts";

export interface Candidate extends Tuning {
  /** NaN if a local regression was singular. */
  score: number;
  degreesOfFreedom: number;
}

export interface Grid {
  counts: number[];
  floors: number[];
  loadingBandwidths: number[];
  forecastBandwidths: number[];
  /** κ */
  validation: number;
  horizon: number;
}

export function gridFor(prepared: Prepared, horizon: number, options: TvThreePassOptions): Grid {
  const { nObs } = prepared.design;
  const validation = options.validation ?? Math.min(20, Math.floor(nObs / 4));
  requireObservations(nObs, validation + horizon + 10, "Widen the sample, or shorten `validation` or the horizon.");
  const most = factorsToBuild(prepared, options);
  const usual = range(5, 11).map((tenths) => nObs ** (tenths / 10));
  return {
    counts: options.factors === "auto" && prepared.proxies.length === 0 ? range(1, most + 1) : [most],
    floors: [options.bandwidthFloor].flat(),
    loadingBandwidths: [options.loadingBandwidth ?? usual].flat(),
    forecastBandwidths: [options.forecastBandwidth ?? usual].flat(),
    validation,
    horizon,
  };
}

/** In the order that breaks ties. */
export function tuningsOf({ counts, floors, loadingBandwidths, forecastBandwidths }: Grid): Tuning[] {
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
function scoreTogether(prepared: Prepared, grid: Grid, options: TvThreePassOptions, tunings: Tuning[]): Candidate[] {
  const { rows, nObs, x: controls } = prepared.design;
  const local = new LocalFilter(prepared, options);
  const target = prepared.target.slice();
  const fitsAt = (s: number, vantage: Vantage): number[] => {
    const filters = local.filters(vantage, tunings[tunings.length - 1], target);
    return tunings.map(({ nFactors, forecastBandwidth }) => {
      const filter = filters.find(({ factors }) => factors.length === nFactors);
      const line = filter && thirdPass(target, filter.factors, local.weights(vantage, forecastBandwidth));
      return filter && line ? fittedAt(filter, line, s) : NaN;
    });
  };

  const byBic = options.select === "bic";
  const step = 1e-5 * standardDeviation(target);
  const ssr = tunings.map(() => 0);
  const freedom = tunings.map(() => (byBic ? controls.cols : NaN));
  for (let s = byBic ? 0 : nObs - grid.validation; s < nObs; s++) {
    const vantage = { centre: rows[s], last: byBic ? Infinity : rows[s] - grid.horizon };
    const outcome = target[s];
    fitsAt(s, vantage).forEach((fit, i) => (ssr[i] += (outcome - fit) ** 2));
    for (const sign of byBic ? [1, -1] : []) {
      target[s] = outcome + sign * step;
      fitsAt(s, vantage).forEach((fit, i) => (freedom[i] += (sign * fit) / (2 * step)));
    }
    target[s] = outcome;
  }
  return tunings.map((tuning, i) => ({
    ...tuning,
    score: byBic ? penalisedError(ssr[i], nObs, freedom[i]) : ssr[i] / grid.validation,
    degreesOfFreedom: freedom[i],
  }));
}

export function scoreCandidates(prepared: Prepared, grid: Grid, options: TvThreePassOptions, run: Run): Candidate[] {
  const { floors, loadingBandwidths, forecastBandwidths, counts, validation } = grid;
  const pairs = floors.flatMap((floor) =>
    loadingBandwidths.map((width) => ({ floors: [floor], loadingBandwidths: [width] })),
  );
  const fits = pairs.length * (options.select === "bic" ? 3 * prepared.x.rows : validation);
  requireFeasible(
    { operations: fits * prepared.x.data.length * 4 * counts[counts.length - 1] ** 2 },
    "Try fewer bandwidths or factors, or choose by validation.",
  );
  const scored = run.map({
    label: "Bandwidths",
    count: pairs.length,
    compute: (chunk) => scoreTogether(prepared, grid, options, tuningsOf({ ...grid, ...pairs[chunk] })),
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
