// Files on their way in and out, in either shell.
import type { Delivered } from "../../main/service/deliver.ts";
import type { PathRequest } from "../../main/service/host.ts";
import { app } from "./app.svelte.ts";
import { openDialog } from "./dialogs.svelte.ts";
import PathDialog from "./PathDialog.svelte";
import { addressOf, call } from "./service.ts";
import { toast } from "./toasts.svelte.ts";

/** Null if the user cancels. */
export async function choosePath(request: PathRequest): Promise<string | null> {
  if (app.state?.desktop) return call("choosePath", request);
  return (await openDialog(PathDialog, request)) ?? null;
}

/** Files to upload; none if the user cancels. */
export function chooseFiles(): Promise<File[]> {
  const files = new Promise<File[]>((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
  return app.whileAsking(files);
}

/** Finishes an export: a browser downloads it, and the desktop says where it went. */
export function receive(delivered: Delivered): void {
  if (!delivered) return;
  if ("saved" in delivered) return void toast(`Saved ${delivered.saved}`);
  Object.assign(document.createElement("a"), { href: addressOf(delivered.download), download: delivered.name }).click();
}
