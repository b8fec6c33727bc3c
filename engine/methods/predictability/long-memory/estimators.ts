import { fromColumns } from "../../../linalg/matrix.ts";
import { argMin, concatenate, dot, mapped, range, sumOfSquares, tabulate } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import { convolver, periodogram } from "../../../stats/fourier.ts";
import { leastSquares, type Regression } from "../../../stats/least-squares.ts";
import { demeaned, mean } from "../../../stats/moments.ts";
import {
  differencer,
  gridBetween,
  lastFrequency,
  refineMinimum,
  searchGrid,
  type Band,
  type Differencer,
} from "./fractional.ts";

export const MEMORY_GRID = gridBetween(-0.5, 2);
/** The rows that ARFIMA's sum of squares leaves out, which is also its largest order. */
export const ARFIMA_BURN_IN = 10;
const STARTING_BANDWIDTH = 0.7;

export interface MemoryEstimate {
  d: number;
  standardError: number;
}

/** λ_j over a band. */
export function frequenciesIn(n: number, [first, last]: Band): Float64Array {
  return tabulate(last - first + 1, (i) => (2 * Math.PI * (first + i)) / n);
}

/** 1/(2√m) is this one's limit, and much too small once the lowest frequencies are left out. */
export function trimmedError([first, last]: Band): number {
  return 1 / (2 * Math.sqrt(sumOfSquares(demeaned(range(first, last + 1).map(Math.log)))));
}

/** The objective of exact local Whittle, given the periodogram of the series once differenced by d. */
export function exactWhittle(powerAt: (d: number) => Float64Array, n: number, band: Band): (d: number) => number {
  const meanLog = mean(frequenciesIn(n, band).map(Math.log));
  return (d) => Math.log(mean(powerAt(d).subarray(band[0], band[1] + 1))) - 2 * d * meanLog;
}

/** The estimators of one series' d. They share the periodograms on the grid, which are most of the cost. */
export class MemoryEstimators {
  readonly difference: Differencer;
  private readonly x: Float64Array;
  private readonly onGrid = new Map<number, Float64Array>();

  constructor(x: Float64Array) {
    this.x = x;
    this.difference = differencer(x);
  }

  /** I_1…I_m of the series itself. */
  power(m: number): Float64Array {
    return this.powerAt(0).subarray(1, m + 1);
  }

  /** Geweke and Porter-Hudak's (1983) regression of the log periodogram. */
  logPeriodogram(m: number): MemoryEstimate {
    const z = demeaned(
      mapped(frequenciesIn(this.x.length, [1, m]), (frequency) => -2 * Math.log(2 * Math.sin(frequency / 2))),
    );
    const szz = sumOfSquares(z);
    return { d: dot(z, this.power(m).map(Math.log)) / szz, standardError: Math.PI / Math.sqrt(6 * szz) };
  }

  /** Robinson (1995). */
  localWhittle(m: number): MemoryEstimate {
    const logs = demeaned(frequenciesIn(this.x.length, [1, m]).map(Math.log));
    const power = this.power(m);
    const objective = (d: number): number => Math.log(mean(mapped(logs, (log, j) => Math.exp(2 * d * log) * power[j])));
    return { d: searchGrid(objective, MEMORY_GRID), standardError: 1 / (2 * Math.sqrt(m)) };
  }

  /** Shimotsu (2010), over any band. */
  exactLocalWhittle(band: Band): number {
    return searchGrid(
      exactWhittle((d) => this.powerAt(d), this.x.length, band),
      MEMORY_GRID,
    );
  }

  /** A root near 1 can stand in for a whole unit of d, so the search only goes downhill from Whittle's estimate. */
  arfima(order: number): number {
    const objective = (d: number): number => autoregression(this.difference(d), order)?.ssr ?? NaN;
    const start = this.exactLocalWhittle([1, lastFrequency(this.x.length, STARTING_BANDWIDTH)]);
    let index = argMin(mapped(MEMORY_GRID, (d) => Math.abs(d - start)));
    while (index >= 0) {
      const around = [index, index - 1, index + 1].filter((i) => i in MEMORY_GRID);
      const lowest = around[argMin(around.map((i) => objective(MEMORY_GRID[i])))] ?? -1;
      if (lowest === index) return refineMinimum(objective, MEMORY_GRID, index);
      index = lowest;
    }
    return NaN;
  }

  /** From the residuals' derivative in d, less what the lags explain of it. */
  arfimaError(d: number, order: number): number {
    const fit = Number.isNaN(d) ? null : autoregression(this.difference(d), order);
    if (!fit) return NaN;
    const residuals = concatenate([new Float64Array(ARFIMA_BURN_IN), fit.residuals]);
    const derivative = convolver(residuals)(mapped(residuals, (_, i) => (i === 0 ? 0 : 1 / i)));
    const information = leastSquares(fit.x, derivative.subarray(ARFIMA_BURN_IN), { intercept: false }).ssr;
    return Math.sqrt(fit.ssr / fit.x.rows / information);
  }

  private powerAt(d: number): Float64Array {
    const known = this.onGrid.get(d);
    if (known) return known;
    const power = periodogram(this.difference(d)).slice(0, Math.ceil(this.x.length / 2));
    if (MEMORY_GRID.includes(d)) this.onGrid.set(d, power);
    return power;
  }
}

function autoregression(z: Float64Array, order: number): Regression | null {
  const lags = fromColumns(
    range(1, order + 1).map((lag) => z.subarray(ARFIMA_BURN_IN - lag, -lag)),
    z.length - ARFIMA_BURN_IN,
  );
  return unlessRefused(() => leastSquares(lags, z.subarray(ARFIMA_BURN_IN), { intercept: false }));
}
