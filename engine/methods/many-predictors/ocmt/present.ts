import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { table, verdict } from "../../../output/compose.ts";
import { fixed } from "../../../output/format.ts";
import { level } from "../../../output/marks.ts";
import { rankedBars } from "../../../output/ranked.ts";
import { counted, listed } from "../../../words.ts";
import { forecastSentence } from "../blocks/slopes.ts";
import { finalFitBlocks, finalTable } from "../multiple-testing/final-regression.ts";
import type { OcmtValues } from "./estimate.ts";

const MAX_BARS = 40;

function headline({ stages: [first, ...later], details }: OcmtValues): string {
  const { nPassed, added, criticalValue } = first;
  const among = counted(details.design.names.length, "predictor");
  const alone = nPassed > 1 ? "are significant on their own" : "is significant on its own";
  const opening = `${nPassed || "None"} of ${among} ${alone} (|t| above ${fixed(criticalValue)})`;
  const kept = added.length < nPassed ? `, of which ${added.length} can be kept` : "";
  const more = later.flatMap((stage) => stage.added);
  if (more.length > 0) return `${opening}${kept}; later stages add ${listed(more)}`;
  return `${opening}${kept}${later.length > 0 ? "; a second stage finds no more" : ""}`;
}

function stageTable({ stages }: OcmtValues): Block {
  return table({
    title: "Stages",
    columns: [
      { label: "Stage", style: "integer" },
      { label: "Threshold", style: "fixed" },
      { label: "Passed", style: "integer" },
      { label: "Added", style: "integer" },
    ],
    rows: stages.map(({ criticalValue, nPassed, added }, i) => [i + 1, criticalValue, nPassed, added.length]),
    note: "One that passes is not added if it is collinear with those that are in, or if the cap is reached.",
  });
}

export function presentOcmt(values: OcmtValues, sample: Sample): Block[] {
  const { design, members, firstRatios } = values.details;
  const { names } = design;
  const stageOf = (j: number): number => 1 + values.stages.findIndex(({ added }) => added.includes(names[j]));
  return [
    verdict(`${headline(values)}.${forecastSentence("The model", sample, values.forecast)}`),
    ...rankedBars({
      title: "Each predictor on its own",
      names,
      y: { label: "|t| in the first stage", min: 0 },
      series: [{ values: firstRatios.map(Math.abs) }],
      rules: [level(values.stages[0].criticalValue, { label: "Threshold", tone: "alert" })],
      most: MAX_BARS,
      note: "These residuals still hold the other signals. If those and a candidate are both persistent, it passes too easily.",
    }),
    finalTable(values.details, members.map(stageOf)),
    stageTable(values),
    ...finalFitBlocks(values),
  ];
}
