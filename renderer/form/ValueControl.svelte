<!-- The one control of a value that needs no fields of its own. -->
<script lang="ts">
  import type { Control } from "../components/Field.svelte";
  import SeriesPicker from "../components/SeriesPicker.svelte";
  import { getForm, type Editing } from "./context.ts";
  import { kindOf, listOf } from "../../engine/settings/schema.ts";
  import TextBox from "./TextBox.svelte";

  const {
    schema,
    value,
    onchange,
    control,
    required,
  }: Omit<Editing, "path"> & { control: Control; required: boolean } = $props();
  const form = getForm();
  const kind = $derived(kindOf(schema));
  const present = $derived(value ?? schema.default);
  const picker = $derived({
    control,
    names: form.columns,
    placeholder: schema.placeholder ?? (required ? "Choose…" : "none"),
  });
</script>

{#if kind === "boolean"}
  <input
    {...control}
    type="checkbox"
    checked={present === true}
    onchange={(event) => onchange(event.currentTarget.checked)}
  />
{:else if kind === "column"}
  <SeriesPicker
    {...picker}
    clearable={!required}
    chosen={typeof present === "string" && (value !== undefined || form.columns.includes(present)) ? [present] : []}
    onchange={([name]) => onchange(name)}
  />
{:else if kind === "columns"}
  <SeriesPicker
    {...picker}
    multiple
    chosen={listOf(present) as string[]}
    onchange={(names) => onchange(names.length > 0 || required ? names : undefined)}
  />
{:else}
  <TextBox {...control} {schema} {value} {onchange} />
{/if}
