// Several results as one: a table with the models across, and their charts laid over each other.
import type { Result } from "../job/execute.ts";
import type { Block, Cell, TableBlock, TableColumn } from "../output/blocks.ts";
import { isNumeric, richCell, shareOfDraws } from "../output/cells.ts";
import { section, table, warning } from "../output/compose.ts";
import type { NumberFormat } from "../output/format.ts";
import type { Json } from "../output/json.ts";
import { listed } from "../words.ts";
import { overlaidCharts } from "./overlay.ts";

export interface Compared {
  result: Result;
  data: { name: string; span: string } | null;
  outOfDate: boolean;
  /** The data's series, from which `"*"` takes its predictors. */
  columns: readonly string[];
}

export const MOST_COMPARED = 12;

/** The keys of `values` that mean the same thing in every method. */
const FIGURES: [key: string, label: string, format: NumberFormat][] = [
  ["nObs", "Observations", { style: "integer" }],
  ["rSquared", "R²", { style: "percent", digits: 2 }],
  ["statistic", "Headline statistic", { style: "fixed" }],
  ["pValue", "p-value", { style: "p" }],
  ["forecast", "Forecast", {}],
];

function across(runs: readonly unknown[], first: string): TableColumn[] {
  return [{ label: first }, ...runs.map((_, i) => ({ label: `(${i + 1})` }))];
}

function sampleOf({ result, data }: Compared): string {
  const [first, last] = data?.span.split(" to ") ?? [];
  const { from = first, to = last } = result.job.sample;
  return data ? `${from} to ${to}` : "";
}

function horizonOf({ result: { job }, data }: Compared): string {
  return data ? job.horizon + (job.targetForm === "point" ? "" : `, ${job.targetForm}`) : "";
}

const SETTINGS: [label: string, read: (run: Compared) => string][] = [
  ["Data", ({ data }) => data?.name ?? ""],
  ["Target", ({ result }) => result.job.target ?? ""],
  ["Sample", sampleOf],
  ["Horizon", horizonOf],
];

/** The options that are not the same in all the runs of a method. */
function ownOptions({ result: { method, job } }: Compared, runs: readonly Compared[]): string {
  const text = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
  const peers = runs.filter(({ result }) => result.method === method).map(({ result }) => result.job.options);
  return Object.entries(job.options)
    .filter(([key, value]) => peers.some((options) => text(options[key]) !== text(value)))
    .map(([key, value]) => (text(value).length > 30 ? `its own ${key}` : `${key} ${text(value)}`))
    .join(", ");
}

function runTable(runs: readonly Compared[]): TableBlock {
  const measures = [...SETTINGS, ["Differs in", (run: Compared) => ownOptions(run, runs)] as const];
  const shown = measures.filter(([, read]) => runs.some((run) => read(run) !== ""));
  return table({
    title: "Runs",
    columns: [{ label: "Run" }, ...shown.map(([label]) => ({ label }))],
    rows: runs.map((run, i) => [`(${i + 1}) ${run.result.title}`, ...shown.map(([, read]) => read(run))]),
  });
}

function cautions(runs: readonly Compared[]): Block[] {
  const differing = SETTINGS.filter(([, read]) => new Set(runs.map(read)).size > 1).map(([label]) =>
    label.toLowerCase(),
  );
  const stale = runs.flatMap(({ outOfDate }, i) => (outOfDate ? `(${i + 1})` : []));
  return [
    ...(differing.length > 0
      ? [warning(`These runs differ in their ${listed(differing)}, so their figures do not measure the same thing.`)]
      : []),
    ...(stale.length > 0 ? [warning(`The data has changed since ${listed(stale)} ran.`)] : []),
  ];
}

/** A list of numbers under the given names; nothing if it is some other shape. */
function named(names: readonly string[], values: Json | undefined, errors?: Json): [string, Cell][] {
  const fits = (list: unknown): list is (number | null)[] =>
    Array.isArray(list) &&
    list.length === names.length &&
    list.every((value) => value === null || typeof value === "number");
  if (!fits(values)) return [];
  return names.map((name, j) => [name, { value: values[j], ...(fits(errors) && { standardError: errors[j] }) }]);
}

