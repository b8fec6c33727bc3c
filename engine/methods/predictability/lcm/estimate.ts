import { namesOf, type Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { clamp, concatenate, dot } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { normalUpperTail } from "../../../stats/distributions.ts";
import { correlation } from "../../../stats/moments.ts";
import { quoted } from "../../../words.ts";
import { fractionalWeights, frequencyIndex, type Band } from "../long-memory/fractional.ts";
import { filterAll, requireFilterable, type Filtered } from "./filter.ts";
import { regressionBandwidth, type LcmOptions } from "./options.ts";
import {
  estimateCointegration,
  frequencyBands,
  lcmTests,
  mediumBandFit,
  pairUp,
  type Bands,
  type LcmTests,
} from "./regression.ts";

export interface LcmValues extends LcmTests {
  coefficients: Float64Array;
  controlCoefficients: Float64Array;
  memory: number[];
  nObs: number;
  band: Band;
  cointegration: number;
  cointegrationEstimate: number;
  cointegrationStandardError: number;
  cointegrationPValue: number;
  forecast: number;
  details: { filtered: Filtered[] };
}

function checkedBands(sample: Sample, options: LcmOptions): Bands {
  requireFilterable(sample, options);
  const { rows, horizon, predictors, controls } = sample;
  return frequencyBands(rows - horizon - options.burnIn, predictors.length + controls.length, options);
}

/** Remark 5: forecast the filtered target at each step, and undo its filter. The slopes are those of the last step. */
function lcmForecast({ target, rows, horizon }: Sample, filtered: readonly Filtered[], options: LcmOptions): Fit {
  if (horizon === 0) return { forecast: NaN };
  const [{ d, level }, ...regressors] = filtered;
  const weights = fractionalWeights(d, rows + horizon);
  const latest = regressors.map(({ values }) => values[rows - 1]);
  const path = concatenate([target.values.map((value) => value - level), new Float64Array(horizon)]);
  let coefficients: Float64Array | undefined;
  for (let t = rows; t < path.length; t++) {
    const paired = pairUp(filtered, t - rows + 1, options.burnIn);
    const band = [
      frequencyIndex(paired.nObs, options.trimming),
      frequencyIndex(paired.nObs, regressionBandwidth(options)),
    ] as const;
    const { intercept, slopes } = mediumBandFit(paired, band);
    path[t] = intercept + dot(slopes, latest);
    for (let lag = 1; lag <= t; lag++) path[t] -= weights[lag] * path[t - lag];
    coefficients = slopes;
  }
  return { forecast: level + path[path.length - 1], coefficients };
}

function addWarnings(filtered: readonly Filtered[], b: number, nObs: number, options: LcmOptions, run: Run): void {
  const bandwidth = regressionBandwidth(options);
  const leastMemory = Math.max(Math.min(...filtered.map(({ d }) => d)), 0);
  const leastTrimming = (1 - bandwidth / 2 - (2 * leastMemory - b) * (1 - bandwidth)) / 2; // Equation (13)
  if (options.trimming < leastTrimming) {
    run.warn(
      `For series of this memory the theory asks for a \`trimming\` of at least ${fixed(leastTrimming, 3)}. Check that the result holds there.`,
    );
  }
  if (bandwidth >= 0.8)
    run.warn("The theory needs a `bandwidth` below 0.8. Above it, short-run dynamics bias the slopes.");
  if (options.memory === "elw" && bandwidth >= options.memoryBandwidth) {
    run.warn("`bandwidth` should be below `memoryBandwidth`, or the error in each d spills into the test.");
  }
  const outside = filtered.filter(({ d }) => d < -0.25 || d >= 2).map(({ name }) => name);
  if (outside.length > 0)
    run.warn(`The d of ${quoted(outside)} is outside −0.25 to 2, the range that the theory covers.`);
  if (nObs < 300) run.warn("With under 300 observations this test rejects too often.");
}

/** A shift of a few dates hardly turns a low frequency, so the band cannot tell a same-date link from a prediction. */
function warnOfSharedShocks(sample: Sample, filtered: readonly Filtered[], { burnIn }: LcmOptions, run: Run): void {
  const [target, ...others] = filtered.map(({ values }) => values.subarray(burnIn));
  const linked = sample.predictors.filter((_, j) => Math.abs(correlation(target, others[j])) > 0.3);
  if (sample.horizon === 0 || linked.length === 0) return;
  run.warn(
    `Shocks to ${quoted(namesOf(linked))} move with the target's at the same date, which this test can mistake for prediction. Check with \`ivx\`.`,
  );
}

/** The local spectrum (LCM) regression and test: Andersen and Varneskov (2021). */
export function estimateLcm(sample: Sample, options: LcmOptions, run: Run): LcmValues {
  const count = sample.predictors.length;
  const bands = checkedBands(sample, options);
  const filtered = filterAll(sample, options, run);
  const memory = filtered.map(({ d }) => d);
  const paired = pairUp(filtered, sample.horizon, options.burnIn);
  const fit = mediumBandFit(paired, bands.regression);
  const { estimate, standardError } = estimateCointegration(fit, bands.residual);
  const b = options.cointegration === "estimate" ? clamp(Math.min(estimate, ...memory), 0, 1) : options.cointegration;
  addWarnings(filtered, b, paired.nObs, options, run);
  warnOfSharedShocks(sample, filtered, options, run);
  return {
    ...lcmTests(paired, fit, bands, b, count),
    coefficients: fit.slopes.slice(0, count),
    controlCoefficients: fit.slopes.slice(count),
    memory,
    nObs: paired.nObs,
    band: bands.regression,
    cointegration: b,
    cointegrationEstimate: estimate,
    cointegrationStandardError: standardError,
    cointegrationPValue: normalUpperTail(estimate / standardError),
    forecast: lcmForecast(sample, filtered, options).forecast,
    details: { filtered },
  };
}

export function fitLcm(window: Sample, options: LcmOptions, run: Run): Fit {
  checkedBands(window, options);
  const { forecast, coefficients } = lcmForecast(window, filterAll(window, options, run), options);
  return { forecast, coefficients: coefficients && Array.from(coefficients).slice(0, window.predictors.length) };
}
