<!-- A result's verdict and warnings. Several warnings are folded, so that they leave the lead chart in sight. -->
<script lang="ts">
  import type { Block } from "../../engine/output/blocks.ts";
  import Notice from "../components/Notice.svelte";
  import Blocks from "./Blocks.svelte";

  const { blocks, folds }: { blocks: Block[]; folds: boolean } = $props();

  let isOpen = $state(false);
  const warnings = $derived(blocks.flatMap((block) => (block.type === "warning" ? block.text : [])));
</script>

{#if folds && warnings.length > 1}
  <div class="stack">
    <Blocks blocks={blocks.filter(({ type }) => type !== "warning")} />
    <div class:folded={!isOpen}>
      <Notice kind="warning" text={warnings[0]}>
        <button class="link" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
          {isOpen ? "Fold the warnings" : `Show all ${warnings.length} warnings`}
        </button>
      </Notice>
    </div>
    {#each warnings.slice(1) as text, index (index)}
      <div hidden={!isOpen}><Notice kind="warning" {text} /></div>
    {/each}
  </div>
{:else}
  <Blocks {blocks} />
{/if}

<style>
  .stack {
    gap: 0.6rem;
  }
  button {
    flex: none;
    align-self: start;
    color: inherit;
    text-decoration: underline;
  }
  .folded :global(p > span) {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 1;
    line-clamp: 1;
  }
</style>
