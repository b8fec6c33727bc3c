import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import type { MethodDescription } from "../../engine/job/describe.ts";
import { attempt, Refusal } from "../../engine/refusal.ts";
import { Pool } from "../jobs/pool.ts";
import { Project } from "../store/project.ts";
import { Events } from "./events.ts";
import type { Host } from "./host.ts";
import { RecentProjects } from "./recent.ts";
import { Runner } from "./runner.ts";
import { Transfers } from "./transfers.ts";
import { UntitledProjects } from "./untitled.ts";

interface Opened {
  /** By which a command names the project that it was made for. It outlasts Save As, and opening the project again. */
  key: string;
  project: Project;
  runner: Runner;
  /** What an untitled project held before the user touched it. If that is all it holds, it is not kept. */
  untouched?: string;
}

function contentsOf({ datasets, runs, documents }: Project): string {
  const named = runs.list().map(({ id, title, notes }) => [id, title, notes]);
  return JSON.stringify([datasets.list(), named, documents.names("report"), documents.names("draft")]);
}

/** The running application: at most one open project, and the workers. */
export class Workspace {
  readonly host: Host;
  readonly pool: Pool;
  readonly events = new Events();
  readonly uploads = new Transfers();
  readonly downloads = new Transfers();
  readonly recent: RecentProjects;
  readonly untitled: UntitledProjects;
  opened: Opened | null = null;
  private readonly latest = new Map<string, AbortController>();
  private readonly keysByPath = new Map<string, string>();
  private described: MethodDescription[] | undefined;

  constructor(host: Host, pool: Pool = new Pool()) {
    this.host = host;
    this.pool = pool;
    this.recent = new RecentProjects(host.userData);
    this.untitled = new UntitledProjects(host.userData);
    this.events.listen(({ type }) => type === "changed" && host.changed?.());
  }

  get project(): Project {
    return this.requireOpen().project;
  }

  get runner(): Runner {
    return this.requireOpen().runner;
  }

  /** Only the workers load the methods' code, and they are asked once. */
  async methods(): Promise<MethodDescription[]> {
    return (this.described ??= await this.pool.call("methods", null));
  }

  /** Rows are numbered within a project, so a command that was made for another would hit the wrong ones. */
  requireProject(key: string): void {
    if (key === this.opened?.key) return;
    const since = this.opened ? `opened ${basename(this.opened.project.path)}` : "closed the project";
    throw new Refusal(
      `Another window has ${since}, so this was not done. Open this project again there, and try once more.`,
    );
  }

  /** The present project stays open if the other is refused. */
  async open(path: string): Promise<void> {
    if (path !== this.opened?.project.path) await this.adopt(Project.open(path));
  }

  async create(name: string = "Untitled"): Promise<void> {
    const project = Project.openOrCreate(this.untitled.newPath(name));
    this.keysByPath.delete(project.path);
    await this.adopt(project);
    this.markUntouched();
  }

  markUntouched(): void {
    this.requireOpen().untouched = contentsOf(this.project);
  }

  saveAs(path: string): void {
    const { key, project, runner } = this.requireOpen();
    const before = project.path;
    project.saveAs(path);
    this.keysByPath.delete(before);
    this.keysByPath.set(project.path, key);
    if (project.path !== before) this.untitled.discard(before);
    this.recent.add(project.path);
    runner.retryWrites();
  }

  async closeProject(): Promise<void> {
    if (!this.opened) return;
    const { project, runner, untouched } = this.opened;
    this.opened = null;
    await runner.interruptAll();
    project.purge();
    const isBlank = untouched === attempt(() => contentsOf(project));
    project.close();
    if (isBlank) this.untitled.discard(project.path);
  }

  /** A signal that is aborted when the same channel is asked for again: a late answer never replaces a newer one. */
  supersede(channel: string): AbortSignal {
    this.latest.get(channel)?.abort();
    const controller = new AbortController();
    this.latest.set(channel, controller);
    return controller.signal;
  }

  async close(): Promise<void> {
    await this.closeProject();
    await this.pool.close();
  }

  private async adopt(project: Project): Promise<void> {
    await this.closeProject();
    const key = this.keysByPath.get(project.path) ?? randomUUID();
    this.keysByPath.set(project.path, key);
    this.opened = { key, project, runner: new Runner(project, this.pool, this.events) };
    if (!this.untitled.holds(project.path)) this.recent.add(project.path);
    this.events.emit({ type: "changed" });
  }

  private requireOpen(): Opened {
    if (!this.opened) throw new Refusal("No project is open. Open one, or import data.");
    return this.opened;
  }
}
