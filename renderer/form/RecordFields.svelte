<!-- Values under names of the user's choosing, which are usually those of series. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { Json } from "../../engine/output/json.ts";
  import Button from "../components/Button.svelte";
  import Field from "../components/Field.svelte";
  import { getForm, type Editing } from "./context.ts";
  import Entry from "./Entry.svelte";
  import { firstValue } from "./first-value.ts";
  import { objectOf, type Schema } from "../../engine/settings/schema.ts";

  const { schema, value, onchange, path }: Editing = $props();
  const id = $props.id();
  const form = getForm();
  const inner = $derived(schema.additionalProperties as Schema);
  const entries = $derived(Object.entries(objectOf(value)));
  const unused = $derived(
    [
      ...new Set(
        schema.starters
          ? Object.keys(schema.starters)
          : ((schema.propertyNames?.enum as string[]) ?? [...form.predictors, ...form.columns]),
      ),
    ].filter((name) => !(name in objectOf(value))),
  );

  function set(next: [string, Json][]): void {
    onchange(next.length > 0 || schema.default !== undefined ? Object.fromEntries(next) : undefined);
  }

  /** A name that is taken would swallow the other entry, so it is put back. */
  function rename(index: number, input: HTMLInputElement | HTMLSelectElement): void {
    if (input.value in objectOf(value)) input.value = entries[index][0];
    else set(entries.with(index, [input.value, starter(input.value) ?? entries[index][1]]));
  }

  function starter(name: string): Json | undefined {
    return Object.entries(schema.starters ?? {}).find(([key]) => key === name)?.[1];
  }

  function add([name = ""]: string[]): void {
    set([...entries, [name, starter(name) ?? firstValue(inner, form.suggestions) ?? null]]);
  }
</script>

{#each entries as [key, item], index (index)}
  <Entry name={key} onremove={() => set(entries.toSpliced(index, 1))}>
    <Field label="Name">
      {#snippet children(control)}
        {#if schema.starters && key in schema.starters}
          <select {...control} value={key} onchange={(event) => rename(index, event.currentTarget)}>
            {#each [key, ...unused] as name (name)}<option value={name}>{schema.labels?.[name] ?? name}</option>{/each}
            <option value="">Another…</option>
          </select>
        {:else}
          <input {...control} list={id} value={key} onchange={(event) => rename(index, event.currentTarget)} />
        {/if}
      {/snippet}
    </Field>
    <form.Option
      schema={inner}
      value={item}
      onchange={(next) => set(entries.with(index, [key, next ?? null]))}
      path="{path}.{key}"
      label={inner.title ?? (schema.starters ? "Values" : "Value")}
      required
    />
  </Entry>
{/each}
<datalist {id}>
  {#each unused.slice(0, 200) as name (name)}<option value={name}></option>{/each}
</datalist>
<div>
  <Button small icon={Plus} onclick={() => add(unused)}>Add</Button>
</div>
