// The table of a regression's terms.
import { asList, mapped, type Vector } from "../linalg/vector.ts";
import type { Block, Cell, TableColumn } from "./blocks.ts";
import { table } from "./compose.ts";

/** A column with a value for each term. Where the values run out, its cells are blank. */
export interface TermColumn extends TableColumn {
  values: ArrayLike<Cell>;
}

interface Coefficients {
  title: string;
  terms: readonly string[];
  estimates: Vector;
  /** Shown in brackets, and followed by a column of t-ratios: `tStats` if given, else estimate over error. */
  standardErrors?: Vector;
  tStats?: Vector;
  /** Further columns, on either side of the estimates. */
  before?: readonly TermColumn[];
  after?: readonly TermColumn[];
  note?: string;
}

export function coefficientTable(content: Coefficients): Block {
  const { title, terms, estimates, standardErrors: errors, tStats, before = [], after = [], note } = content;
  const cells = asList(estimates).map((value, j) => (errors ? { value, standardError: errors[j] } : value));
  const columns: TermColumn[] = [{ label: "Term", values: terms }, ...before, { label: "Estimate", values: cells }];
  if (errors)
    columns.push({ label: "t", style: "fixed", values: tStats ?? mapped(estimates, (b, j) => b / errors[j]) });
  columns.push(...after);
  const rows = terms.map((_, j) => columns.map(({ values }) => values[j] ?? ""));
  return table({ title, columns: columns.map(({ values, ...heading }) => heading), rows, note });
}
