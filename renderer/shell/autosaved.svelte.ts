import { untrack } from "svelte";
import { isObject, type Json } from "../../engine/output/json.ts";
import { app } from "./app.svelte.ts";
import { autosave, unsentIn, type Slot } from "./autosave.svelte.ts";

/**
 * A value that a component edits, and the project keeps. While nothing waits to be saved it follows the project, so a
 * second window shows what is typed in the first. It may be changed in place.
 */
export function autosaved<T>(slot: Slot, first: T, read: () => Promise<T>): { value: T } {
  let known = JSON.stringify(untrack(() => unsentIn(slot)?.contents) ?? first);
  const edited = $state({ value: JSON.parse(known) as T });
  const isWaiting = $derived(unsentIn(slot) !== undefined);

  $effect(() => {
    const text = JSON.stringify(edited.value);
    if (text !== known) autosave(slot, JSON.parse(text), JSON.parse(known));
    known = text;
  });

  $effect(() => {
    if (!app.state || isWaiting) return;
    let isLatest = true;
    const follow = (stored: T): void => {
      if (!isLatest || isSame(stored, JSON.parse(known))) return;
      [known, edited.value] = [JSON.stringify(stored), stored];
    };
    // If it is gone from the project, the next write says so.
    untrack(read).then(follow, () => undefined);
    return () => (isLatest = false);
  });
  return edited;
}

/** The service may put an object's keys in another order. */
function isSame(a: unknown, b: unknown): boolean {
  const sorted = (_: string, value: unknown): unknown =>
    isObject(value as Json)
      ? Object.fromEntries(Object.entries(value as object).sort(([x], [y]) => x.localeCompare(y)))
      : value;
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}
