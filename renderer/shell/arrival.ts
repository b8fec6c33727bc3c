// Arriving in a project: nothing of the last one stays, and after a reload the same screen comes back.
import { draftNamed, forgetDrafts, nameOfDraft, takeInDrafts } from "../analysis/drafts.svelte.ts";
import { app } from "./app.svelte.ts";
import { flush } from "./autosave.svelte.ts";
import { goHome, show, shown } from "./navigation.svelte.ts";
import { forgetToasts } from "./toasts.svelte.ts";
import { forgetSteps } from "./undo.svelte.ts";

interface Bookmark {
  project?: string;
  draft?: string;
  run?: number;
  dataset?: number;
  report?: string;
}

const STORAGE_KEY = "screen";
let beforeReload = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}") as Bookmark;

export function rememberScreen(): void {
  const draft = (shown("analysis") ?? shown("chooser"))?.draft;
  const bookmark: Bookmark = {
    project: app.project?.key,
    draft: draft && nameOfDraft(draft),
    run: shown("run")?.id,
    dataset: shown("dataset")?.id,
    report: shown("report")?.name,
  };
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify(bookmark));
}

function returnTo({ draft: name, run, dataset, report }: Bookmark): void {
  const draft = name && draftNamed(name);
  if (draft) show("analysis", { draft });
  else if (run && app.run(run)) show("run", { id: run });
  else if (dataset && app.dataset(dataset)) show("dataset", { id: dataset });
  else if (report && app.project?.reports.includes(report)) show("report", { name: report });
}

export function onState(isAnotherProject: boolean): void {
  if (!isAnotherProject) return takeInDrafts();
  for (const forget of [goHome, forgetDrafts, forgetSteps, forgetToasts]) forget();
  takeInDrafts();
  if (beforeReload.project === app.project?.key) returnTo(beforeReload);
  beforeReload = {};
  void flush();
}
