import { requireObservations } from "../../../data/design.ts";
import { requireNoGaps } from "../../../data/gaps.ts";
import type { Sample } from "../../../data/sample.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { estimateOrFix, warnOfConvergence, type EstimatedOrFixed } from "../../../stats/maximum-likelihood.ts";
import { mean } from "../../../stats/moments.ts";
import { requireFiltered } from "../drift.ts";
import { requireMovement, softPlus, targetsGrowth, valuationSeries } from "../valuation.ts";
import { hasFinitePrice, SteadyStateFilter, type Pass, type Valuations } from "./filter.ts";
import type { Parameters, SteadyStateOptions } from "./options.ts";
import { forecastPaths } from "./paths.ts";
import { estimateParameters } from "./search.ts";

const LEAST_ROWS = 40;

export interface Fitted extends EstimatedOrFixed<Parameters> {
  filter: SteadyStateFilter;
  pass: Pass;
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

/** Estimates the parameters unless they are given, then runs the filter. */
export function fitModel(data: Valuations, options: SteadyStateOptions, run: Run): Fitted {
  const trends = firstTrends(data, options);
  if (options.parameters && Math.hypot(...options.parameters.correlations) >= 1) {
    throw new Refusal(
      "The squares of the two `correlations` in `parameters` must add up to less than 1.",
      "options.parameters.correlations",
    );
  }
  const filter = new SteadyStateFilter(data, options);
  const fit = estimateOrFix(options.parameters, () => estimateParameters(filter, trends, run));
  return { ...fit, filter, pass: requireFiltered(filter.run(fit.parameters)) };
}

/** Between refits the filter runs on at the last estimates, so the trends keep drifting. */
export function fitSteadyStates(window: Sample, options: SteadyStateOptions, run: Run): Fit {
  const { parameters, ...convergence } = fitModel(readValuations(window, options), options, run);
  warnOfConvergence(convergence, run);
  const iterate = (data: Sample, steps: number): Float64Array => {
    const pass = requireFiltered(new SteadyStateFilter(readValuations(data, options), options).run(parameters));
    return forecastPaths(pass, data.rows - 1, steps)[Number(targetsGrowth(data, options))];
  };
  return iteratedFit(window, iterate, { phiMu: parameters.phiMu, gain: parameters.gains[0] });
}
