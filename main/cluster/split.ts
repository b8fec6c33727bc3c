import { serialize } from "node:v8";
import { range } from "../../engine/linalg/vector.ts";
import { Refusal } from "../../engine/refusal.ts";
import { methods } from "../../engine/registry.ts";
import { atStage } from "../jobs/assist.ts";
import { chunkKey } from "../jobs/chunk-key.ts";
import type { Chunks } from "../jobs/messages.ts";
import type { ShardTask } from "./shard-file.ts";

/** Runs a job up to the stage that a cluster can share, and computes those of its chunks that `isOwn` picks. */
function chunksOf(task: Pick<ShardTask, "job" | "dataset">, isOwn: (chunk: number) => boolean): Chunks {
  const chunks = atStage(
    task,
    methods,
    (stage) => (stage.shardable ? null : range(0, stage.count).map((chunk) => stage.compute(chunk))),
    (stage, index) => {
      const own = range(0, stage.count).filter(isOwn);
      return new Map(own.map((chunk) => [chunkKey(stage, index, chunk), serialize(stage.compute(chunk))]));
    },
  );
  if (chunks) return chunks;
  throw new Refusal("Only `simulate`, `sweep` and `backtest` can be sent to a cluster. Use `portent run`.", "method");
}

/** Refuses now what every shard would refuse later. */
export function checkShardable(task: Pick<ShardTask, "job" | "dataset">): void {
  chunksOf(task, () => false);
}

/** Chunks are dealt out in turn, and the deal moves on a place each round, so that no shard gets all the slow ones. */
export function computeShard(task: ShardTask, shard: number): Chunks {
  return chunksOf(task, (chunk) => (chunk + Math.floor(chunk / task.shards)) % task.shards === shard);
}
