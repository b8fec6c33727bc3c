<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import X from "@lucide/svelte/icons/x";
  import Button from "../components/Button.svelte";
  import Sentence from "../components/Sentence.svelte";
  import { dialogs } from "./dialogs.svelte.ts";
  import { dismiss, toasts } from "./toasts.svelte.ts";

  /** Over a dialog, a message keeps clear of its buttons, and offers nothing that would act behind it. */
  const isOverDialog = $derived(dialogs.open.length > 0);
</script>

<div class="toasts" class:aside={isOverDialog} role="status" aria-label="Messages">
  {#each toasts.shown.filter(({ action }) => !(action && isOverDialog)) as entry (entry)}
    <div class="floating row" class:error={entry.isError}>
      {#if entry.isError}<CircleAlert />{/if}
      <p class="grow"><Sentence text={entry.text} /></p>
      {#if entry.action}
        <button class="link" onclick={() => (entry.action?.run(), dismiss(entry))}>{entry.action.label}</button>
      {/if}
      <Button icon={X} label="Dismiss" kind="quiet" small onclick={() => dismiss(entry)} />
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    z-index: 40;
    right: 1.4rem;
    bottom: 1.4rem;
    display: grid;
    justify-items: end;
    gap: 0.6rem;
    pointer-events: none;
  }
  .floating {
    max-width: 38rem;
    padding: 0.55rem 0.55rem 0.55rem 1rem;
    overflow-wrap: anywhere;
    pointer-events: auto;
    animation: rise 0.15s ease-out;
  }
  .error {
    background: var(--danger-wash);
    color: var(--danger);
  }
  .link {
    margin-left: 0.8rem;
  }
  @keyframes rise {
    from {
      translate: 0 0.5rem;
    }
  }
  .aside {
    right: auto;
    left: 1.2rem;
  }
</style>
