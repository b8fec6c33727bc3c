// Opening, saving and closing projects.
import { counted } from "../../engine/words.ts";
import { app, change } from "./app.svelte.ts";
import { failedSaves } from "./autosave.svelte.ts";
import { askToConfirm } from "./dialogs.svelte.ts";
import { choosePath } from "./files.ts";
import { goHome, show, shown } from "./navigation.svelte.ts";
import { toast } from "./toasts.svelte.ts";

export const PROJECT_EXTENSION = "portent";

async function mayLeave(): Promise<boolean> {
  const running = app.runs.filter(({ status }) => status === "running").length;
  const text = `Leaving this project interrupts ${counted(running, "run")}. You can resume when you open it again.`;
  return running === 0 || askToConfirm("Interrupt the work under way?", text, "Interrupt");
}

/** Nothing of the old project stays on the screen while the new one comes. */
async function leaveBy(leave: () => Promise<unknown>): Promise<void> {
  if (!(await mayLeave())) return;
  goHome();
  await leave();
}

export function newProject(): Promise<void> {
  return leaveBy(() => change("newProject", {}));
}

export function closeProject(): Promise<void> {
  return leaveBy(() => change("closeProject", {}));
}

export async function openProject(given?: string): Promise<void> {
  const path = given ?? (await choosePath({ purpose: "open", title: "Open a project", extension: PROJECT_EXTENSION }));
  if (path && path !== app.project?.path) await leaveBy(() => change("openProject", { path }));
}

export function openExample(id: string): Promise<void> {
  return leaveBy(async () => {
    const first = await change("openExample", { id });
    if (shown("overview")) show("run", { id: first });
  });
}

export async function saveProject(): Promise<void> {
  if (app.project?.untitled) return saveProjectAs();
  await change("saveProject", {});
  if (failedSaves().length === 0) toast(`${app.project?.name} is saved. Every change is written as you make it.`);
}

export async function saveProjectAs(): Promise<void> {
  const name = `${app.project?.name}.${PROJECT_EXTENSION}`;
  const path = await choosePath({ purpose: "save", title: "Save the project as", name, extension: PROJECT_EXTENSION });
  if (!path) return;
  await change("saveProjectAs", { path });
  toast(`Saved as ${app.project?.name}. From now on every change is saved at once.`);
}

export async function discardUnsaved(name: string, path: string): Promise<void> {
  const text = "It has never been saved, so its data and runs will be gone for good.";
  if (await askToConfirm(`Discard “${name}”?`, text, "Discard")) await change("discardUnsaved", { path });
}
