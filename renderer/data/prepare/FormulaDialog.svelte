<script lang="ts">
  import { untrack } from "svelte";
  import { namesIn } from "../../../engine/data/formula/parse.ts";
  import { quoted } from "../../../engine/words.ts";
  import type { DatasetView } from "../../../main/service/commands/datasets.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Field from "../../components/Field.svelte";
  import Notice from "../../components/Notice.svelte";
  import Sentence from "../../components/Sentence.svelte";
  import Blocks from "../../result/Blocks.svelte";
  import { answerTo } from "../../shell/answer.svelte.ts";
  import { change } from "../../shell/app.svelte.ts";
  import { call } from "../../shell/service.ts";
  import { Revising } from "../revise.svelte.ts";
  import FormulaBox from "./FormulaBox.svelte";

  /** `replacing` names the formula to change. It closes with the series' name. */
  const { opened, replacing, close }: { opened: DatasetView; replacing?: string; close: (name?: string) => void } =
    $props();

  const revising = new Revising(() => opened);
  const dataset = $derived(revising.dataset);
  let typedName = $state(untrack(() => replacing ?? ""));
  let formula = $state(untrack(() => (replacing ? dataset.series[replacing] : "")));
  const name = $derived(typedName.trim());
  const all = $derived(dataset.columns.map((column) => column.name));
  const names = $derived(replacing ? all.slice(0, all.indexOf(replacing)) : all);
  const isTaken = $derived(name !== replacing && all.includes(name));
  const users = $derived(
    Object.keys(dataset.series).filter((other) => namesIn(dataset.series[other]).includes(replacing!)),
  );
  const answer = answerTo(() =>
    formula.trim()
      ? call("previewFormula", { id: dataset.id, name: (!isTaken && name) || "new series", formula, replacing })
      : undefined,
  );
  const isReady = $derived(
    name !== "" && !isTaken && formula.trim() !== "" && !revising.isStoring && (answer.waiting || !answer.error),
  );

  async function store(): Promise<void> {
    if (!isReady) return;
    const text = `${replacing ? "Changed" : "Added"} the formula “${name}”.`;
    const isStored = await revising.store(text, { series: name }, (madeFor) =>
      change("setFormula", { ...madeFor, name, formula, replacing }),
    );
    if (isStored) close(name);
  }
</script>

<Dialog title={replacing ? `Edit “${replacing}”` : "New series from a formula"} {close} width={80} onsubmit={store}>
  <div class="panes">
    <div class="stack">
      {#if revising.overtaken}<Notice kind="error" text={revising.overtaken} />{/if}
      <Field
        label="Name"
        help={name !== replacing && users.length > 0 ? `${quoted(users)} will use the new name.` : undefined}
        error={isTaken ? "The data already has a series of that name." : null}
      >
        {#snippet children(control)}<input
            {...control}
            bind:value={typedName}
            autocomplete="off"
            data-first
          />{/snippet}
      </Field>
      <Field label="Formula" help="Tab completes a name. No formula can look forward in time.">
        {#snippet children(control)}<FormulaBox {control} {names} bind:value={formula} />{/snippet}
      </Field>
    </div>
    <section class="stack scrolls" aria-label="Preview" aria-live="polite">
      {#if answer.value}
        <Blocks blocks={answer.value.blocks} />
        <p>{answer.value.summary}</p>
        {#each answer.value.warnings as text, index (index)}<Notice kind="warning" {text} />{/each}
      {:else}
        <p class="waiting muted">
          <Sentence
            text={answer.error?.message.replace(/^The formula for .*? is at fault\. /, "") ??
              "The series appears here as you type."}
          />
        </p>
      {/if}
    </section>
  </div>
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={!isReady}>{replacing ? "Apply" : "Add"}</Button>
  {/snippet}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template: minmax(31rem, auto) / 34rem minmax(0, 1fr);
    gap: 1.6rem;
  }
  section {
    max-height: 34rem;
  }
  .waiting {
    padding: 12rem 3rem 0;
    text-align: center;
  }
</style>
