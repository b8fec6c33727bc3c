<!-- Makes a dataset, or a new version of one: the choices on the left, and what they give on the right. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { counted, quoted } from "../../../engine/words.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { answerTo } from "../../shell/answer.svelte.ts";
  import { app, change } from "../../shell/app.svelte.ts";
  import { call } from "../../shell/service.ts";
  import PreparingFields from "../prepare/PreparingFields.svelte";
  import { offerToGoBack } from "../revise.svelte.ts";
  import Changes from "./Changes.svelte";
  import { absentSeries, requestOf, withEntry, withoutSeries, withPatch, type Draft, type Patch } from "./draft.ts";
  import { faultOf, inDialogWords, READING_KEYS, unreadList, type KeySchemas } from "./keys.ts";
  import { rebased } from "./merge.ts";
  import Outcome from "./Outcome.svelte";
  import ReadingFields from "./ReadingFields.svelte";
  import { draftOf } from "./requests.ts";
  import SourceBar from "./SourceBar.svelte";

  interface Props {
    title: string;
    schemas: KeySchemas;
    start: Draft;
    /** The dataset as it is stored, and what to call the change, if one is being revised. */
    base?: Draft;
    done?: string;
    /** The source and the tab to open at. */
    source?: number;
    tab?: "Reading" | "Preparing";
    close: (datasetId?: number) => void;
  }

  const { title, done = "", schemas, close, ...first }: Props = $props();

  const RECIPE_OFFERS = {
    fred: "This file has FRED's transformation codes. Portent can apply them.",
    "welch-goyal": "This is Goyal's workbook. Portent can make the Welch-Goyal predictors from it.",
  };
  let draft = $state.raw(untrack(() => first.start));
  let base = $state.raw(untrack(() => first.base));
  let index = $state(untrack(() => first.source ?? 0));
  let tab = $state<string>(untrack(() => first.tab ?? "Reading"));
  let name = $state(untrack(() => draft.data[0].file.replace(/\.[^.]*$/, "")));
  let isStoring = $state(false);
  let choices = $state<HTMLElement>();

  let patching = Promise.resolve();

  const previewing = $derived(call("previewData", requestOf(draft)));
  const answer = answerTo(() => previewing);
  const preview = $derived(answer.value?.preview ?? null);
  const refusal = $derived<{ message: string; field?: string } | null>(answer.error ?? answer.value?.refusal ?? null);
  const fault = $derived(faultOf(refusal?.field));
  const failingFormula = $derived(/^series\.(.+)/s.exec(refusal?.field ?? "")?.[1]);
  const source = $derived(draft.data[index]);
  const reading = $derived(answer.value?.readings[index]);
  const offered = $derived(source.recipe ? undefined : reading?.recipes[0]);
  const absent = $derived(
    fault?.source === index && reading?.series.length ? absentSeries(source, reading.series) : [],
  );
  const stored = $derived(app.dataset(draft.datasetId ?? null));
  const isOvertaken = $derived(stored !== undefined && stored.versionId !== draft.versionId && !isStoring);
  const isReady = $derived(preview !== null && !refusal && name.trim() !== "" && !isStoring && !isOvertaken);

  $effect(() => {
    if (!fault || fault.source >= untrack(() => draft.data.length)) return;
    index = fault.source;
    tab = READING_KEYS.some((key) => key === fault.key) ? "Reading" : "Preparing";
    requestAnimationFrame(() => choices?.querySelector("[data-fault]")?.scrollIntoView({ block: "nearest" }));
  });

  /** Formulas follow a renamed series, so a new name waits until the files' series are known. */
  function patch(at: number, keys: Patch): void {
    const isRenaming = ("prefix" in keys || "rename" in keys) && Object.keys(draft.series).length > 0;
    patching = patching.then(async () => {
      const trial = isRenaming && answer.waiting ? await previewing.catch(() => undefined) : answer.value;
      draft = withPatch(draft, at, keys, trial?.readings.map(({ series }) => series) ?? []);
    });
  }

  async function takeInTheirs(): Promise<void> {
    const present = await draftOf(draft.datasetId!);
    [draft, base] = [rebased(base!, draft, present), present];
    index = Math.min(index, draft.data.length - 1);
  }

  function dropFormula(): void {
    draft = { ...draft, series: withEntry(draft.series, failingFormula!, undefined) ?? {} };
  }

  async function store(): Promise<void> {
    if (!isReady) return;
    isStoring = true;
    await patching;
    const { datasetId, versionId } = draft;
    const storing = datasetId
      ? change("reviseDataset", { ...requestOf(draft), datasetId })
      : change("importData", { ...requestOf(draft), name });
    const made = await storing.finally(() => (isStoring = false));
    if (versionId) offerToGoBack(done, versionId, made);
    close(made.id);
  }
</script>

<Dialog {title} {close} width={92} onsubmit={store}>
  <div class="panes">
    <div class="choices">
      <SourceBar bind:draft bind:index columns={preview?.names ?? []} />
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
      {#if isOvertaken}
        <Notice kind="error" text="Another window has changed “{stored?.name}” since this dialog was opened.">
          <Button small onclick={takeInTheirs}>Keep both changes</Button>
        </Notice>
      {/if}
      {#if absent.length > 0}
        <Notice kind="error" text="{source.file} has no {quoted(absent)}, which the steps under “Preparing” name.">
          <Button small onclick={() => patch(index, withoutSeries(source, absent))}>
            Go on without {absent.length > 1 ? "them" : "it"}
          </Button>
        </Notice>
      {:else if refusal}
        <Notice kind="error" text={(fault && unreadList(source, fault.key)) ?? inDialogWords(refusal.message, schemas)}>
          {#if failingFormula}<Button small onclick={dropFormula}>Drop the formula</Button>{/if}
        </Notice>
      {:else if preview}
        <h3 aria-live="polite">
          {counted(preview.names.length, "series", "series")} in {counted(preview.rows, `${preview.frequency} row`)}, {preview.span}
        </h3>
      {:else}
        <Loading label="Reading the file" />
      {/if}
      {#if answer.value?.changes && !isOvertaken}<Changes changes={answer.value.changes} />{/if}
      {#each draft.remarks as text, at (at)}<Notice {text} />{/each}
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
