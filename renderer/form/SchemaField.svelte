<!-- One option, whatever its schema. -->
<script lang="ts">
  import Field from "../components/Field.svelte";
  import ChoiceField from "./ChoiceField.svelte";
  import { faultAt, getForm, type Editing } from "./context.ts";
  import Group from "./Group.svelte";
  import ListFields from "./ListFields.svelte";
  import ModelFields from "./ModelFields.svelte";
  import ModelList from "./ModelList.svelte";
  import ObjectFields from "./ObjectFields.svelte";
  import RecordFields from "./RecordFields.svelte";
  import { firstValue } from "./first-value.ts";
  import { kindOf, labelOf, listOf } from "../../engine/settings/schema.ts";
  import TextBox from "./TextBox.svelte";
  import ValueControl from "./ValueControl.svelte";

  const {
    schema,
    value,
    onchange,
    path,
    label,
    required = false,
  }: Editing & { label: string; required?: boolean } = $props();

  const GROUPS = {
    object: ObjectFields,
    list: ListFields,
    record: RecordFields,
    model: ModelFields,
    models: ModelList,
  };
  const form = getForm();
  const kind = $derived(kindOf(schema));
  const present = $derived(value ?? schema.default);
  const said = $derived({ label, help: schema.description });

  function changeItem(index: number, item: unknown): void {
    const items = schema.prefixItems!.map((_, i) => (i === index ? item : listOf(present)[i]) ?? null);
    onchange(items.every((entry) => entry === null) ? undefined : (items as string[]));
  }

  function toggle(choice: string): void {
    const chosen = listOf(present);
    const next = schema.items!.enum!.filter((other) => chosen.includes(other) !== (other === choice));
    onchange(next.length > 0 || schema.default !== undefined ? next : undefined);
  }
</script>

{#if kind === "choice"}
  <ChoiceField {schema} {value} {onchange} {path} {label} {required} />
{:else if kind in GROUPS}
  {@const Fields = GROUPS[kind as keyof typeof GROUPS]}
  {@const isSwitched = !required && schema.default === undefined && (kind === "object" || kind === "model")}
  <Group
    {...said}
    error={faultAt(form, path, { orWithin: false })}
    on={isSwitched ? value !== undefined : undefined}
    ontoggle={(on) => onchange(on ? firstValue(schema, form.suggestions) : undefined)}
    flush={kind !== "object" && kind !== "model"}
  >
    <Fields {schema} value={present} {onchange} {path} />
  </Group>
{:else if kind === "tuple"}
  <Group {...said} error={faultAt(form, path)} flush>
    <div class="row">
      {#each schema.prefixItems! as item, index (index)}
        <TextBox
          aria-label="{label}, {item.title ?? index + 1}"
          schema={{ placeholder: item.title ?? schema.placeholder, ...item }}
          value={listOf(present)[index]}
          onchange={(next) => changeItem(index, next)}
        />
      {/each}
    </div>
  </Group>
{:else if kind === "choices"}
  <Group {...said} error={faultAt(form, path)} flush>
    <div class="choices">
      {#each schema.items!.enum! as choice (choice)}
        <label class="row">
          <input type="checkbox" checked={listOf(present).includes(choice)} onchange={() => toggle(choice as string)} />
          {labelOf({ ...schema.items, ...schema }, choice)}
        </label>
      {/each}
    </div>
  </Group>
{:else}
  <Field {...said} error={faultAt(form, path)} inline={kind === "boolean"}>
    {#snippet children(control)}<ValueControl {schema} {value} {onchange} {control} {required} />{/snippet}
  </Field>
{/if}

<style>
  .choices {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem 1.1rem;
  }
  label {
    gap: 0.45rem;
  }
</style>
