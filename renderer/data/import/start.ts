// The ways into the import dialog.
import type { ComponentProps } from "svelte";
import type { DatasetView } from "../../../main/service/commands/datasets.ts";
import { app } from "../../shell/app.svelte.ts";
import { openDialog } from "../../shell/dialogs.svelte.ts";
import { chooseFiles } from "../../shell/files.ts";
import { show } from "../../shell/navigation.svelte.ts";
import { call } from "../../shell/service.ts";
import { withCopy } from "./copies.ts";
import { NO_DATA, withFile } from "./draft.ts";
import ImportDialog from "./ImportDialog.svelte";
import type { KeySchemas } from "./keys.ts";
import PasteDialog from "./PasteDialog.svelte";
import { draftOf, replacing, uploaded } from "./requests.ts";

async function openImport(props: Omit<ComponentProps<typeof ImportDialog>, "schemas" | "close">): Promise<void> {
  const { properties } = await call("sourceSchema", {});
  const id = await openDialog(ImportDialog, { ...props, schemas: properties as KeySchemas });
  if (id !== undefined) show("dataset", { id });
}

/** Takes each file through the import dialog. Without files, it asks for some. */
export async function importData(given?: File[]): Promise<void> {
  for (const file of given ?? (await chooseFiles())) {
    await openImport({ title: "Import data", start: withFile(NO_DATA, await uploaded(file)) });
  }
}

export function importText(text: string): Promise<void> {
  return importData([new File([text], "Pasted table.txt")]);
}

export async function pasteTable(): Promise<void> {
  const text = await openDialog(PasteDialog, {});
  if (text) await importText(text);
}

export async function prepareDataset(id: number): Promise<void> {
  const [name, base] = [`“${app.dataset(id)?.name}”`, await draftOf(id)];
  await openImport({ title: `Prepare ${name}`, done: `Prepared ${name}.`, base, start: base, tab: "Preparing" });
}

export async function joinFile(id: number): Promise<void> {
  const [file] = await chooseFiles();
  if (!file) return;
  const [name, base] = [`“${app.dataset(id)?.name}”`, await draftOf(id)];
  const start = withFile(base, await uploaded(file));
  const [title, done] = [`Join a file to ${name}`, `Joined ${file.name} to ${name}.`];
  await openImport({ title, done, base, start, source: base.data.length });
}

export async function replaceFile(id: number): Promise<void> {
  const [file] = await chooseFiles();
  if (!file) return;
  const base = await draftOf(id);
  const { draft: start, old } = await replacing(base, file);
  const source = base.data.findIndex((one) => one.file === old);
  await openImport({
    title: `Replace ${old}`,
    done: `Replaced ${old} in “${app.dataset(id)?.name}”.`,
    base,
    start,
    source,
  });
}

/** Brings each joined copy of `originalId` up to date. */
export async function updateCopy({ id, name, columns }: DatasetView, originalId: number): Promise<void> {
  const [base, lent] = await Promise.all([draftOf(id), call("lendDataset", { id: originalId })]);
  const names = columns.map((column) => column.name);
  const old = base.copies.filter(({ datasetId }) => datasetId === originalId);
  const start = old.reduce((draft, copy) => withCopy(draft, lent, names, copy), base);
  const what = `the copy of “${lent.name}” in “${name}”`;
  await openImport({ title: `Update ${what}`, done: `Updated ${what}.`, base, start, tab: "Preparing" });
}
