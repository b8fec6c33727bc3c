// Changes to one series of a dataset.
import type { DatasetView } from "../../../main/service/commands/datasets.ts";
import { change } from "../../shell/app.svelte.ts";
import { openDialog } from "../../shell/dialogs.svelte.ts";
import { show } from "../../shell/navigation.svelte.ts";
import { call } from "../../shell/service.ts";
import { offerUndo } from "../../shell/undo.svelte.ts";
import { withEntry } from "../import/draft.ts";
import FormulaDialog from "./FormulaDialog.svelte";
import ValueDialog from "./ValueDialog.svelte";

async function offerToGoBack(text: string, { id, versionId: before }: DatasetView): Promise<void> {
  const after = (await call("dataset", { id })).versionId;
  const move = (versionId: number, to: number) => async () => {
    await change("restoreVersion", { id, versionId, to });
    show("dataset", { id });
  };
  offerUndo(text, move(after, before), move(before, after));
}

/** Adds a formula, or changes the one named. Resolves to the series' name. */
export async function writeFormula(id: number, replacing?: string): Promise<string | undefined> {
  return openDialog(FormulaDialog, { dataset: await call("dataset", { id }), replacing });
}

export async function deleteFormula(dataset: DatasetView, name: string): Promise<void> {
  const { id, sources, series } = dataset;
  await change("reviseDataset", { datasetId: id, data: sources, series: withEntry(series, name, undefined) });
  await offerToGoBack(`Deleted “${name}”.`, dataset);
}

export async function correctValue(dataset: DatasetView, column: number, row?: number): Promise<void> {
  const date = await openDialog(ValueDialog, { dataset, column, row });
  if (date) await offerToGoBack(`Corrected “${dataset.columns[column].name}” in ${date}.`, dataset);
}
