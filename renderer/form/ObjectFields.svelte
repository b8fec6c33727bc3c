<!-- The properties of an object, with the advanced ones folded away. -->
<script lang="ts">
  import Fold from "../components/Fold.svelte";
  import { getForm, isFaultWithin, type Editing } from "./context.ts";
  import { withStarters } from "./grids.ts";
  import { inWords, isChanged, objectOf, withEntry, type Schema } from "../../engine/settings/schema.ts";

  const {
    schema,
    value,
    onchange,
    path,
    except = [],
    fold = "Advanced options",
  }: Editing & { except?: string[]; fold?: string } = $props();

  const form = getForm();
  const pathOf = (key: string): string => (path ? `${path}.${key}` : key);
  const entries = $derived(Object.entries(schema.properties ?? {}).filter(([key]) => !except.includes(key)));
  const advanced = $derived(entries.filter(([, inner]) => inner.advanced));
  const changed = $derived(
    advanced.filter(([key, inner]) => isChanged(inner, objectOf(value)[key]) && !form.idle.has(pathOf(key))).length,
  );
</script>

{#snippet fields(shown: [string, Schema][])}
  {#each shown as [key, inner] (key)}
    {@const reason = form.idle.get(pathOf(key))}
    <fieldset role="presentation" disabled={reason !== undefined}>
      <form.Option
        schema={{ ...withStarters(inner, schema, objectOf(value), form), ...(reason && { description: reason }) }}
        value={objectOf(value)[key]}
        onchange={(next) => onchange(withEntry(value, key, next))}
        path={pathOf(key)}
        label={inner.title ?? inWords(key)}
        required={schema.required?.includes(key)}
      />
    </fieldset>
  {/each}
{/snippet}

{@render fields(entries.filter(([, inner]) => !inner.advanced))}
{#if advanced.length > 0}
  <Fold
    title={fold}
    badge={changed > 0 ? `${changed} changed` : undefined}
    reveal={advanced.some(([key]) => isFaultWithin(form, pathOf(key)))}
  >
    {@render fields(advanced)}
  </Fold>
{/if}

<style>
  fieldset:disabled :global(:is(label, legend)) {
    color: var(--muted);
  }
  fieldset:disabled :global(:is(input, select, .input)) {
    border-color: var(--line);
    background-color: var(--panel);
    color: var(--muted);
    cursor: not-allowed;
  }
</style>
