<!-- Offers to run again whatever a change of the data has left out of date. -->
<script lang="ts">
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import { counted } from "../../../engine/words.ts";
  import Button from "../../components/Button.svelte";
  import Notice from "../../components/Notice.svelte";
  import { rerun } from "../../runs/actions.ts";
  import { answerTo } from "../../shell/answer.svelte.ts";
  import { app } from "../../shell/app.svelte.ts";
  import { call } from "../../shell/service.ts";

  const { id }: { id: number } = $props();

  const isAny = (): boolean => app.runs.some(({ datasetId, outOfDate }) => datasetId === id && outOfDate);
  const stale = answerTo(() => (isAny() ? call("staleRuns", { id }) : undefined));
  const ids = $derived(stale.value ?? []);
</script>

{#if ids.length > 0}
  <div>
    <Notice
      kind="warning"
      text="{counted(ids.length, 'run is', 'runs are')} out of date. The earlier results are kept either way."
    >
      <Button small icon={RefreshCw} onclick={() => rerun(ids)}>Run {ids.length > 1 ? "them" : "it"} again</Button>
    </Notice>
  </div>
{/if}

<style>
  div {
    padding: 0.6rem 1.2rem;
    border-bottom: 1px solid var(--line);
  }
</style>
