// What can be done with the project's reports.
import type { Outline, OutlineItem } from "../../main/export/outline.ts";
import { app, change } from "../shell/app.svelte.ts";
import { flush } from "../shell/autosave.svelte.ts";
import { askForName } from "../shell/dialogs.svelte.ts";
import { goHome, show, shown } from "../shell/navigation.svelte.ts";
import { call } from "../shell/service.ts";
import { offerUndo } from "../shell/undo.svelte.ts";
import { exportOutline } from "./exports.ts";

async function savedOutline(name: string): Promise<Outline> {
  await flush();
  return call("report", { name });
}

export async function newReport(): Promise<void> {
  show("report", { name: await change("addReport", {}) });
}

/** Opens the latest report, or a new one. With a report already on the screen, exports it. */
export async function exportReport(): Promise<void> {
  const [open, latest] = [shown("report"), app.project?.reports.at(-1)];
  if (open) await exportOutline(await savedOutline(open.name), "pdf");
  else if (latest) show("report", { name: latest });
  else await newReport();
}

export async function renameReport(name: string): Promise<void> {
  const to = await askForName("Rename the report", name);
  if (to) show("report", { name: await change("renameReport", { name, to }) });
}

export async function duplicateReport(name: string): Promise<void> {
  show("report", { name: await change("addReport", { name, outline: await savedOutline(name) }) });
}

export async function deleteReport(given: string): Promise<void> {
  let name = given;
  let outline: Outline | null | undefined;
  const remove = async (): Promise<void> => {
    if (shown("report")?.name === name) goHome();
    outline = await change("deleteReport", { name });
  };
  const restore = async (): Promise<void> => {
    name = await change("addReport", { name, outline: outline ?? undefined });
    show("report", { name });
  };
  await remove();
  if (outline) offerUndo(`Deleted “${name}”.`, restore, remove);
}

/** It goes through the saved outline, since the report may have been left in the meantime. */
export async function changeItems(name: string, edit: (items: OutlineItem[]) => OutlineItem[]): Promise<void> {
  const outline = await savedOutline(name);
  await change("saveReport", { name, outline: { ...outline, items: edit(outline.items) }, over: [outline] });
  if (shown("report")?.name !== name) show("report", { name });
}
