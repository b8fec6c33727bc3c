// The analyses that are being edited, and the ways of starting one.
import type { MethodDescription } from "../../engine/job/describe.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import type { ProjectView } from "../../main/service/commands/projects.ts";
import type { StoredDraft } from "../../main/store/drafts.ts";
import { app, change } from "../shell/app.svelte.ts";
import { autosave, unsentTo } from "../shell/autosave.svelte.ts";
import { choosePath } from "../shell/files.ts";
import { shownId } from "../shell/home.ts";
import { goHome, show, shown } from "../shell/navigation.svelte.ts";
import { call } from "../shell/service.ts";
import { toast } from "../shell/toasts.svelte.ts";
import { offerUndo } from "../shell/undo.svelte.ts";
import { Draft } from "./draft.svelte.ts";
import { firstJob } from "./start.ts";

let drafts = $state.raw<Draft[]>([]);
/** Each draft's name in the project and what was last saved under it, which is null once it is kept or discarded. */
// eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
const saved = new Map<Draft, { name: string; contents: StoredDraft | null }>();

/** One without edits of its own is let go as soon as it is left. */
export function openDrafts(): Draft[] {
  const isOpen = (draft: Draft): boolean => draft.isEdited || draft === (shown("analysis") ?? shown("chooser"))?.draft;
  return drafts.filter((draft) => isOpen(draft) && (draft.datasetId === null || app.dataset(draft.datasetId)));
}

/** The dataset supplies `data` and `series`, so the job's own are dropped. A run of this very job is shown at once. */
export function editJob(
  datasetId: number | null,
  { data: _data, series: _series, ...job }: JsonObject,
  runId?: number,
): Draft {
  const draft = new Draft(datasetId, job);
  if (runId !== undefined) draft.outcome = { key: draft.key, kind: "run", id: runId };
  drafts = [...drafts.filter((other) => other.isEdited), draft];
  show("analysis", { draft });
  return draft;
}

export function closeDraft(draft: Draft): void {
  const close = (): void => {
    drafts = drafts.filter((other) => other !== draft);
    if (shown("analysis")?.draft === draft) goHome();
  };
  const reopen = (): void => {
    drafts = [...drafts, draft];
    show("analysis", { draft });
  };
  close();
  if (draft.isEdited) offerUndo(`Discarded the draft “${draft.title}”.`, reopen, close);
}

export function forgetDrafts(): void {
  drafts = [];
  saved.clear();
}

export function nameOfDraft(draft: Draft): string {
  if (!saved.has(draft)) saved.set(draft, { name: crypto.randomUUID(), contents: null });
  return saved.get(draft)!.name;
}

export function draftNamed(name: string): Draft | undefined {
  return drafts.find((draft) => nameOfDraft(draft) === name);
}

/** Lists the project's drafts that are new to this window. What it had not sent before a reload comes first. */
export function takeInDrafts(): void {
  const waiting = unsentTo("saveDraft").map(({ address, contents }) => ({ ...address, draft: contents }));
  for (const { name, draft: contents } of [...(waiting as ProjectView["drafts"]), ...(app.project?.drafts ?? [])]) {
    if ([...saved.values()].some((known) => known.name === name)) continue;
    const draft = new Draft(contents?.datasetId ?? null, contents?.job ?? {});
    draft.isEdited = true;
    saved.set(draft, { name, contents });
    if (contents) drafts = [...drafts, draft];
  }
}

/** An effect: the project holds each draft for as long as it has edits that no run records. */
export function autosaveDrafts(): void {
  for (const draft of drafts) nameOfDraft(draft);
  for (const [draft, { name, contents: before }] of saved) {
    const contents = drafts.includes(draft) && draft.isEdited ? { datasetId: draft.datasetId, job: draft.job } : null;
    if (JSON.stringify(contents) === JSON.stringify(before)) continue;
    saved.set(draft, { name, contents });
    autosave({ command: "saveDraft", address: { name } }, contents, before);
  }
}

/** The roles last used with a dataset: a new analysis is most often about the same series. */
export async function latestRoles(datasetId: number | null): Promise<JsonObject> {
  const isOwn = (item: { datasetId: number | null } | undefined): boolean => item?.datasetId === datasetId;
  const draft = shown("analysis")?.draft;
  if (draft && isOwn(draft)) return draft.job;
  const run = [...app.runs, app.run(shownId("run") ?? null)].findLast(isOwn);
  return run ? (await call("run", { id: run.id })).job : (drafts.findLast(isOwn)?.job ?? {});
}

/** The dataset that a new analysis is about, and the roles that it starts from. */
async function presentSubject(): Promise<{ datasetId: number | null; roles: JsonObject }> {
  const inView = shownId("dataset") ?? (shown("analysis")?.draft ?? app.run(shownId("run") ?? null))?.datasetId;
  const datasetId = inView ?? app.datasets.at(-1)?.id ?? null;
  return { datasetId, roles: await latestRoles(datasetId) };
}

/** Without a method, it asks for one. */
export async function newAnalysis(method?: MethodDescription): Promise<void> {
  const { datasetId, roles } = await presentSubject();
  if (!method) return show("chooser", { datasetId, roles });
  const first = await firstJob(method, datasetId, roles);
  const draft = editJob(first.datasetId, first.job);
  draft.suggested = draft.job;
}

export async function askQuestion(question: string): Promise<void> {
  show("chooser", { ...(await presentSubject()), question });
}

export async function startPreset(title: string): Promise<void> {
  const { datasetId, roles } = await presentSubject();
  const presets = datasetId === null ? [] : await call("presets", { datasetId, roles });
  const preset = presets.find((one) => one.title === title);
  if (preset) editJob(datasetId, preset.job);
  else toast("A horse race needs a dataset of three series or more.");
}

/** Its data is added to the project, unless it is there already. */
export async function openJobFile(given?: string): Promise<void> {
  const path = given ?? (await choosePath({ purpose: "open", title: "Open a job file", extension: "json" }));
  if (!path) return;
  const { datasetId, job } = await change("openJob", { path });
  editJob(datasetId, job);
}
