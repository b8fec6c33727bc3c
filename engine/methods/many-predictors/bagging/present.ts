import type { Sample } from "../../../data/sample.ts";
import { argMax } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, section, verdict } from "../../../output/compose.ts";
import { outcomeLabel } from "../../../output/forecasts.ts";
import { percent, significant } from "../../../output/format.ts";
import { histogram, marker } from "../../../output/marks.ts";
import { rankedBars, shareAxis } from "../../../output/ranked.ts";
import { counted } from "../../../words.ts";
import { equationTable, fitBlocks, forecastSentence, STANDARDISED_SLOPE } from "../blocks/slopes.ts";
import { standardisedSlopes } from "../equation.ts";
import type { BaggingOptions, BaggingValues } from "./estimate.ts";

export const KEPT_AXIS = shareAxis("Share of resamples");

function headline({ details: { design, frequencies } }: BaggingValues, draws: number): string {
  const best = argMax(frequencies);
  const often = `${design.names[best]} is kept most often (${percent(frequencies[best], 0)})`;
  return `Over ${counted(draws, "resample")} ${frequencies[best] > 0 ? often : "no predictor is ever kept"}`;
}

function forecastsChart({ forecast, details }: BaggingValues, sample: Sample, noise: number): Block[] {
  if (Number.isNaN(forecast)) return [];
  return [
    chart({
      title: "The resamples' forecasts",
      x: { label: `Forecast of ${outcomeLabel(sample)}` },
      y: { label: "Density" },
      marks: [histogram(details.forecasts), marker(forecast, { label: "Their average" })],
      note: `Their spread is not a forecast interval. Another seed would move the average by about ${significant(noise, 2)}.`,
    }),
  ];
}

export function presentBagging(values: BaggingValues, sample: Sample, { draws }: BaggingOptions): Block[] {
  const { design, frequencies, slopes, ols } = values.details;
  const { names } = design;
  const noise = values.forecastSpread / Math.sqrt(draws);
  return [
    verdict(`${headline(values, draws)}.${forecastSentence("Their average", sample, values.forecast)}`),
    ...rankedBars({
      title: "How often each predictor is kept",
      names,
      y: KEPT_AXIS,
      series: [{ values: frequencies }],
      rules: [],
      note: "Near-duplicates hide each other's t-ratios, so both tend to be dropped.",
    }),
    ...forecastsChart(values, sample, noise),
    ...rankedBars({
      title: "Bagged and least-squares slopes",
      names,
      y: { label: STANDARDISED_SLOPE },
      series: [
        { label: "Least squares", values: standardisedSlopes(design, ols) },
        { label: "Bagged", values: standardisedSlopes(design, slopes) },
      ],
    }),
    ...fitBlocks(design, values, [
      ["Block length", whole(values.block)],
      ["Simulation noise in the forecast", noise],
    ]),
    ...section("Equation", [equationTable(design, values, [{ label: "Kept", style: "percent", values: frequencies }])]),
  ];
}
