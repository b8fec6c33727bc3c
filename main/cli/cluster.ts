import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SCRIPT_FILE, shellQuoted } from "../cluster/batch-script.ts";
import { gatherStudy, outstanding, shardsNamed } from "../cluster/gather.ts";
import { arraySpec, submitArray } from "../cluster/slurm.ts";
import { ensureStudy, readManifest, writeManifest } from "../cluster/study.ts";
import { readJob } from "../import/job-file.ts";
import { withProgressBar } from "./progress-bar.ts";
import { runInProject } from "./run-in-project.ts";
import { printResult, withPool } from "./run.ts";

export interface SubmitFlags {
  dir: string;
  shards: number;
}

/** Seconds between looks at the queue, which lengthen so that a long wait does not load the scheduler. */
const POLL = { first: 0.5, growth: 1.2, longest: 30 };

export async function submit(jobPath: string, sbatchArguments: string[], { dir, shards }: SubmitFlags): Promise<void> {
  const folder = resolve(dir);
  const job = readJob(jobPath);
  const manifest = await withPool(1, async (pool) => {
    const read = await pool.call("read", { job, folder: dirname(jobPath) });
    return ensureStudy(pool, folder, { job, data: read?.data ?? null, dataset: read?.loaded.dataset ?? null, shards });
  });
  const { queued, missing } = await outstanding(folder, manifest);
  const collecting = `portent collect ${shellQuoted(dir)}`;
  if (queued.length > 0) console.log(`Already in the queue: ${shardsNamed(queued)}.`);
  if (missing.length === 0) {
    console.log(`There is nothing more to submit. For the result: ${collecting} --wait`);
    return;
  }
  const id = await submitArray(folder, missing, sbatchArguments);
  if (id === null) {
    const command = ["sbatch", `--array=${arraySpec(missing)}`, ...sbatchArguments.map(shellQuoted), SCRIPT_FILE].join(
      " ",
    );
    console.log(`There is no sbatch here, so the study has only been written to ${folder}.`);
    console.log(`Copy that folder to a cluster that has Node 20.12 or later, and run in it:\n  ${command}`);
    console.log(`When it has finished, copy the folder back and run:\n  ${collecting}`);
    return;
  }
  writeManifest(folder, { ...manifest, submissions: [...manifest.submissions, id] });
  console.log(`Submitted ${shardsNamed(missing)} as Slurm job ${id}. For the result: ${collecting} --wait`);
}

function waitForQueue(folder: string): Promise<void> {
  return withProgressBar(async (onProgress) => {
    for (let pause = POLL.first; ; pause = Math.min(pause * POLL.growth, POLL.longest)) {
      const manifest = readManifest(folder);
      const { queued } = await outstanding(folder, manifest);
      if (queued.length === 0) return;
      onProgress?.({
        label: "Shards",
        done: manifest.shards - queued.length,
        count: manifest.shards,
        secondsLeft: null,
      });
      await sleep(1000 * pause);
    }
  });
}

export async function collect(dir: string, flags: { wait?: boolean; json?: boolean; project?: string }): Promise<void> {
  const folder = resolve(dir);
  if (flags.wait) await waitForQueue(folder);
  await withPool(undefined, async (pool) => {
    const { request, read } = await gatherStudy(pool, folder);
    await printResult(
      await (flags.project ? runInProject(pool, flags.project, request, read) : pool.run(request)),
      flags.json,
    );
  });
}
