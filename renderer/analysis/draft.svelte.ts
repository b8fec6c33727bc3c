import type { Result } from "../../engine/job/execute.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { Refusal } from "../../engine/refusal.ts";
import { withoutIdleOptions } from "../../engine/settings/idle.ts";
import type { DatasetSummary } from "../../main/store/datasets.ts";
import { app, change } from "../shell/app.svelte.ts";
import { call } from "../shell/service.ts";

/** What a draft's result pane holds. `key` names the job and the data that it answers. */
type Outcome = { key: string } & (
  | { kind: "tried"; result: Result; data: DatasetSummary | null; keptAs?: number }
  | { kind: "run"; id: number }
  | { kind: "refused"; refusal: Refusal }
  | { kind: "slow" }
);

/** An analysis that is being edited. Each has its own job, so changing one never touches another. */
export class Draft {
  datasetId: number | null = $state(null);
  job: JsonObject = $state.raw({});
  outcome: Outcome | null = $state.raw(null);
  /** Whether it holds edits that no run records. */
  isEdited = $state(false);
  /** The job that a method was opened with. Its sample may still be drawn in, since the user has not chosen it. */
  suggested: JsonObject | null = null;
  /** Counts requests, so that only the latest is heard. */
  private turn = 0;

  constructor(datasetId: number | null, job: JsonObject) {
    this.datasetId = datasetId;
    this.job = job;
  }

  get key(): string {
    return JSON.stringify([app.dataset(this.datasetId)?.versionId, this.job]);
  }

  /** What is run. A disabled option keeps its value in the form alone. */
  get effectiveJob(): JsonObject {
    return withoutIdleOptions(this.job, app.methods);
  }

  get title(): string {
    const { method, target } = this.job;
    return (target ? `${target}: ` : "") + (app.method(method)?.[target ? "shortTitle" : "title"] ?? method);
  }

  /** Whether the outcome answers the form as it stands. */
  get isCurrent(): boolean {
    return this.outcome?.key === this.key;
  }

  /** The run in the project that answers the form as it stands. */
  get runId(): number | undefined {
    const { outcome } = this;
    const id = outcome?.kind === "run" ? outcome.id : outcome?.kind === "tried" ? outcome.keptAs : undefined;
    return this.isCurrent ? app.run(id ?? null)?.id : undefined;
  }

  get refusal(): Refusal | null {
    const run = app.run(this.runId ?? null);
    const failure = run?.status === "failed" ? new Refusal(run.message ?? "", run.field ?? undefined) : null;
    return this.outcome?.kind === "refused" ? this.outcome.refusal : failure;
  }

  edit(job: JsonObject): void {
    this.job = job;
    this.isEdited = true;
  }

  /** Computes the job without keeping it, if that is quick. */
  async try(): Promise<void> {
    const { key, datasetId, effectiveJob: job } = this;
    const data = app.dataset(datasetId) ?? null;
    await this.hear(async () => {
      const trial = await call("tryJob", { datasetId, job }).catch(async (refusal: Refusal) => {
        if (/^(sample|predictors)/.test(refusal.field ?? "")) await this.avoidGaps();
        throw refusal;
      });
      if (trial.status === "superseded") return this.outcome;
      return trial.status === "slow" ? { key, kind: "slow" } : { key, kind: "tried", result: trial.result, data };
    });
  }

  /** Starts a run in the project. A result already on the screen stays there. */
  async keep(): Promise<void> {
    const { key, datasetId, effectiveJob: job, outcome } = this;
    await this.hear(async () => {
      void call("dropTrial", {});
      const id = await change("startRun", { datasetId, job });
      if (key === this.key) this.isEdited = false;
      return outcome?.kind === "tried" && outcome.key === key ? { ...outcome, keptAs: id } : { key, kind: "run", id };
    });
  }

  /** Starts and ends a suggested job where its series are observed. */
  private async avoidGaps(): Promise<void> {
    const { datasetId, job, suggested } = this;
    if (job !== suggested || datasetId === null) return;
    const sample = await call("completeSample", { datasetId, job });
    if (job === this.job && Object.keys(sample).length > 0) this.job = { ...job, sample };
  }

  private async hear(ask: () => Promise<Outcome | null>): Promise<void> {
    const [turn, key] = [++this.turn, this.key];
    const outcome = await ask().catch((refusal: Refusal): Outcome => ({ key, kind: "refused", refusal }));
    if (turn === this.turn && key === this.key) this.outcome = outcome;
  }
}
