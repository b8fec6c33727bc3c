// The score of each value of a tuning parameter, with the chosen one marked.
import { mapped, maximum, minimum, subtract, type Vector } from "../linalg/vector.ts";
import type { Block, Plot } from "./blocks.ts";
import { chart } from "./compose.ts";
import { band, line, marker, points } from "./marks.ts";

export interface TuningAxis {
  axis: Plot["y"];
  values: Vector;
  chosen: number;
  /** The option that a click on the chart sets. */
  sets: string;
}

interface ScoreCurve {
  title: string;
  label: string;
  scores: Vector;
  standardErrors?: Float64Array;
  note?: string;
}

export function scoreChart({ axis, values: x, chosen, sets }: TuningAxis, curve: ScoreCurve): Block {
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
