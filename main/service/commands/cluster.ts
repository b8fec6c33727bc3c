import * as z from "zod";
import { gatherStudy } from "../../cluster/gather.ts";
import { ensureStudy, MOST_SHARDS } from "../../cluster/study.ts";
import { keepData } from "../../store/keep-data.ts";
import { change, filePath, jobInput, query, rowId } from "../command.ts";

export const clusterCommands = {
  /** Writes the folder that `portent submit` would, without submitting it. */
  exportStudy: query(
    { datasetId: rowId.nullable(), job: jobInput, folder: filePath, shards: z.int().min(1).max(MOST_SHARDS) },
    async ({ datasetId, job: given, folder, shards }, { project: { datasets }, runner, pool }) => {
      const versionId = datasetId === null ? null : datasets.current(datasetId).versionId;
      const { job, dataset } = runner.requestFor(versionId, given);
      const data = versionId === null ? null : { ...datasets.provenance(versionId), files: datasets.files(versionId) };
      await ensureStudy(pool, folder, { job, data, dataset, shards });
    },
  ),
  /** Answers with the id of the run that merges the folder's shards. */
  importStudy: change({ folder: filePath }, async ({ folder }, workspace) => {
    const { request, read } = await gatherStudy(workspace.pool, folder);
    const title = await workspace.pool.call("title", { job: request.job, dataset: request.dataset });
    if (!workspace.opened) await workspace.create();
    return workspace.runner.begin(read && keepData(workspace.project, read), request, title, false);
  }),
};
