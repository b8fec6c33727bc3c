import * as z from "zod";
import { requireObservations } from "../../data/design.ts";
import { describeGaps } from "../../data/gaps.ts";
import type { Sample } from "../../data/sample.ts";
import type { Fit } from "../../forecast/forecaster.ts";
import { TARGET_ONLY_INPUTS } from "../../job/inputs.ts";
import { defineMethod } from "../../job/method.ts";
import { verdict } from "../../output/compose.ts";
import { forecastChart, forecastPhrase } from "../../output/forecasts.ts";
import { countBelow } from "../../stats/quantiles.ts";
import { counted } from "../../words.ts";
import { WELCH_GOYAL } from "../references.ts";

interface RunningSum {
  total: number;
  count: number;
}

function addTo(sums: RunningSum, values: Float64Array): RunningSum {
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    sums.total += values[t];
    sums.count++;
  }
  return sums;
}

function meanFit({ total, count }: RunningSum, { horizon, targetForm }: Sample): Fit {
  requireObservations(count, 1);
  const forecast = (total / count) * (targetForm === "sum" ? horizon : 1);
  return { forecast, predict: () => forecast };
}

function sumTarget(sample: Sample): RunningSum {
  return addTo({ total: 0, count: 0 }, sample.target.values);
}

export function fitMean(window: Sample): Fit {
  return meanFit(sumTarget(window), window);
}

/** A growing window adds its new rows to the total; one whose start has moved is added up again. */
function meanUpdater(): (window: Sample) => Fit {
  let sums: RunningSum = { total: 0, count: 0 };
  let [first, last] = [NaN, NaN];
  return (window) => {
    const { periods } = window.calendar;
    sums =
      periods[0] === first
        ? addTo(sums, window.target.values.subarray(countBelow(periods, last + 1)))
        : sumTarget(window);
    [first, last] = [periods[0], periods[window.rows - 1]];
    return meanFit(sums, window);
  };
}

export const historicalMean = defineMethod({
  id: "mean",
  title: "Historical mean",
  shortTitle: "mean",
  summary: "The average so far: the benchmark that a forecast of returns has to beat.",
  family: "baseline",
  questions: ["forecast"],
  references: [WELCH_GOYAL],
  inputs: TARGET_ONLY_INPUTS,
  options: z.strictObject({}),
  estimate(sample, _options, run) {
    const sums = sumTarget(sample);
    const { forecast } = meanFit(sums, sample);
    const gaps = describeGaps(sample.calendar, [sample.target]);
    if (gaps) run.warn(`${gaps}. The mean is of the other values.`);
    return { forecast, intercept: forecast, nObs: sums.count };
  },
  present: ({ forecast, nObs }, sample) => [
    verdict(`The mean of ${counted(nObs, "value")} ${forecastPhrase(sample, forecast)}.`),
    forecastChart(sample, forecast),
  ],
  forecaster: {
    fit: fitMean,
    updater: meanUpdater,
    maxChunks: 1,
    sureRegressors: () => ({ names: [], isComplete: true }),
    isOls: true,
    benchmarkName: "the historical mean",
  },
});
