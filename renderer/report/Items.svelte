<!-- The runs, headings and text of a report, in order. -->
<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import Indent from "@lucide/svelte/icons/list-indent-increase";
  import Outdent from "@lucide/svelte/icons/list-indent-decrease";
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import { tick } from "svelte";
  import { counted } from "../../engine/words.ts";
  import type { OutlineItem } from "../../main/export/outline.ts";
  import Button from "../components/Button.svelte";
  import Menu from "../components/Menu.svelte";
  import { runLabel } from "../runs/distinctions.svelte.ts";
  import { app } from "../shell/app.svelte.ts";
  import { offerUndo } from "../shell/undo.svelte.ts";
  import { changeItems } from "./actions.ts";
  import RunItem from "./RunItem.svelte";

  let { report, items = $bindable() }: { report: string; items: OutlineItem[] } = $props();

  let list = $state<HTMLElement>();
  const absent = $derived(
    app.runs.filter(
      ({ id, status }) => status === "finished" && !items.some((item) => item.type === "run" && item.id === id),
    ),
  );
  const runChoices = $derived([
    ...(absent.length > 1 ? [{ label: `All ${counted(absent.length, "run")}`, run: () => addRuns(absent) }, null] : []),
    ...absent.map((run) => ({ label: runLabel(run), run: () => addRuns([run]) })),
  ]);

  function nameOf(item: OutlineItem): string {
    return item.type === "run" ? (app.run(item.id)?.title ?? "a deleted run") : `the ${item.type}`;
  }

  /** Whether the section of a heading is still open at this place. */
  function followsHeading(index: number): boolean {
    const latest = items
      .slice(0, index)
      .findLast((item) => item.type === "heading" || (item.type === "run" && item.endsSection));
    return latest?.type === "heading";
  }

  function addRuns(runs: { id: number }[]): void {
    items.push(...runs.map(({ id }): OutlineItem => ({ type: "run", id, leftOut: [] })));
  }

  async function addWords(type: "heading" | "text"): Promise<void> {
    items.push({ type, text: "" });
    await tick();
    list?.lastElementChild?.querySelector<HTMLElement>("input, textarea")?.focus();
  }

  /** The button keeps the focus, so that it can be pressed again. */
  async function move(index: number, step: number, button: HTMLElement): Promise<void> {
    if (!items[index + step]) return;
    [items[index], items[index + step]] = [items[index + step], items[index]];
    await tick();
    button.focus();
  }

  function remove(index: number): void {
    const [name, item] = [report, $state.snapshot(items.splice(index, 1)[0])];
    if (item.type !== "run" && !item.text) return;
    const isIt = (other: OutlineItem): boolean => JSON.stringify(other) === JSON.stringify(item);
    offerUndo(
      `Took ${nameOf(item)} out of the report.`,
      () => changeItems(name, (all) => all.toSpliced(index, 0, item)),
      () => changeItems(name, (all) => all.filter((_, i) => i !== (isIt(all[index]) ? index : all.findIndex(isIt)))),
    );
  }
</script>

<h2 class="eyebrow">Contents</h2>
<ul bind:this={list} aria-label="Contents">
  {#each items as item, index (item)}
    {@const name = nameOf(item)}
    <li class:under={item.type === "run" && !item.endsSection && followsHeading(index)}>
      {#if item.type === "run"}
        <RunItem bind:id={item.id} bind:leftOut={item.leftOut} />
      {:else if item.type === "heading"}
        <input aria-label="Heading" placeholder="Heading" maxlength="1000" bind:value={item.text} />
      {:else}
        <textarea
          aria-label="Text"
          placeholder="A blank line starts a paragraph"
          maxlength="100000"
          bind:value={item.text}></textarea>
      {/if}
      <span class="tools">
        {#if item.type === "run" && followsHeading(index)}
          <Button
            kind="quiet"
            small
            icon={item.endsSection ? Indent : Outdent}
            label={item.endsSection ? `Put ${name} under the heading` : `Take ${name} out from under the heading`}
            onclick={() => (item.endsSection = !item.endsSection || undefined)}
          />
        {/if}
        {#each [{ step: -1, icon: ArrowUp, way: "up" }, { step: 1, icon: ArrowDown, way: "down" }] as { step, icon, way } (way)}
          <Button
            kind="quiet"
            small
            {icon}
            label="Move {name} {way}"
            aria-disabled={!items[index + step]}
            onclick={(event) => move(index, step, event.currentTarget)}
          />
        {/each}
        <Button kind="quiet" small icon={X} label="Remove {name}" onclick={() => remove(index)} />
      </span>
    </li>
  {:else}
    <li class="muted small">Nothing yet. Add a finished run, a heading or some text.</li>
  {/each}
</ul>
<div class="row add">
  {#if absent.length > 0}
    <Menu label="Add a run" choices={runChoices} align="start" class="small"><Plus />Run</Menu>
  {/if}
  <Button kind="quiet" small icon={Plus} aria-label="Add a heading" onclick={() => addWords("heading")}>Heading</Button>
  <Button kind="quiet" small icon={Plus} aria-label="Add text" onclick={() => addWords("text")}>Text</Button>
  {#if absent.length > 0}<span class="grow muted small">{counted(absent.length, "run")} left out</span>{/if}
</div>

<style>
  ul {
    display: grid;
    gap: 0.5rem;
    margin-block: -0.4rem;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.3rem;
    align-items: start;
    padding: 0.4rem 0.3rem 0.4rem 0.5rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--panel);
  }
  .under {
    margin-left: 1rem;
  }
  input {
    font-weight: 600;
  }
  :root textarea {
    min-height: 4.5rem;
    max-height: 20rem;
    field-sizing: content;
  }
  .tools {
    display: flex;
  }
  .tools :global([aria-disabled="true"]) {
    opacity: 0.35;
  }
  .add {
    gap: 0.1rem;
  }
  .add span {
    text-align: right;
  }
</style>
