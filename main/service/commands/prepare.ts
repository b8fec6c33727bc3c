// Working on a dataset that the project has. Each change is a step in its description, and makes a new version.
import * as z from "zod";
import { dateAt, rowAt } from "../../../engine/data/calendar.ts";
import { seriesNamed } from "../../../engine/data/dataset.ts";
import { namesIn, withNames } from "../../../engine/data/formula/parse.ts";
import { Refusal, unlessRefused } from "../../../engine/refusal.ts";
import { quoted } from "../../../engine/words.ts";
import { settingFor } from "../../import/sources.ts";
import type { DatasetSummary, Revision } from "../../store/datasets.ts";
import { dataFields } from "../../store/portable.ts";
import { change, query, rowId } from "../command.ts";
import { lacksOldValues, withOldValues } from "../corrections.ts";
import { deliver } from "../deliver.ts";
import type { Workspace } from "../workspace.ts";
import { storeData } from "./import.ts";

/** A dataset, and the version of it that a change was made for. */
const revised = { id: rowId, versionId: rowId.optional() };
const correction = { ...revised, name: z.string(), date: z.string(), value: z.number().nullable() };
const formulaChange = { ...revised, name: z.string(), formula: z.string(), replacing: z.string().optional() };

type Stored = Required<Revision> & DatasetSummary;

function storedRequest({ project: { datasets } }: Workspace, id: number, madeFor?: number): Stored {
  if (madeFor) datasets.requireVersion(id, madeFor);
  const summary = datasets.current(id);
  const { versionId } = summary;
  const { sources, series } = datasets.provenance(versionId);
  return { ...summary, sources, series, files: datasets.files(versionId), copies: datasets.copies(versionId) };
}

/** Under a new name, a formula is still used by those that used it. */
function setFormula(
  workspace: Workspace,
  { id, versionId, name, formula, replacing }: z.output<z.ZodObject<typeof formulaChange>>,
): Promise<DatasetSummary> {
  const stored = storedRequest(workspace, id, versionId);
  if (name !== replacing && Object.hasOwn(stored.series, name))
    throw new Refusal(`The data already has a series named \`${name}\`. Give the formula another name.`, "name");
  const rename = (used: string): string => (used === replacing ? name : used);
  const entries = Object.entries(stored.series).map(([key, text]) => [rename(key), withNames(text, rename)]);
  const copies = stored.copies.map((copy) => ({
    ...copy,
    formulas: Object.fromEntries(Object.entries(copy.formulas).map(([theirs, ours]) => [theirs, rename(ours)])),
  }));
  const series = Object.fromEntries([...entries, [name, formula]]) as Stored["series"];
  return storeData(workspace, { ...stored, series, copies }, stored);
}

function deleteFormula(workspace: Workspace, stored: Stored, name: string): Promise<DatasetSummary> {
  const others = Object.entries(stored.series).filter(([key]) => key !== name);
  const users = others.filter(([, formula]) => namesIn(formula).includes(name)).map(([key]) => key);
  if (users.length > 0)
    throw new Refusal(
      `\`${name}\` is used by ${quoted(users)}. Change or delete ${users.length > 1 ? "those" : "that"} first.`,
    );
  return storeData(workspace, { ...stored, series: Object.fromEntries(others) }, stored);
}

/** The user points at a cell of the grid, and the edit must name it as it was before renaming and delay. */
async function correctValue(
  workspace: Workspace,
  { id, versionId, name, date, value }: z.output<z.ZodObject<typeof correction>>,
): Promise<DatasetSummary> {
  const request = storedRequest(workspace, id, versionId);
  const { dataset, seriesSources } = await workspace.pool.call("load", request);
  const from = seriesSources.find((one) => one.name === name);
  if (!from) throw new Refusal(`\`${name}\` comes from no file. Change its formula, or the series that it uses.`);
  const row = rowAt(dataset.calendar, date, "date");
  const shown = dateAt(dataset.calendar, row);
  if (shown !== date) throw new Refusal(`The data has no row for ${date}. The next is ${shown}.`, "date");

  const source = request.sources[from.source];
  const ownRow = row - (settingFor(source.delays, from.ownName) ?? 0);
  const outside = new Refusal(
    `${source.file} does not reach ${date}, so \`${name}\` cannot be given a value there.`,
    "date",
  );
  if (ownRow < 0) throw outside;
  const prepared = source.recipe || source.convert ? true : undefined;
  const edit = { series: from.ownName, date: dateAt(dataset.calendar, ownRow), value, prepared };
  const others = source.edits?.filter(
    (old) => old.series !== edit.series || old.date !== edit.date || (prepared && !old.prepared),
  );
  const sources = request.sources.with(from.source, { ...source, edits: [...(others ?? []), edit] });
  return storeData(workspace, { ...request, sources }, request, ({ dataset: made }) => {
    if (value !== null && seriesNamed(made, name).values[rowAt(made.calendar, date, "date")] !== value) throw outside;
  });
}

