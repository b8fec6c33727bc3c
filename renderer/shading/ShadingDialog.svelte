<script lang="ts">
  import { parseRanges, usRecessions, type DateRange } from "../../engine/data/date-ranges.ts";
  import { counted } from "../../engine/words.ts";
  import { attempt, Refusal } from "../../engine/refusal.ts";
  import DatasetField from "../analysis/DatasetField.svelte";
  import { provideForm } from "../analysis/form.svelte.ts";
  import Button from "../components/Button.svelte";
  import Dialog from "../components/Dialog.svelte";
  import Field from "../components/Field.svelte";
  import SeriesPicker from "../components/SeriesPicker.svelte";
  import { app, change } from "../shell/app.svelte.ts";
  import { call } from "../shell/service.ts";

  const { close }: { close: () => void } = $props();

  const inLines = (ranges: DateRange[]): string => ranges.map(({ from, to }) => `${from} to ${to}`).join("\n");
  let over = app.project?.shading ?? [];
  let text = $state(inLines(over));
  let datasetId = $state(app.datasets.at(-1)?.id ?? null);
  let flag = $state<{ name: string; fault?: string }>();
  const form = provideForm(() => ({ datasetId, job: {} }));
  const periods = $derived(attempt(() => parseRanges(text)));

  async function takeFrom(name: string): Promise<void> {
    flag = { name };
    try {
      text = inLines(await call("flaggedPeriods", { id: datasetId!, name }));
    } catch (error) {
      flag = { name, fault: (error as Error).message };
    }
  }

  async function save(): Promise<void> {
    if (periods instanceof Refusal) return;
    await change("setShading", { periods, over }).finally(() => (over = app.project?.shading ?? []));
    close();
  }
</script>

<Dialog title="Shade periods on every time chart" {close} width={50} onsubmit={save}>
  <div class="sides">
    <div class="stack">
      <div class="stack source">
        <Button onclick={() => ([text, flag] = [inLines(usRecessions()), undefined])}>Use the US recessions</Button>
        <p class="muted small">
          1857 to 2020, each from the month after a peak to the trough. Source: National Bureau of Economic Research,
          “US Business Cycle Expansions and Contractions”.
        </p>
      </div>
      {#if app.datasets.length > 1}<DatasetField
          id={datasetId}
          onchange={(id) => ([datasetId, flag] = [id, undefined])}
        />{/if}
      {#if datasetId !== null}
        <Field
          label="Or where a series is 1"
          help="A series of zeros and ones, such as a recession indicator."
          error={flag?.fault}
        >
          {#snippet children(control)}
            <SeriesPicker
              {control}
              names={form.columns}
              chosen={flag ? [flag.name] : []}
              clearable={false}
              placeholder="Choose…"
              onchange={([name]) => takeFrom(name)}
            />
          {/snippet}
        </Field>
      {/if}
    </div>
    <Field
      label="Periods"
      help="One a line. You can type your own."
      error={periods instanceof Refusal ? periods.message : null}
    >
      {#snippet children(control)}
        <textarea {...control} rows="11" placeholder="1973-12 to 1975-03" spellcheck="false" bind:value={text}
        ></textarea>
      {/snippet}
    </Field>
  </div>
  {#snippet footer()}
    <Button kind="quiet" disabled={!text} onclick={() => ([text, flag] = ["", undefined])}>Clear</Button>
    <span class="grow"></span>
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={periods instanceof Refusal}>
      {periods instanceof Refusal
        ? "Shade"
        : periods.length > 0
          ? `Shade ${counted(periods.length, "period")}`
          : "Shade nothing"}
    </Button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 1.8rem;
  }
  .source {
    gap: 0.5rem;
    margin: 1.55rem 0 0.5rem;
  }
  textarea {
    font-variant-numeric: tabular-nums;
    resize: none;
  }
</style>
