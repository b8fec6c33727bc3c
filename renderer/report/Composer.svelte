<!-- A report's outline beside its pages. Every change is saved as it is made. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import CopyPlus from "@lucide/svelte/icons/copy-plus";
  import FileDown from "@lucide/svelte/icons/file-down";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash from "@lucide/svelte/icons/trash-2";
  import { untrack } from "svelte";
  import { counted } from "../../engine/words.ts";
  import type { Outline } from "../../main/export/outline.ts";
  import type { ExportFormat } from "../../main/service/commands/exports.ts";
  import Button from "../components/Button.svelte";
  import Field from "../components/Field.svelte";
  import Fold from "../components/Fold.svelte";
  import Menu from "../components/Menu.svelte";
  import ScreenHeader from "../components/ScreenHeader.svelte";
  import { autosaved } from "../shell/autosaved.svelte.ts";
  import { call } from "../shell/service.ts";
  import { deleteReport, duplicateReport, renameReport } from "./actions.ts";
  import { exportOutline, OTHER_FORMATS } from "./exports.ts";
  import Items from "./Items.svelte";
  import Preview from "./Preview.svelte";

  const { name, saved }: { name: string; saved: Outline } = $props();

  const [address, first] = untrack(() => [{ name }, saved] as const);
  const edited = autosaved({ command: "saveReport", address }, first, () => call("report", address));
  const outline = $derived(edited.value);
  const text = $derived(JSON.stringify(outline));
  const nRuns = $derived(outline.items.filter(({ type }) => type === "run").length);
  let isExporting = $state(false);

  async function exportAs(format: ExportFormat): Promise<void> {
    isExporting = true;
    await exportOutline(outline, format).finally(() => (isExporting = false));
  }
</script>

<ScreenHeader title={name} detail="A report of {counted(nRuns, 'run')}">
  <Menu
    label="Other formats"
    choices={OTHER_FORMATS.map((choice) => ({ ...choice, run: () => exportAs(choice.format) }))}
  >
    Other formats<ChevronDown />
  </Menu>
  <Button kind="primary" icon={FileDown} disabled={isExporting} onclick={() => exportAs("pdf")}>
    {isExporting ? "Exporting…" : "Export PDF"}
  </Button>
  <Menu
    label="Actions for this report"
    choices={[
      { label: "Rename…", icon: Pencil, run: () => renameReport(name) },
      { label: "Duplicate", icon: CopyPlus, run: () => duplicateReport(name) },
      null,
      { label: "Delete", icon: Trash, run: () => deleteReport(name) },
    ]}
  />
</ScreenHeader>

<div class="panes">
  <form class="scrolls stack" aria-label="Outline" onsubmit={(event) => event.preventDefault()}>
    <Field label="Title">
      {#snippet children(control)}<input {...control} maxlength="1000" bind:value={outline.title} />{/snippet}
    </Field>
    <Field label="Authors">
      {#snippet children(control)}<input {...control} maxlength="1000" bind:value={outline.authors} />{/snippet}
    </Field>
    <Fold title="Abstract and layout">
      <Field label="Abstract">
        {#snippet children(control)}
          <textarea {...control} rows="4" maxlength="100000" bind:value={outline.abstract}></textarea>
        {/snippet}
      </Field>
      <Field label="Paper">
        {#snippet children(control)}
          <select {...control} bind:value={outline.paper}>
            <option value="a4">A4</option>
            <option value="letter">Letter</option>
          </select>
        {/snippet}
      </Field>
      <Field label="Table of contents" inline>
        {#snippet children(control)}<input {...control} type="checkbox" bind:checked={outline.contents} />{/snippet}
      </Field>
      <Field label="Appendix that reproduces each run" inline>
        {#snippet children(control)}<input {...control} type="checkbox" bind:checked={outline.appendix} />{/snippet}
      </Field>
    </Fold>
    <Items report={name} bind:items={outline.items} />
  </form>
  <Preview {text} />
</div>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / clamp(26rem, 23vw, 32rem) minmax(0, 1fr);
    min-height: 0;
  }
  form {
    padding: 1.2rem 1.2rem 2rem var(--gutter);
    border-right: 1px solid var(--line);
  }
</style>
