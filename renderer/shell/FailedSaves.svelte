<!-- Stays for as long as something typed cannot be saved. -->
<script lang="ts">
  import Button from "../components/Button.svelte";
  import Notice from "../components/Notice.svelte";
  import { abandon, failedSaves, keepBoth, type Unsent } from "./autosave.svelte.ts";
  import { toast } from "./toasts.svelte.ts";

  const NOUNS = { annotateRun: "Your note", saveReport: "Your report", saveDraft: "Your analysis" };

  async function copy({ contents }: Unsent): Promise<void> {
    await navigator.clipboard.writeText(typeof contents === "string" ? contents : JSON.stringify(contents, null, 2));
    toast("Copied what you typed.");
  }
</script>

{#each failedSaves() as entry (JSON.stringify([entry.project.key, entry.command, entry.address]))}
  {@const { message, isOvertaken } = entry.failure!}
  <div>
    <Notice kind="error" text="{NOUNS[entry.command]} is not saved yet. {message}">
      {#if isOvertaken}<Button small onclick={() => keepBoth(entry)}>Keep both</Button>{/if}
      <Button small onclick={() => copy(entry)}>Copy mine</Button>
      {#if isOvertaken}<Button small onclick={() => abandon(entry)}>Discard mine</Button>{/if}
    </Notice>
  </div>
{/each}

<style>
  div {
    flex: none;
    padding: 0.6rem 1.2rem 0;
  }
</style>
