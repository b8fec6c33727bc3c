import type { Sample } from "../../../data/sample.ts";
import { argMax, indicesOfLargest, range } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, heatmap, section, verdict } from "../../../output/compose.ts";
import { percent } from "../../../output/format.ts";
import { bars, level, line } from "../../../output/marks.ts";
import { rankedBars, shareAxis } from "../../../output/ranked.ts";
import { listed } from "../../../words.ts";
import { equationTable, fitBlocks, forecastSentence, STANDARDISED_SLOPE } from "../blocks/slopes.ts";
import { olsOnSubset, standardisedSlopes } from "../equation.ts";
import type { BmaValues } from "./estimate.ts";

const MAX_GRID_ROWS = 25;

function headline({ selected, details: { design, posterior } }: BmaValues): string {
  const { inclusion } = posterior;
  const best = argMax(inclusion);
  if (selected.length === 0) {
    return `No predictor is more likely in than out (best: ${design.names[best]}, ${percent(inclusion[best], 0)})`;
  }
  const named = indicesOfLargest(inclusion, selected.length).map(
    (j) => `${design.names[j]} (${percent(inclusion[j], 0)})`,
  );
  return `${listed(named)} ${named.length === 1 ? "is" : "are"} more likely in than out`;
}

function topModelGrid({ details: { design, posterior } }: BmaValues): Block[] {
  const { top, inclusion } = posterior;
  const shown = indicesOfLargest(inclusion, MAX_GRID_ROWS, [...new Set(top.flatMap(({ members }) => members))]);
  if (shown.length === 0) return [];
  const effects = top.map(({ members }) => standardisedSlopes(design, olsOnSubset(design, members)));
  return [
    heatmap({
      title: "The likeliest models",
      x: {
        label: "Rank and probability",
        categories: top.map(({ probability }, i) => `${i + 1}: ${percent(probability)}`),
      },
      y: { categories: shown.map((j) => design.names[j]) },
      values: shown.map((j) => effects.map((model) => model[j] || NaN)),
      colour: { label: STANDARDISED_SLOPE, scale: "diverging" },
      note: "Each column is a model, with its least-squares slopes. An empty cell is a predictor that it leaves out.",
    }),
  ];
}

function sizeChart({ sizeProbabilities, details: { prior } }: BmaValues): Block {
  const largestLikely = sizeProbabilities.findLastIndex((probability) => probability > 1e-4);
  const end = Math.min(Math.max(largestLikely + 3, 21), sizeProbabilities.length);
  return chart({
    title: "How many predictors belong",
    x: { label: "Predictors in the model", categories: range(0, end).map(String) },
    y: { label: "Probability", style: "percent", min: 0 },
    marks: [
      bars(sizeProbabilities.subarray(0, end), { label: "Posterior" }),
      line(prior.sizeProbabilities.subarray(0, end), { label: "Prior", dashed: true }),
    ],
  });
}

export function presentBma(values: BmaValues, sample: Sample): Block[] {
  const { design, prior, posterior, sampled } = values.details;
  const { names } = design;
  const inclusionColumn = { label: "Probability", style: "percent", values: posterior.inclusion } as const;
  return [
    verdict(`${headline(values)}.${forecastSentence("The average", sample, values.forecast)}`),
    ...rankedBars({
      title: "How likely each predictor is to belong",
      names,
      y: shareAxis("Inclusion probability"),
      series: [{ values: posterior.inclusion }],
      rules: [level(prior.expectedSize / names.length, { label: "Prior" })],
      note: "Near-duplicates share their probability: each can be under 50% when one of them surely belongs.",
    }),
    ...topModelGrid(values),
    sizeChart(values),
    ...fitBlocks(design, values, [
      [sampled ? "Models that the chain visited" : "Models averaged", whole(values.nModels)],
      ["Expected model size", { value: values.expectedSize, style: "fixed" }],
      ["Prior precision g", values.g],
    ]),
    ...section("Equation", [equationTable(design, values, [inclusionColumn])]),
  ];
}
