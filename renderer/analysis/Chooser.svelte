<!-- Picks a method by the question that it answers. With a draft, it changes that draft's method. -->
<script lang="ts">
  import Flag from "@lucide/svelte/icons/flag";
  import SearchX from "@lucide/svelte/icons/search-x";
  import type { MethodDescription } from "../../engine/job/describe.ts";
  import type { Question } from "../../engine/job/method.ts";
  import type { JsonObject } from "../../engine/output/json.ts";
  import Card from "../components/Card.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import ScreenHeader from "../components/ScreenHeader.svelte";
  import { matches } from "../components/search.ts";
  import SearchBox from "../components/SearchBox.svelte";
  import Sentence from "../components/Sentence.svelte";
  import { withEntry } from "../../engine/settings/schema.ts";
  import SchemaField from "../form/SchemaField.svelte";
  import { answerTo } from "../shell/answer.svelte.ts";
  import { app } from "../shell/app.svelte.ts";
  import { show } from "../shell/navigation.svelte.ts";
  import { call } from "../shell/service.ts";
  import DatasetField from "./DatasetField.svelte";
  import type { Draft } from "./draft.svelte.ts";
  import { editJob, latestRoles } from "./drafts.svelte.ts";
  import { provideForm } from "./form.svelte.ts";
  import PredictorsField from "./PredictorsField.svelte";
  import { QUESTIONS, searchWords } from "./questions.ts";
  import { objectionTo } from "./roles.ts";
  import { firstJob } from "./start.ts";

  const given: { datasetId: number | null; roles: JsonObject; draft?: Draft; question?: string } = $props();

  let datasetId = $derived(given.datasetId);
  let roles = $derived(given.roles);
  let search = $state("");
  const form = provideForm(() => ({ datasetId, job: roles }));
  /** The methods made for a question come before those that also answer it. */
  const under = (asked: string): MethodDescription[] =>
    app.methods
      .filter(({ questions }) => questions.includes(asked as Question))
      .sort((a, b) => Number(b.questions[0] === asked) - Number(a.questions[0] === asked));
  const questions = $derived(Object.entries(QUESTIONS).filter(([asked]) => under(asked).length > 0));
  let question: string = $derived(
    given.question ??
      app.method(given.draft?.job.method)?.questions[0] ??
      (given.datasetId === null ? "robustness" : "predictable"),
  );
  const listed = $derived(
    search
      ? app.methods.filter((method) => matches(search, method.title, method.summary, searchWords(method)))
      : under(question),
  );

  const answer = answerTo(() => (datasetId === null ? undefined : call("presets", { datasetId, roles })));
  const presets = $derived(
    (answer.value ?? []).filter(({ title, job }) =>
      search ? matches(search, title) : listed.some(({ id }) => id === job.method),
    ),
  );

  async function chooseData(id: number | null): Promise<void> {
    [datasetId, roles] = [id, await latestRoles(id)];
  }

  function begin(id: number | null, job: JsonObject): void {
    const draft = given.draft ?? editJob(id, job);
    if (given.draft) {
      draft.datasetId = id;
      draft.edit(job);
      show("analysis", { draft });
    }
    draft.suggested = draft.job;
  }

  async function choose(method: MethodDescription): Promise<void> {
    const first = await firstJob(method, datasetId, roles);
    const own = given.draft?.job;
    begin(first.datasetId, own?.method === method.id ? { ...first.job, options: own.options ?? {} } : first.job);
  }
</script>

<ScreenHeader title={given.draft ? "Change the method" : "New analysis"} detail="Start from what you want to know.">
  <div class="search"><SearchBox label="Search methods and authors" bind:value={search} /></div>
</ScreenHeader>

<div class="chooser">
  <div class="side stack scrolls">
    <div role="group" aria-label="Question">
      {#each questions as [asked, { text, icon: Glyph }] (asked)}
        <button
          class="question row"
          aria-pressed={!search && asked === question}
          onclick={() => ([question, search] = [asked, ""])}
        >
          <Glyph /><span class="grow">{text}</span><span class="muted small">{under(asked).length}</span>
        </button>
      {/each}
    </div>
    {#if datasetId !== null}
      <div class="about stack">
        <DatasetField id={datasetId} onchange={chooseData} />
        <SchemaField
          label="Target"
          path="target"
          schema={{ widget: "column", placeholder: "choose now or later" }}
          value={roles.target}
          onchange={(target) => (roles = withEntry(roles, "target", target))}
        />
        <PredictorsField job={roles} onchange={(next) => (roles = next)} placeholder="choose now or later" />
      </div>
    {/if}
  </div>

  <section class="scrolls" aria-label="Methods">
    {#if presets.length > 0}
      <h2 class="eyebrow">Ready to run</h2>
      <div class="cards">
        {#each presets as { title, description, job } (title)}
          <Card icon={Flag} {title} text={description} onclick={() => begin(datasetId, job)} />
        {/each}
      </div>
      {#if listed.length > 0}<h2 class="eyebrow">Methods</h2>{/if}
    {/if}
    <div class="cards">
      {#each listed as method (method.id)}
        {@const objection = objectionTo(method, app.dataset(datasetId), roles, form.columns)}
        <Card title={method.title} text={method.summary} disabled={objection?.isFinal} onclick={() => choose(method)}>
          {#if objection}<span class="objection small"><Sentence text={objection.text} /></span>{/if}
        </Card>
      {/each}
    </div>
    {#if search && listed.length + presets.length === 0}
      <EmptyState icon={SearchX} title="No method matches" text="Try an author's name, or start from a question." />
    {/if}
  </section>
</div>

<style>
  .search {
    width: 20rem;
  }
  .chooser {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 23rem minmax(0, 1fr);
    min-height: 0;
  }
  .side {
    padding: 1.2rem;
    border-right: 1px solid var(--line);
  }
  .question {
    width: 100%;
    height: 2.7rem;
    padding: 0 0.7rem;
    border-radius: var(--radius);
    color: var(--soft);
    font-weight: 500;
  }
  .question:hover {
    background: var(--hover);
  }
  .question[aria-pressed="true"] {
    background: var(--accent-wash);
    color: var(--accent);
  }
  .about {
    padding: 1.2rem 0.65rem 0;
    border-top: 1px solid var(--line);
  }
  section {
    padding: 1.2rem var(--gutter);
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(23rem, 1fr));
    gap: 0.8rem;
  }
  h2 {
    margin-bottom: 0.6rem;
  }
  .cards + h2 {
    margin-top: 1.6rem;
  }
  .objection {
    color: var(--warning);
  }
</style>
