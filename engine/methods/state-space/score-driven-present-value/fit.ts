import { requireObservations } from "../../../data/design.ts";
import { requireNoGaps } from "../../../data/gaps.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { mean } from "../../../stats/moments.ts";
import { requirePass } from "../drift.ts";
import { warnOfHealth } from "../peaks.ts";
import { requireMovement, softPlus, targetsGrowth, valuationSeries } from "../valuation.ts";
import { hasFinitePrice, SteadyStateFilter, type Pass, type Valuations } from "./filter.ts";
import type { Parameters, SteadyStateOptions } from "./options.ts";
import { expectedAt } from "./paths.ts";
import { findPeak, type Peak } from "./search.ts";

const LEAST_ROWS = 40;

export interface Fitted {
  filter: SteadyStateFilter;
  parameters: Parameters;
  pass: Pass;
  /** Null if the parameters were given. */
  peak: Peak | null;
}

export function readValuations(sample: Sample, options: SteadyStateOptions): Valuations {
  const { growth, ratio } = valuationSeries(sample, options);
  requireObservations(sample.rows, LEAST_ROWS);
  requireNoGaps(sample.calendar, [growth, ratio]);
  requireMovement([growth, ratio]);
  return { growth: growth.values, ratio: ratio.values };
}

/** (μ̄₁, ḡ₁): as given, or else mean growth and the return that makes the first five ratios the steady state. */
function firstTrends(
  { growth, ratio }: Valuations,
  { parameters, trends, priceDividend }: SteadyStateOptions,
): number[] {
  const given = parameters?.trends ?? trends;
  const first = given ?? [mean(growth) + softPlus(-mean(ratio.subarray(0, 5))), mean(growth)];
  if (hasFinitePrice(first[0], first[1])) return first;
  throw new Refusal(
    given
      ? "In `trends` the long-run return must be above long-run growth, by 0.0001 to 5, or there is no finite price."
      : `The first values of \`${priceDividend}\` imply no usable \`trends\`. It must be the logarithm of price over dividends.`,
    given ? `options.${parameters ? "parameters." : ""}trends` : "options.priceDividend",
  );
}

/** The given parameters or the estimated ones, and the pass at them. */
export function settle(data: Valuations, options: SteadyStateOptions, run: Run): Fitted {
  const trends = firstTrends(data, options);
  const filter = new SteadyStateFilter(data, options);
  const { parameters } = options;
  if (!parameters) {
    const peak = findPeak(filter, data.growth, trends, run);
    return { filter, parameters: peak.parameters, pass: requirePass(filter.pass(peak.parameters)), peak };
  }
  if (Math.hypot(...parameters.correlations) >= 1) {
    throw new Refusal(
      "The squares of the two `correlations` in `parameters` must add up to less than 1.",
      "options.parameters.correlations",
    );
  }
  return { filter, parameters, pass: requirePass(filter.pass(parameters)), peak: null };
}

/** Between refits the filter runs on at the last estimates, so the trends keep drifting. */
export function fitSteadyStates(window: Sample, options: SteadyStateOptions, run: Run): Fit {
  const { parameters, peak } = settle(readValuations(window, options), options, run);
  if (peak) warnOfHealth(peak.health, run);
  const predict = (later: Sample): number => {
    const pass = requirePass(new SteadyStateFilter(readValuations(later, options), options).pass(parameters));
    return expectedAt(pass, parameters, later.rows - 1, later)[Number(targetsGrowth(later, options))];
  };
  return { forecast: predict(window), predict, trace: { phiMu: parameters.phiMu, gain: parameters.gains[0] } };
}
