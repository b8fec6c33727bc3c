// Recursive forecasts and the bootstrap of their R²: Piatti and Trojani (2018), section 5.1.
import { dateAt, rowAt, type Calendar, type PeriodName } from "../../../data/calendar.ts";
import { mapped, range, subtract, sumOfSquares } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import type { MleFit } from "../../../stats/maximum-likelihood.ts";
import { mean } from "../../../stats/moments.ts";
import type { Random } from "../../../stats/random.ts";
import { shareAtOrAbove } from "../../../stats/resampling.ts";
import { drawFits, resampler } from "./bootstrap.ts";
import { filterParts, forecastPaths, type Pair } from "./filter.ts";
import { LEAST_ROWS, observe, stretch, type History, type Observations } from "./history.ts";
import { Model } from "./model.ts";
import type { FilterStart, PresentValueOptions } from "./options.ts";
import { fitModels, nullsOf } from "./search.ts";

export interface OutOfSample {
  n: number;
  rSquaredReturns: number;
  rSquaredDividends: number;
  pValueReturns: number;
  pValueDividends: number;
}

/** The rows from which forecasts are made. */
export function originsFrom(calendar: Calendar, first: PeriodName): number[] {
  const [row, last] = [rowAt(calendar, first, "options.oosFrom"), calendar.periods.length - 1];
  if (row < LEAST_ROWS) {
    throw new Refusal(
      `The first origin needs at least ${LEAST_ROWS} observations, and \`oosFrom\` leaves ${row}. Start from ${dateAt(calendar, LEAST_ROWS)} or later.`,
      "options.oosFrom",
    );
  }
  if (row >= last)
    throw new Refusal("`oosFrom` leaves nothing to forecast. Choose an earlier date.", "options.oosFrom");
  return range(row, last);
}

function nextExpectations(mle: MleFit<Model[]>, observations: Observations, start: FilterStart): Pair {
  const { returns, growth } = forecastPaths(filterParts(mle.parameters, observations, start)[0], 1);
  return { returns: returns[0], growth: growth[0] };
}

/** Scores forecasts of the real series against its mean up to each origin. */
function scorer(series: Float64Array, origins: readonly number[]): (forecasts: number[]) => number {
  const outcomes = mapped(origins, (t) => series[t + 1]);
  const benchmark = sumOfSquares(mapped(origins, (t, i) => outcomes[i] - mean(series.subarray(1, t + 1))));
  return (forecasts) => 1 - sumOfSquares(subtract(outcomes, forecasts)) / benchmark;
}

export function testOutOfSample(
  history: History,
  origins: readonly number[],
  options: PresentValueOptions,
  run: Run,
): { summary: OutOfSample; draws: Pair<Float64Array> } {
  const { start, oosReplications } = options;
  const windows = origins.map((t) => observe(stretch(history, 0, t), null));
  const fits = run.map({
    label: "Out-of-sample fits",
    count: windows.length,
    compute(i) {
      const mle = fitModels(windows[i], nullsOf(windows[i]), start, run);
      const [returns, growth] = mle.restricted.map(({ parameters }) => ({ ...parameters[0] }));
      return { forecasts: nextExpectations(mle, windows[i], start), nulls: { returns, growth } };
    },
  });

  const [returns, growth] = (["returns", "growth"] as const).map((series) => {
    const score = scorer(history[series], origins);
    const resamplers = (oosReplications > 0 ? fits : []).map(({ nulls }, i) =>
      resampler([Object.assign(new Model(), nulls[series])], windows[i], options),
    );
    const forecastFrom = (sample: Observations): number =>
      nextExpectations(fitModels(sample, [], start, run), sample, start)[series];
    const replicate = (random: Random): number => score(resamplers.map((resample) => forecastFrom(resample(random))));
    const draws = new Float64Array(drawFits(`Out-of-sample bootstrap of ${series}`, oosReplications, replicate, run));
    const rSquared = score(fits.map(({ forecasts }) => forecasts[series]));
    return { rSquared, draws, pValue: shareAtOrAbove(draws, rSquared) };
  });
  const summary = {
    n: origins.length,
    rSquaredReturns: returns.rSquared,
    rSquaredDividends: growth.rSquared,
    pValueReturns: returns.pValue,
    pValueDividends: growth.pValue,
  };
  return { summary, draws: { returns: returns.draws, growth: growth.draws } };
}
