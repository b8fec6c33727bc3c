// Changes to one series of a dataset.
import type { DatasetView } from "../../../main/service/commands/datasets.ts";
import { change } from "../../shell/app.svelte.ts";
import { openDialog } from "../../shell/dialogs.svelte.ts";
import { call } from "../../shell/service.ts";
import { offerToGoBack } from "../revise.svelte.ts";
import FormulaDialog from "./FormulaDialog.svelte";
import ValueDialog from "./ValueDialog.svelte";

/** Adds a formula, or changes the one named. Resolves to the series' name. */
export async function writeFormula(id: number, replacing?: string): Promise<string | undefined> {
  return openDialog(FormulaDialog, { opened: await call("dataset", { id }), replacing });
}

export async function deleteFormula({ id, versionId }: DatasetView, name: string): Promise<void> {
  offerToGoBack(`Deleted “${name}”.`, versionId, await change("deleteFormula", { id, versionId, name }), {
    series: name,
  });
}

export async function correctValue(opened: DatasetView, name: string, row?: number): Promise<void> {
  await openDialog(ValueDialog, { opened, name, row });
}
