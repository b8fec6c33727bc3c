<!-- Makes a dataset, or a new version of one: the choices on the left, and what they give on the right. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { counted } from "../../../engine/words.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { answerTo } from "../../shell/answer.svelte.ts";
  import { change } from "../../shell/app.svelte.ts";
  import { call } from "../../shell/service.ts";
  import PreparingFields from "../prepare/PreparingFields.svelte";
  import { withEntry, withPatch, type Draft, type Patch } from "./draft.ts";
  import { faultOf, inDialogWords, READING_KEYS, type KeySchemas } from "./keys.ts";
  import Outcome from "./Outcome.svelte";
  import ReadingFields from "./ReadingFields.svelte";
  import SourceBar from "./SourceBar.svelte";

  interface Props {
    title: string;
    schemas: KeySchemas;
    start: Draft;
    /** The source and the tab to open at. */
    source?: number;
    tab?: "Reading" | "Preparing";
    close: (datasetId?: number) => void;
  }

  const { title, schemas, close, ...first }: Props = $props();

  const RECIPE_OFFERS = {
    fred: "This file has FRED's transformation codes. Portent can apply them.",
    "welch-goyal": "This is Goyal's workbook. Portent can make the Welch-Goyal predictors from it.",
  };
  let draft = $state.raw(untrack(() => first.start));
  let index = $state(untrack(() => first.source ?? 0));
  let tab = $state<string>(untrack(() => first.tab ?? "Reading"));
  let name = $state(untrack(() => draft.data[0].file.replace(/\.[^.]*$/, "")));
  let isStoring = $state(false);
  let choices = $state<HTMLElement>();

  const answer = answerTo(() => call("previewData", draft));
  const preview = $derived(answer.value?.preview ?? null);
  const refusal = $derived<{ message: string; field?: string } | null>(answer.error ?? answer.value?.refusal ?? null);
  const fault = $derived(faultOf(refusal?.field));
  const failingFormula = $derived(/^series\.(.+)/s.exec(refusal?.field ?? "")?.[1]);
  const source = $derived(draft.data[index]);
  const reading = $derived(answer.value?.readings[index]);
  const offered = $derived(source.recipe ? undefined : reading?.recipes[0]);
  const isReady = $derived(preview !== null && name.trim() !== "" && !isStoring);

  $effect(() => {
    if (!fault || fault.source >= untrack(() => draft.data.length)) return;
    index = fault.source;
    tab = READING_KEYS.some((key) => key === fault.key) ? "Reading" : "Preparing";
    requestAnimationFrame(() => choices?.querySelector("[data-fault]")?.scrollIntoView({ block: "nearest" }));
  });

  function patch(at: number, keys: Patch): void {
    draft = withPatch(draft, at, keys);
  }

  function dropFormula(): void {
    draft = { ...draft, series: withEntry(draft.series, failingFormula!, undefined) ?? {} };
  }

  async function store(): Promise<void> {
    if (!isReady) return;
    isStoring = true;
    const { datasetId } = draft;
    const storing = datasetId
      ? change("reviseDataset", { ...draft, datasetId })
      : change("importData", { ...draft, name });
    close((await storing.finally(() => (isStoring = false))).id);
  }
</script>

<Dialog {title} {close} width={92} onsubmit={store}>
  <div class="panes">
    <div class="choices">
      <SourceBar bind:draft bind:index />
      <div class="scrolls" bind:this={choices}>
        <Tabs label="Choices" names={["Reading", "Preparing"]} bind:chosen={tab}>
          {#snippet children(shown)}
            {@const Fields = shown === "Reading" ? ReadingFields : PreparingFields}
            <!-- A box that is left as the source changes still speaks of its own. -->
            {#each [index] as at (at)}
              <Fields
                {schemas}
                {source}
                {reading}
                fault={fault?.source === index ? fault.key : undefined}
                onchange={(keys) => patch(at, keys)}
              />
            {/each}
          {/snippet}
        </Tabs>
      </div>
    </div>
    <div class="outcome stack scrolls" aria-busy={answer.waiting}>
      {#if refusal}
        <Notice kind="error" text={inDialogWords(refusal.message, schemas)}>
          {#if failingFormula}<Button small onclick={dropFormula}>Drop the formula</Button>{/if}
        </Notice>
      {:else if preview}
        <h3 aria-live="polite">
          {counted(preview.names.length, "series", "series")} in {counted(preview.rows, `${preview.frequency} row`)}, {preview.span}
        </h3>
      {:else}
        <Loading label="Reading the file" />
      {/if}
      {#if offered}
        <Notice text={RECIPE_OFFERS[offered]}>
          <Button small onclick={() => patch(index, { recipe: offered })}>Use the recipe</Button>
        </Notice>
      {/if}
      <Outcome {schemas} {preview} {reading} />
    </div>
  </div>
  {#snippet footer()}
    {#if draft.datasetId === undefined}
      <label class="name row">Name <input bind:value={name} data-first /></label>
    {/if}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={!isReady}>{draft.datasetId ? "Apply" : "Import"}</Button>
  {/snippet}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template: min(calc(100vh - 12.5rem), 52rem) / 26rem minmax(0, 1fr);
    gap: 1.4rem;
  }
  .choices {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 0.3rem;
    border-right: 1px solid var(--line);
  }
  .choices > :global(*) {
    padding-right: 1rem;
  }
  .outcome {
    grid-auto-rows: max-content;
    gap: 0.7rem;
    transition: opacity 0.2s 0.2s;
  }
  .outcome[aria-busy="true"] {
    opacity: 0.6;
  }
  h3 {
    line-height: var(--control);
  }
  .name {
    width: 25rem;
    margin-right: auto;
    font-weight: 500;
  }
</style>
