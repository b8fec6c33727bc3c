import { dateAt, PERIODS_PER_YEAR } from "../../data/calendar.ts";
import type { Series } from "../../data/dataset.ts";
import type { Sample } from "../../data/sample.ts";
import { clamp, mapped, type Vector } from "../../linalg/vector.ts";
import { percent } from "../../output/format.ts";
import { Refusal } from "../../refusal.ts";
import { mean, observed, standardDeviation, variance } from "../../stats/moments.ts";

export interface InvestorOptions {
  riskAversion: number;
  minWeight: number;
  maxWeight: number;
  cost: number;
  varianceWindow?: number;
  returnsIn?: "fraction" | "percent";
  returns?: string;
  riskFree?: string;
  periodsPerYear?: number;
}

/** What an investor faces at each scored origin, whichever model is followed. */
export interface Market {
  options: InvestorOptions;
  periodsPerYear: number;
  variances: Float64Array;
  excessReturns: Float64Array;
  riskFree: Float64Array;
}

export interface Investment {
  weights: Float64Array;
  ce: number;
  sharpe: number;
  turnover: number;
  /** R⁺, after costs. */
  returns: Float64Array;
}

const FIELD = "options.investor";

function unit({ returnsIn }: InvestorOptions): number {
  return returnsIn === "percent" ? 100 : 1;
}

/** Refuses returns whose size shows that they are not in the units that the investor assumes. */
function requireFractions(
  target: Series,
  traded: Series,
  periodsPerYear: number,
  { returnsIn }: InvestorOptions,
): void {
  const [targetSd, tradedSd] = [target, traded].map(({ values }) => standardDeviation(observed(values)));
  const annual = tradedSd * Math.sqrt(periodsPerYear);
  if (returnsIn === undefined && annual > 2) {
    throw new Refusal(
      `As a fraction, \`${traded.name}\` would have a volatility of ${percent(annual, 0)} a year. If it is in percent, set \`returnsIn\` to "percent"; if not, to "fraction".`,
      `${FIELD}.returnsIn`,
    );
  }
  if (Math.max(targetSd / tradedSd, tradedSd / targetSd) > 20) {
    throw new Refusal(
      `\`${target.name}\` and \`${traded.name}\` differ more than twentyfold in their standard deviations, so they cannot be in the same units. Rescale one with a formula.`,
      `${FIELD}.returns`,
    );
  }
}

export function marketData(sample: Sample, origins: readonly number[], options: InvestorOptions): Market {
  if (options.minWeight > options.maxWeight)
    throw new Refusal("The investor's `minWeight` is above `maxWeight`.", `${FIELD}.minWeight`);
  const periodsPerYear = options.periodsPerYear ?? PERIODS_PER_YEAR[sample.calendar.frequency];
  const window = options.varianceWindow ?? Math.max(20, Math.round(5 * periodsPerYear));
  const traded = options.returns === undefined ? sample.target : sample.column(options.returns, `${FIELD}.returns`);
  requireFractions(sample.target, traded, periodsPerYear, options);
  const inFractions = (series: Series): Series => ({
    ...series,
    values: mapped(series.values, (value) => value / unit(options)),
  });
  const returns = inFractions(traded);
  const earned = ({ name, values }: Series): Float64Array =>
    mapped(origins, (origin) => {
      if (!Number.isNaN(values[origin + 1])) return values[origin + 1];
      throw new Refusal(
        `The investor needs \`${name}\` for ${dateAt(sample.calendar, origin + 1)}, and it is missing.`,
        FIELD,
      );
    });
  const variances = mapped(origins, (origin) => {
    const spread = variance(observed(returns.values.subarray(Math.max(origin + 1 - window, 0), origin + 1)));
    if (spread > 0) return spread;
    throw new Refusal(
      `The investor cannot tell the variance of \`${returns.name}\` at ${dateAt(sample.calendar, origin)}.`,
      FIELD,
    );
  });
  const riskFree =
    options.riskFree === undefined
      ? new Float64Array(origins.length)
      : earned(inFractions(sample.column(options.riskFree, `${FIELD}.riskFree`)));
  return { options, periodsPerYear, variances, excessReturns: earned(returns), riskFree };
}

/** A mean-variance investor who takes the forecasts as expected excess returns (Campbell and Thompson 2008). */
export function invest(forecasts: Vector, market: Market): Investment {
  const { riskAversion, minWeight, maxWeight, cost } = market.options;
  const weights = mapped(forecasts, (forecast, t) =>
    clamp(forecast / unit(market.options) / (riskAversion * market.variances[t]), minWeight, maxWeight),
  );
  const trades = mapped(weights, (weight, t) => (t === 0 ? 0 : Math.abs(weight - weights[t - 1])));
  const excess = mapped(weights, (weight, t) => weight * market.excessReturns[t] - cost * trades[t]);
  const returns = mapped(excess, (value, t) => value + market.riskFree[t]);
  return {
    weights,
    ce: market.periodsPerYear * (mean(returns) - (riskAversion / 2) * variance(returns)),
    sharpe: (Math.sqrt(market.periodsPerYear) * mean(excess)) / standardDeviation(excess),
    turnover: mean(trades),
    returns,
  };
}
