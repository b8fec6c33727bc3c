<!-- What a project shows when nothing in it is chosen. It opens where the work left off. -->
<script lang="ts">
  import Sheet from "@lucide/svelte/icons/sheet";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import DataScreen from "../data/DataScreen.svelte";
  import RunScreen from "../runs/RunScreen.svelte";
  import { app } from "./app.svelte.ts";
  import { commands } from "./commands.ts";
  import { homeItem } from "./home.ts";

  const item = $derived(homeItem());
  const key = $derived(`${item?.name} ${item?.id} ${app.project?.key}`);
</script>

{#key key}
  {#if item?.name === "run"}
    <RunScreen id={item.id} />
  {:else if item}
    <DataScreen id={item.id} />
  {:else}
    <EmptyState
      icon={Sheet}
      title="This project has no data yet"
      text="Import a file with a row for each date and a column for each series, or drop one here. Simulations need no data."
    >
      <Button kind="primary" icon={commands.import.icon} onclick={commands.import.run}>Import data…</Button>
      <Button onclick={commands.newAnalysis.run}>Simulate</Button>
    </EmptyState>
  {/if}
{/key}
