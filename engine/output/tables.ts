// Tables that many methods show.
import type { Block, Cell, TableColumn } from "./blocks.ts";
import { whole } from "./cells.ts";
import { facts, table } from "./compose.ts";

/** Columns that share a format. */
export function columnsIn(format: Omit<TableColumn, "label">, ...labels: string[]): TableColumn[] {
  return labels.map((label) => ({ label, ...format }));
}

export function decimal(value: number, digits?: number): Cell {
  return { value, style: "fixed", digits };
}

/** A row for each test: its name, its statistic, and a p-value under each of `pLabels`. */
export function testTable(title: string, pLabels: string[], rows: Cell[][], note: string): Block {
  const columns = [
    { label: "Test" },
    ...columnsIn({ style: "fixed" }, "Statistic"),
    ...columnsIn({ style: "p" }, ...pLabels),
  ];
  return table({ title, columns, rows, note });
}

/** The number of observations, and then other figures of a fit. */
export function fitTable(nObs: number, rows: [label: string, value: Cell][], note?: string): Block {
  return facts("Fit", [["Observations", whole(nObs)], ...rows], note);
}
