import { hash } from "node:crypto";
import type { Stage } from "../../engine/run/run.ts";

/** Raise it when the shape of any chunk's result changes, so that a stored chunk of the old shape is never read. */
const FORMAT = 2;

/** Names a chunk: by what it computes if the stage can say, and otherwise by its place in the job. */
export function chunkKey(stage: Stage<unknown>, stageIndex: number, chunk: number): string {
  return stage.key ? hash("sha256", `${FORMAT}:${stage.key(chunk)}`, "base64") : `#${FORMAT}:${stageIndex}:${chunk}`;
}
