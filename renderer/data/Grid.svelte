<!-- Only the cells in view exist, so the size of the data does not matter. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { DatasetView } from "../../main/service/commands/datasets.ts";
  import { virtualise } from "../components/virtual.svelte.ts";
  import { rem } from "../shell/scale.ts";
  import { writerFor } from "./figures.ts";
  import { Tiles } from "./tiles.svelte.ts";

  interface Props {
    dataset: DatasetView;
    /** The place of a column. */
    chosen: number;
    /** A row to bring into view, and to point at. */
    date?: string;
    /** Called by a double click on a cell, or without a row by Enter. */
    onedit: (column: number, row?: number) => unknown;
  }

  let { dataset, chosen = $bindable(), date, onedit }: Props = $props();

  let element = $state<HTMLElement>();
  const [height, width, head, side] = $derived([rem(1.95), rem(7.4), rem(2.5), rem(7.6)]);
  const tiles = $derived(new Tiles(dataset.id));
  const rows = virtualise(() => ({ element, count: dataset.rows, size: height, before: head }));
  const columns = virtualise(() => ({
    element,
    count: dataset.columns.length,
    size: width,
    before: side,
    horizontal: true,
  }));
  const corrections = $derived(
    new Map(
      dataset.corrected.map(({ row, column, was }) => [
        `${row} ${column}`,
        was === undefined ? " (corrected)" : ` (corrected from ${was ?? "a gap"})`,
      ]),
    ),
  );
  const skipped = $derived((columns.items[0]?.start ?? side) - side);

  $effect(() => {
    const [store, down, across] = [tiles, rows.items, columns.items];
    untrack(() => {
      for (const row of [down[0], down.at(-1)])
        for (const { index } of row ? across : []) void store.fetch(row!.index, index);
    });
  });

  $effect(() => {
    const index = chosen;
    untrack(() => columns.reveal(index));
  });

  $effect(() => {
    const row = untrack(() => dataset.dates.indexOf(date ?? ""));
    if (element && row >= 0) element.scrollTop = untrack(() => (row + 1) * height - element!.clientHeight / 2);
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === "Enter") {
      event.preventDefault();
      onedit(chosen);
    }
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    chosen = Math.min(Math.max(chosen + step, 0), dataset.columns.length - 1);
  }

  function onclick({ target }: MouseEvent): void {
    const place = (target as HTMLElement).dataset.column;
    if (place) chosen = Number(place);
  }

  function ondblclick({ target }: MouseEvent): void {
    const { column, row } = (target as HTMLElement).dataset;
    if (row) onedit(Number(column), Number(row));
  }
</script>

<div
  bind:this={element}
  class="scrolls"
  role="grid"
  aria-label={dataset.name}
  aria-readonly="true"
  aria-rowcount={dataset.rows + 1}
  aria-colcount={dataset.columns.length + 1}
  tabindex="0"
  style:--width="{width}px"
  style:--side="{side}px"
  style:--skipped="{skipped}px"
  {onkeydown}
  {onclick}
  {ondblclick}
>
  <div
    role="rowgroup"
    style:width="{side + dataset.columns.length * width}px"
    style:height="{head + dataset.rows * height}px"
  >
    <div class="head" role="row" aria-rowindex="1" style:line-height="{head - 1}px">
      <span class="date" role="columnheader" aria-colindex="1">{dataset.frequency === "undated" ? "Row" : "Date"}</span>
      {#each columns.items as { index } (index)}
        {@const { name } = dataset.columns[index]}
        <span
          role="columnheader"
          aria-colindex={index + 2}
          aria-selected={index === chosen}
          class:chosen={index === chosen}
          data-column={index}
          title={name}
        >
          {name}
        </span>
      {/each}
    </div>
    {#each rows.items as row (row.index)}
      <div
        class="line"
        class:pointed={dataset.dates[row.index] === date}
        role="row"
        aria-rowindex={row.index + 2}
        style:top="{row.start}px"
        style:line-height="{height}px"
      >
        <span class="date" role="rowheader">{dataset.dates[row.index]}</span>
        {#each columns.items as { index } (index)}
          {@const value = tiles.valueAt(row.index, index)}
          {@const correction = corrections.get(`${row.index} ${index}`)}
          <span
            role="gridcell"
            class:corrected={correction}
            class:chosen={index === chosen}
            class:muted={value === null}
            data-row={row.index}
            data-column={index}
            title={`${value ?? ""}${correction ?? ""}`}
          >
            {typeof value === "number"
              ? writerFor(tiles.stretchAt(row.index, index)!)(value)
              : value === null
                ? "·"
                : ""}
          </span>
        {/each}
      </div>
    {/each}
  </div>
</div>

<style>
  [role="grid"] {
    flex: 1;
    outline-offset: -2px;
    font-variant-numeric: tabular-nums;
  }
  [role="rowgroup"] {
    min-width: 100%;
  }
  [role="row"] {
    display: flex;
    width: inherit;
    min-width: 100%;
  }
  .head {
    position: sticky;
    z-index: 2;
    top: 0;
    border-bottom: 1px solid var(--line-strong);
    background: var(--surface);
    font-weight: 600;
  }
  .line {
    position: absolute;
  }
  .line:hover,
  .line:hover .date {
    background: var(--panel);
  }
  span {
    flex: none;
    width: var(--width);
    padding: 0 0.7rem;
    overflow: hidden;
    text-align: right;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .head span {
    cursor: pointer;
  }
  .date {
    position: sticky;
    left: 0;
    width: var(--side);

    padding: 0 0 0 1.2rem;
    border-right: 1px solid var(--line);
    background: var(--surface);
    color: var(--muted);
    text-align: left;
  }
  .date + span {
    margin-left: var(--skipped);
  }
  .chosen {
    background: color-mix(in srgb, var(--accent-wash) 55%, transparent);
  }
  .pointed .chosen {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .corrected {
    background: linear-gradient(135deg, var(--warning) 0.4rem, var(--warning-wash) 0.4rem);
    font-weight: 600;
  }
  .head .chosen {
    background: var(--accent-wash);
    color: var(--accent);
  }
</style>
