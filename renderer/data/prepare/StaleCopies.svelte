<!-- Says when a dataset that was joined to this one has changed since. -->
<script lang="ts">
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import type { DatasetView } from "../../../main/service/commands/datasets.ts";
  import Button from "../../components/Button.svelte";
  import Notice from "../../components/Notice.svelte";
  import { app } from "../../shell/app.svelte.ts";
  import { updateCopy } from "../import/start.ts";

  const { dataset }: { dataset: DatasetView } = $props();

  const changed = $derived(
    app.datasets.filter(({ id, hash }) => dataset.copies.some((copy) => copy.datasetId === id && copy.hash !== hash)),
  );
</script>

{#each changed as { id, name } (id)}
  <div>
    <Notice kind="warning" text="“{name}” has changed since a copy of it was joined here.">
      <Button small icon={RefreshCw} onclick={() => updateCopy(dataset, id)}>Update the copy…</Button>
    </Notice>
  </div>
{/each}

<style>
  div {
    padding: 0.6rem 1.2rem;
    border-bottom: 1px solid var(--line);
  }
</style>
