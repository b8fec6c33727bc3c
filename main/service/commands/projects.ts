import { basename } from "node:path";
import type { DateRange } from "../../../engine/data/date-ranges.ts";
import { VERSION } from "../../paths.ts";
import type { JoinedCopy } from "../../store/copies.ts";
import type { DatasetSummary } from "../../store/datasets.ts";
import { draftsOf, type StoredDraft } from "../../store/drafts.ts";
import type { Project } from "../../store/project.ts";
import type { RunSummary } from "../../store/runs.ts";
import { shadingOf } from "../../store/shading.ts";
import { change, filePath, query, shortText } from "../command.ts";
import { listExamples, openExample, type ExampleSummary } from "../examples.ts";
import { readStudies } from "../studies.ts";
import { EXTENSION } from "../untitled.ts";
import type { Workspace } from "../workspace.ts";

export interface ProjectView {
  /** The window sends it with every command. */
  key: string;
  name: string;
  path: string;
  /** It has no place of the user's choosing yet. */
  untitled: boolean;
  datasets: DatasetSummary[];
  /** The datasets that hold a copy of another which has changed since. */
  withStaleCopies: number[];
  runs: RunSummary[];
  reports: string[];
  drafts: { name: string; draft: StoredDraft }[];
  shading: DateRange[];
}

export interface AppState {
  version: string;
  /** Whether the shell has file dialogs and menus of its own. */
  desktop: boolean;
  recent: { name: string; path: string }[];
  /** Untitled projects left from before. */
  unsaved: { name: string; path: string; modified: string }[];
  examples: ExampleSummary[];
  project: ProjectView | null;
}

function projectName(path: string): string {
  return basename(path, EXTENSION);
}

function withStaleCopies({ datasets }: Project): number[] {
  const all = datasets.list();
  const isStale = (copy: JoinedCopy): boolean =>
    all.some(({ id, hash }) => id === copy.datasetId && hash !== copy.hash);
  return all.filter(({ versionId }) => datasets.copies(versionId).some(isStale)).map(({ id }) => id);
}

function projectView({ project, untitled }: Workspace, key: string): ProjectView {
  const { path, datasets, runs, documents } = project;
  const contents = {
    datasets: datasets.list(),
    withStaleCopies: withStaleCopies(project),
    runs: runs.list(),
    reports: documents.names("report"),
    drafts: draftsOf(documents),
  };
  return {
    key,
    name: projectName(path),
    path,
    untitled: untitled.holds(path),
    shading: shadingOf(project),
    ...contents,
  };
}

function stateOf(workspace: Workspace): AppState {
  const { host, recent, untitled, opened } = workspace;
  const unsaved = untitled.list().filter(({ path }) => path !== opened?.project.path);
  return {
    version: VERSION,
    desktop: host.choosePath !== undefined,
    recent: recent.list().map((path) => ({ name: projectName(path), path })),
    unsaved: unsaved.map((entry) => ({ name: projectName(entry.path), ...entry })),
    examples: listExamples(),
    project: opened && projectView(workspace, opened.key),
  };
}

export const projectCommands = {
  state: query({}, (_, workspace) => stateOf(workspace)),
  methods: query({}, (_, workspace) => workspace.methods()),
  studies: query({}, () => readStudies()),
  newProject: change({}, (_, workspace) => workspace.create()),
  openProject: change({ path: filePath }, ({ path }, workspace) => workspace.open(path)),
  /** Answers with the id of its first run, once that has finished. */
  openExample: change({ id: shortText }, ({ id }, workspace) => openExample(workspace, id)),
  /** Every change is in the file already, so this writes only if the file has gone. */
  saveProject: change({}, (_, workspace) => workspace.saveAs(workspace.project.path)),
  saveProjectAs: change({ path: filePath }, ({ path }, workspace) =>
    workspace.saveAs(path.endsWith(EXTENSION) ? path : path + EXTENSION),
  ),
  closeProject: change({}, (_, workspace) => workspace.closeProject()),
  forgetRecent: change({ path: filePath }, ({ path }, { recent }) => recent.forget(path)),
  discardUnsaved: change({ path: filePath }, async ({ path }, workspace) => {
    if (path === workspace.opened?.project.path) await workspace.closeProject();
    workspace.untitled.discard(path);
  }),
};
