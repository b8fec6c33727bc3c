import { namesIn } from "../../../engine/data/formula/parse.ts";
import { quoted } from "../../../engine/words.ts";
import type { DatasetView } from "../../../main/service/commands/datasets.ts";

/** Which other series a correction of `name` changes, and which it leaves, in words. */
export function reachOfCorrection({ series, columns, sources }: DatasetView, name: string): string {
  const reached = [name];
  for (const { name: other } of columns)
    if (Object.hasOwn(series, other) && namesIn(series[other]).some((used) => reached.includes(used)))
      reached.push(other);
  const following = reached.slice(1);
  const example = sources.some(({ recipe }) => recipe === "welch-goyal")
    ? " A new `ret`, for one, leaves `eqp` as it is."
    : "";
  return [
    following.length > 0 && `The ${following.length > 1 ? "formulas" : "formula"} ${quoted(following)} will follow.`,
    columns.length > reached.length &&
      `No other series changes, even one that the file or a recipe computed from \`${name}\`.${example}`,
    "The file is kept as it was.",
  ]
    .filter(Boolean)
    .join(" ");
}
