// What has been typed and is not yet in the project. It is sent at once and again until the service takes it, and
// waits in the tab's storage meanwhile, so that it outlasts its screen and a reload.
import { untrack } from "svelte";
import type { Refusal } from "../../engine/refusal.ts";
import type { CommandInput } from "../../main/service/commands/index.ts";
import { addressee, call, Unanswered } from "./service.ts";

/** The commands that take typed text, each with the key of its input that holds it. */
const CONTENTS = { annotateRun: "notes", saveReport: "outline", saveDraft: "draft" } as const;
type Command = keyof typeof CONTENTS;

/** Where in the project something is kept. */
export interface Slot {
  command: Command;
  address: { id: number } | { name: string };
}

export interface Unsent extends Slot {
  project: { key: string; path: string };
  contents: unknown;
  /** What the project may hold now, unless another window has changed it. */
  over: unknown[];
  keepBoth?: boolean;
  failure?: { message: string; isOvertaken: boolean };
}

const PAUSE_MS = { betweenWrites: 200, beforeRetry: 1000 };
const STORAGE_KEY = "unsent";

let unsent = $state.raw(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]") as Unsent[]);
let sending: Promise<unknown> = Promise.resolve();
let timer: ReturnType<typeof setTimeout> | undefined;

/** A project keeps its key through Save As, and its path through a restart. */
function isOpen({ key, path }: Unsent["project"]): boolean {
  return key === addressee.project?.key || path === addressee.project?.path;
}

function isSameSlot(a: Slot, b: Slot): boolean {
  return a.command === b.command && JSON.stringify(a.address) === JSON.stringify(b.address);
}

function replace(old: Unsent | undefined, next?: Unsent): void {
  unsent = [...unsent.filter((entry) => entry !== old), ...(next ? [next] : [])];
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(unsent));
  } catch {
    // Text that is too long for the tab's storage is still sent.
    sessionStorage.removeItem(STORAGE_KEY);
  }
}

export function unsentIn(slot: Slot): Unsent | undefined {
  return unsentTo(slot.command).find((entry) => isSameSlot(entry, slot));
}

export function unsentTo(command: Command): Unsent[] {
  return unsent.filter((entry) => entry.command === command && isOpen(entry.project));
}

/** What the user must be told of. */
export function failedSaves(): Unsent[] {
  return unsent.filter(({ failure }) => failure);
}

async function send(entry: Unsent): Promise<void> {
  const { command, address, contents, over, keepBoth } = entry;
  if (!isOpen(entry.project)) {
    const message = `It belongs to ${entry.project.path}, and is saved when you open that again.`;
    return replace(entry, { ...entry, failure: { message, isOvertaken: false } });
  }
  const latest = (): Unsent | undefined =>
    unsent.find((other) => isSameSlot(other, entry) && other.project.key === entry.project.key);
  // The answer may be lost, or the page reloaded, after the service has taken it.
  const isListed = over.some((known) => JSON.stringify(known) === JSON.stringify(contents));
  if (!isListed) replace(entry, { ...entry, over: [...over, contents] });
  try {
    await call(command, { ...address, [CONTENTS[command]]: contents, over, keepBoth } as CommandInput<Command>);
    const now = latest();
    const isTypedOn = now && now.contents !== contents;
    replace(now, isTypedOn ? { ...now, over: [contents], keepBoth: undefined, failure: undefined } : undefined);
  } catch (error) {
    const [now, { message, field }] = [latest(), error as Refusal];
    const failure = { message, isOvertaken: field === "over" };
    if (now) replace(now, { ...now, failure, ...(!(error instanceof Unanswered) && { over }) });
  }
}

function sendAfter(ms: number): void {
  timer ??= setTimeout(() => {
    timer = undefined;
    void flush();
  }, ms);
}

/** Sends all that waits, one write at a time so that none overtakes another. Resolves to whether all was taken. */
export function flush(): Promise<boolean> {
  const sent = sending.then(async () => {
    for (const { project, ...slot } of unsent) {
      const entry = unsent.find((other) => isSameSlot(other, slot) && other.project === project);
      if (entry) await send(entry);
    }
    if (unsent.length > 0)
      sendAfter(unsent.every(({ failure }) => failure) ? PAUSE_MS.beforeRetry : PAUSE_MS.betweenWrites);
    return failedSaves().length === 0;
  });
  sending = sent;
  return sent;
}

/** `before` is what the user changed into `contents`. Both are plain data that is never changed afterwards. */
export function autosave(slot: Slot, contents: unknown, before: unknown): void {
  untrack(() => {
    if (!addressee.project) return;
    const [{ key, path }, old] = [addressee.project, unsentIn(slot)];
    replace(old, { project: { key, path }, over: [before], ...old, ...slot, contents });
    sendAfter(PAUSE_MS.betweenWrites);
  });
}

/** Settles a write that another window has overtaken. */
export function keepBoth(entry: Unsent): Promise<boolean> {
  replace(entry, { ...entry, keepBoth: true });
  return flush();
}

export function abandon(entry: Unsent): void {
  replace(entry);
}
