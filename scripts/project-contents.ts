import { hash } from "node:crypto";
import { outlineSchema } from "../main/export/outline.ts";
import type { Project } from "../main/store/project.ts";
import { shadingOf } from "../main/store/shading.ts";

/** All that a project holds for its user, as plain data. */
export function contentsOf(project: Project): object {
  const { datasets, runs, documents } = project;
  const versionOf = (versionId: number): object => ({
    ...datasets.version(versionId),
    ...datasets.provenance(versionId),
    columnsHash: datasets.columns(versionId).hash,
    files: Object.fromEntries([...datasets.files(versionId)].map(([name, bytes]) => [name, hash("sha256", bytes)])),
  });
  return {
    datasets: datasets.list().map(({ versionId }) => versionOf(versionId)),
    runs: runs.list().map((run) => ({
      ...run,
      job: runs.job(run.id),
      data: run.versionId && versionOf(run.versionId),
      result: run.status === "finished" ? runs.result(run.id) : null,
    })),
    reports: Object.fromEntries(
      documents.names("report").map((name) => [name, documents.get("report", name, outlineSchema)]),
    ),
    shading: shadingOf(project),
  };
}
