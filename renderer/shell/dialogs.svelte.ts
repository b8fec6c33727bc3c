import type { Component } from "svelte";
import Question from "../components/Question.svelte";
import { app } from "./app.svelte.ts";

interface Closable<Outcome> {
  close: (outcome?: Outcome) => void;
}

interface OpenDialog {
  component: Component<Closable<unknown>>;
  props: Closable<unknown>;
}

export const dialogs = new (class {
  open = $state.raw<OpenDialog[]>([]);
})();

/** Shows a component that takes a `close` property, and resolves to what it is closed with. */
export function openDialog<Props extends Closable<never>>(
  component: Component<Props>,
  props: Omit<Props, "close">,
): Promise<Parameters<Props["close"]>[0]> {
  const outcome = new Promise<Parameters<Props["close"]>[0]>((resolve) => {
    const close = (outcome?: never): void => {
      dialogs.open = dialogs.open.filter((other) => other !== dialog);
      resolve(outcome);
    };
    const dialog = { component, props: { ...props, close } } as unknown as OpenDialog;
    dialogs.open = [...dialogs.open, dialog];
  });
  return app.whileAsking(outcome);
}

/** `verb` names the button that agrees. */
export async function askToConfirm(title: string, text: string, verb: string): Promise<boolean> {
  return (await openDialog(Question, { title, text, verb })) !== undefined;
}

export function askForName(title: string, name: string): Promise<string | undefined> {
  return openDialog(Question, { title, name, verb: "Rename" });
}
