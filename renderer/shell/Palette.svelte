<!-- Finds a command, a method, a dataset or a run by typing. It closes with the one that is chosen. -->
<script lang="ts">
  import Search from "@lucide/svelte/icons/search";
  import { Command, Dialog } from "bits-ui";
  import type { Choice } from "../components/choice.ts";
  import { matches } from "../components/search.ts";
  import { keysInWords } from "./keys.ts";

  const { groups, close }: { groups: () => Record<string, Choice[]>; close: (choice?: Choice) => void } = $props();

  const MOST_IN_GROUP = 20;
  let search = $state("");
  const offered = $derived(Object.entries(groups()));
  const found = $derived(
    offered.map(([name, choices]) => [name, matching(choices)] as const).filter(([, choices]) => choices.length > 0),
  );
  let value = $derived(`${found[0]?.[0]} 0`);

  /** Those found by their label come before those found by other words. */
  function matching(choices: Choice[]): Choice[] {
    const byLabel = ({ label }: Choice): number => Number(matches(search, label));
    return choices
      .filter(({ label, aliases }) => matches(search, label, aliases))
      .sort((a, b) => byLabel(b) - byLabel(a))
      .slice(0, MOST_IN_GROUP);
  }
</script>

<Dialog.Root open onOpenChange={() => close()}>
  <Dialog.Portal>
    <Dialog.Overlay class="veil" />
    <Dialog.Content
      class="floating dialog"
      style="top: 14vh; width: 44rem; translate: -50%"
      aria-label="Command palette"
      preventScroll={false}
    >
      <Command.Root shouldFilter={false} vimBindings={false} loop bind:value label="Command palette">
        <div class="ask row">
          <Search />
          <Command.Input
            class="bare grow"
            placeholder="Find a command, a method or a run"
            aria-label="Find a command, a method or a run"
            bind:value={search}
          />
        </div>
        <Command.List class="menu" style="max-height: min(27rem, 66vh)" aria-label="Matches" tabindex={0}>
          <Command.Viewport>
            {#each found as [name, choices] (name)}
              <Command.Group value={name}>
                <Command.GroupHeading><p class="eyebrow">{name}</p></Command.GroupHeading>
                <Command.GroupItems>
                  {#each choices as choice, index (index)}
                    <Command.Item class="menu-item" value="{name} {index}" onSelect={() => close(choice)}>
                      {#if choice.icon}<choice.icon />{/if}
                      <span class="grow clipped">{choice.label}</span>
                      {#if choice.keys}<kbd>{keysInWords(choice.keys)}</kbd>{/if}
                    </Command.Item>
                  {/each}
                </Command.GroupItems>
              </Command.Group>
            {/each}
          </Command.Viewport>
        </Command.List>
        {#if found.length === 0}<p class="none muted">Nothing matches.</p>{/if}
      </Command.Root>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .ask {
    padding: 0.95rem 0.9rem;
    border-bottom: 1px solid var(--line);
    font-size: var(--large);
  }
  .eyebrow {
    padding: 0.6rem 0.6rem 0.25rem;
  }
  .none {
    padding: 1rem 1rem 1.6rem;
    text-align: center;
  }
</style>
