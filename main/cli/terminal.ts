// Results as text. Charts are left to the window and the report.
import Table from "cli-table3";
import type { Result } from "../../engine/job/execute.ts";
import type { Block, TableBlock } from "../../engine/output/blocks.ts";
import { cellText, isNumeric } from "../../engine/output/cells.ts";
import { counted, listed } from "../../engine/words.ts";

const MOST_ROWS = 60;
const BORDERS = ["top", "bottom", "left", "right", "mid"].flatMap((side) => [side, `${side}-mid`]);
const CORNERS = ["top-left", "top-right", "bottom-left", "bottom-right"];
const NO_LINES = { ...Object.fromEntries([...BORDERS, ...CORNERS].map((name) => [name, ""])), middle: "  " };

/** A name in a data file must not be able to move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, " ");
}

export function wrapped(text: string): string {
  const width = Math.min(process.stdout.columns || 100, 110);
  return text.replace(new RegExp(`(?![^\\n]{1,${width}}$)([^\\n]{1,${width}})\\s`, "g"), "$1\n");
}

export function textTable(head: string[], rows: string[][], numeric: boolean[] = []): string {
  const table = new Table({
    chars: NO_LINES,
    style: { "padding-left": 0, "padding-right": 0, head: [], border: [] },
    colAligns: head.map((_, j) => (numeric[j] ? "right" : "left")),
  });
  table.push(head, ...rows);
  const [first, ...rest] = table.toString().split("\n");
  return [first, "─".repeat(first.length), ...rest].map((line) => line.trimEnd()).join("\n");
}

function tableText(block: TableBlock): string {
  const { title, columns, rows, note } = block;
  const shown = rows
    .slice(0, MOST_ROWS)
    .map((row) => row.map((cell, j) => Object.values(cellText(cell, columns[j])).filter(Boolean).join(" ")));
  const labels = columns.map(({ label }) => label);
  const numeric = columns.map((_, j) => isNumeric(block, j));
  const more = rows.length > MOST_ROWS && `… and ${counted(rows.length - MOST_ROWS, "more row")}`;
  return [title, textTable(labels, shown, numeric), more, note && wrapped(note)].filter(Boolean).join("\n");
}

function blockText(block: Block): string[] {
  if (block.type === "table") return [tableText(block)];
  if (block.type === "warning") return [wrapped(`Warning: ${block.text}`)];
  return block.type === "verdict" || block.type === "note" ? [wrapped(block.text)] : [];
}

export function resultText({ title, blocks }: Pick<Result, "title" | "blocks">): string {
  const sections = [...new Set(blocks.flatMap(({ section }) => section ?? []))];
  const more = sections.length > 0 ? [wrapped(`With --json or --report, also: ${listed(sections, 20)}.`)] : [];
  return printable([title, ...blocks.filter(({ section }) => !section).flatMap(blockText), ...more].join("\n\n"));
}