function coefficientsOf({ result: { job, values }, columns }: Compared): Map<string, Cell> {
  const { target, controls, lags } = job;
  const predictors =
    job.predictors === "*" ? columns.filter((name) => name !== target && !controls.includes(name)) : job.predictors;
  const ownLags = Array.from({ length: lags }, (_, lag) => `Own lag ${lag + 1}`);
  return new Map([
    ...named(predictors, values.coefficients, values.standardErrors),
    ...named([...controls, ...ownLags], values.controlCoefficients),
  ]);
}

/** A row for each label that any run has, with a blank where a run lacks it. */
function rowsAcross(cells: readonly Map<string, Cell>[]): Cell[][] {
  const labels = new Set(cells.flatMap((own) => [...own.keys()]));
  return [...labels].map((label) => [label, ...cells.map((own) => (own.has(label) ? own.get(label)! : ""))]);
}

/** A p-value of 0 is given the bound that its draws show. One that states no draws is given none. */
function figureCell({ values }: Result, key: string, format: NumberFormat): Cell {
  const { [key]: value, nDraws, tails = 1 } = values;
  if (typeof value !== "number") return "";
  if (format.style !== "p" || value > 0) return { value, ...format };
  return nDraws ? shareOfDraws(value, Number(nDraws) / Number(tails)) : { value, style: "fixed", digits: 3 };
}

function estimateTable(runs: readonly Compared[]): TableBlock[] {
  const figureRows = (figures: typeof FIGURES): Cell[][] =>
    figures.flatMap(([key, label, format]) => {
      const cells = runs.map(({ result }) => figureCell(result, key, format));
      return cells.some(Boolean) ? [[label, ...cells]] : [];
    });
  const rows = [...rowsAcross(runs.map(coefficientsOf)), ...figureRows([["intercept", "Intercept", {}], ...FIGURES])];
  const note = "Standard errors are in brackets. They, and the headline test, are of the kind that each run reports.";
  return rows.length > 1 ? [table({ title: "Estimates", columns: across(runs, ""), rows, note })] : [];
}

/** One column of a table, by the names of its rows. Null unless each row has a name of its own. */
function columnByRow(block: TableBlock, index: number): Map<string, Cell> | null {
  const { style, digits } = block.columns[index];
  const entries = block.rows.map((row): [string, Cell] => {
    const { opens: _opens, ...cell } = richCell(row[index] ?? null);
    return [String(richCell(row[0]).value), cell.style ? cell : { style, digits, ...cell }];
  });
  const cells = new Map(entries);
  return cells.size === entries.length ? cells : null;
}

/** For each table that several runs have, its first column of figures, with the runs across. */
function sharedTables(runs: readonly Compared[]): TableBlock[] {
  const tables = runs.map(({ result }) => result.blocks.filter((block) => block.type === "table"));
  return [...new Set(tables.flat().map(({ title }) => title))].flatMap((title) => {
    const own = tables.map((blocks) => blocks.find((block) => block.title === title));
    const model = own.find((block) => block !== undefined)!;
    const label = model.columns.find((_, j) => j > 0 && isNumeric(model, j))?.label;
    const cells = own.map((block) => {
      const index = block?.columns.findIndex((column, j) => j > 0 && column.label === label) ?? -1;
      return (index > 0 && columnByRow(block!, index)) || new Map<string, Cell>();
    });
    if (cells.filter(({ size }) => size > 0).length < 2) return [];
    return table({
      title: label === "Value" ? title : `${title}: ${label}`,
      columns: across(runs, model.columns[0].label),
      rows: rowsAcross(cells),
    });
  });
}

export function compareResults(runs: readonly Compared[]): Block[] {
  const [lead, ...others] = [...estimateTable(runs), ...sharedTables(runs)];
  const verdicts = runs.map(({ result }, i) => [
    `(${i + 1})`,
    result.blocks.flatMap((block) => (block.type === "verdict" ? block.text : [])).join(" "),
  ]);
  return [
    ...cautions(runs),
    runTable(runs),
    ...(lead ? [lead] : []),
    ...section("Charts", overlaidCharts(runs.map(({ result }) => result))),
    ...section("More tables", others),
    ...section("Verdicts", [
      table({ title: "What each run found", columns: [{ label: "Run" }, { label: "Verdict" }], rows: verdicts }),
    ]),
  ];
}
