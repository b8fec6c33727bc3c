// What the pool's threads can be asked to do. What a job does not need is loaded on first use.
import type { MethodDescription } from "../../engine/job/describe.ts";
import { checkedTitle, type Result } from "../../engine/job/execute.ts";
import type { DatasetExport } from "../export/dataset.ts";
import type { FormulaDraft, FormulaPreview } from "../import/formula-preview.ts";
import { readJobData } from "../import/job-data.ts";
import { loadData, tryLoading } from "../import/load.ts";
import { answering } from "./answer.ts";
import { assist } from "./assist.ts";
import { lead } from "./lead.ts";
import type { AssistTask, LeadTask } from "./messages.ts";
import { methodsFor } from "./methods-for.ts";

const tasks = {
  /** Loads a job's code ahead of the job. */
  warm: async (job: unknown): Promise<void> => void (await methodsFor(job)),
  lead: async (task: LeadTask): Promise<Result> => lead(task, await methodsFor(task.job)),
  assist: async (task: AssistTask): Promise<void> => assist(task, await methodsFor(task.job)),
  read: readJobData,
  load: loadData,
  tryLoading,
  previewFormula: async (draft: FormulaDraft): Promise<FormulaPreview> =>
    (await import("../import/formula-preview.ts")).previewFormula(draft),
  exportDataset: async (task: DatasetExport): Promise<Uint8Array> =>
    (await import("../export/dataset.ts")).datasetFile(task),
  /** Checks a job against its method and data without running it. */
  async title({ job, dataset }: Pick<LeadTask, "job" | "dataset">): Promise<string> {
    return checkedTitle(job, dataset, await methodsFor(job));
  },
  async checkShardable(task: Pick<LeadTask, "job" | "dataset">): Promise<void> {
    (await import("../cluster/split.ts")).checkShardable(task);
  },
  async methods(_: null): Promise<MethodDescription[]> {
    const { methods } = await import("../../engine/registry.ts");
    return methods.map((await import("../../engine/job/describe.ts")).describeMethod);
  },
};

export type WorkerTasks = typeof tasks;
export default answering(tasks);
