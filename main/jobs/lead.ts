import { deserialize, serialize } from "node:v8";
import { execute, type Result } from "../../engine/job/execute.ts";
import type { Method } from "../../engine/job/method.ts";
import { range } from "../../engine/linalg/vector.ts";
import type { Stage } from "../../engine/run/run.ts";
import { chunkKey } from "./chunk-key.ts";
import { CANCELLED, isReusable, type Chunks, type LeadMessage, type LeadTask } from "./messages.ts";
import { StageWorkers } from "./stage-workers.ts";

/** Milliseconds between messages of each kind. */
const PACE = { progress: 80, preview: 400, chunks: 1000 };

/** Runs a job from start to end, and shares out the chunks of any stage that lasts. */
class Lead {
  private readonly task: LeadTask;
  private readonly journal: Uint8Array[][] = [];
  private readonly due: typeof PACE;
  private unsent: Chunks = new Map();

  constructor(task: LeadTask) {
    this.task = task;
    const now = performance.now();
    this.due = { progress: now + PACE.progress, preview: now + PACE.progress, chunks: now + PACE.chunks };
  }

  run(methods: readonly Method[]): Result {
    const { job, dataset, warnings } = this.task;
    const result = execute(job, dataset, methods, { warnings, scheduler: (stage) => this.schedule(stage) });
    this.send({ type: "chunks", chunks: new Map([...this.unsent].filter(([key]) => isReusable(key))) });
    return result;
  }

  private schedule<T>(stage: Stage<T>): T[] {
    const keys = range(0, stage.count).map((chunk) => chunkKey(stage, this.journal.length, chunk));
    const finished = keys.map((key) => this.task.known.get(key));
    const missing = (): number[] => range(0, stage.count).filter((chunk) => !finished[chunk]);
    const keep = (chunk: number, bytes: Uint8Array): void => {
      finished[chunk] = bytes;
      this.unsent.set(keys[chunk], bytes);
    };
    const start = { time: performance.now(), done: finished.filter(Boolean).length };
    const report = (): void => this.report(stage, finished, start);

    this.share(stage, missing(), keep, report);
    // Chunks that threw, or whose assistant died. Taking them in order gives the error that one thread would meet.
    for (const chunk of missing()) {
      keep(chunk, serialize(stage.compute(chunk)));
      report();
    }
    this.journal.push(finished as Uint8Array[]);
    return finished.map((bytes) => deserialize(Uint8Array.from(bytes!)) as T);
  }

  private share(
    stage: Stage<unknown>,
    pending: number[],
    keep: (chunk: number, bytes: Uint8Array) => void,
    report: () => void,
  ): void {
    const { port, assistants, parallelAfterMs } = this.task;
    const workers = new StageWorkers(pending);
    const gather = (): void => {
      for (const { chunk, bytes } of workers.deliveries()) if (bytes) keep(chunk, bytes);
      report();
    };
    const helpAt = performance.now() + (stage.heavy ? 0 : parallelAfterMs);
    try {
      for (let chunk; (chunk = workers.claim()) !== undefined;) {
        if (performance.now() >= helpAt) {
          while (workers.size < Math.min(assistants, workers.unclaimed)) workers.recruit(port, this.journal);
        }
        gather();
        try {
          keep(chunk, serialize(stage.compute(chunk)));
        } catch (error) {
          if (workers.size === 0) throw error;
          return;
        }
      }
      for (gather(); workers.isBusy; gather()) workers.wait();
    } finally {
      workers.dismiss();
    }
  }

  private report(
    stage: Stage<unknown>,
    finished: readonly (Uint8Array | undefined)[],
    start: { time: number; done: number },
  ): void {
    if (Atomics.load(this.task.flags, CANCELLED)) throw new Error("Cancelled");
    if (this.isDue("progress")) {
      const done = finished.filter(Boolean).length;
      const secondsEach = (performance.now() - start.time) / 1000 / (done - start.done);
      const secondsLeft = done > start.done ? secondsEach * (stage.count - done) : null;
      this.send({ type: "progress", progress: { label: stage.label, done, count: stage.count, secondsLeft } });
    }
    if (stage.preview && this.task.previews && this.isDue("preview")) {
      const started = performance.now();
      const sofar = finished.flatMap((bytes) => (bytes ? [deserialize(Uint8Array.from(bytes)) as unknown] : []));
      this.send({ type: "preview", result: stage.preview(sofar) as Result });
      this.due.preview += 10 * (performance.now() - started);
    }
    if (this.isDue("chunks")) {
      this.send({ type: "chunks", chunks: this.unsent });
      this.unsent = new Map();
    }
  }

  private isDue(kind: keyof typeof PACE): boolean {
    const now = performance.now();
    if (now < this.due[kind]) return false;
    this.due[kind] = now + PACE[kind];
    return true;
  }

  private send(message: LeadMessage): void {
    this.task.port.postMessage(message);
  }
}

export function lead(task: LeadTask, methods: readonly Method[]): Result {
  return new Lead(task).run(methods);
}
