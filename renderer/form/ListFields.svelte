<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { Json } from "../../engine/output/json.ts";
  import Button from "../components/Button.svelte";
  import { getForm, type Editing } from "./context.ts";
  import Entry from "./Entry.svelte";
  import { firstValue } from "./first-value.ts";
  import { listOf } from "../../engine/settings/schema.ts";

  const { schema, value, onchange, path }: Editing = $props();
  const form = getForm();
  const items = $derived(listOf(value));

  function set(next: Json[]): void {
    onchange(next.length > 0 || schema.default !== undefined ? next : undefined);
  }
</script>

{#each items as item, index (index)}
  <Entry name="entry {index + 1}" onremove={() => set(items.toSpliced(index, 1))}>
    <form.Option
      schema={schema.items!}
      value={item}
      onchange={(next) => set(items.with(index, next ?? null))}
      path="{path}.{index}"
      label="{schema.items!.title ?? 'Entry'} {index + 1}"
      required
    />
  </Entry>
{/each}
<div class="row">
  <Button
    small
    icon={Plus}
    disabled={items.length >= (schema.maxItems ?? Infinity)}
    onclick={() => set([...items, firstValue(schema.items!, form.suggestions) ?? null])}
  >
    Add
  </Button>
  {#if items.length === 0 && schema.placeholder}<span class="muted small">Now: {schema.placeholder}</span>{/if}
</div>
