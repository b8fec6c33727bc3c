import type { Result } from "../../engine/job/execute.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { attempt, Refusal } from "../../engine/refusal.ts";
import type { Chunks, Progress } from "../jobs/messages.ts";
import type { JobRequest, Pool } from "../jobs/pool.ts";
import { dataFields } from "../store/portable.ts";
import type { Project } from "../store/project.ts";
import type { Events } from "./events.ts";
import { Timings } from "./timing.ts";

type Halt = "stopped" | "interrupted";

/** A run that is queued or under way. */
export interface LiveRun {
  queued: boolean;
  progress: Progress | null;
  partial: Result | null;
}

/** Shorter runs are not worth resuming, so their chunks are not stored. */
const RESUMABLE_MS = 900;

/** Takes a project's runs through the pool, and records what becomes of them. */
export class Runner {
  private readonly project: Project;
  private readonly pool: Pool;
  private readonly events: Events;
  private readonly timings: Timings;
  private readonly active = new Map<number, { live: LiveRun; controller: AbortController; ended: Promise<void> }>();
  /** Outcomes that the project file would not take, kept for after Save As. */
  private unwritten: (() => void)[] = [];

  constructor(project: Project, pool: Pool, events: Events) {
    this.project = project;
    this.pool = pool;
    this.events = events;
    this.timings = new Timings(project, pool);
  }

  get count(): number {
    return this.active.size;
  }

  live(id: number): LiveRun | null {
    return this.active.get(id)?.live ?? null;
  }

  /** A job with the `data` and `series` of a dataset's version in place of its own, and that version's columns. */
  requestFor(
    versionId: number | null,
    { data: _data, series: _series, ...job }: JsonObject,
  ): JobRequest & { job: JsonObject } {
    if (versionId === null) return { job, dataset: null };
    const origin = this.project.datasets.provenance(versionId);
    return {
      job: { ...dataFields(origin), ...job },
      dataset: this.project.datasets.columns(versionId),
      warnings: origin.warnings,
    };
  }

  /** The result of a request for a dataset's version. Nothing is recorded. */
  async resultOf(versionId: number | null, request: JobRequest): Promise<Result> {
    return this.pool.run(await this.timings.added(versionId, request));
  }

  /** Refuses a job that does not fit its method or data before anything is recorded. */
  async start(datasetId: number | null, job: JsonObject, title?: string): Promise<number> {
    const currentVersion = (): number | null =>
      datasetId === null ? null : this.project.datasets.current(datasetId).versionId;
    const { dataset } = this.requestFor(currentVersion(), job);
    const usualTitle = await this.pool.call("title", { job, dataset });
    const versionId = currentVersion();
    return this.begin(
      versionId,
      this.requestFor(versionId, job),
      title ?? usualTitle,
      (title ?? usualTitle) !== usualTitle,
    );
  }

  begin(versionId: number | null, request: JobRequest & { job: JsonObject }, title: string, named: boolean): number {
    const id = this.project.runs.begin(versionId, request.job, title, named);
    this.launch(id, request);
    return id;
  }

  resume(id: number): void {
    const { runs } = this.project;
    const request = this.requestFor(runs.summary(id).versionId, runs.job(id));
    this.launch(id, { ...request, known: runs.resume(id) });
  }

  async ended(id: number): Promise<void> {
    await this.active.get(id)?.ended;
  }

  async halt(ids: Iterable<number>, how: Halt): Promise<void> {
    const runs = [...ids].flatMap((id) => this.active.get(id) ?? []);
    for (const { controller } of runs) controller.abort(how);
    await Promise.all(runs.map(({ ended }) => ended));
  }

  interruptAll(): Promise<void> {
    return this.halt(this.active.keys(), "interrupted");
  }

  retryWrites(): void {
    const writes = this.unwritten;
    this.unwritten = [];
    for (const write of writes) this.record(write);
  }

  private launch(id: number, request: JobRequest): void {
    const live: LiveRun = { queued: true, progress: null, partial: null };
    const controller = new AbortController();
    const ended = this.compute(id, { ...request, signal: controller.signal }, live).then((write) => {
      this.active.delete(id);
      this.record(write);
      this.events.emit({ type: "changed" });
    });
    this.active.set(id, { live, controller, ended });
    this.events.emit({ type: "changed" });
  }

  /** Resolves to the write that records the outcome. */
  private async compute(runId: number, request: JobRequest, live: LiveRun): Promise<() => void> {
    const { runs } = this.project;
    let started = 0;
    const onStart = (): void => {
      [live.queued, started] = [false, performance.now()];
      this.events.emit({ type: "progress", runId, progress: null });
    };
    const onProgress = (progress: Progress): void =>
      this.events.emit({ type: "progress", runId, progress: (live.progress = progress) });
    const onPreview = (result: Result): void =>
      this.events.emit({ type: "partial", runId, result: (live.partial = result) });
    const onChunks = (chunks: Chunks): void => {
      if (performance.now() - started > RESUMABLE_MS) attempt(() => runs.keepChunks(runId, chunks));
    };
    try {
      const result = await this.resultOf(runs.summary(runId).versionId, {
        ...request,
        onStart,
        onProgress,
        onPreview,
        onChunks,
      });
      const seconds = (performance.now() - started) / 1000;
      return () => runs.finish(runId, result, seconds);
    } catch (error) {
      if (request.signal?.aborted) return () => runs.abandon(runId, request.signal?.reason as Halt);
      const refusal =
        error instanceof Refusal ? error : new Refusal(`Portent failed, which is a bug: ${(error as Error).message}`);
      return () => runs.abandon(runId, "failed", refusal);
    }
  }

  private record(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.unwritten.push(write);
      this.events.emit({
        type: "notice",
        text: `A run has ended, but could not be saved. ${(error as Error).message}`,
      });
    }
  }
}
