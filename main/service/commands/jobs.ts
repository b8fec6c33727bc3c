// Jobs that come from elsewhere than a form, and results that come from several runs.
import { dirname } from "node:path";
import * as z from "zod";
import { compareResults, type Compared } from "../../../engine/comparison/compare.ts";
import { backtestPresets } from "../../../engine/evaluation/backtest/presets.ts";
import { MOST_COMPARED } from "../../../engine/limits.ts";
import { groupBy } from "../../../engine/linalg/vector.ts";
import type { Block } from "../../../engine/output/blocks.ts";
import type { JsonObject } from "../../../engine/output/json.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { completeSample } from "../../../engine/settings/complete-sample.ts";
import { distinctions } from "../../../engine/settings/summary.ts";
import { jsonText } from "../../export/job-text.ts";
import { typeset } from "../../export/typesetter.ts";
import { readJob } from "../../import/job-file.ts";
import { keepData } from "../../store/keep-data.ts";
import { dataFields, unusedName, withPlainNames } from "../../store/portable.ts";
import type { Project } from "../../store/project.ts";
import { change, filePath, jobInput, query, rowId } from "../command.ts";
import { deliver, type Delivered } from "../deliver.ts";
import type { Workspace } from "../workspace.ts";

/** Reads a job and its data before it touches the project, so that a refused file leaves nothing behind. */
async function openJob(workspace: Workspace, path: string): Promise<{ datasetId: number | null; job: JsonObject }> {
  const job = readJob(path);
  const methods = await workspace.methods();
  if (!methods.some(({ id }) => id === job.method)) {
    throw new Refusal("That file names no `method` that Portent has, so it is not a job.", "method");
  }
  const read = await workspace.pool.call("read", { job, folder: dirname(path) });
  if (!workspace.opened) await workspace.create();
  const { project } = workspace;
  return { datasetId: read && project.datasets.version(keepData(project, read)).id, job };
}

function compared(project: Project, id: number): Compared {
  const { result, data, outOfDate } = project.record(id);
  const series = data && result.job.predictors === "*" ? project.datasets.columns(data.versionId).series : [];
  return { result, data, outOfDate, columns: series.map(({ name }) => name) };
}

/** A run's job, zipped with the original files of the data that it used. */
async function saveJob(workspace: Workspace, id: number): Promise<Delivered> {
  const { runs, datasets } = workspace.project;
  const { versionId, method } = runs.summary(id);
  const { data: _data, series: _series, ...job } = runs.job(id);
  const fileOf = (fields: JsonObject): Uint8Array => new TextEncoder().encode(`${jsonText({ ...fields, ...job })}\n`);
  if (versionId === null) return deliver(workspace, { name: `${method} job.json`, bytes: fileOf({}) });
  const {
    sources,
    series = {},
    files,
  } = withPlainNames({ ...datasets.provenance(versionId), files: datasets.files(versionId) });
  files.set(unusedName("job", files.keys(), ".json"), fileOf(dataFields({ sources, series })));
  return deliver(workspace, { name: `${method} job.zip`, bytes: await typeset("zip", files) });
}

export const jobCommands = {
  saveJob: query({ id: rowId }, ({ id }, workspace) => saveJob(workspace, id)),
  /** With no project open, it starts an untitled one. */
  openJob: change({ path: filePath }, ({ path }, workspace) => openJob(workspace, path)),
  /** Ready-made jobs for a dataset, which keep the `roles` that the user has chosen. */
  presets: query({ datasetId: rowId, roles: jobInput }, async ({ datasetId, roles }, workspace) => {
    const { datasets } = workspace.project;
    const dataset = datasets.columns(datasets.current(datasetId).versionId);
    const forecasters = (await workspace.methods()).filter(({ forecasts }) => forecasts).map(({ id }) => id);
    return backtestPresets(dataset, roles, forecasters);
  }),
  completeSample: query({ datasetId: rowId, job: jobInput }, async ({ datasetId, job }, workspace) => {
    const { datasets } = workspace.project;
    return completeSample(job, datasets.columns(datasets.current(datasetId).versionId), await workspace.methods());
  }),
  compareRuns: query(
    { ids: z.array(rowId).min(2).max(MOST_COMPARED) },
    async ({ ids }, workspace): Promise<Block[]> => {
      const methods = await workspace.methods();
      return compareResults(
        ids.map((id) => compared(workspace.project, id)),
        methods,
      );
    },
  ),
  /** What tells a run from the others of its title, by its id. */
  runDistinctions: query({}, async (_, workspace) => {
    const methods = await workspace.methods();
    const { runs, datasets } = workspace.project;
    const twins = [...groupBy(runs.list(), ({ title }) => title).values()].filter(({ length }) => length > 1);
    const entries = twins.flatMap((group) => {
      const jobs = group.map(({ id, versionId }) => ({
        job: runs.job(id),
        data: versionId ? datasets.version(versionId) : null,
      }));
      return distinctions(jobs, methods).map((text, i): [number, string] => [group[i].id, text]);
    });
    return Object.fromEntries(entries);
  }),
};
