<!-- A run's notes, saved as they are typed. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { app } from "../shell/app.svelte.ts";
  import { autosaved } from "../shell/autosaved.svelte.ts";
  import { call } from "../shell/service.ts";

  const { id }: { id: number } = $props();

  const address = untrack(() => ({ id }));
  const first = app.run(address.id)?.notes ?? "";
  const notes = autosaved({ command: "annotateRun", address }, first, () => call("notes", address));
</script>

<textarea
  aria-label="Notes"
  placeholder="Why you ran it, and what you made of it"
  maxlength="100000"
  bind:value={notes.value}
  {@attach (area) => void (first || area.focus())}></textarea>

<style>
  :root textarea {
    min-height: 3.6rem;
    padding: 0.6rem 0.85rem;
    border-color: var(--line);
    background: var(--panel);
    field-sizing: content;
    resize: none;
  }
</style>
