import { namesOf, type Sample } from "../../../data/sample.ts";
import { selectionShares } from "../../../forecast/trace-charts.ts";
import type { BacktestPath } from "../../../forecast/trace.ts";
import { indicesOfLargest, mapped } from "../../../linalg/vector.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { section, table, verdict } from "../../../output/compose.ts";
import { rankedBars, shareAxis, shownOf } from "../../../output/ranked.ts";
import { counted, listed } from "../../../words.ts";
import { equationTable, fitBlocks, forecastSentence, MAX_TABLE_ROWS } from "../blocks/slopes.ts";
import { standardisedSlopes } from "../equation.ts";
import { firstAutocorrelations } from "../lasso/estimate.ts";
import { lassoScoreChart } from "../lasso/present.ts";
import type { TwinValues } from "./estimate.ts";

function headline({ firstRound, dropped, selected, details }: TwinValues): string {
  const opening = `Of ${counted(details.design.names.length, "predictor")} the first round keeps`;
  if (firstRound.nSelected === 0) return `${opening} none`;
  if (dropped.length === 0) return `${opening} ${listed(selected)}, and the second removes none`;
  const left = selected.length === 0 ? "none" : listed(selected);
  return `${opening} ${firstRound.nSelected} and the second removes ${listed(dropped)}, leaving ${left}`;
}

function roundsTable({ details: { design, first, slopes } }: TwinValues): Block {
  const persistence = firstAutocorrelations(design);
  const shown = indicesOfLargest(standardisedSlopes(design, first.initial), MAX_TABLE_ROWS).sort((i, j) => i - j);
  const slope = (value: number): Cell => (value === 0 ? { value, emphasis: "muted" } : value);
  return table({
    title: "Slopes, round by round",
    columns: [
      { label: "Predictor" },
      { label: "Autocorrelation", style: "fixed", digits: 3 },
      { label: first.start === "ols" ? "Least squares" : "Lasso start" },
      { label: "First round" },
      { label: "Final" },
    ],
    rows: shown.map((j) => [
      { value: design.names[j], emphasis: slopes[j] === 0 ? undefined : "strong" },
      persistence[j],
      ...[first.initial[j], first.slopes[j], slopes[j]].map(slope),
    ]),
    note: shownOf(shown.length, design.names.length),
  });
}

export function presentTwin(values: TwinValues, sample: Sample): Block[] {
  const { design, first, second } = values.details;
  return [
    verdict(`${headline(values)}.${forecastSentence("The model", sample, values.forecast)}`),
    roundsTable(values),
    ...lassoScoreChart("Choosing the first round's penalty", first, true),
    ...lassoScoreChart("Choosing the second round's penalty", second, true, "options.secondLambda"),
    ...fitBlocks(design, values, [
      ["Kept by the first round", whole(values.firstRound.nSelected)],
      ["Kept by the second", whole(values.nSelected)],
      ["First round's λ", first.lambda],
      ["Second round's λ", second.lambda],
    ]),
    ...section("Equation", [equationTable(design, values)]),
  ];
}

export function droppedInSecondRound(path: BacktestPath<unknown>): Block[] {
  const [before, after] = [selectionShares(path, "firstSlopes"), selectionShares(path, "slopes")];
  return rankedBars({
    title: `${path.label}: selections that the second round undid`,
    names: namesOf(path.sample.predictors),
    y: shareAxis("Share of first-round selections"),
    series: [{ values: mapped(before, (share, j) => (share > 0 ? 1 - after[j] / share : 0)) }],
    rules: [],
  });
}
