// Analyses that are being edited, and have no run yet.
import * as z from "zod";
import { requireJobShape } from "../../engine/job/parse.ts";
import { unlessRefused } from "../../engine/refusal.ts";
import type { Documents } from "./documents.ts";

export const draftSchema = z.strictObject({
  datasetId: z.int().min(1).nullable(),
  job: z.record(z.string(), z.unknown()).transform(requireJobShape),
});

export type StoredDraft = z.output<typeof draftSchema>;

/** Null if there is none, or if it cannot be read. */
export function draftNamed(documents: Documents, name: string): StoredDraft | null {
  return unlessRefused(() => documents.get("draft", name, draftSchema)) ?? null;
}

/** Oldest first. */
export function draftsOf(documents: Documents): { name: string; draft: StoredDraft }[] {
  return documents.names("draft").flatMap((name) => {
    const draft = draftNamed(documents, name);
    return draft ? { name, draft } : [];
  });
}
