import type { Sample } from "../../../data/sample.ts";
import { indicesOfLargest, range } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { chart, table, verdict } from "../../../output/compose.ts";
import { fixed } from "../../../output/format.ts";
import { bars, points } from "../../../output/marks.ts";
import { counted, listed } from "../../../words.ts";
import { forecastSentence } from "../blocks/slopes.ts";
import { finalFitBlocks, finalTable } from "../multiple-testing/final-regression.ts";
import type { BmtValues } from "./estimate.ts";

type Stage = BmtValues["stages"][number];

function versusThreshold({ t, criticalValue }: Stage): string {
  return `${fixed(Math.abs(t))} against ${fixed(criticalValue)}`;
}

function headline({ stages, order, details }: BmtValues): string {
  const count = details.design.names.length;
  const [first, last] = [stages[0], stages[stages.length - 1]];
  if (!first) return "No predictor can be tested";
  if (Math.abs(first.t) <= first.criticalValue) {
    const nothing = `Nothing is significant on its own: the best of ${counted(count, "predictor")}, ${first.predictor}, falls short (${versusThreshold(first)})`;
    const later =
      order.length > 1 ? `; given it, ${listed(order.slice(1))} ${order.length > 2 ? "pass" : "passes"}` : "";
    return first.admitted ? `${nothing} and is in only by convention${later}` : nothing;
  }
  const passed = `${order.length} of ${counted(count, "predictor")} ${order.length === 1 ? "passes" : "pass"}: ${listed(order)}`;
  if (!last.admitted) return `${passed}; the next best, ${last.predictor}, falls short (${versusThreshold(last)})`;
  return order.length === details.rule.cap && order.length < count ? `${passed}, the most allowed` : passed;
}

function stageChart({ stages }: BmtValues): Block {
  return chart({
    title: "The best candidate at each stage",
    x: { categories: stages.map(({ predictor }, i) => `${i + 1}. ${predictor}`) },
    y: { label: "|t|, given those admitted before", min: 0 },
    marks: [
      bars(stages.map(({ t }) => Math.abs(t))),
      points(
        stages.map(({ criticalValue }) => criticalValue),
        { label: "Threshold", tone: "alert" },
      ),
    ],
  });
}

/** For each winner, the rivals that passed until it entered. */
function proxyTable({ stages, details: { design, members, ratios } }: BmtValues): Block[] {
  const { names } = design;
  const passes = (stage: number, j: number): boolean => Math.abs(ratios[stage][j]) > stages[stage].criticalValue;
  const rows = range(0, stages.length - 1).flatMap((stage) => {
    const proxies = range(0, names.length).filter(
      (j) => j !== members[stage] && passes(stage, j) && !passes(stage + 1, j),
    );
    const ranked = indicesOfLargest(ratios[stage], Infinity, proxies).map((j) => names[j]);
    return ranked.length === 0 ? [] : [[stages[stage].predictor, ranked.length, listed(ranked, 6)]];
  });
  if (rows.length === 0) return [];
  return [
    table({
      title: "Proxies",
      columns: [{ label: "Predictor" }, { label: "Proxies", style: "integer" }, { label: "Strongest first" }],
      rows,
      note: "These were significant until the predictor beside them entered.",
    }),
  ];
}

export function presentBmt(values: BmtValues, sample: Sample): Block[] {
  return [
    verdict(`${headline(values)}.${forecastSentence("The model", sample, values.forecast)}`),
    finalTable(values.details, range(1, values.nSelected + 1)),
    stageChart(values),
    ...proxyTable(values),
    ...finalFitBlocks(values),
  ];
}
