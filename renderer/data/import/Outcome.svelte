<!-- What the choices so far give: the data or the refusal, and what was left out. -->
<script lang="ts">
  import { range } from "../../../engine/linalg/vector.ts";
  import { counted } from "../../../engine/words.ts";
  import type { Reading } from "../../../main/import/reading.ts";
  import type { DataPreview } from "../../../main/service/commands/import.ts";
  import Notice from "../../components/Notice.svelte";
  import Sentence from "../../components/Sentence.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { writerFor } from "../figures.ts";
  import { inDialogWords, type KeySchemas } from "./keys.ts";
  import Preview from "./Preview.svelte";

  const { schemas, preview, reading }: { schemas: KeySchemas; preview: DataPreview | null; reading?: Reading } =
    $props();

  const [RESULT, FILE] = ["The data", "The file as it is"];
  let view = $state(RESULT);
  const corner = $derived(reading?.corner ?? []);
  const views = $derived([...(preview ? [RESULT] : []), ...(corner.length > 0 ? [FILE] : [])]);
  const width = $derived(Math.max(0, ...corner.map((row) => row.length)));

  function rowsOf({ dates, columns }: DataPreview): string[][] {
    return dates.map((date, i) => [
      date,
      ...columns.map((values) => (values[i] === null ? "·" : writerFor(values)(values[i]))),
    ]);
  }
</script>

{#each preview?.warnings ?? [] as text, index (index)}<Notice
    kind="warning"
    text={inDialogWords(text, schemas)}
  />{/each}
{#if views.length > 0}
  <Tabs label="Preview" names={views} bind:chosen={view}>
    {#snippet children(name)}
      {#if name === RESULT && preview}
        <Preview
          label="The first and last rows"
          head={[preview.frequency === "undated" ? "Row" : "Date", ...preview.names.slice(0, preview.columns.length)]}
          rows={rowsOf(preview)}
          breakAt={preview.rows > preview.dates.length ? preview.dates.length / 2 : undefined}
        />
        {#if preview.names.length > preview.columns.length}
          <p class="muted small">
            And {counted(preview.names.length - preview.columns.length, "more series", "more series")}.
          </p>
        {/if}
      {:else}
        <Preview
          label="The start of the file"
          head={["Row", ...range(1, width + 1).map(String)]}
          rows={corner.map((row, i) => [String(i + 1), ...row])}
          isText
        />
      {/if}
    {/snippet}
  </Tabs>
{/if}
{#if reading && reading.remarks.length > 0}
  <ul class="small" aria-label="What was left out or changed">
    {#each reading.remarks as text, index (index)}<li><Sentence {text} /></li>{/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    gap: 0.25rem;
    padding-left: 1.1rem;
    color: var(--soft);
    list-style: disc;
  }
</style>
