// What the window sends as it is typed. Each write lists in `over` the contents that it may replace: what the window
// last read, and whatever it has sent since without an answer. Anything else was written by another window.
import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { Refusal } from "../../../engine/refusal.ts";
import { outlineSchema } from "../../export/outline.ts";
import { draftNamed, draftSchema } from "../../store/drafts.ts";
import { unusedName } from "../../store/portable.ts";
import { change, query, rowId, shortText } from "../command.ts";

const noteText = z.string().max(100_000);
const keepBoth = z.boolean().default(false);

/** A write that lists nothing may replace anything. */
function mayReplace<T>(stored: T, next: T, over: T[] | undefined): boolean {
  return !over || [next, ...over].some((known) => isDeepStrictEqual(known, stored));
}

function overtaken(): Refusal {
  return new Refusal("Another window has changed it in the meantime.", "over");
}

export const autosaveCommands = {
  notes: query({ id: rowId }, ({ id }, { project }) => project.runs.notes(id)),
  /** `keepBoth` puts the text under the other window's. */
  annotateRun: change(
    { id: rowId, notes: noteText, over: z.array(z.string()).optional(), keepBoth },
    ({ id, notes, over, keepBoth }, { project: { runs } }) => {
      const stored = runs.notes(id);
      if (mayReplace(stored, notes, over)) runs.annotate(id, notes);
      else if (keepBoth) runs.annotate(id, `${stored}\n\n${notes}`.trim());
      else throw overtaken();
    },
  ),
  /** `keepBoth` makes a second report. */
  saveReport: change(
    { name: z.string().min(1).max(1000), outline: outlineSchema, over: z.array(outlineSchema).optional(), keepBoth },
    ({ name, outline, over, keepBoth }, { project: { documents } }) => {
      const stored = documents.get("report", name, outlineSchema);
      if (stored && mayReplace(stored, outline, over)) documents.put("report", name, outline);
      else if (keepBoth) documents.put("report", unusedName(name, documents.names("report")), outline);
      else if (over) throw overtaken();
    },
  ),
  /** Null discards it. What another window has made of it stays, as a draft of its own. */
  saveDraft: query(
    { name: shortText, draft: draftSchema.nullable(), over: z.array(draftSchema.nullable()).optional() },
    ({ name, draft, over }, { project: { documents }, events }) => {
      const stored = draftNamed(documents, name);
      const isOvertaken = stored !== null && !mayReplace(stored, draft, over);
      if (isOvertaken) documents.put("draft", randomUUID(), stored);
      if (draft) documents.put("draft", name, draft);
      else documents.remove("draft", name);
      if (isOvertaken || !stored) events.emit({ type: "changed" });
    },
  ),
};
