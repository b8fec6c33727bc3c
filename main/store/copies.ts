// The copies of other datasets that have been joined to a version of one.
import * as z from "zod";
import { unlessRefused } from "../../engine/refusal.ts";
import { sourceSchema } from "../import/sources.ts";
import type { Documents } from "./documents.ts";

export const copiesSchema = z.array(
  z.strictObject({
    /** The original, and the hash of its data when it was copied. */
    datasetId: z.int().min(1),
    hash: z.string(),
    /** Its sources as they were then, under the names that their files have here. */
    sources: z.array(sourceSchema),
    /** The name that each of its formulas has here. */
    formulas: z.record(z.string(), z.string()),
  }),
);

export type JoinedCopy = z.output<typeof copiesSchema>[number];

export function copiesIn(documents: Documents, versionId: number): JoinedCopy[] {
  return unlessRefused(() => documents.get("copies", String(versionId), copiesSchema)) ?? [];
}

export function keepCopies(documents: Documents, versionId: number, copies: readonly JoinedCopy[]): void {
  if (copies.length > 0) documents.put("copies", String(versionId), copies);
}