/** The runs that are out of date, unless their job has been started again since. */
function staleRuns({ project: { runs } }: Workspace, id: number): number[] {
  const own = runs.list().filter(({ datasetId }) => datasetId === id);
  if (!own.some(({ outOfDate }) => outOfDate)) return [];
  const analysisOf = (run: number): string =>
    JSON.stringify(unlessRefused(() => ({ ...runs.job(run), data: null, series: null })));
  const latest = new Map(own.map((run) => [analysisOf(run.id), run]));
  latest.delete("null");
  return [...latest.values()]
    .filter(({ outOfDate, status }) => outOfDate && status === "finished")
    .map((run) => run.id);
}

export const prepareCommands = {
  /** A formula that is being changed, `replacing`, sees only the series before it. */
  previewFormula: query(
    { id: rowId, name: z.string(), formula: z.string(), replacing: z.string().optional() },
    ({ id, name, formula, replacing }, { project: { datasets }, pool }) => {
      const { calendar, series } = datasets.columns(datasets.current(id).versionId);
      const end = series.findIndex((one) => one.name === replacing);
      return pool.call("previewFormula", {
        dataset: { calendar, series: end < 0 ? series : series.slice(0, end) },
        name,
        formula,
      });
    },
  ),
  correctValue: change(correction, (input, workspace) => correctValue(workspace, input)),
  setFormula: change(formulaChange, (input, workspace) => setFormula(workspace, input)),
  deleteFormula: change({ ...revised, name: z.string() }, ({ id, versionId, name }, workspace) =>
    deleteFormula(workspace, storedRequest(workspace, id, versionId), name),
  ),
  /** A dataset's description, to be changed in the import dialog. */
  draftOfDataset: query({ id: rowId }, async ({ id }, workspace) => {
    const stored = storedRequest(workspace, id);
    const { versionId, sources, series, copies } = stored;
    const data = lacksOldValues(sources) ? withOldValues(sources, await workspace.pool.call("load", stored)) : sources;
    return { datasetId: id, versionId, data, series, copies };
  }),
  /** A dataset's description with its files as uploads, to be joined to another. */
  lendDataset: query({ id: rowId }, async ({ id }, workspace) => {
    const stored = storedRequest(workspace, id);
    const loaded = await workspace.pool.call("load", stored);
    const keys = [...stored.files].map(([name, bytes]) => [name, workspace.uploads.put({ name, bytes })] as const);
    const { name, hash, series } = stored;
    const sources = withOldValues(stored.sources, loaded);
    return { id, name, hash, sources, series, seriesSources: loaded.seriesSources, uploads: Object.fromEntries(keys) };
  }),
  staleRuns: query({ id: rowId }, ({ id }, workspace) => staleRuns(workspace, id)),
  exportDataset: query({ id: rowId, format: z.enum(["csv", "xlsx"]) }, async ({ id, format }, workspace) => {
    const { datasets } = workspace.project;
    const { name, versionId } = datasets.current(id);
    // A job names the original file, and would take its steps a second time on an export of the same name.
    const { sources, series } = datasets.provenance(versionId);
    const isAsRead = typeof dataFields({ sources, series }).data === "string" && Object.keys(series).length === 0;
    const bytes = await workspace.pool.call("exportDataset", { dataset: datasets.columns(versionId), format });
    return deliver(workspace, { name: `${name}${isAsRead ? "" : " prepared"}.${format}`, bytes });
  }),
};
