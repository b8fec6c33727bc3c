<!-- A dataset's grid, beside the profile of the chosen series. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Sliders from "@lucide/svelte/icons/sliders-horizontal";
  import Formula from "@lucide/svelte/icons/square-function";
  import Trash from "@lucide/svelte/icons/trash-2";
  import { counted } from "../../engine/words.ts";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import Fold from "../components/Fold.svelte";
  import Menu from "../components/Menu.svelte";
  import Notice from "../components/Notice.svelte";
  import ScreenHeader from "../components/ScreenHeader.svelte";
  import SeriesPicker from "../components/SeriesPicker.svelte";
  import { inWords } from "../../engine/settings/schema.ts";
  import Blocks from "../result/Blocks.svelte";
  import Page from "../result/Page.svelte";
  import { answerTo } from "../shell/answer.svelte.ts";
  import { app } from "../shell/app.svelte.ts";
  import { call } from "../shell/service.ts";
  import { datasetMenu } from "./actions.ts";
  import Grid from "./Grid.svelte";
  import { prepareDataset } from "./import/start.ts";
  import { correctValue, deleteFormula, writeFormula } from "./prepare/actions.ts";
  import StaleCopies from "./prepare/StaleCopies.svelte";
  import StaleRuns from "./prepare/StaleRuns.svelte";

  /** It opens at a series and a date, if it is given them. */
  const { id, series, date }: { id: number; series?: string; date?: string } = $props();

  const pickerId = $props.id();
  const summary = $derived(app.dataset(id));
  const versionId = $derived(summary?.versionId);
  const answer = answerTo(() => (versionId ? call("dataset", { id }) : undefined));
  const dataset = $derived(answer.value);
  const names = $derived(dataset?.columns.map(({ name }) => name) ?? []);
  let wanted = $derived(series);
  const chosen = $derived(Math.max(names.indexOf(wanted ?? ""), 0));
  const formula = $derived(
    Object.hasOwn(dataset?.series ?? {}, names[chosen]) && `Made by the formula ${dataset?.series[names[chosen]]}`,
  );
  const profile = answerTo(() => (names.length > 0 ? call("seriesProfile", { id, name: names[chosen] }) : undefined));

  async function write(name?: string): Promise<void> {
    wanted = (await writeFormula(id, name)) ?? wanted;
  }

  function edit(column: number, row?: number): Promise<void> {
    const name = names[column];
    return Object.hasOwn(dataset!.series, name) ? write(name) : correctValue(dataset!, name, row);
  }
</script>

{#if summary}
  <ScreenHeader
    title={summary.name}
    detail="{inWords(summary.frequency)} · {summary.span} · {counted(summary.rows, 'row')} · {counted(
      summary.nSeries,
      'series',
      'series',
    )}"
  >
    <Button icon={Formula} onclick={() => write()}>New series</Button>
    <Button icon={Sliders} onclick={() => prepareDataset(id)}>Prepare</Button>
    <Menu label="Actions for this dataset" choices={datasetMenu(id)} />
  </ScreenHeader>
{/if}
{#if answer.error}
  <EmptyState icon={CircleAlert} isError title="This dataset cannot be read" text={answer.error.message} />
{:else if dataset}
  <StaleCopies {dataset} />
  <StaleRuns {id} />
  <div class="panes">
    <div class="pane">
      <Grid {dataset} {date} onedit={edit} bind:chosen={() => chosen, (index) => (wanted = names[index])} />
    </div>
    <div class="pane profile">
      <Page label="Profile of the series">
        <div class="row">
          <label class="muted" for={pickerId}>Series</label>
          <SeriesPicker
            control={{ id: pickerId }}
            {names}
            chosen={[names[chosen]]}
            clearable={false}
            onchange={([name]) => (wanted = name)}
          />
          <Button
            icon={Pencil}
            kind="quiet"
            label={formula ? "Edit the formula" : "Correct a value"}
            onclick={() => edit(chosen)}
          />
          {#if formula}<Button
              icon={Trash}
              kind="quiet"
              label="Delete the series"
              onclick={() => deleteFormula(dataset, names[chosen])}
            />{/if}
        </div>
        {#if formula}<Notice text={formula} />{/if}
        {#if profile.error}<Notice kind="error" text={profile.error.message} />{/if}
        <Blocks blocks={profile.value ?? []} />
        {#each dataset.warnings as text, index (index)}<Notice kind="warning" {text} />{/each}
        {#if dataset.notes.length > 0}
          <Fold title="How the data was read">
            {#each dataset.notes as text, index (index)}<Notice {text} />{/each}
          </Fold>
        {/if}
      </Page>
    </div>
  </div>
{/if}

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(31rem, 36%, 48rem);
    min-height: 0;
  }
  .pane {
    display: flex;
    flex-direction: column;
  }
  .profile {
    --gutter: 1.3rem;
    border-left: 1px solid var(--line);
  }
</style>
