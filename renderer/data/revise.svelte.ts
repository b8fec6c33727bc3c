// Changes to a dataset. Each names the version that it was made for, and can be undone.
import { untrack } from "svelte";
import type { Refusal } from "../../engine/refusal.ts";
import type { DatasetView } from "../../main/service/commands/datasets.ts";
import type { DatasetSummary } from "../../main/store/datasets.ts";
import { change } from "../shell/app.svelte.ts";
import { show } from "../shell/navigation.svelte.ts";
import { call } from "../shell/service.ts";
import { offerUndo } from "../shell/undo.svelte.ts";

/** What the grid brings into view when a change is undone or redone. */
interface Spot {
  series?: string;
  date?: string;
}

export function offerToGoBack(
  text: string,
  before: number,
  { id, versionId: after }: DatasetSummary,
  spot: Spot = {},
): void {
  const move = async (versionId: number, to: number): Promise<void> => {
    await change("restoreVersion", { id, versionId, to });
    show("dataset", { id, ...spot });
  };
  offerUndo(
    text,
    () => move(after, before),
    () => move(before, after),
  );
}

/** A dialog's dataset. If another window has changed it first, the dialog says so and goes on from the new version. */
export class Revising {
  dataset: DatasetView;
  isStoring = $state(false);
  overtaken = $state<string | null>(null);

  constructor(dataset: () => DatasetView) {
    this.dataset = $state.raw(untrack(dataset));
  }

  /** Resolves to whether the change was made. */
  async store(
    text: string,
    spot: Spot,
    send: (madeFor: { id: number; versionId: number }) => Promise<DatasetSummary>,
  ): Promise<boolean> {
    const { id, versionId } = this.dataset;
    this.isStoring = true;
    try {
      offerToGoBack(text, versionId, await send({ id, versionId }), spot);
      return true;
    } catch (error) {
      if ((error as Refusal).field !== "versionId") throw error;
      this.dataset = await call("dataset", { id });
      this.overtaken = `${(error as Refusal).message} Check what you typed against the data as it is now, and try again.`;
      return false;
    } finally {
      this.isStoring = false;
    }
  }
}
