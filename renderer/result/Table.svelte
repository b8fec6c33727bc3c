<script lang="ts">
  import type { TableBlock } from "../../engine/output/blocks.ts";
  import { cellText, isNumeric, richCell } from "../../engine/output/cells.ts";
  import { grouped } from "../../engine/words.ts";
  import Sentence from "../components/Sentence.svelte";
  import { getLinks } from "./context.ts";
  import Decimal from "./Decimal.svelte";
  import { widestRest } from "./decimal.ts";
  import Figure from "./Figure.svelte";

  const { block }: { block: TableBlock } = $props();

  const FIRST_ROWS = 30;
  const MORE_ROWS = 500;
  const links = getLinks();
  let most = $state(FIRST_ROWS);
  const count = $derived(block.rows.length <= most + 10 ? block.rows.length : most);
  const rows = $derived(
    block.rows.slice(0, count).map((row) =>
      block.columns.map((column, j) => {
        const cell = row[j] === undefined ? "" : row[j];
        return { ...richCell(cell), ...cellText(cell, column) };
      }),
    ),
  );
  type Shown = (typeof rows)[number][number];
  const layout = $derived(
    block.columns.map((_, j) => ({
      numeric: isNumeric(block, j),
      widest: widestRest(
        rows.flatMap((row) => (typeof row[j].value === "string" ? [] : [row[j].text, row[j].error ?? ""])),
      ),
    })),
  );
</script>

{#snippet content({ value, text }: Shown, widest: string)}
  {#if typeof value === "string"}<Sentence {text} />{:else}<Decimal {text} {widest} />{/if}
{/snippet}

<Figure {block}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scrolls" role="group" aria-label={block.title} tabindex="0">
    <table>
      <thead>
        <tr>
          {#each block.columns as { label, hint }, j (j)}
            {#if label}
              <th scope="col" class:numeric={layout[j].numeric} class:hinted={hint} title={hint}>
                <Sentence text={label} />
              </th>
            {:else}<td></td>{/if}
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as row, i (i)}
          <tr>
            {#each row as cell, j (j)}
              {@const { numeric, widest } = layout[j]}
              <td
                class={[cell.emphasis, { numeric, hinted: cell.hint, long: cell.text.length > 28 }]}
                title={cell.hint}
              >
                {#if cell.opens && links}
                  <button class="link" onclick={() => links.open(cell.opens!)}>{@render content(cell, widest)}</button>
                {:else}{@render content(cell, widest)}{/if}
                {#if cell.error}<div class="error"><Decimal text={cell.error} {widest} /></div>{/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#if count < block.rows.length}
    <p class="row small muted">
      {grouped(count)} of {grouped(block.rows.length)} rows
      <button class="link" onclick={() => (most += MORE_ROWS)}>
        Show {block.rows.length - count > MORE_ROWS ? "more" : "all"}
      </button>
    </p>
  {/if}
</Figure>

<style>
  table {
    width: 100%;
    border-collapse: separate;
    border-spacing: 0;
  }
  th,
  td {
    padding: 0.34rem 0.55rem;
    text-align: left;
    vertical-align: baseline;
  }
  td {
    white-space: nowrap;
  }
  .long {
    min-width: 14rem;
    white-space: normal;
  }
  thead :is(th, td) {
    border-bottom: 1px solid var(--line-strong);
    color: var(--muted);
    font-size: var(--small);
    font-weight: 500;
    vertical-align: bottom;
  }
  tbody td {
    border-bottom: 1px solid color-mix(in srgb, var(--line) 60%, transparent);
  }
  tbody tr:last-child td {
    border-color: var(--line-strong);
  }
  tr > :first-child {
    position: sticky;
    left: 0;
    padding-left: 0.2rem;
    background: var(--surface);
  }
  tbody tr:hover td {
    background: var(--panel);
  }
  .numeric {
    text-align: right;
  }
  th,
  td:not(.numeric) {
    font-variant-numeric: normal;
  }
  .numeric + :not(.numeric) {
    padding-left: 1.4rem;
  }
  .hinted {
    cursor: help;
    text-decoration: underline dotted var(--line-strong);
    text-underline-offset: 0.25em;
  }
  .strong {
    font-weight: 600;
  }
  .alert,
  .alert .link {
    color: var(--danger);
  }
  .error {
    color: var(--muted);
    font-weight: 400;
  }
  .link {
    font-weight: inherit;
  }
  p {
    margin-top: 0.5rem;
  }
</style>
