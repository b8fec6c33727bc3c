// Published studies, and work that goes to a cluster and comes back.
import Library from "@lucide/svelte/icons/library";
import Server from "@lucide/svelte/icons/server";
import type { MethodDescription } from "../../engine/job/describe.ts";
import type { Choice } from "../components/choice.ts";
import { optionsOf } from "../../engine/settings/fields.ts";
import { app, change } from "../shell/app.svelte.ts";
import { openDialog } from "../shell/dialogs.svelte.ts";
import { choosePath } from "../shell/files.ts";
import { show } from "../shell/navigation.svelte.ts";
import LibraryDialog from "./LibraryDialog.svelte";

export const publishedStudies: Choice = {
  label: "Published studies…",
  icon: Library,
  aliases: "papers replicate Monte Carlo library",
  async run() {
    const study = await openDialog(LibraryDialog, {});
    if (!study) return;
    if (!app.project) await change("newProject", {});
    const title = `${study.paper}, ${study.table}`;
    show("run", { id: await change("startRun", { datasetId: null, job: study.job, title }) });
  },
};

export const importFromCluster: Choice = {
  label: "Import a cluster result…",
  icon: Server,
  aliases: "Slurm collect shards",
  async run() {
    const folder = await choosePath({ purpose: "folder", title: "Choose the folder that ran on the cluster" });
    if (folder) show("run", { id: await change("importStudy", { folder }) });
  },
};

/** A cluster shares out replications, the cells of a sweep, or the models of a race. */
export function suitsCluster(method: MethodDescription): boolean {
  const options = Object.values(optionsOf(method).properties ?? {});
  return method.family === "simulation" || (!method.forecasts && options.some(({ widget }) => widget === "models"));
}
