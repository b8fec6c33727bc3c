<!-- A list of an option's variants, and under it whatever the chosen one needs. -->
<script lang="ts">
  import Field from "../components/Field.svelte";
  import { faultAt, getForm, type Editing } from "./context.ts";
  import ObjectFields from "./ObjectFields.svelte";
  import { firstValue } from "./first-value.ts";
  import { kindOf, type Value } from "../../engine/settings/schema.ts";
  import ValueControl from "./ValueControl.svelte";
  import { tagOf, variantIndex, variantsOf } from "../../engine/settings/variants.ts";

  const { schema, value, onchange, path, label, required }: Editing & { label: string; required: boolean } = $props();

  const IN_LINE = ["number", "text", "words", "period", "column", "columns"];
  const form = getForm();
  const variants = $derived(variantsOf(schema));
  /** A half-typed value fits no variant, so the one being edited is remembered with it. */
  let editing = $state.raw<{ index: number; value: Value }>();
  const isEditing = $derived(editing !== undefined && editing.value === value);
  const present = $derived(value === undefined && !isEditing ? schema.default : value);
  const index = $derived(isEditing ? editing!.index : variantIndex(variants, present));
  const inner = $derived(variants[index]?.isConstant === false ? variants[index].schema : null);
  const isNested = $derived(inner !== null && !IN_LINE.includes(kindOf(inner)));

  function edit(at: number, next: Value): void {
    editing = { index: at, value: next };
    onchange(next);
  }

  function choose(at: number): void {
    const isUsual = at === variantIndex(variants, schema.default);
    edit(at, at < 0 ? undefined : isUsual ? schema.default : firstValue(variants[at].schema, form.suggestions));
  }
</script>

<div>
  <Field
    {label}
    help={form.idle.get(path) || (isNested && inner?.description) || schema.description}
    error={faultAt(form, path, { orWithin: !isNested })}
  >
    {#snippet children(control)}
      <div class="line" class:pair={inner && kindOf(inner) === "number"}>
        <select {...control} value={index} onchange={(event) => choose(Number(event.currentTarget.value))}>
          {#if index < 0 || (!required && schema.default === undefined)}
            <option value={-1}>{schema.placeholder ?? (required ? "Choose…" : "none")}</option>
          {/if}
          {#each variants as variant, at (at)}<option value={at}>{variant.label}</option>{/each}
        </select>
        {#if inner && !isNested}
          <label class="unseen" for="{control.id}-value">{label}: value</label>
          <ValueControl
            schema={inner}
            value={present}
            onchange={(next) => edit(index, next)}
            control={{ ...control, id: `${control.id}-value` }}
            required
          />
        {/if}
      </div>
    {/snippet}
  </Field>
  {#if inner && isNested}
    {#key index}
      <div class="stack nested">
        {#if kindOf(inner) === "object"}
          <ObjectFields
            schema={inner}
            value={present}
            onchange={(next) => edit(index, next)}
            {path}
            except={tagOf(inner)?.slice(0, 1) as string[]}
          />
        {:else}
          <form.Option
            schema={inner}
            value={present}
            onchange={(next) => edit(index, next)}
            {path}
            label={variants[index].label}
            required
          />
        {/if}
      </div>
    {/key}
  {/if}
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.4rem;
  }
  .pair {
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  }
  .nested {
    gap: 0.9rem;
    margin: 0.7rem 0 0 0.2rem;
    padding-left: 0.85rem;
    border-left: 2px solid var(--line);
  }
  .nested:not(:has(:global(*))) {
    display: none;
  }
</style>
