// Recursive forecasts and the bootstrap of their R²: Piatti and Trojani (2018), section 5.1.
import { dateAt, rowAt, type Calendar, type PeriodName } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { rollOrigins } from "../../../forecast/origins.ts";
import { mapped, range, subtract, sumOfSquares } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import type { MleFit } from "../../../stats/maximum-likelihood.ts";
import { mean } from "../../../stats/moments.ts";
import type { Random } from "../../../stats/random.ts";
import { shareAtOrAbove } from "../../../stats/resampling.ts";
import { bootstrapFits, resampler } from "./bootstrap.ts";
import { filterEach, forecastPaths, type BySeries } from "./filter.ts";
import { LEAST_ROWS, sliceHistory, standardisePredictor, type History, type Observations } from "./history.ts";
import { fitModels, nullHypotheses } from "./mle.ts";
import { Model } from "./model.ts";
import type { PresentValueOptions } from "./options.ts";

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

function nextExpectations(mle: MleFit<Model[]>, observations: Observations): BySeries {
  const { returns, growth } = forecastPaths(filterEach(mle.parameters, observations)[0], 1);
  return { returns: returns[0], growth: growth[0] };
}

/** Scores forecasts of the real series against its mean up to each origin. */
function r2OosAgainstMean(series: Float64Array, origins: readonly number[]): (forecasts: number[]) => number {
  const outcomes = mapped(origins, (t) => series[t + 1]);
  const benchmark = sumOfSquares(mapped(origins, (t, i) => outcomes[i] - mean(series.subarray(1, t + 1))));
  return (forecasts) => 1 - sumOfSquares(subtract(outcomes, forecasts)) / benchmark;
}

export function testOutOfSample(
  sample: Sample,
  history: History,
  origins: readonly number[],
  options: PresentValueOptions,
  run: Run,
): { summary: OutOfSample; draws: BySeries<Float64Array> } {
  const { start, oosReplications } = options;
  const estimator = () => (_: Sample, origin: number) => {
    // Implied returns are linearised once, about the whole sample's mean ratio, so the window is cut from `history`.
    const window = standardisePredictor({ history: sliceHistory(history, 0, origin), start, breakRow: null });
    const mle = fitModels(window, nullHypotheses(window), run);
    const [returns, growth] = mle.restricted.map(({ parameters }) => ({ ...parameters[0] }));
    return { window, forecasts: nextExpectations(mle, window), nulls: { returns, growth } };
  };
  const fits = rollOrigins(sample, { label: "Out-of-sample fits", rows: origins, window: Infinity, estimator }, run);

  const [returns, growth] = (["returns", "growth"] as const).map((series) => {
    const score = r2OosAgainstMean(history[series], origins);
    const resamplers = (oosReplications > 0 ? fits : []).map(({ nulls, window }) =>
      resampler([Object.assign(new Model(), nulls[series])], window, options.blockLength),
    );
    const forecastFrom = (resample: Observations): number =>
      nextExpectations(fitModels(resample, [], run), resample)[series];
    const replicate = (random: Random): number => score(resamplers.map((draw) => forecastFrom(draw(random))));
    const draws = new Float64Array(
      bootstrapFits(`Out-of-sample bootstrap of ${series}`, oosReplications, replicate, run),
    );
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
