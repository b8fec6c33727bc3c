import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../../engine/linalg/vector.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { Refusal } from "../../engine/refusal.ts";
import { listed } from "../../engine/words.ts";
import type { ReadData } from "../import/job-data.ts";
import { readJob } from "../import/job-file.ts";
import type { JobRequest, Pool } from "../jobs/pool.ts";
import { VERSION } from "../paths.ts";
import { ENGINE, readShard } from "./shard-file.ts";
import { arraySpec, queuedShards } from "./slurm.ts";
import { fingerprintOf, JOB_FILE, readManifest, type Manifest } from "./study.ts";

/** The shards that have no result yet. */
export interface Outstanding {
  queued: number[];
  /** Failed, killed, or never submitted. */
  missing: number[];
}

export async function outstanding(
  folder: string,
  { shards, fingerprint, submissions }: Manifest,
): Promise<Outstanding> {
  const lacking = (among: number[]): number[] => among.filter((shard) => !readShard(folder, shard, fingerprint));
  const unfinished = lacking(range(0, shards));
  const inQueue = await queuedShards(folder, unfinished.length > 0 ? submissions : []);
  // A shard may have finished, and left the queue, since its file was looked for.
  return {
    queued: unfinished.filter((shard) => inQueue.has(shard)),
    missing: lacking(unfinished.filter((shard) => !inQueue.has(shard))),
  };
}

export function shardsNamed(shards: readonly number[]): string {
  const names = shards.length <= 12 ? listed(shards.map(String), 12) : arraySpec(shards);
  return `${shards.length === 1 ? "shard" : "shards"} ${names}`;
}

function lastWords(folder: string, shard: number): string {
  const path = join(folder, "logs", `${shard}.log`);
  const line = existsSync(path) && readFileSync(path, "utf8").trim().split("\n").at(-1);
  return line ? ` logs/${shard}.log ends: "${line.slice(0, 200)}".` : "";
}

function requireComplete(folder: string, { queued, missing }: Outstanding): void {
  const faults = [
    missing.length > 0 &&
      `Missing or failed: ${shardsNamed(missing)}.${lastWords(folder, missing[0])} Submitting again reruns only these.`,
    queued.length > 0 && `Still in the queue: ${shardsNamed(queued)}. Collect later, or with --wait.`,
  ].filter(Boolean);
  if (faults.length > 0) throw new Refusal(faults.join(" "));
}

export interface Gathered {
  /** The job with its finished chunks. Running it does only the merging. */
  request: JobRequest & { job: JsonObject };
  read: ReadData | null;
}

export async function gatherStudy(pool: Pool, folder: string): Promise<Gathered> {
  const manifest = readManifest(folder);
  const { portent, shards, fingerprint } = manifest;
  if (portent !== VERSION)
    throw new Refusal(
      `${folder} was written by Portent ${portent}. Collect it with that version, or submit it afresh.`,
    );
  requireComplete(folder, await outstanding(folder, manifest));

  const job = readJob(join(folder, JOB_FILE));
  const read = await pool.call("read", { job, folder });
  const dataset = read?.loaded.dataset ?? null;
  if (fingerprintOf({ job, dataset, shards }) !== fingerprint) {
    throw new Refusal(
      `The job or the data in ${folder} has been changed since it was submitted, so its shards no longer belong to it.`,
    );
  }
  const results = range(0, shards).map((shard) => readShard(folder, shard, fingerprint)!);
  const foreign = [...new Set(results.map(({ engine }) => engine))].filter((engine) => engine !== ENGINE);
  const caveat = `Shards were computed by ${listed(foreign)}, so the last digits may differ from a run on this machine.`;
  return {
    request: {
      job: manifest.data === undefined ? job : { ...job, data: manifest.data },
      dataset,
      warnings: [...(read?.loaded.warnings ?? []), ...(foreign.length > 0 ? [caveat] : [])],
      known: new Map(results.flatMap(({ chunks }) => [...chunks])),
    },
    read,
  };
}
