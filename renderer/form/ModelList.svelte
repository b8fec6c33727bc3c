<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import Copy from "@lucide/svelte/icons/copy";
  import Split from "@lucide/svelte/icons/split";
  import X from "@lucide/svelte/icons/x";
  import type { JsonObject } from "../../engine/output/json.ts";
  import { counted, listed } from "../../engine/words.ts";
  import Button from "../components/Button.svelte";
  import Sentence from "../components/Sentence.svelte";
  import { app } from "../shell/app.svelte.ts";
  import { faultAt, getForm, isFaultWithin, type Editing } from "./context.ts";
  import MethodSelect from "./MethodSelect.svelte";
  import ModelFields from "./ModelFields.svelte";
  import { methodsFor, nameOf, newModel, onePerPredictor, withModels } from "./models.ts";
  import { listOf, objectOf } from "../../engine/settings/schema.ts";

  const { schema, value, onchange, path }: Editing = $props();

  const form = getForm();
  const item = $derived(schema.items ?? {});
  const models = $derived(listOf(value).map(objectOf));
  const isAnalyses = $derived(schema.widget === "analyses");
  const prompt = $derived(isAnalyses ? "Add an analysis" : "Add a model");
  /** A benchmark beside the list, whose name is taken too. */
  const rivals = $derived(form.modelsBeside(path));
  let opened = $state(-1);

  function set(next: JsonObject[]): void {
    onchange(next.length > 0 ? next : undefined);
  }

  function add(select: HTMLSelectElement): void {
    const method = app.method(select.value);
    select.value = "";
    if (method) set([...models, withModels([...models, ...rivals], [newModel(method, form.suggestions)]).at(-1)!]);
  }

  /** A model that changes its method may come to share another's name. */
  function replace(index: number, model: JsonObject): void {
    const isNew = model.method !== models[index].method;
    set(models.with(index, isNew ? withModels([...models.toSpliced(index, 1), ...rivals], [model]).at(-1)! : model));
  }

  function addOnePerPredictor(): void {
    const added = onePerPredictor(form.suggestions.model, form.predictors);
    set(
      withModels(
        models,
        added.filter((model) => !models.some((other) => nameOf(other) === nameOf(model))),
      ),
    );
  }

  function predictorsOf({ predictors }: JsonObject): string[] {
    return Array.isArray(predictors) ? (predictors as string[]) : form.predictors;
  }

  function split(index: number): void {
    const model = models[index];
    opened = -1;
    set(withModels(models.toSpliced(index, 1), onePerPredictor(model, predictorsOf(model), `${nameOf(model)}: `)));
  }

  function remove(index: number): void {
    opened = -1;
    set(models.toSpliced(index, 1));
  }

  function detailOf(model: JsonObject): string {
    const method = app.method(model.method);
    const own = Array.isArray(model.predictors) ? ` on ${listed(model.predictors as string[], 3)}` : "";
    return (model.label === undefined && !own ? method?.title : method?.shortTitle + own) ?? "unknown method";
  }
</script>

{#if models.length > 0}
  <ul>
    {#each models as model, index (index)}
      {@const fault = faultAt(form, `${path}.${index}`, { orWithin: opened !== index })}
      <li class:faulty={isFaultWithin(form, `${path}.${index}`)}>
        <div class="head row">
          <button
            type="button"
            class="row grow"
            aria-expanded={opened === index}
            data-hides-fault={opened !== index && isFaultWithin(form, `${path}.${index}`) ? "" : undefined}
            onclick={() => (opened = opened === index ? -1 : index)}
          >
            <ChevronRight /><span class="name clipped">{nameOf(model)}</span><span class="muted small clipped grow">
              {detailOf(model)}
            </span>
          </button>
          <Button icon={X} label="Remove {nameOf(model)}" kind="quiet" small onclick={() => remove(index)} />
        </div>
        {#if fault}<p data-fault><Sentence text={fault} /></p>{/if}
        {#if opened === index}
          <div class="stack body">
            <ModelFields
              schema={item}
              value={model}
              onchange={(next) => replace(index, objectOf(next))}
              path="{path}.{index}"
            />
            <div class="row wraps">
              <Button small icon={Copy} onclick={() => set(withModels(models, [model]))}>Copy</Button>
              {#if !isAnalyses && predictorsOf(model).length > 1 && app.method(model.method)?.inputs.predictors !== "ignored"}
                <Button small icon={Split} onclick={() => split(index)}>Split by predictor</Button>
              {/if}
            </div>
          </div>
        {/if}
      </li>
    {/each}
  </ul>
{:else if schema.placeholder}
  <span class="muted small">Now: {schema.placeholder}</span>
{/if}
<MethodSelect
  aria-label={prompt}
  prompt="{prompt}…"
  methods={methodsFor(item)}
  value=""
  onchange={(event) => add(event.currentTarget)}
/>
{#if !isAnalyses}<div class="row small">
    <button type="button" class="link" disabled={form.predictors.length === 0} onclick={addOnePerPredictor}>
      One model per predictor
    </button>
    <span class="grow"></span>
    {#if models.length > 2}<button type="button" class="link" onclick={() => set([])}>
        Clear {counted(models.length, "model")}
      </button>{/if}
  </div>{/if}

<style>
  ul {
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  .head {
    gap: 0;
    padding: 0.1rem;
  }
  .head > button {
    gap: 0.4rem;
    height: 1.9rem;
    padding-left: 0.3rem;
    color: var(--muted);
  }
  [aria-expanded="true"] :global(svg) {
    rotate: 90deg;
  }
  .name {
    max-width: 70%;
    color: var(--ink);
    font-weight: 500;
  }
  .faulty .name,
  p {
    color: var(--danger);
  }
  p {
    padding: 0 0.7rem 0.5rem;
    font-size: var(--tiny);
  }
  .body {
    gap: 0.8rem;
    padding: 0.3rem 0.7rem 0.8rem;
  }
  .wraps {
    flex-wrap: wrap;
  }
  .link:disabled {
    color: var(--muted);
    text-decoration: none;
  }
</style>
