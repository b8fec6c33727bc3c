<!-- A number, a date, text, a list of these, or as a last resort JSON. -->
<script lang="ts">
  import type { HTMLAttributes } from "svelte/elements";
  import { kindOf } from "../../engine/settings/schema.ts";
  import { textOfValue, valueOfText } from "./box-text.ts";
  import type { Editing } from "./context.ts";

  const { schema, value, onchange, ...rest }: Omit<Editing, "path"> & Omit<HTMLAttributes<HTMLElement>, "onchange"> =
    $props();

  const HINTS: Record<string, string> = { words: "separated by commas", period: "a date", json: "JSON" };
  /** While the box is being edited its text is left alone, however the value would be written. */
  let typed = $state<string>();
  const kind = $derived(kindOf(schema));

  function type(text: string): void {
    typed = text;
    onchange(valueOfText(schema, text));
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const present = value ?? schema.default;
    if (!step || typeof present !== "number" || kind !== "number") return;
    event.preventDefault();
    const decimals = schema.type === "integer" ? 0 : (attributes.value.split(".")[1]?.length ?? 0);
    const next = present + step * 10 ** -decimals;
    if (next >= (schema.minimum ?? -Infinity) && next <= (schema.maximum ?? Infinity)) type(next.toFixed(decimals));
  }

  const attributes = $derived({
    ...rest,
    value: typed ?? textOfValue(schema, value ?? schema.default),
    placeholder: schema.placeholder ?? (textOfValue(schema, schema.default) || HINTS[kind]),
    title: schema.placeholder && `If left empty: ${schema.placeholder}`,
    spellcheck: false,
    autocomplete: "off" as const,
    oninput: (event: Event) => type((event.target as HTMLInputElement).value),
    onblur: () => (typed = undefined),
  });
</script>

{#if kind === "json"}<textarea rows="3" {...attributes}></textarea>{:else}<input {...attributes} {onkeydown} />{/if}
