import * as z from "zod";
import type { Result } from "../../../engine/job/execute.ts";
import type { JsonObject } from "../../../engine/output/json.ts";
import { attempt, Refusal } from "../../../engine/refusal.ts";
import type { DatasetSummary } from "../../store/datasets.ts";
import type { RunSummary } from "../../store/runs.ts";
import { change, jobInput, query, rowId, shortText } from "../command.ts";
import type { LiveRun } from "../runner.ts";
import type { Workspace } from "../workspace.ts";

export interface RunView extends RunSummary {
  job: JsonObject;
  /** The version that it was computed from. */
  data: DatasetSummary | null;
  /** Null unless it has finished and can be read. If it cannot be read, `message` says so. */
  result: Result | null;
  live: LiveRun | null;
}

/** A result that is shown and not kept. A job that takes too long for that should be started as a run. */
export type Trial = { status: "done"; result: Result } | { status: "slow" } | { status: "superseded" };

const TRIAL_MS = 2000;
const ids = z.array(rowId).max(100_000);

function runView({ project, runner }: Workspace, id: number): RunView {
  const summary = project.runs.summary(id);
  const job = attempt(() => project.runs.job(id));
  const result = summary.status === "finished" ? attempt(() => project.runs.result(id)) : null;
  return {
    ...summary,
    ...(result instanceof Refusal ? { message: result.message, result: null } : { result }),
    job: job instanceof Refusal ? { method: summary.method } : job,
    data: summary.versionId === null ? null : project.datasets.version(summary.versionId),
    live: runner.live(id),
  };
}

async function tryJob(workspace: Workspace, datasetId: number | null, job: JsonObject): Promise<Trial> {
  const superseded = workspace.supersede("trial");
  const versionId = datasetId === null ? null : workspace.project.datasets.current(datasetId).versionId;
  const signal = AbortSignal.any([superseded, AbortSignal.timeout(TRIAL_MS)]);
  try {
    return {
      status: "done",
      result: await workspace.runner.resultOf(versionId, {
        ...workspace.runner.requestFor(versionId, job),
        urgent: true,
        signal,
      }),
    };
  } catch (error) {
    if (!signal.aborted) throw error;
    return { status: superseded.aborted ? "superseded" : "slow" };
  }
}

/** New runs of the same jobs on the data as it is now. The old runs stay. */
async function rerun({ project, runner }: Workspace, runIds: readonly number[]): Promise<number[]> {
  const started: number[] = [];
  for (const id of runIds) {
    const { datasetId, title } = project.runs.summary(id);
    started.push(await runner.start(datasetId, project.runs.job(id), title));
  }
  return started;
}

export const runCommands = {
  run: query({ id: rowId }, ({ id }, workspace) => runView(workspace, id)),
  tryJob: query({ datasetId: rowId.nullable(), job: jobInput }, ({ datasetId, job }, workspace) =>
    tryJob(workspace, datasetId, job),
  ),
  dropTrial: query({}, (_, workspace) => void workspace.supersede("trial")),
  startRun: change(
    { datasetId: rowId.nullable(), job: jobInput, title: shortText.optional() },
    ({ datasetId, job, title }, { runner }) => runner.start(datasetId, job, title),
  ),
  rerun: change({ ids }, ({ ids }, workspace) => rerun(workspace, ids)),
  cancelRun: change({ id: rowId }, ({ id }, { runner }) => runner.halt([id], "stopped")),
  resumeRun: change({ id: rowId }, ({ id }, { runner }) => runner.resume(id)),
  renameRun: change({ id: rowId, title: shortText }, ({ id, title }, { project }) => project.runs.rename(id, title)),
  deleteRuns: change({ ids }, async ({ ids }, { project, runner }) => {
    await runner.halt(ids, "stopped");
    project.runs.setDeleted(ids, true);
  }),
  restoreRuns: change({ ids }, ({ ids }, { project }) => project.runs.setDeleted(ids, false)),
};
