// What can be done with a dataset.
import Download from "@lucide/svelte/icons/download";
import Merge from "@lucide/svelte/icons/merge";
import Replace from "@lucide/svelte/icons/file-up";
import Sliders from "@lucide/svelte/icons/sliders-horizontal";
import Formula from "@lucide/svelte/icons/square-function";
import Pencil from "@lucide/svelte/icons/pencil";
import Trash from "@lucide/svelte/icons/trash-2";
import { counted } from "../../engine/words.ts";
import type { Choice } from "../components/choice.ts";
import { app, change } from "../shell/app.svelte.ts";
import { askForName } from "../shell/dialogs.svelte.ts";
import { receive } from "../shell/files.ts";
import { shownId } from "../shell/home.ts";
import { goHome, show } from "../shell/navigation.svelte.ts";
import { call } from "../shell/service.ts";
import { offerUndo } from "../shell/undo.svelte.ts";
import { joinFile, prepareDataset, replaceFile } from "./import/start.ts";
import { writeFormula } from "./prepare/actions.ts";

async function renameDataset(id: number): Promise<void> {
  const old = app.dataset(id)?.name ?? "";
  const name = await askForName("Rename the dataset", old);
  if (!name || name === old) return;
  const rename = async (to: string): Promise<void> => {
    await change("renameDataset", { id, name: to });
    if (shownId("dataset") !== id) show("dataset", { id });
  };
  await rename(name);
  offerUndo(
    `Renamed “${old}” to “${name}”.`,
    () => rename(old),
    () => rename(name),
  );
}

async function deleteDataset(id: number): Promise<void> {
  const runs = app.runs.filter(({ datasetId }) => datasetId === id).length;
  const text = `Deleted “${app.dataset(id)?.name}”${runs > 0 ? ` and its ${counted(runs, "run")}` : ""}.`;
  const remove = async (): Promise<void> => {
    await change("deleteDataset", { id });
    goHome();
  };
  const restore = async (): Promise<void> => {
    await change("restoreDataset", { id });
    show("dataset", { id });
  };
  await remove();
  offerUndo(text, restore, remove);
}

async function exportDataset(id: number, format: "csv" | "xlsx"): Promise<void> {
  receive(await call("exportDataset", { id, format }));
}

/** The menu of one dataset. Null is a rule. */
export function datasetMenu(id: number): (Choice | null)[] {
  return [
    { label: "New series from a formula…", icon: Formula, run: () => writeFormula(id) },
    {
      label: "Prepare…",
      icon: Sliders,
      aliases: "convert frequency delay fill recipe join",
      run: () => prepareDataset(id),
    },
    { label: "Join a file…", icon: Merge, aliases: "merge", run: () => joinFile(id) },
    { label: "Replace with a newer download…", icon: Replace, aliases: "update", run: () => replaceFile(id) },
    null,
    { label: "Export as CSV", icon: Download, run: () => exportDataset(id, "csv") },
    { label: "Export as a workbook", icon: Download, aliases: "xlsx Excel", run: () => exportDataset(id, "xlsx") },
    null,
    { label: "Rename…", icon: Pencil, keys: "F2", run: () => renameDataset(id) },
    null,
    { label: "Delete", icon: Trash, run: () => deleteDataset(id) },
  ];
}
