// Tables that many methods show.
import type { Vector } from "../linalg/vector.ts";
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

/** Estimates with their standard errors and t-ratios, and beside them those of any `others`, by label. */
export function coefficientTable(
  title: string,
  { terms, estimates, errors }: { terms: readonly string[]; estimates: Vector; errors: Vector },
  note: string,
  others: Record<string, Vector> = {},
): Block {
  const columns = [
    ...columnsIn({}, "Term", "Estimate"),
    ...columnsIn({ style: "fixed" }, "t"),
    ...columnsIn({}, ...Object.keys(others)),
  ];
  const rows = terms.map((term, j) => [
    term,
    { value: estimates[j], standardError: errors[j] },
    estimates[j] / errors[j],
    ...Object.values(others).map((values) => values[j]),
  ]);
  return table({ title, columns, rows, note });
}

/** The number of observations, and then other figures of a fit. */
export function fitTable(nObs: number, rows: [label: string, value: Cell][], note?: string): Block {
  return facts("Fit", [["Observations", whole(nObs)], ...rows], note);
}
