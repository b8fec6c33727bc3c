// The periods that a project shades on every time chart, in the window and in exports.
import * as z from "zod";
import { MOST_RANGES, type DateRange } from "../../engine/data/date-ranges.ts";
import { unlessRefused } from "../../engine/refusal.ts";
import type { Project } from "./project.ts";

export const periods = z.array(z.object({ from: z.string(), to: z.string() })).max(MOST_RANGES);

/** A setting that cannot be read shades nothing, and does not keep the project from opening. */
export function shadingOf({ documents }: Project): DateRange[] {
  return unlessRefused(() => documents.get("setting", "shading", z.object({ periods })))?.periods ?? [];
}
