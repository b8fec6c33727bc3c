<!-- The verdict and warnings, and then a tab for each of a result's sections. -->
<script lang="ts">
  import type { Block } from "../../engine/output/blocks.ts";
  import Tabs from "../components/Tabs.svelte";
  import Blocks from "./Blocks.svelte";
  import Opening from "./Opening.svelte";

  const { blocks }: { blocks: Block[] } = $props();

  const FIRST = "Overview";
  let chosen = $state(FIRST);
  const opening = $derived(
    blocks.findIndex(({ type, section }) => section !== undefined || (type !== "verdict" && type !== "warning")),
  );
  const sections = $derived(Map.groupBy(opening < 0 ? [] : blocks.slice(opening), ({ section }) => section ?? FIRST));
  const names = $derived([...sections.keys()].sort((a, b) => Number(b === FIRST) - Number(a === FIRST)));
</script>

<Opening blocks={opening < 0 ? blocks : blocks.slice(0, opening)} folds={blocks[opening]?.type === "chart"} />
{#if names.length > 1}
  <Tabs label="Sections of the result" {names} bind:chosen>
    {#snippet children(name)}<Blocks blocks={sections.get(name) ?? []} all={blocks} />{/snippet}
  </Tabs>
{:else}
  <Blocks blocks={sections.get(names[0]) ?? []} all={blocks} />
{/if}
