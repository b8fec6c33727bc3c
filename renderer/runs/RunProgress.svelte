<script lang="ts">
  import Square from "@lucide/svelte/icons/square";
  import { percent } from "../../engine/output/format.ts";
  import Button from "../components/Button.svelte";
  import ProgressBar from "../components/ProgressBar.svelte";
  import { change } from "../shell/app.svelte.ts";
  import { progressOf } from "./progress.ts";

  const { id }: { id: number } = $props();
  const { stage, share, left } = $derived(progressOf(id));
</script>

<div class="progress row">
  <div class="grow">
    <p class="row">
      <strong>{stage}</strong><span class="grow">{share === undefined ? "" : percent(share, 0)}</span><span>
        {left ? `${left} in this stage` : stage === "Waiting" ? "" : "working out the time left…"}
      </span>
    </p>
    <ProgressBar {share} label={stage} />
  </div>
  <Button icon={Square} onclick={() => change("cancelRun", { id })}>Cancel</Button>
</div>

<style>
  .progress {
    gap: 1.4rem;
    padding: 0.85rem 1rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
  }
  p {
    margin-bottom: 0.45rem;
  }
  span {
    color: var(--muted);
    font-variant-numeric: tabular-nums;
  }
</style>
