// Working on a dataset that the project has. Each change is a step in its description, and makes a new version.
import * as z from "zod";
import { dateAt, rowAt } from "../../../engine/data/calendar.ts";
import { seriesNamed } from "../../../engine/data/dataset.ts";
import { Refusal, unlessRefused } from "../../../engine/refusal.ts";
import type { DataRequest } from "../../import/load.ts";
import { settingFor } from "../../import/sources.ts";
import type { DatasetSummary } from "../../store/datasets.ts";
import { change, query, rowId } from "../command.ts";
import { deliver } from "../deliver.ts";
import type { Workspace } from "../workspace.ts";
import { storeData } from "./import.ts";

const correction = { id: rowId, name: z.string(), date: z.string(), value: z.number().nullable() };

function storedRequest({ project: { datasets } }: Workspace, id: number): Required<DataRequest> {
  const { versionId } = datasets.current(id);
  const { sources, series } = datasets.provenance(versionId);
  return { sources, series, files: datasets.files(versionId) };
}

/** The user points at a cell of the grid, and the edit must name it as it was before renaming and delay. */
async function correctValue(
  workspace: Workspace,
  { id, name, date, value }: z.output<z.ZodObject<typeof correction>>,
): Promise<DatasetSummary> {
  const request = storedRequest(workspace, id);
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
    (old) => old.series !== edit.series || old.date !== edit.date || old.prepared !== prepared,
  );
  const sources = request.sources.with(from.source, { ...source, edits: [...(others ?? []), edit] });
  return storeData(workspace, { ...request, sources }, id, ({ dataset: made }) => {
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
  /** A dataset's description with its files as uploads, to be joined to another. */
  lendDataset: query({ id: rowId }, ({ id }, workspace) => {
    const { files, ...description } = storedRequest(workspace, id);
    const keys = [...files].map(([name, bytes]) => [name, workspace.uploads.put({ name, bytes })] as const);
    return { ...description, uploads: Object.fromEntries(keys) };
  }),
  staleRuns: query({ id: rowId }, ({ id }, workspace) => staleRuns(workspace, id)),
  exportDataset: query({ id: rowId, format: z.enum(["csv", "xlsx"]) }, async ({ id, format }, workspace) => {
    const { datasets } = workspace.project;
    const { name, versionId } = datasets.current(id);
    const bytes = await workspace.pool.call("exportDataset", { dataset: datasets.columns(versionId), format });
    return deliver(workspace, { name: `${name}.${format}`, bytes });
  }),
};
