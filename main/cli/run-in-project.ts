import type { Result } from "../../engine/job/execute.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { attempt, Refusal } from "../../engine/refusal.ts";
import type { ReadData } from "../import/job-data.ts";
import type { Chunks } from "../jobs/messages.ts";
import type { JobRequest, Pool } from "../jobs/pool.ts";
import { keepData } from "../store/keep-data.ts";
import { Project } from "../store/project.ts";

/** An interrupted run of this very job on this data, which can be taken up where it stopped. */
function leftUnfinished({ runs }: Project, versionId: number | null, job: JsonObject): number | undefined {
  const candidates = runs.list().filter((run) => run.status === "interrupted" && run.versionId === versionId);
  return candidates.findLast(({ id }) => JSON.stringify(attempt(() => runs.job(id))) === JSON.stringify(job))?.id;
}

/** Runs a job as one of a project's runs, so that its finished chunks outlive a crash. A refused job leaves no run. */
export async function runInProject(
  pool: Pool,
  path: string,
  request: JobRequest & { job: JsonObject },
  read: ReadData | null,
  givenTitle?: string,
): Promise<Result> {
  const { job, dataset } = request;
  const title = await pool.call("title", { job, dataset });
  const project = Project.openOrCreate(path);
  const { runs } = project;
  try {
    const versionId = read && keepData(project, read);
    const earlier = leftUnfinished(project, versionId, job);
    const known = earlier === undefined ? undefined : runs.resume(earlier);
    const id = earlier ?? runs.begin(versionId, job, givenTitle ?? title, givenTitle !== undefined);
    const started = performance.now();
    const onChunks = (chunks: Chunks): unknown => attempt(() => runs.keepChunks(id, chunks));
    const result = await pool.run({ ...request, known, onChunks }).catch((error: unknown) => {
      if (error instanceof Refusal) runs.setDeleted([id], true);
      throw error;
    });
    runs.finish(id, result, (performance.now() - started) / 1000);
    return result;
  } finally {
    project.close();
  }
}
