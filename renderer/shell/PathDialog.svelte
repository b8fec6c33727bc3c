<!-- A browser has no dialog that gives a path, so this one lists the service's folders. -->
<script lang="ts">
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import File from "@lucide/svelte/icons/file";
  import Folder from "@lucide/svelte/icons/folder";
  import House from "@lucide/svelte/icons/house";
  import { untrack } from "svelte";
  import type { PathRequest } from "../../main/service/host.ts";
  import Button from "../components/Button.svelte";
  import Dialog from "../components/Dialog.svelte";
  import Field from "../components/Field.svelte";
  import Notice from "../components/Notice.svelte";
  import { answerTo } from "./answer.svelte.ts";
  import { app } from "./app.svelte.ts";
  import { askToConfirm } from "./dialogs.svelte.ts";
  import { call } from "./service.ts";

  const {
    purpose,
    title,
    name: suggested,
    extension,
    close,
  }: PathRequest & { close: (path?: string) => void } = $props();

  let wanted = $state<string>();
  let name = $state(untrack(() => suggested) ?? "");
  const listing = answerTo(() => call("browse", { folder: wanted, extension }));
  const verb = $derived({ open: "Open", save: "Save", folder: "Choose this folder" }[purpose]);

  /** The name may be a whole path. Its folder is listed afresh, so that no file is replaced unasked. */
  async function accept(): Promise<void> {
    const here = await call("browse", { folder: wanted, extension });
    if (purpose === "folder") return close(here.folder);
    const typed = name.trim().replace(/^~$/, "~/");
    const cut = Math.max(typed.lastIndexOf("/"), typed.lastIndexOf(here.separator)) + 1;
    const within = /^(~?[/\\]|[a-z]:)/i.test(typed) ? "" : here.folder + here.separator;
    const { folder, separator, entries } = await call("browse", { folder: within + typed.slice(0, cut), extension });
    const base = typed.slice(cut);
    const file = !extension || base.endsWith(`.${extension}`) ? base : `${base}.${extension}`;
    const existing = entries.find((entry) => entry.name.toLowerCase() === file.toLowerCase());
    if (!base) return void ([wanted, name] = [folder, suggested ?? ""]);
    if (purpose === "save" && existing && existing.path !== app.project?.path) {
      const text = `${existing.name} is already in that folder. What it holds will be lost.`;
      if (!(await askToConfirm("Replace the file?", text, "Replace"))) return;
    }
    close(folder + (folder.endsWith(separator) ? "" : separator) + file);
  }

  function onFolderKey(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    wanted = event.currentTarget.value || undefined;
  }
</script>

<Dialog {title} {close} width={42} onsubmit={accept}>
  <div class="stack">
    <div class="row">
      <Button
        icon={ArrowUp}
        label="Parent folder"
        disabled={!listing.value?.parent}
        onclick={() => (wanted = listing.value?.parent ?? wanted)}
      />
      <Button icon={House} label="Home folder" onclick={() => (wanted = listing.value?.home)} />
      <input
        aria-label="Folder"
        value={listing.value?.folder ?? wanted}
        onkeydown={onFolderKey}
        onchange={(event) => (wanted = event.currentTarget.value || undefined)}
      />
    </div>
    <div class="entries scrolls">
      {#each listing.value?.entries ?? [] as entry (entry.path)}
        <button
          type="button"
          class="menu-item"
          data-selected={entry.name === name ? "" : undefined}
          onclick={() => (entry.isFolder ? (wanted = entry.path) : (name = entry.name))}
          ondblclick={() => entry.isFolder || accept()}
        >
          {#if entry.isFolder}<Folder />{:else}<File />{/if}
          <span class="clipped">{entry.name}</span>
        </button>
      {:else}
        {#if listing.error}
          <Notice kind="error" text={listing.error.message} />
        {:else if listing.value}
          <p class="muted">No folders{extension ? ` or .${extension} files` : ""} here.</p>
        {/if}
      {/each}
    </div>
    {#if purpose !== "folder"}
      <Field label="File name">
        {#snippet children(control)}<input {...control} bind:value={name} data-first />{/snippet}
      </Field>
    {/if}
  </div>
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={purpose !== "folder" && !name.trim()}>{verb}</Button>
  {/snippet}
</Dialog>

<style>
  .entries {
    height: 19rem;
    padding: 0.3rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .menu-item {
    width: 100%;
  }
  .menu-item:is(:hover, :focus-visible) {
    background: var(--hover);
  }
  p {
    padding-top: 8rem;
    text-align: center;
  }
</style>
