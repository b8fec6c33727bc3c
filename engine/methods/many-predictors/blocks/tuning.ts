// Charts of a choice along a grid.
import {
  indicesOfLargest,
  mapped,
  maximum,
  minimum,
  nonzero,
  subtract,
  tabulate,
  type Vector,
} from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { chart } from "../../../output/compose.ts";
import { band, level, line, marker, points } from "../../../output/marks.ts";
import { shownOf } from "../../../output/ranked.ts";
import { standardised } from "../equation.ts";
import { RULE_LABELS, type Rule } from "../folds.ts";
import type { Setup } from "../setup.ts";
import { STANDARDISED_SLOPE } from "./slopes.ts";

const MOST_NAMED = 6;
const MOST_LINES = 40;

export interface Grid {
  axis: Plot["y"];
  values: Vector;
  chosen: number;
  /** The option that a click on the chart sets. */
  sets: string;
}

export function penaltyGridOf(values: Vector, chosen: number, sets: string = "options.lambda"): Grid {
  return { axis: { label: "Penalty λ", log: true }, values, chosen, sets };
}

/** "10-fold cross-validation", "BIC" */
export function ruleName(rule: Rule, nFolds: number): string {
  if (rule === "cv") return `${nFolds}-fold cross-validation`;
  return rule === "bic" || rule === "aic" ? RULE_LABELS[rule] : RULE_LABELS[rule].toLowerCase();
}

export function scoreLabel(rule: Rule): string {
  return rule === "cv" || rule === "forward" ? "Mean squared error on held-out rows" : RULE_LABELS[rule];
}

interface Curve {
  title: string;
  label: string;
  scores: Float64Array;
  standardErrors?: Float64Array;
  note?: string;
}

export function scoreChart({ axis, values: x, chosen, sets }: Grid, curve: Curve): Block {
  const { title, label, scores, standardErrors, note } = curve;
  // Overfitted scores can be so large that they would flatten the part of the curve that matters.
  const ceiling = 2 * Math.max(scores[0], minimum(scores));
  const isCut = minimum(scores) > 0 && maximum(scores) > ceiling;
  const upper = standardErrors && mapped(scores, (score, i) => score + standardErrors[i]);
  return chart({
    title,
    x: axis,
    y: { label, max: isCut ? ceiling : undefined },
    marks: [
      ...(upper ? [band(subtract(scores, standardErrors), upper, { x, label: "± 1 standard error" })] : []),
      line(scores, { x, tone: 0 }),
      ...(x.length <= 30 ? [points(scores, { x, tone: 0 })] : []),
      marker(chosen, { label: "Chosen" }),
    ],
    sets,
    note: [note, isCut && "The worst scores run off the top."].filter(Boolean).join(" ") || undefined,
  });
}

/** Standardised slopes along the grid. Those that are largest in the `final` fit are named. */
export function pathChart(title: string, setup: Setup, grid: Grid, path: readonly Vector[], final: Vector): Block {
  const { axis, values: x, chosen, sets } = grid;
  const effects = path.map((slopes) => standardised(setup, slopes));
  const reach = tabulate(final.length, (j) => effects.reduce((most, row) => Math.max(most, Math.abs(row[j])), 0));
  const moving = indicesOfLargest(reach, Infinity, nonzero(reach));
  const shown = indicesOfLargest(standardised(setup, final), MOST_LINES, moving);
  const of = (j: number): number[] => effects.map((row) => row[j]);
  return chart({
    title,
    x: axis,
    y: { label: STANDARDISED_SLOPE },
    marks: [
      ...shown.slice(MOST_NAMED).map((j) => line(of(j), { x, tone: "muted" })),
      ...shown.slice(0, MOST_NAMED).map((j, tone) => line(of(j), { x, label: setup.names[j], tone })),
      level(0),
      marker(chosen, { label: "Chosen" }),
    ],
    sets,
    note: shownOf(shown.length, moving.length),
  });
}
