<!-- The fields of a job: the roles that its method takes, and then the method's own options. -->
<script lang="ts">
  import { PERIOD_NOUN } from "../../engine/data/calendar.ts";
  import type { MethodDescription } from "../../engine/job/describe.ts";
  import type { JsonObject } from "../../engine/output/json.ts";
  import Fold from "../components/Fold.svelte";
  import { getForm, isFaultWithin } from "../form/context.ts";
  import { JOB_TITLES, optionsOf } from "../../engine/settings/fields.ts";
  import ObjectFields from "../form/ObjectFields.svelte";
  import { listOf, objectOf, withEntry, type Schema } from "../../engine/settings/schema.ts";
  import SchemaField from "../form/SchemaField.svelte";
  import { app } from "../shell/app.svelte.ts";
  import DatasetField from "./DatasetField.svelte";
  import type { Draft } from "./draft.svelte.ts";
  import { followPredictors, type Benched } from "./own-models.ts";
  import PredictorsField from "./PredictorsField.svelte";
  import { predictorsOf, takes, takesOnePredictor } from "./roles.ts";
  import SampleFields from "./SampleFields.svelte";
  import { movedJob } from "./start.ts";

  const { draft, method }: { draft: Draft; method: MethodDescription } = $props();

  const form = getForm();
  const job = $derived(draft.job);
  const noun = $derived(PERIOD_NOUN[app.dataset(draft.datasetId)?.frequency ?? "undated"]);
  const hasHorizon = $derived(method.inputs.horizon === "any" || method.inputs.horizon === "ahead");
  const FIELDS = $derived<Record<string, Schema>>({
    target: { title: JOB_TITLES.target, widget: "column" },
    horizon: {
      title: `Horizon, in ${noun}s`,
      type: "integer",
      minimum: method.inputs.horizon === "any" ? 0 : 1,
      default: 1,
    },
    targetForm: {
      title: JOB_TITLES.targetForm,
      enum: ["point", "sum", "mean"],
      default: "point",
      labels: { point: `Last ${noun}`, sum: "Sum", mean: "Mean" },
    },
    controls: {
      title: JOB_TITLES.controls,
      widget: "columns",
      description: "Always kept: never selected, shrunk or turned into factors.",
    },
    lags: {
      title: JOB_TITLES.lags,
      type: "integer",
      minimum: 0,
      default: 0,
      description: "Past values of the target, added as controls.",
    },
    seed: {
      title: JOB_TITLES.seed,
      type: "integer",
      default: 1,
      description: "The same seed gives the same random draws.",
    },
  });
  /** A field that the method refuses is still shown while it holds something, so that it can be emptied. */
  const isSet = (key: string): boolean => (key === "lags" ? Boolean(job.lags) : listOf(job[key]).length > 0);
  const extras = $derived([
    ...(["controls", "lags"] as const).filter((key) => draft.datasetId !== null && (takes(method, key) || isSet(key))),
    "seed",
  ]);
  const hasOptions = $derived(Object.keys(optionsOf(method).properties ?? {}).length > 0);

  /** Models that left with their predictors, and come back with them. */
  let bench: Benched[] = [];

  function changePredictors(next: JsonObject): void {
    const followed = followPredictors(
      next,
      { before: form.predictors, after: predictorsOf(next, form.columns) },
      bench,
    );
    bench = followed.bench;
    draft.edit(followed.job);
  }

  async function changeData(id: number | null): Promise<void> {
    draft.edit(await movedJob(job, method, id));
    draft.datasetId = id;
  }
</script>

{#snippet field(key: string, required: boolean = false)}
  <SchemaField
    schema={FIELDS[key]}
    label={FIELDS[key].title!}
    path={key}
    {required}
    value={job[key]}
    onchange={(value) => draft.edit(withEntry(job, key, value))}
  />
{/snippet}

<section class="stack" aria-label="Series and sample">
  {#if app.datasets.length > 1 || (method.family === "simulation" && app.datasets.length > 0)}
    <DatasetField id={draft.datasetId} optional={method.family === "simulation"} onchange={changeData} />
  {/if}
  {#if draft.datasetId !== null}
    {#if takes(method, "target")}{@render field("target", method.inputs.target === "required")}{/if}
    {#if takes(method, "predictors") || isFaultWithin(form, "predictors")}
      {@const multiple = !takesOnePredictor(method)}
      <PredictorsField
        {job}
        {multiple}
        label={!takes(method, "target") ? "Series" : multiple ? "Predictors" : "Predictor"}
        onchange={changePredictors}
      />
    {/if}
    <SampleFields
      {noun}
      hasTarget={job.target !== undefined && job.horizon !== 0}
      value={objectOf(job.sample)}
      onchange={(sample) => draft.edit({ ...job, sample })}
    />
    {#if hasHorizon || isFaultWithin(form, "horizon")}
      <div class="pair">
        {@render field("horizon")}
        {#if Number(job.horizon) > 1 || "horizon" in objectOf(objectOf(job.options).vary) || (job.targetForm ?? "point") !== "point"}{@render field(
            "targetForm",
          )}{/if}
      </div>
    {/if}
  {/if}
  <Fold
    title={extras.length > 1 ? "Controls, own lags and seed" : "Seed"}
    reveal={extras.some((key) => isSet(key) || isFaultWithin(form, key))}
  >
    {#each extras as key (key)}{@render field(key)}{/each}
  </Fold>
</section>

{#if hasOptions}
  <section class="stack" aria-label="Options">
    <ObjectFields
      schema={optionsOf(method)}
      value={job.options}
      path="options"
      onchange={(options) => draft.edit(withEntry(job, "options", options))}
    />
  </section>
{/if}

<style>
  section {
    padding: 1.2rem 1.3rem 1.2rem var(--gutter);
  }
  section + section {
    border-top: 1px solid var(--line);
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.6rem;
  }
</style>
