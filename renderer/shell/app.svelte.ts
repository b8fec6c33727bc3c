// What the service last said of itself and of the open project.
import { SvelteMap } from "svelte/reactivity";
import type { MethodDescription } from "../../engine/job/describe.ts";
import type { Result } from "../../engine/job/execute.ts";
import type { CommandInput, CommandName, CommandOutput } from "../../main/service/commands/index.ts";
import type { AppState, ProjectView } from "../../main/service/commands/projects.ts";
import type { Progress } from "../../main/jobs/messages.ts";
import type { DatasetSummary } from "../../main/store/datasets.ts";
import type { RunSummary } from "../../main/store/runs.ts";
import { flush } from "./autosave.svelte.ts";
import { addressee, call } from "./service.ts";

class App {
  state = $state.raw<AppState | null>(null);
  methods = $state.raw<MethodDescription[]>([]);
  /** Why the service cannot be reached, while it cannot. */
  trouble = $state<string | null>(null);
  /** By run. A run that is queued has no entry. */
  readonly progress = new SvelteMap<number, Progress | null>();
  readonly partials = new SvelteMap<number, Result>();
  /** Called with each state, before it is drawn. */
  onState: ((isAnotherProject: boolean) => void) | undefined;
  private nQuestions = 0;
  private isBehind = false;
  private asked = 0;
  private answered = 0;

  get project(): ProjectView | null {
    return this.state?.project ?? null;
  }

  get datasets(): DatasetSummary[] {
    return this.project?.datasets ?? [];
  }

  /** Oldest first. */
  get runs(): RunSummary[] {
    return this.project?.runs ?? [];
  }

  dataset(id: number | null): DatasetSummary | undefined {
    return this.datasets.find((dataset) => dataset.id === id);
  }

  run(id: number | null): RunSummary | undefined {
    return this.runs.find((run) => run.id === id);
  }

  method(id: unknown): MethodDescription | undefined {
    return this.methods.find((method) => method.id === id);
  }

  /** The window stays with its project while it asks the user something, so that the answer reaches no other. */
  async whileAsking<T>(question: Promise<T>): Promise<T> {
    this.nQuestions++;
    try {
      return await question;
    } finally {
      this.nQuestions--;
      if (this.isBehind) void this.refresh();
    }
  }

  /** After a change of its own, the window follows to another project at once. */
  async refresh(isOwnChange: boolean = false): Promise<void> {
    const turn = ++this.asked;
    try {
      const state = await call("state", {});
      if (turn < this.answered) return;
      const isAnotherProject = state.project?.key !== this.project?.key;
      this.isBehind = isAnotherProject && !isOwnChange && this.project !== null && this.nQuestions > 0;
      if (this.isBehind) return;
      [this.answered, this.state, this.trouble, addressee.project] = [turn, state, null, state.project];
      this.onState?.(isAnotherProject);
      for (const live of [this.progress, this.partials])
        for (const id of live.keys()) if (turn === this.asked && this.run(id)?.status !== "running") live.delete(id);
      if (this.methods.length === 0) this.methods = await call("methods", {});
    } catch (error) {
      this.trouble = (error as Error).message;
    }
  }
}

export const app = new App();

const underWay = new SvelteMap<string, Promise<unknown>>();

/**
 * Calls a command that changes something, after all that was typed before it, and returns once `app` shows the change.
 * A command that is asked for again while it is under way is obeyed once.
 */
export function change<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<CommandOutput<Name>> {
  const key = JSON.stringify([name, input]);
  const obey = async (): Promise<unknown> => {
    await flush();
    const output = await call(name, input);
    await app.refresh(true);
    return output;
  };
  if (!underWay.has(key))
    underWay.set(
      key,
      obey().finally(() => underWay.delete(key)),
    );
  return underWay.get(key) as Promise<CommandOutput<Name>>;
}
