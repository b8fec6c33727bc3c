import type { Sample } from "../../../data/sample.ts";
import { column, rowsOf } from "../../../linalg/matrix.ts";
import { indicesOfLargest } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { heatmap, section, verdict } from "../../../output/compose.ts";
import { fixed, percent } from "../../../output/format.ts";
import { level } from "../../../output/marks.ts";
import { rankedBars } from "../../../output/ranked.ts";
import { scoreChart } from "../../../output/score-chart.ts";
import { counted } from "../../../words.ts";
import { equationTable, fitBlocks, forecastSentence, STANDARDISED_SLOPE } from "../blocks/slopes.ts";
import { scoreLabel } from "../blocks/tuning.ts";
import { standardisedSlopes } from "../equation.ts";
import { thresholded } from "./correlations.ts";
import type { ThresholdedValues } from "./estimate.ts";
import type { ThresholdedOptions } from "./options.ts";

const MAX_MAPPED = 24;
export const KAPPA_AXIS = { label: "Threshold κ", min: 0 };

function headline(values: ThresholdedValues, { stage }: ThresholdedOptions): string {
  const { kappa, nSelected, nLinked, shrinkage, details } = values;
  const at = `At κ = ${fixed(kappa)}`;
  if (nLinked === 0) return `${at} no predictor keeps a link to the target`;
  const [one, several] = {
    basic: ["gets a slope", "get a slope"],
    tested: ["passes the test", "pass the test"],
    refit: ["passes the test and is refitted", "pass the test and are refitted"],
  }[nSelected === 0 ? "tested" : stage];
  const share = `${nSelected || "none"} of ${counted(details.design.names.length, "predictor")}`;
  const dense = shrinkage > 0.25 ? ", so it is far from sparse" : "";
  const repair = shrinkage > 0 ? `; the matrix needed ${percent(shrinkage, 0)} shrinkage${dense}` : "";
  return `${at}, ${share} ${nSelected > 1 ? several : one}${repair}`;
}

function kappaChart({ kappa, details: { tuning } }: ThresholdedValues): Block[] {
  if (!tuning) return [];
  const { kappas, scores } = tuning;
  const grid = { axis: KAPPA_AXIS, values: kappas, chosen: kappa, sets: "options.kappa" };
  const note = scores.some(Number.isNaN)
    ? "A missing point is a κ that is inadmissible in the sample or in a fold."
    : undefined;
  return [scoreChart(grid, { title: "Choosing the threshold", label: scoreLabel("cv"), scores, note })];
}

function correlationHeatmap({ kappa, nLinked, details }: ThresholdedValues, sample: Sample): Block[] {
  if (nLinked === 0) return [];
  const screening = details.screening();
  const indices = [0, ...indicesOfLargest(column(screening.zeroedAt, 0), MAX_MAPPED, details.solution.connected)];
  const categories = indices.map((index) =>
    index === 0 ? sample.target.name : details.design.names[screening.screened[index - 1]],
  );
  const cut = nLinked > MAX_MAPPED ? ` Of ${nLinked} linked predictors, the ${MAX_MAPPED} closest to the target.` : "";
  return [
    heatmap({
      title: "The correlations kept",
      x: { categories },
      y: { categories },
      values: rowsOf(thresholded(screening, kappa, indices, indices)).map((row) => row.map((value) => value || NaN)),
      colour: { label: "Correlation", scale: "diverging", min: -1, max: 1 },
      note: `An empty cell was set to 0.${cut}`,
    }),
  ];
}

export function presentThresholded(values: ThresholdedValues, sample: Sample, options: ThresholdedOptions): Block[] {
  const { design, solution } = values.details;
  const { names } = design;
  const final =
    options.stage === "basic" ? [] : [{ label: "Final", values: standardisedSlopes(design, solution.slopes) }];
  return [
    verdict(`${headline(values, options)}.${forecastSentence("The model", sample, values.forecast)}`),
    ...kappaChart(values),
    ...rankedBars({
      title: "The test of each slope",
      names,
      y: { label: "Test ratio |ξ|", min: 0 },
      series: [{ values: solution.ratios.map(Math.abs) }],
      rules: [level(values.criticalValue, { label: "Critical value", tone: "alert" })],
    }),
    ...rankedBars({
      title: "Slopes before and after the test",
      names,
      y: { label: STANDARDISED_SLOPE },
      series: [...final, { label: "Thresholded", values: standardisedSlopes(design, solution.basic) }],
    }),
    ...correlationHeatmap(values, sample),
    ...fitBlocks(design, values, [
      ["Threshold κ", values.kappa],
      ["Linked to the target", whole(values.nLinked)],
      ["Predictors kept", whole(values.nSelected)],
      ["Shrinkage of the matrix", { value: values.shrinkage, style: "percent" }],
    ]),
    ...section("Equation", [equationTable(design, values)]),
  ];
}
