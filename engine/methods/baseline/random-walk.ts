import * as z from "zod";
import { describeMissingStart, requireObservations } from "../../data/design.ts";
import { describeGaps } from "../../data/gaps.ts";
import type { Sample } from "../../data/sample.ts";
import { iteratedFit, type Fit } from "../../forecast/forecaster.ts";
import { TARGET_ONLY_INPUTS } from "../../job/inputs.ts";
import { defineMethod } from "../../job/method.ts";
import { lagCount } from "../../job/options.ts";
import { tabulate } from "../../linalg/vector.ts";
import { note, verdict } from "../../output/compose.ts";
import { forecastChart, forecastPhrase } from "../../output/forecasts.ts";
import { significant } from "../../output/format.ts";
import { Refusal } from "../../refusal.ts";
import { mean, observed } from "../../stats/moments.ts";
import { ATKESON_OHANIAN } from "./references.ts";

const options = z.strictObject({
  drift: z.boolean().default(false).meta({
    title: "Drift",
    description: "Extend the line from the first value to the last.",
  }),
  average: lagCount(1).default(1).meta({
    title: "Values averaged",
    description: "Start from the mean of this many last values. A year's worth is the usual benchmark for inflation.",
  }),
});
type Options = z.output<typeof options>;

/** δ */
function estimateDrift({ target: { values } }: Sample, { drift, average }: Options): number {
  requireObservations(values.length, average, "Widen the sample, or lower `average`.");
  if (!drift) return 0;
  const first = values.findIndex((value) => !Number.isNaN(value));
  const last = values.findLastIndex((value) => !Number.isNaN(value));
  requireObservations(first < 0 ? 0 : last - first + 1, 2);
  return (values[last] - values[first]) / (last - first);
}

function randomWalkFit(window: Sample, drift: number, { average }: Options): Fit {
  return iteratedFit(window, ({ target }, steps) => {
    const level = mean(target.values.subarray(-average));
    return tabulate(steps, (step) => level + (step + 1) * drift);
  });
}

export const randomWalk = defineMethod({
  id: "random-walk",
  title: "Random walk",
  shortTitle: "random walk",
  summary: "No change from the latest value: the benchmark for prices, interest rates and inflation.",
  family: "baseline",
  questions: ["forecast"],
  references: [ATKESON_OHANIAN],
  inputs: TARGET_ONLY_INPUTS,
  options,
  estimate(sample, chosen, run) {
    const drift = estimateDrift(sample, chosen);
    const missing = describeMissingStart({ ...sample, lags: chosen.average });
    if (missing) throw new Refusal(`${missing} End the sample earlier.`, "sample");
    const gaps = describeGaps(sample.calendar, [sample.target]);
    if (gaps) run.warn(`${gaps}. The forecast does not rest on those dates.`);
    const { forecast } = randomWalkFit(sample, drift, chosen);
    return { forecast, drift, nObs: observed(sample.target.values).length };
  },
  present({ forecast, drift }, sample, chosen) {
    const start = chosen.average > 1 ? ` from the mean of the last ${chosen.average} values` : "";
    const slope = chosen.drift ? ` with a drift of ${significant(drift)} a period` : "";
    return [
      verdict(`A random walk${start}${slope} ${forecastPhrase(sample, forecast)}.`),
      forecastChart(sample, forecast),
      note("If the target is already a change or a return, no change in its level is a forecast of 0, not this one."),
    ];
  },
  forecaster: {
    fit: (window, chosen) => randomWalkFit(window, estimateDrift(window, chosen), chosen),
    sureRegressors: () => null,
    benchmarkName: "the random walk",
    maxChunks: 1,
  },
});
