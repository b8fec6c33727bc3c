<!-- The inside of a `SeriesPicker`. Names typed with commas between them are all chosen by one Enter. -->
<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import { rem } from "../shell/scale.ts";
  import { matches } from "./search.ts";
  import SearchBox from "./SearchBox.svelte";
  import Sentence from "./Sentence.svelte";
  import { seriesTyped } from "./typed-names.ts";
  import { virtualise } from "./virtual.svelte.ts";

  interface Props {
    names: string[];
    chosen: string[];
    multiple: boolean;
    clearable: boolean;
    onchange: (chosen: string[]) => void;
  }

  const { names, chosen, multiple, clearable, onchange }: Props = $props();
  const id = $props.id();
  let search = $state("");
  let element = $state<HTMLElement>();

  const known = $derived(new Set(names));
  const picked = $derived(new Set(chosen));
  const isList = $derived(multiple && /[,;\t]/.test(search) && !known.has(search));
  /** The list last entered, so that what became of it is still said once the box is empty. */
  let entered = $state("");
  const typed = $derived(seriesTyped(isList ? search : search ? "" : entered, names));
  const found = $derived.by(() => {
    if (isList) return typed.found;
    const isExact = (name: string): number => Number(name.toLowerCase() === search.trim().toLowerCase());
    return names.filter((name) => matches(search, name)).sort((a, b) => isExact(b) - isExact(a));
  });
  let active = $derived(search ? 0 : -1);
  const size = $derived(rem(2.1));
  const list = virtualise(() => ({ element, count: found.length, size }));

  function toggle(name: string): void {
    if (!multiple) return onchange([name]);
    onchange(picked.has(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
  }

  function addFound(): void {
    onchange([...new Set([...chosen, ...found])]);
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    if (!step && event.key !== "Enter") return;
    event.preventDefault();
    if (step) return list.reveal((active = Math.max(Math.min(active + step, found.length - 1), 0)));
    entered = isList ? search : "";
    if (isList) addFound();
    else if (found[active] !== undefined) toggle(found[active]);
    search = "";
  }
</script>

<div class="picker">
  <SearchBox
    label="Search series"
    bind:value={search}
    {onkeydown}
    role="combobox"
    aria-expanded="true"
    aria-controls={id}
    aria-activedescendant={found[active] === undefined ? undefined : `${id}-${active}`}
  />
  <div
    bind:this={element}
    {id}
    class="scrolls"
    role="listbox"
    aria-label="Series"
    aria-multiselectable={multiple}
    tabindex="-1"
  >
    <div style:height="{found.length * size}px">
      {#each list.items as { index, start } (index)}
        {@const name = found[index]}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          id="{id}-{index}"
          class="option row"
          class:active={index === active}
          role="option"
          aria-selected={picked.has(name)}
          style:top="{start}px"
          style:height="{size}px"
          onmousedown={(event) => event.preventDefault()}
          onclick={() => toggle(name)}
        >
          <span class="tick" class:multiple><Check /></span><span class="clipped">{name}</span>
        </div>
      {/each}
    </div>
  </div>
  {#if typed.remarks.length > 0}<p class="remarks small" role="status"><Sentence text={typed.remarks.join(" ")} /></p>
  {:else if found.length === 0}<p class="muted">No series has that name.</p>{/if}
  {#if multiple || clearable}
    <div class="foot row small">
      <span class="muted grow">{multiple ? `${chosen.length} of ${names.length} chosen` : ""}</span>
      {#if multiple}<button type="button" class="link" onclick={addFound}>
          {search ? `Add these ${found.length}` : "All"}
        </button>{/if}
      <button type="button" class="link" onclick={() => onchange([])}>None</button>
    </div>
  {/if}
</div>

<style>
  .picker {
    display: flex;
    flex-direction: column;
    gap: 0.4rem;
    width: max(var(--bits-floating-anchor-width), 19rem);
    max-height: min(var(--bits-floating-available-height), 27rem);
    padding: 0.5rem;
  }
  .option {
    position: absolute;
    inset-inline: 0;
    padding: 0 0.5rem;
    border-radius: var(--radius);
    cursor: pointer;
  }
  .option:hover,
  .active {
    background: var(--hover);
  }
  .tick {
    display: flex;
    border-radius: 0.3rem;
    color: transparent;
  }
  .tick.multiple {
    box-shadow: inset 0 0 0 1px var(--line-strong);
  }
  [aria-selected="true"] .tick {
    color: var(--accent);
  }
  [aria-selected="true"] .tick.multiple {
    background: var(--accent-fill);
    box-shadow: none;
    color: var(--on-accent);
  }
  p {
    padding: 0.5rem;
  }
  .remarks {
    border-radius: var(--radius);
    background: var(--warning-wash);
    color: var(--warning);
  }
  .foot {
    gap: 1rem;
    padding: 0.5rem 0.5rem 0.1rem;
    border-top: 1px solid var(--line);
  }
</style>
