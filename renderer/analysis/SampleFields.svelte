<!-- The sample's ends, the dates left out of it, and how late a series may end. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import type { Json, JsonObject } from "../../engine/output/json.ts";
  import { JOB_TITLES } from "../../engine/settings/fields.ts";
  import { listOf, objectOf, withEntry } from "../../engine/settings/schema.ts";
  import Button from "../components/Button.svelte";
  import Fold from "../components/Fold.svelte";
  import { getForm, isFaultWithin } from "../form/context.ts";
  import Group from "../form/Group.svelte";
  import SchemaField from "../form/SchemaField.svelte";
  import DateRange from "./DateRange.svelte";

  interface Props {
    value: JsonObject;
    onchange: (sample: JsonObject) => void;
    /** "month" */
    noun: string;
    /** A delay is measured from the target's last date. */
    hasTarget: boolean;
  }

  const { value, onchange, noun, hasTarget }: Props = $props();
  const form = getForm();
  const excluded = $derived(listOf(value.exclude));
  const isInUse = (key: string): boolean => value[key] !== undefined || isFaultWithin(form, `sample.${key}`);
  const offersDelay = $derived(hasTarget || isInUse("maxDelay"));

  function exclude(ranges: Json[]): void {
    onchange(withEntry(value, "exclude", ranges.length > 0 ? ranges : undefined));
  }

  /** A range with no ends would leave out every row. */
  function addRange(): void {
    const date = form.suggestions.period ?? "";
    exclude([...excluded, { from: date, to: date }]);
  }
</script>

<DateRange name="Sample" path="sample" {value} {onchange} />
<Fold
  title={offersDelay ? "Dates left out, and late series" : "Dates left out"}
  reveal={["exclude", "maxDelay"].some(isInUse)}
>
  <Group label={JOB_TITLES["sample.exclude"]} help="Their rows count as empty." flush>
    {#each excluded as range, index (index)}
      <DateRange
        name="Leave out"
        path="sample.exclude.{index}"
        value={objectOf(range)}
        onchange={(next) => exclude(excluded.with(index, next))}
      >
        <Button
          icon={X}
          label="Remove range {index + 1}"
          kind="quiet"
          onclick={() => exclude(excluded.toSpliced(index, 1))}
        />
      </DateRange>
    {/each}
    <div><Button small icon={Plus} onclick={addRange}>Add dates</Button></div>
  </Group>
  {#if offersDelay}
    <SchemaField
      label={JOB_TITLES["sample.maxDelay"]}
      path="sample.maxDelay"
      schema={{
        type: "integer",
        minimum: 0,
        placeholder: "no series is delayed",
        description: `A series that ends up to this many ${noun}s before the target is delayed by that much throughout.`,
      }}
      value={value.maxDelay}
      onchange={(next) => onchange(withEntry(value, "maxDelay", next))}
    />
  {/if}
</Fold>
