// What the service and the keyboard ask of the window.
import type { ServiceEvent } from "../../main/service/events.ts";
import { isEnabled } from "../components/choice.ts";
import { app } from "./app.svelte.ts";
import { flush } from "./autosave.svelte.ts";
import { commands, type Command } from "./commands.ts";
import { dialogs } from "./dialogs.svelte.ts";
import { isPressed, isTyping } from "./keys.ts";
import { choicesInView } from "./palette.ts";
import { openProject } from "./projects.ts";
import { toast } from "./toasts.svelte.ts";

const byName: Record<string, Command | undefined> = commands;

function obey(command: Command | undefined): void {
  if (command && isEnabled(command) && dialogs.open.length === 0) void command.run();
}

function openWhenFree(path: string): void {
  if (dialogs.open.length === 0) void openProject(path);
  else toast("Close the dialog first, and then open that project again.", { isError: true });
}

export function onServiceEvent(event: ServiceEvent): void {
  if (event.type === "changed") void app.refresh();
  else if (event.type === "progress") app.progress.set(event.runId, event.progress);
  else if (event.type === "partial") app.partials.set(event.runId, event.result);
  else if (event.type === "notice") toast(event.text, { isError: true });
  else if (event.type === "menu") obey(byName[event.command]);
  else if (event.type === "open") openWhenFree(event.path);
}

export function onKey(event: KeyboardEvent): void {
  // The next key may close the window.
  if (["Control", "Meta", "Alt"].includes(event.key)) void flush();
  const inView = choicesInView().map((choice) => ({ ...choice, notWhileTyping: true }));
  const command = [...Object.values<Command>(commands), ...(inView as Command[])].find(
    ({ keys }) => keys && isPressed(keys, event),
  );
  if (!command || event.defaultPrevented || command.takesKeys?.() === false) return;
  if ((command.inDesktopMenu && app.state?.desktop) || (command.notWhileTyping && isTyping(event))) return;
  event.preventDefault();
  if (!event.repeat) obey(command);
}

/** A double click presses a button once. Switches, and the buttons that edit a form, count every click. */
export function onClick(event: MouseEvent): void {
  const button = event.target instanceof Element ? event.target.closest("button, [role=menuitem]") : null;
  if (event.detail < 2 || !button || button.matches("form [type=button], [aria-expanded], [aria-pressed]")) return;
  event.preventDefault();
  event.stopPropagation();
}
