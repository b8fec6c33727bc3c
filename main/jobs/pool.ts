import { getCompileCacheDir } from "node:module";
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { Piscina } from "piscina";
import type { Result } from "../../engine/job/execute.ts";
import { Refusal } from "../../engine/refusal.ts";
import { packagePath } from "../paths.ts";
import { valueOf, type Answer } from "./answer.ts";
import { ChunkCache } from "./chunk-cache.ts";
import { familiesOf } from "./families.ts";
import {
  CANCELLED,
  LOST,
  sharedIntegers,
  type AssistTask,
  type Chunks,
  type LeadMessage,
  type Progress,
} from "./messages.ts";
import type { SharedDataset } from "./shared-dataset.ts";
import { Slots } from "./slots.ts";
import type { WorkerTasks } from "./worker.ts";

export interface JobRequest {
  job: unknown;
  dataset: SharedDataset | null;
  warnings?: readonly string[];
  /** Chunks that an earlier attempt at this very job finished. */
  known?: Chunks;
  /** Skips the queue: the user is waiting for it. */
  urgent?: boolean;
  signal?: AbortSignal;
  onStart?(): void;
  onProgress?(progress: Progress): void;
  onPreview?(result: Result): void;
  onChunks?(chunks: Chunks): void;
}

export interface PoolOptions {
  threads?: number;
  /** Milliseconds that a stage runs on one thread before others join it. */
  parallelAfterMs?: number;
  /** The heap of each worker, in MB. */
  heap?: number;
}

/** How long a cancelled worker has to stop by itself, and so keep its compiled code, before it is ended. */
const GRACE_MS = 250;

/** Lets the workers keep their compiled code where this thread keeps its own. */
function cacheSetting(): Record<string, string> {
  const folder = getCompileCacheDir();
  return folder ? { NODE_COMPILE_CACHE: dirname(folder) } : {};
}

type Input<Name extends keyof WorkerTasks> = Parameters<WorkerTasks[Name]>[0];
type Output<Name extends keyof WorkerTasks> = Awaited<ReturnType<WorkerTasks[Name]>>;

/** The worker threads, and the queue of jobs for them. */
export class Pool {
  private readonly threads: number;
  private readonly parallelAfterMs: number;
  private readonly piscina: Piscina;
  /** One more job than there are cores may run, so that a short one need not wait for long ones. */
  private readonly queue: Slots;
  private readonly cores: Slots;
  private readonly cache = new ChunkCache();

  private isClosed = false;

  constructor({ threads = availableParallelism(), parallelAfterMs = 30, heap = 3072 }: PoolOptions = {}) {
    this.threads = threads;
    this.parallelAfterMs = parallelAfterMs;
    this.queue = new Slots(threads + 1);
    this.cores = new Slots(threads);
    this.piscina = new Piscina({
      filename: packagePath("dist", "worker.js"),
      env: { ...process.env, ...cacheSetting() },
      minThreads: 1,
      maxThreads: 2 * threads + 3,
      idleTimeout: 60_000,
      resourceLimits: { maxOldGenerationSizeMb: heap, maxYoungGenerationSizeMb: 96 },
    });
    // A worker that dies while idle has lost nothing, and Piscina replaces it.
    this.piscina.on("error", () => undefined);
  }

  /** One task on one worker. Aborting ends the worker. */
  async call<Name extends keyof WorkerTasks>(
    task: Name,
    input: Input<Name>,
    { signal, port }: { signal?: AbortSignal; port?: MessagePort } = {},
  ): Promise<Output<Name>> {
    try {
      const transferList = port && [port];
      return valueOf((await this.piscina.run({ task, input }, { signal, transferList })) as Answer<Output<Name>>);
    } catch (error) {
      if (this.isClosed) throw new Refusal("Portent is closing.");
      if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      throw new Refusal("This ran out of memory. Use fewer series, rows or draws.");
    }
  }

  /** Runs a job on as many threads as help. If it is aborted, it rejects with the signal's reason. */
  run(request: JobRequest): Promise<Result> {
    const start = (): Promise<Result> => this.cores.seize(() => this.lead(request));
    return request.urgent ? start() : this.queue.use(start, request.signal);
  }

  /** Starts an assistant ahead of a job that is likely to want one. Nothing depends on it, so it may fail. */
  expect(job: unknown): void {
    if (this.threads > 1 && familiesOf(job).length > 1) this.call("warm", job).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.piscina.destroy();
  }

  private async lead(request: JobRequest): Promise<Result> {
    const { job, dataset, signal, warnings = [] } = request;
    signal?.throwIfAborted();
    request.onStart?.();
    const flags = sharedIntegers(1);
    const kill = new AbortController();
    const stop = (): void => {
      Atomics.store(flags, CANCELLED, 1);
      setTimeout(() => kill.abort(), GRACE_MS).unref();
    };
    signal?.addEventListener("abort", stop);

    const dataHash = dataset?.hash ?? "";
    const receive = (message: LeadMessage): void => {
      if (message.type === "recruit")
        void this.assist({ job, dataset, flags, port: message.port }, message.counters, kill.signal);
      else if (message.type === "chunks") {
        this.cache.add(dataHash, message.chunks);
        request.onChunks?.(message.chunks);
      } else if (signal?.aborted) return;
      else if (message.type === "progress") request.onProgress?.(message.progress);
      else request.onPreview?.(message.result);
    };
    const { port1, port2: port } = new MessageChannel();
    port1.on("message", receive);

    const known = new Map([...this.cache.of(dataHash), ...(request.known ?? [])]);
    const sharing = {
      assistants: this.threads - 1,
      parallelAfterMs: this.parallelAfterMs,
      previews: request.onPreview !== undefined,
    };
    try {
      const result = await this.call(
        "lead",
        { job, dataset, warnings, known, flags, port, ...sharing },
        { signal: kill.signal, port },
      );
      signal?.throwIfAborted();
      return result;
    } catch (error) {
      throw signal?.aborted ? signal.reason : error;
    } finally {
      for (let next; (next = receiveMessageOnPort(port1));) receive(next.message as LeadMessage);
      port1.close();
      signal?.removeEventListener("abort", stop);
      Atomics.store(flags, CANCELLED, 1);
    }
  }

  private async assist(task: AssistTask, counters: Int32Array, signal: AbortSignal): Promise<void> {
    try {
      await this.cores.use(async () => {
        if (Atomics.load(task.flags, CANCELLED)) task.port.close();
        else await this.call("assist", task, { signal, port: task.port });
      }, signal);
    } catch {
      Atomics.add(counters, LOST, 1);
    }
  }
}
