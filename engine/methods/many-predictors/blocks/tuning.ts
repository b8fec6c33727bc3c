// Charts of a choice along a grid.
import { indicesOfLargest, nonzero, tabulate, type Vector } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { chart } from "../../../output/compose.ts";
import { level, line, marker } from "../../../output/marks.ts";
import { shownOf } from "../../../output/ranked.ts";
import type { TuningAxis } from "../../../output/score-chart.ts";
import type { FwlDesign } from "../design.ts";
import { standardisedSlopes } from "../equation.ts";
import { RULE_LABELS, type TuningRule } from "../validation.ts";
import { STANDARDISED_SLOPE } from "./slopes.ts";

const MAX_NAMED = 6;
const MAX_LINES = 40;

export function penaltyAxis(values: Vector, chosen: number, sets: string = "options.lambda"): TuningAxis {
  return { axis: { label: "Penalty λ", log: true }, values, chosen, sets };
}

/** "10-fold cross-validation", "BIC" */
export function ruleName(rule: TuningRule, nFolds: number): string {
  if (rule === "cv") return `${nFolds}-fold cross-validation`;
  return rule === "bic" || rule === "aic" ? RULE_LABELS[rule] : RULE_LABELS[rule].toLowerCase();
}

export function scoreLabel(rule: TuningRule): string {
  return rule === "cv" || rule === "forward" ? "Mean squared error on held-out rows" : RULE_LABELS[rule];
}

/** Standardised slopes along the grid. Those that are largest in the `final` fit are named. */
export function pathChart(
  title: string,
  design: FwlDesign,
  grid: TuningAxis,
  path: readonly Vector[],
  final: Vector,
): Block {
  const { axis, values: x, chosen, sets } = grid;
  const effects = path.map((slopes) => standardisedSlopes(design, slopes));
  const largest = tabulate(final.length, (j) => effects.reduce((most, row) => Math.max(most, Math.abs(row[j])), 0));
  const moving = indicesOfLargest(largest, Infinity, nonzero(largest));
  const shown = indicesOfLargest(standardisedSlopes(design, final), MAX_LINES, moving);
  const effectPath = (j: number): number[] => effects.map((row) => row[j]);
  return chart({
    title,
    x: axis,
    y: { label: STANDARDISED_SLOPE },
    marks: [
      ...shown.slice(MAX_NAMED).map((j) => line(effectPath(j), { x, tone: "muted" })),
      ...shown.slice(0, MAX_NAMED).map((j, tone) => line(effectPath(j), { x, label: design.names[j], tone })),
      level(0),
      marker(chosen, { label: "Chosen" }),
    ],
    sets,
    note: shownOf(shown.length, moving.length),
  });
}
