// Several results as one: a table with the models across, and their charts laid over each other.
import { beatBenchmark, TEST_NAMES, type Judgement } from "../evaluation/scores/judgement.ts";
import type { MethodDescription } from "../job/describe.ts";
import type { Result } from "../job/execute.ts";
import { valueAt } from "../job/paths.ts";
import type { Block, Cell, TableBlock, TableColumn } from "../output/blocks.ts";
import { isNumeric, richCell, shareOfDraws } from "../output/cells.ts";
import { section, table, warning } from "../output/compose.ts";
import { pEquals, type NumberFormat } from "../output/format.ts";
import type { Json, JsonObject } from "../output/json.ts";
import { inFormWords } from "../settings/advice.ts";
import { JOB_TITLES } from "../settings/fields.ts";
import { distinctSettings, inOneLine, roleSettings, type Described, type Setting } from "../settings/summary.ts";
import { listed } from "../words.ts";
import { overlaidCharts } from "./overlay.ts";

export interface Compared {
  result: Result;
  data: Described["data"];
  outOfDate: boolean;
  /** The data's series, from which `"*"` takes its predictors. */
  columns: readonly string[];
}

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

/** Figures are comparable only among runs that agree in these settings, each with the words for a difference. */
const GROUNDS: Record<string, string> = {
  Data: "data",
  Target: "target",
  Sample: "sample",
  Scored: "dates scored",
  [JOB_TITLES["sample.exclude"]]: "dates left out",
  Horizon: "horizon",
};
const MOST_NAMED = 4;

function described({ result: { job, coverage }, data }: Compared): Described {
  return { job: job as JsonObject, coverage, data };
}

function textOf(settings: readonly Setting[], wanted: string): string {
  return settings.find(({ label }) => label === wanted)?.text ?? "";
}

/** For each run, the settings that are not the same in all the runs of its method. */
function ownSettings(runs: readonly Compared[], methods: readonly MethodDescription[]): string[] {
  const all = runs.map(described);
  return all.map((own) => {
    const peers = all.filter(({ job }) => job.method === own.job.method);
    return inOneLine(distinctSettings(peers, methods)[peers.indexOf(own)].filter(({ label }) => !(label in GROUNDS)));
  });
}

function runTable(runs: readonly Compared[], roles: readonly Setting[][], own: readonly string[]): TableBlock {
  const columns = [
    ...Object.keys(GROUNDS).map((label) => ({ label, texts: roles.map((settings) => textOf(settings, label)) })),
    { label: "Differs in", texts: own },
  ].filter(({ texts }) => texts.some(Boolean));
  return table({
    title: "Runs",
    columns: [{ label: "Run" }, ...columns.map(({ label }) => ({ label }))],
    rows: runs.map((run, i) => [`(${i + 1}) ${run.result.title}`, ...columns.map(({ texts }) => texts[i])]),
  });
}

