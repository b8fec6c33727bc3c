<!-- A run in a report, with a tick for each of its tables and charts. It fills a row and the rows below of its parent's grid. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import Sentence from "../components/Sentence.svelte";
  import { runLabel } from "../runs/distinctions.svelte.ts";
  import { answerTo } from "../shell/answer.svelte.ts";
  import { app, change } from "../shell/app.svelte.ts";
  import { call } from "../shell/service.ts";

  let { id = $bindable(), leftOut = $bindable() }: { id: number; leftOut: number[] } = $props();

  let isOpen = $state(false);
  const run = $derived(app.run(id));
  const answer = answerTo(() => (isOpen ? call("exhibits", { id }) : undefined));
  const exhibits = $derived(answer.value ?? []);
  const sections = $derived([...Map.groupBy(exhibits, ({ section }) => section ?? "")]);

  const laterRuns = $derived(app.runs.filter((other) => other.id > id && other.datasetId === run?.datasetId));
  const rerun = answerTo(() =>
    run?.outOfDate && laterRuns.length > 0
      ? call("findRerun", {
          id,
          leftOut: [...leftOut],
          among: laterRuns.filter(({ status }) => status === "finished").map((one) => one.id),
        })
      : undefined,
  );
  const isRerunning = $derived(laterRuns.some(({ status, method }) => status === "running" && method === run?.method));

  function toggle(place: number): void {
    leftOut = leftOut.includes(place) ? leftOut.filter((other) => other !== place) : [...leftOut, place];
  }
</script>

<button type="button" class="row title" aria-expanded={isOpen} disabled={!run} onclick={() => (isOpen = !isOpen)}>
  {#if isOpen}<ChevronDown />{:else}<ChevronRight />{/if}
  <span class="grow">
    {run ? runLabel(run) : "A deleted run"}
    {#if run?.outOfDate}<span class="badge warning">out of date</span>{/if}
    {#if leftOut.length > 0}<span class="badge">{leftOut.length} left out</span>{/if}
  </span>
</button>
{#if run?.outOfDate}
  <p class="rerun small">
    {#if rerun.value}
      {@const fresh = rerun.value}
      <button type="button" class="link" onclick={() => ({ id, leftOut } = fresh)}>Use its rerun instead</button>
    {:else if isRerunning}
      <span class="muted">Running again…</span>
    {:else}
      <button type="button" class="link" onclick={() => change("rerun", { ids: [id] })}>
        Run it again on the new data
      </button>
    {/if}
  </p>
{/if}
{#if isOpen && !answer.waiting}
  <div class="exhibits small" role="group" aria-label="Tables and charts of {run?.title}">
    {#each sections as [section, members] (section)}
      {#if section}<h3 class="muted">{section}</h3>{/if}
      {#each members as { place, title, isTable } (place)}
        <label class="row">
          <input type="checkbox" checked={!leftOut.includes(place)} onchange={() => toggle(place)} />
          <span class="grow"><Sentence text={title} /></span>
          <span class="muted">{isTable ? "table" : "chart"}</span>
        </label>
      {/each}
    {:else}
      <p class="muted">It has no table or chart that can be read.</p>
    {/each}
    <p class="row">
      <button type="button" class="link" onclick={() => (leftOut = [])}>All</button>
      <button type="button" class="link" onclick={() => (leftOut = exhibits.map(({ place }) => place))}>None</button>
    </p>
  </div>
{/if}

<style>
  .title {
    gap: 0.3rem;
    min-height: 1.9rem;
    font-weight: 500;
    overflow-wrap: anywhere;
  }
  .exhibits {
    display: grid;
    grid-area: 3 / 1 / auto / span 2;
    gap: 0.45rem;
    padding: 0.2rem 0.5rem 0.3rem 0.2rem;
  }
  .rerun {
    grid-area: 2 / 1 / auto / span 2;
    padding: 0 0 0.2rem 1.4rem;
  }
  h3 {
    margin-top: 0.3rem;
  }
</style>
