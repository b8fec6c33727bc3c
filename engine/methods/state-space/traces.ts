import type { BacktestPath } from "../../forecast/trace.ts";
import type { Block } from "../../output/blocks.ts";
import { panels } from "../../output/compose.ts";
import { line } from "../../output/marks.ts";
import { tracedPath } from "../../output/traces.ts";

/** Draws what a method's models estimated at each origin of a backtest. `labels` names the traced numbers to show. */
export function tracePanels(
  title: string,
  labels: Record<string, string>,
): (passages: readonly BacktestPath<unknown>[]) => Block[] {
  return (passages) => {
    const plots = Object.entries(labels).map(([key, label]) => ({
      title: label,
      x: { dates: passages[0].dates },
      y: { label: "Estimate" },
      marks: passages.map((passage) => line(tracedPath(passage, key), { label: passage.label })),
    }));
    return [panels({ title, layout: "grid", plots })];
  };
}
