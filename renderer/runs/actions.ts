// What can be done with runs.
import Braces from "@lucide/svelte/icons/braces";
import CopyPlus from "@lucide/svelte/icons/copy-plus";
import FolderDown from "@lucide/svelte/icons/folder-down";
import Pencil from "@lucide/svelte/icons/pencil";
import RefreshCw from "@lucide/svelte/icons/refresh-cw";
import Trash from "@lucide/svelte/icons/trash-2";
import { counted } from "../../engine/words.ts";
import { editJob } from "../analysis/drafts.svelte.ts";
import type { Choice } from "../components/choice.ts";
import { runExports } from "../report/exports.ts";
import { app, change } from "../shell/app.svelte.ts";
import { askForName } from "../shell/dialogs.svelte.ts";
import { receive } from "../shell/files.ts";
import { shownId } from "../shell/home.ts";
import { goHome, show, shown } from "../shell/navigation.svelte.ts";
import { call } from "../shell/service.ts";
import { toast } from "../shell/toasts.svelte.ts";
import { offerUndo } from "../shell/undo.svelte.ts";

const POLL_MS = 50;

async function renameRun(id: number): Promise<void> {
  const title = await askForName("Rename the run", app.run(id)?.title ?? "");
  if (title) await change("renameRun", { id, title });
}

export async function duplicateRun(id: number): Promise<void> {
  const { datasetId, job, result, outOfDate } = await call("run", { id });
  editJob(datasetId, job, result && !outOfDate ? id : undefined);
}

export async function rerun(ids: number[]): Promise<void> {
  const [id] = await change("rerun", { ids });
  show("run", { id });
}

async function copyJob(id: number): Promise<void> {
  const { job } = await call("run", { id });
  await navigator.clipboard.writeText(`${JSON.stringify(job, null, 2)}\n`);
  if (!job.data) return void toast("Copied the job, for `portent run`.");
  const action = { label: "Save job…", run: () => saveJob(id) };
  toast("Copied the job. It reads the original files and prepares them, so an export of the data will not do.", {
    action,
  });
}

async function saveJob(id: number): Promise<void> {
  receive(await call("saveJob", { id }));
}

async function deleteRuns(ids: number[]): Promise<void> {
  const what = ids.length === 1 ? `“${app.run(ids[0])?.title}”` : counted(ids.length, "run");
  const remove = async (): Promise<void> => {
    await change("deleteRuns", { ids });
    if (shown("compare") || ids.includes(shown("run")?.id ?? 0)) goHome();
  };
  const restore = async (): Promise<void> => {
    await change("restoreRuns", { ids });
    if (app.run(ids[0])) show("run", { id: ids[0] });
  };
  await remove();
  offerUndo(`Deleted ${what}.`, restore, remove);
}

export async function acceptOffer(runId: number, block: number): Promise<void> {
  while (app.run(runId)?.status === "running") await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  const dataset = await change("acceptOffer", { runId, block });
  toast(`The series are in “${dataset.name}”.`, {
    action: { label: "Show", run: () => show("dataset", { id: dataset.id }) },
  });
}

/** The menu of one run. Null is a rule. */
export function runMenu(id: number): (Choice | null)[] {
  return [
    { label: "Rename…", icon: Pencil, keys: "F2", run: () => renameRun(id) },
    {
      label: "Edit a copy",
      aliases: "duplicate with changes",
      icon: CopyPlus,
      keys: "Mod+D",
      run: () => duplicateRun(id),
    },
    { label: "Run again on the present data", icon: RefreshCw, run: () => rerun([id]) },
    { label: "Copy as job", icon: Braces, run: () => copyJob(id) },
    { label: "Save job…", icon: FolderDown, aliases: "original files data script", run: () => saveJob(id) },
    ...runExports(id),
    null,
    { label: "Delete", icon: Trash, keys: "Delete", run: () => deleteRuns([id]) },
  ];
}

export function runsMenu(ids: number[]): (Choice | null)[] {
  const enabled = (): boolean => ids.length > 0;
  return [
    { label: "Run them again on the present data", icon: RefreshCw, enabled, run: () => rerun(ids) },
    null,
    { label: `Delete ${counted(ids.length, "run")}`, icon: Trash, keys: "Delete", enabled, run: () => deleteRuns(ids) },
  ];
}

/** The runs that are ticked, or else the one on the screen. */
export function chosenRuns(): number[] {
  return shown("compare")?.ids ?? [shownId("run") ?? []].flat();
}

export function startComparing(): void {
  show("compare", { ids: chosenRuns() });
}
