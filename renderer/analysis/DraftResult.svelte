<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import Hourglass from "@lucide/svelte/icons/hourglass";
  import ListChecks from "@lucide/svelte/icons/list-checks";
  import Play from "@lucide/svelte/icons/play";
  import type { JsonObject } from "../../engine/output/json.ts";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import Loading from "../components/Loading.svelte";
  import ProgressBar from "../components/ProgressBar.svelte";
  import Page from "../result/Page.svelte";
  import ResultView from "../result/ResultView.svelte";
  import RunBody from "../runs/RunBody.svelte";
  import { app, change } from "../shell/app.svelte.ts";
  import type { Draft } from "./draft.svelte.ts";
  import { editJob } from "./drafts.svelte.ts";

  interface Props {
    draft: Draft;
    /** The draft's refusal in the form's words. */
    reason?: string;
    /** Whether it only asks for a choice. */
    asks: boolean;
    start: () => Promise<void>;
    pointAtFault: () => void;
  }

  const { draft, reason, asks, start, pointAtFault }: Props = $props();
  const outcome = $derived(draft.outcome);

  /** Another method's job is an analysis of its own. */
  function open(job: JsonObject): void {
    const { data: _data, series: _series, ...own } = job;
    if (job.method === draft.job.method) draft.edit(own);
    else editJob(draft.datasetId, job);
  }

  /** The series are taken from a run in the project, so that their origin is on record. */
  async function keptRun(): Promise<number> {
    return draft.runId ?? change("startRun", { datasetId: draft.datasetId, job: draft.effectiveJob });
  }
</script>

<div class="pane" class:stale={!draft.isCurrent} aria-busy={!draft.isCurrent}>
  <div class="working">
    {#if !draft.isCurrent}<ProgressBar label="Computing" />{/if}
  </div>
  <Page>
    {#if outcome?.kind === "tried"}
      <ResultView result={outcome.result} data={outcome.data} {open} runId={keptRun} />
    {:else if outcome?.kind === "run" && app.run(outcome.id)}
      {#key outcome.id}<RunBody id={outcome.id} {open} />{/key}
    {:else if outcome?.kind === "refused"}
      <EmptyState
        icon={asks ? ListChecks : CircleAlert}
        isError={!asks}
        title={asks ? "It needs another series" : "This cannot run as it stands"}
        text={reason}
      >
        {#if outcome.refusal.field}<Button onclick={pointAtFault}>Show me where</Button>{/if}
      </EmptyState>
    {:else if outcome}
      <EmptyState
        icon={Hourglass}
        title="This takes more than a moment"
        text="Run it when the settings are right. You can go on working meanwhile, and cancel it at any time."
      >
        <Button kind="primary" icon={Play} onclick={start}>Run it</Button>
      </EmptyState>
    {:else}
      <Loading />
    {/if}
  </Page>
</div>

<style>
  .pane {
    position: relative;
    display: flex;
    flex-direction: column;
  }
  .working {
    position: absolute;
    z-index: 2;
    inset: -0.3rem 0 auto;
    opacity: 0;
  }
  .stale .working {
    opacity: 1;
    transition: opacity 0.1s 0.2s;
  }
  .stale > :global(:last-child) {
    opacity: 0.45;
    transition: opacity 0.15s 0.2s;
  }
</style>
