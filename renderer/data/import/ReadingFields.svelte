<!-- Each decision about a file in words, under the control that overrules it. -->
<script lang="ts">
  import type { Reading } from "../../../main/import/reading.ts";
  import type { Source } from "../../../main/import/sources.ts";
  import Field from "../../components/Field.svelte";
  import { typedList } from "../../form/typed.ts";
  import type { Patch } from "./draft.ts";
  import Entry from "./Entry.svelte";
  import {
    choicesOf,
    inDialogWords,
    LIST_KEYS,
    numberOrText,
    READING_KEYS,
    unreadList,
    type Key,
    type KeySchemas,
  } from "./keys.ts";
  import Select from "./Select.svelte";

  interface Props {
    schemas: KeySchemas;
    source: Source;
    reading?: Reading;
    fault?: Key;
    onchange: (patch: Patch) => void;
  }

  const { schemas, source, reading, fault, onchange }: Props = $props();

  const ALWAYS: Key[] = ["layout", "headerRow", "decimal", "missing", "skipRows", "lastRow"];
  const decisions = $derived(new Map(reading?.decisions.map((decision) => [decision.key, decision])));
  const isUndated = $derived(decisions.get("dateColumn")?.value === false);
  const shown = $derived(
    READING_KEYS.filter(
      (key) =>
        ALWAYS.includes(key) ||
        decisions.has(key) ||
        source[key] !== undefined ||
        key === fault ||
        (key === "start" && isUndated),
    ),
  );
  const tables = $derived(reading?.tables.map(({ name }) => ({ value: name, label: name })) ?? []);

  /** A list that cannot be read stays as it was typed, and so is refused. */
  function type(key: Key, text: string): void {
    if (!LIST_KEYS.includes(key)) return onchange({ [key]: numberOrText(text) });
    const items = typedList(text).value ?? text;
    onchange({ [key]: key === "missing" && text.trim() === "none" ? [] : items.length > 0 ? items : undefined });
  }
</script>

<div class="stack">
  {#each shown as key (key)}
    {@const decision = decisions.get(key)}
    {@const choices = decision?.choices ?? (key === "table" ? tables : choicesOf(schemas[key]))}
    {@const found = choices.find(({ value }) => String(value) === String(decision?.value))?.label}
    {@const unset = found && source[key] === undefined ? `${found} (automatic)` : "Automatic"}
    <Field
      label={schemas[key].title!}
      help={inDialogWords(decision?.text ?? schemas[key].description!, schemas)}
      error={unreadList(source, key) ?? (key === fault ? "This needs your choice." : null)}
    >
      {#snippet children(control)}
        {#if choices.length > 0}
          <Select {control} {unset} {choices} value={source[key]} onchange={(value) => onchange({ [key]: value })} />
        {:else}
          <Entry
            {control}
            value={key === "missing" && source.missing?.length === 0 ? "none" : source[key]}
            placeholder={key === "missing"
              ? "automatic; or list them, or type none"
              : schemas[key].placeholder
                ? "automatic"
                : "none"}
            onchange={(text) => type(key, text)}
          />
        {/if}
      {/snippet}
    </Field>
  {/each}
</div>