function cautions(runs: readonly Compared[], roles: readonly Setting[][]): Block[] {
  const varies = (texts: readonly unknown[]): boolean => new Set(texts).size > 1;
  const differing = Object.keys(GROUNDS).flatMap((label) => {
    const texts = roles.map((settings) => textOf(settings, label));
    return varies(label === "Scored" ? texts.filter(Boolean) : texts) ? GROUNDS[label] : [];
  });
  // Gaps and own lags cost rows inside a sample.
  const counts = runs.map(({ result }) => result.values.nObs).filter((count) => typeof count === "number");
  if (differing.length === 0 && varies(counts)) differing.push("number of observations");
  const benchmarks = runs.map(({ result }) => valueAt(result.values, "benchmark.label")).filter(Boolean);
  if (varies(benchmarks)) differing.push("benchmark");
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

/** An estimate with the standard error that the run's own tables give it, if any. */
function withShownError({ blocks }: Result, estimate: Cell): Cell {
  const own = richCell(estimate);
  const shown = blocks
    .flatMap((block) => (block.type === "table" ? block.rows.flat().map(richCell) : []))
    .find(({ value, standardError }) => value === own.value && standardError !== undefined);
  return shown && own.value ? { ...own, standardError: shown.standardError } : estimate;
}

function coefficientsOf({ result, columns }: Compared): Map<string, Cell> {
  const { job, values } = result;
  const { target, controls, lags } = job;
  const predictors =
    job.predictors === "*" ? columns.filter((name) => name !== target && !controls.includes(name)) : job.predictors;
  const ownLags = Array.from({ length: lags }, (_, lag) => `Own lag ${lag + 1}`);
  return new Map([
    ...named(predictors, values.coefficients, values.standardErrors),
    ...named([...controls, ...ownLags], values.controlCoefficients).map(([name, cell]): [string, Cell] => [
      name,
      withShownError(result, cell),
    ]),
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
  const intercepts = figureRows([["intercept", "Intercept", {}]]).map(([label, ...cells]) => [
    label,
    ...cells.map((cell, i) => withShownError(runs[i].result, cell)),
  ]);
  const rows = [...rowsAcross(runs.map(coefficientsOf)), ...intercepts, ...figureRows(FIGURES)];
  const note = "Standard errors are in brackets. They, and the headline test, are of the kind that each run reports.";
  return rows.length > 1 ? [table({ title: "Estimates", columns: across(runs, ""), rows, note })] : [];
}

/** Each model's R² in each backtest. A result that was saved without its judgements has no figure in bold. */
function backtestTable(runs: readonly Compared[]): TableBlock[] {
  type Judged = Judgement & { label: string; r2Oos: number | null };
  const cells = runs.map(({ result: { values } }) => {
    const models = (valueAt(values, "models.0.r2Oos") === undefined ? [] : values.models) as unknown as Judged[];
    const cellOf = (model: Judged): Cell => ({
      value: model.r2Oos,
      style: "percent",
      digits: 2,
      ...(beatBenchmark(model) && { emphasis: "strong" }),
      ...(model.test && { hint: `${TEST_NAMES[model.test]}, ${pEquals(model.pValue ?? NaN)}` }),
    });
    return new Map(models.map((model) => [model.label, cellOf(model)]));
  });
  if (cells.filter(({ size }) => size > 0).length < 2) return [];
  const note =
    "Out of sample, against each run's own benchmark. A figure is bold only if the model won, and by more than chance at 5% in the test that applies to it.";
  return [table({ title: "League table: R²", columns: across(runs, "Model"), rows: rowsAcross(cells), note })];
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

export function compareResults(runs: readonly Compared[], methods: readonly MethodDescription[]): Block[] {
  const races = backtestTable(runs);
  const shared = sharedTables(runs).filter(({ title }) => title !== races[0]?.title);
  // A table may be copied on its own, so each says what its columns are.
  const key = runs.map(({ result }, i) => `(${i + 1}) ${result.title}.`).join(" ");
  const [lead, ...others] = [...races, ...estimateTable(runs), ...shared].map((block) => ({
    ...block,
    note: [key, block.note].filter(Boolean).join(" "),
  }));
  const roles = runs.map((run) => roleSettings(described(run), methods, MOST_NAMED));
  const verdicts = runs.map(({ result, columns }, i) => [
    `(${i + 1})`,
    result.blocks
      .flatMap((block) =>
        block.type === "verdict" ? inFormWords(result.job as JsonObject, methods, columns)(block.text) : [],
      )
      .join(" "),
  ]);
  return [
    ...cautions(runs, roles),
    runTable(runs, roles, ownSettings(runs, methods)),
    ...(lead ? [lead] : []),
    ...section("Charts", overlaidCharts(runs.map(({ result }) => result))),
    ...section("More tables", others),
    ...section("Verdicts", [
      table({ title: "What each run found", columns: [{ label: "Run" }, { label: "Verdict" }], rows: verdicts }),
    ]),
  ];
}
