<!-- What a result was computed from. It is read from the result's own job, never from a form. -->
<script lang="ts">
  import { settingsOf, type Described } from "../../engine/settings/summary.ts";
  import { app } from "../shell/app.svelte.ts";

  const described: Described = $props();

  const MOST_NAMES = 5;
  let isWhole = $state(false);
  const settings = $derived(
    settingsOf(described, app.methods, { most: isWhole ? Infinity : MOST_NAMES, isWhole }).filter(
      ({ isUsual }) => isWhole || !isUsual,
    ),
  );
</script>

<div class="small" class:isWhole role="group" aria-label="Computed from">
  <dl>
    {#each settings as { label, text }, index (index)}
      <div>
        <dt>{label}</dt>
        <dd>{text}</dd>
      </div>
    {/each}
  </dl>
  <button class="link" aria-expanded={isWhole} onclick={() => (isWhole = !isWhole)}>
    {isWhole ? "Fewer settings" : "All settings"}
  </button>
</div>

<style>
  [role="group"] {
    display: flex;
    flex-wrap: wrap;
    gap: 0.15rem 1.2rem;
  }
  dl {
    display: contents;
  }
  dt,
  dd {
    display: inline;
    overflow-wrap: anywhere;
  }
  dt {
    color: var(--muted);
  }
  .isWhole {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    justify-items: start;
  }
  .isWhole dl > div {
    display: contents;
  }
</style>
