import { hash } from "node:crypto";
import type { Stage } from "../../engine/run/run.ts";

/** Names a chunk: by what it computes if the stage can say, and otherwise by its place in the job. */
export function chunkKey(stage: Stage<unknown>, stageIndex: number, chunk: number): string {
  return stage.key ? hash("sha256", stage.key(chunk), "base64") : `#${stageIndex}:${chunk}`;
}
