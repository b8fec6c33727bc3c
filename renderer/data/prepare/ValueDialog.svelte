<script lang="ts">
  import { untrack } from "svelte";
  import type { DatasetView } from "../../../main/service/commands/datasets.ts";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Field from "../../components/Field.svelte";
  import Notice from "../../components/Notice.svelte";
  import { typedNumber, type Typed } from "../../form/typed.ts";
  import { answerTo } from "../../shell/answer.svelte.ts";
  import { change } from "../../shell/app.svelte.ts";
  import { call } from "../../shell/service.ts";
  import { Revising } from "../revise.svelte.ts";
  import { reachOfCorrection } from "./reach.ts";

  interface Props {
    opened: DatasetView;
    name: string;
    /** Without one, the date is asked for first. */
    row?: number;
    close: () => void;
  }

  const { opened, name, row: given, close }: Props = $props();

  const revising = new Revising(() => opened);
  const dataset = $derived(revising.dataset);
  let date = $state(untrack(() => dataset.dates[given ?? dataset.rows - 1]));
  let text = $state("");
  const column = $derived(dataset.columns.findIndex((other) => other.name === name));
  const row = $derived(dataset.dates.findIndex((other) => other === date.trim().toUpperCase()));
  const present = answerTo(() =>
    row < 0 || column < 0
      ? undefined
      : call("cells", { id: dataset.id, rows: [row, row + 1], columns: [column, column + 1] }),
  );
  const was = $derived(dataset.corrected.find((cell) => cell.row === row && cell.column === column)?.was);
  const now = $derived(
    present.value &&
      `It is now ${present.value[0][0] ?? "a gap"}${was === undefined ? "" : `, in place of ${was ?? "a gap"}`}.`,
  );
  const typed = $derived<Typed<number | null>>(
    text.trim().toUpperCase() === "NA" ? { value: null } : typedNumber(text),
  );
  const isBegun = $derived(/^([-−–+]?[.,]?|N)$/i.test(text.trim()));
  const isReady = $derived(row >= 0 && typed.value !== undefined && !revising.isStoring);

  async function store(): Promise<void> {
    if (!isReady) return;
    const cell = { name, date: dataset.dates[row], value: typed.value! };
    const isStored = await revising.store(
      `Corrected “${name}” in ${cell.date}.`,
      { series: name, date: cell.date },
      (madeFor) => change("correctValue", { ...madeFor, ...cell }),
    );
    if (isStored) close();
  }
</script>

<Dialog title="Correct a value of “{name}”" {close} width={30} onsubmit={store}>
  <div class="stack">
    {#if revising.overtaken}<Notice kind="error" text={revising.overtaken} />{/if}
    <Field
      label={dataset.frequency === "undated" ? "Row" : "Date"}
      error={row < 0 ? `The data runs from ${dataset.span}.` : null}
    >
      {#snippet children(control)}<input
          {...control}
          bind:value={date}
          autocomplete="off"
          data-first={given === undefined ? "" : undefined}
        />{/snippet}
    </Field>
    <Field label="New value" help="{now ?? ''} NA makes a gap." error={isBegun ? null : typed.problem}>
      {#snippet children(control)}<input {...control} bind:value={text} autocomplete="off" data-first />{/snippet}
    </Field>
    <Notice text={reachOfCorrection(dataset, name)} />
  </div>
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={!isReady}>Correct</Button>
  {/snippet}
</Dialog>
