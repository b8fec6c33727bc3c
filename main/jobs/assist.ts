import { deserialize, serialize } from "node:v8";
import { receiveMessageOnPort } from "node:worker_threads";
import { execute } from "../../engine/job/execute.ts";
import type { Method } from "../../engine/job/method.ts";
import type { Scheduler, Stage } from "../../engine/run/run.ts";
import { CANCELLED, NEXT, SENT, type AssistTask, type Briefing, type Delivery } from "./messages.ts";

/** Unwinds a job that has done its part. */
class Dismissed extends Error {}

/** Replays a job up to the first stage for which `earlier` has no results, and returns what `work` makes of it. */
export function atStage<R>(
  { job, dataset }: Pick<AssistTask, "job" | "dataset">,
  methods: readonly Method[],
  earlier: (stage: Stage<unknown>, index: number) => unknown[] | null,
  work: (stage: Stage<unknown>, index: number) => R,
): R | undefined {
  let index = -1;
  let outcome: R | undefined;
  const scheduler: Scheduler = <T>(stage: Stage<T>): T[] => {
    const results = earlier(stage, ++index);
    if (results) return results as T[];
    outcome = work(stage, index);
    throw new Dismissed();
  };
  try {
    execute(job, dataset, methods, { scheduler });
  } catch (error) {
    if (!(error instanceof Dismissed)) throw error;
  }
  return outcome;
}

function tryChunk(stage: Stage<unknown>, chunk: number): Uint8Array | null {
  try {
    return serialize(stage.compute(chunk));
  } catch {
    return null;
  }
}

/** Takes chunks of another worker's stage until none is left. */
export function assist(task: AssistTask, methods: readonly Method[]): void {
  const { port, flags } = task;
  const { journal, pending, counters } = receiveMessageOnPort(port)!.message as Briefing;
  const isWanted = (): boolean => !Atomics.load(flags, CANCELLED) && Atomics.load(counters, NEXT) < pending.length;
  if (isWanted()) {
    const recorded = (_: unknown, index: number): unknown[] | null =>
      journal.at(index)?.map((bytes) => deserialize(bytes) as unknown) ?? null;
    atStage(task, methods, recorded, (stage) => {
      while (isWanted()) {
        const chunk = pending.at(Atomics.add(counters, NEXT, 1));
        if (chunk === undefined) return;
        port.postMessage({ chunk, bytes: tryChunk(stage, chunk) } satisfies Delivery);
        Atomics.add(counters, SENT, 1);
        Atomics.notify(counters, SENT);
      }
    });
  }
  port.close();
}
