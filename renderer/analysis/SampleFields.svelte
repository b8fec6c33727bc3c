<script lang="ts">
  import type { JsonObject } from "../../engine/output/json.ts";
  import Field from "../components/Field.svelte";
  import Sentence from "../components/Sentence.svelte";
  import { faultAt, getForm, isFaultWithin } from "../form/context.ts";
  import { withEntry } from "../../engine/settings/schema.ts";
  import TextBox from "../form/TextBox.svelte";

  const { value, onchange }: { value: JsonObject; onchange: (sample: JsonObject) => void } = $props();
  const form = getForm();
  const fault = $derived(faultAt(form, "sample"));
</script>

<div>
  {#each [["from", form.dates[0]], ["to", form.dates.at(-1)]] as const as [end, placeholder] (end)}
    <Field label="Sample {end}">
      {#snippet children(control)}
        <TextBox
          {...control}
          aria-invalid={isFaultWithin(form, `sample.${end}`) || form.refusal?.field === "sample"}
          schema={{ widget: "period", placeholder }}
          value={value[end]}
          onchange={(date) => onchange(withEntry(value, end, date))}
        />
      {/snippet}
    </Field>
  {/each}
  {#if fault}<p data-fault><Sentence text={fault} /></p>{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.25rem 0.6rem;
  }
  p {
    grid-column: 1 / -1;
    color: var(--danger);
    font-size: var(--tiny);
  }
</style>
