<!-- Chooses among a dataset's files, and adds, replaces or removes one. -->
<script lang="ts">
  import Copy from "@lucide/svelte/icons/copy";
  import Database from "@lucide/svelte/icons/database";
  import FilePlus from "@lucide/svelte/icons/file-plus";
  import Replace from "@lucide/svelte/icons/file-up";
  import Plus from "@lucide/svelte/icons/plus";
  import Trash from "@lucide/svelte/icons/trash-2";
  import Button from "../../components/Button.svelte";
  import type { Choice } from "../../components/choice.ts";
  import Menu from "../../components/Menu.svelte";
  import { app } from "../../shell/app.svelte.ts";
  import { chooseFiles } from "../../shell/files.ts";
  import { call } from "../../shell/service.ts";
  import { withCopy } from "./copies.ts";
  import { withFile, type Draft } from "./draft.ts";
  import { replacing, uploaded } from "./requests.ts";

  /** `columns` are the series that the draft gives so far. */
  let {
    draft = $bindable(),
    index = $bindable(),
    columns,
  }: { draft: Draft; index: number; columns: string[] } = $props();

  function showLast(next: Draft): void {
    [draft, index] = [next, next.data.length - 1];
  }

  async function joinFiles(): Promise<void> {
    for (const file of await chooseFiles()) showLast(withFile(draft, await uploaded(file)));
  }

  async function replace(): Promise<void> {
    const [file] = await chooseFiles();
    if (file) draft = (await replacing(draft, file, draft.data[index].file)).draft;
  }

  function remove(): void {
    const data = draft.data.toSpliced(index, 1);
    [index, draft] = [0, { ...draft, data }];
  }

  const others = $derived(app.datasets.filter(({ id }) => id !== draft.datasetId));
  const joins: (Choice | null)[] = $derived([
    { label: "A file…", icon: FilePlus, run: joinFiles },
    {
      label: "Another table of this file",
      icon: Copy,
      run: () => showLast({ ...draft, data: [...draft.data, { file: draft.data[index].file }] }),
    },
    ...(others.length > 0 ? [null] : []),
    ...others.map(({ id, name }) => ({
      label: name,
      icon: Database,
      run: async () => showLast(withCopy(draft, await call("lendDataset", { id }), columns)),
    })),
  ]);
</script>

<div class="row">
  {#if draft.data.length > 1}
    <select aria-label="File" bind:value={index}>
      {#each draft.data as { file, table }, i (i)}<option value={i}>
          {i + 1}. {file}{table ? `: ${table}` : ""}
        </option>{/each}
    </select>
    <Button icon={Trash} kind="quiet" label="Remove this file" onclick={remove} />
  {:else}
    <strong class="grow clipped" title={draft.data[0].file}>{draft.data[0].file}</strong>
  {/if}
  <Button icon={Replace} kind="quiet" label="Replace with a newer download" onclick={replace} />
  <Menu label="Join" choices={joins}><Plus />Join</Menu>
</div>

<style>
  .row {
    gap: 0.2rem;
  }
</style>
