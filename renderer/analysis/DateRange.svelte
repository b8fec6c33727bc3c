<!-- A `from` and a `to` side by side. Its children are a button at their right. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { JsonObject } from "../../engine/output/json.ts";
  import { withEntry } from "../../engine/settings/schema.ts";
  import Field from "../components/Field.svelte";
  import Sentence from "../components/Sentence.svelte";
  import { getForm } from "../form/context.ts";
  import TextBox from "../form/TextBox.svelte";

  interface Props {
    name: string;
    path: string;
    value: JsonObject;
    onchange: (range: JsonObject) => void;
    children?: Snippet;
  }

  const { name, path, value, onchange, children }: Props = $props();
  const form = getForm();
  const isAtFault = (end: string): boolean => [path, `${path}.${end}`].includes(form.refusal?.field ?? "");
</script>

<div class:removable={children}>
  {#each [["from", form.dates[0]], ["to", form.dates.at(-1)]] as const as [end, placeholder] (end)}
    <Field label="{name} {end}">
      {#snippet children(control)}
        <TextBox
          {...control}
          aria-invalid={isAtFault(end)}
          schema={{ widget: "period", placeholder }}
          value={value[end]}
          onchange={(date) => onchange(withEntry(value, end, date))}
        />
      {/snippet}
    </Field>
  {/each}
  {@render children?.()}
  {#if isAtFault("from") || isAtFault("to")}<p data-fault><Sentence text={form.refusal!.message} /></p>{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: end;
    gap: 0.25rem 0.6rem;
  }
  .removable {
    grid-template-columns: 1fr 1fr auto;
  }
  p {
    grid-column: 1 / -1;
    color: var(--danger);
    font-size: var(--tiny);
  }
</style>
