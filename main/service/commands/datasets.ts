// Looking at the project's datasets. Making and changing them is in `import.ts` and `prepare.ts`.
import * as z from "zod";
import { datesOf } from "../../../engine/data/calendar.ts";
import { seriesNamed } from "../../../engine/data/dataset.ts";
import type { Block } from "../../../engine/output/blocks.ts";
import { toJson } from "../../../engine/output/json.ts";
import { profileSeries } from "../../../engine/output/series-profile.ts";
import type { SharedDataset } from "../../jobs/shared-dataset.ts";
import type { DatasetSummary, Provenance } from "../../store/datasets.ts";
import { change, query, rowId, shortText } from "../command.ts";
import { correctedCells, type CorrectedCell } from "../corrections.ts";
import type { Workspace } from "../workspace.ts";

export interface DatasetView extends DatasetSummary, Provenance {
  dates: string[];
  columns: { name: string; fullSample: boolean }[];
  corrected: CorrectedCell[];
  /** The datasets that have been joined to it, each with the hash that its data had then. */
  copies: { datasetId: number; hash: string }[];
}

/** From the first up to, but not including, the second. */
const stretch = z
  .tuple([z.int().min(0), z.int().min(0)])
  .refine(([from, to]) => to - from <= 1000, "at most 1,000 long");

function columnsOf({ project: { datasets } }: Workspace, id: number): SharedDataset {
  return datasets.columns(datasets.current(id).versionId);
}

function datasetView({ project: { datasets } }: Workspace, id: number): DatasetView {
  const summary = datasets.current(id);
  const { calendar, series } = datasets.columns(summary.versionId);
  const columns = series.map(({ name, fullSample = false }) => ({ name, fullSample }));
  const provenance = datasets.provenance(summary.versionId);
  const corrected = correctedCells(provenance.sources, { calendar, series });
  const copies = datasets.copies(summary.versionId).map(({ datasetId, hash }) => ({ datasetId, hash }));
  return { ...summary, ...provenance, dates: datesOf(calendar), columns, corrected, copies };
}

export const datasetCommands = {
  dataset: query({ id: rowId }, ({ id }, workspace) => datasetView(workspace, id)),
  /** A list for each of the columns, with null for a gap. */
  cells: query({ id: rowId, rows: stretch, columns: stretch }, ({ id, rows, columns }, workspace) => {
    const shown = columnsOf(workspace, id).series.slice(...columns);
    return toJson(shown.map(({ values }) => values.subarray(...rows))) as (number | null)[][];
  }),
  seriesProfile: query({ id: rowId, name: z.string() }, ({ id, name }, workspace) => {
    const dataset = columnsOf(workspace, id);
    return toJson(profileSeries(dataset.calendar, seriesNamed(dataset, name))) as Block[];
  }),
  renameDataset: change({ id: rowId, name: shortText }, ({ id, name }, { project }) =>
    project.datasets.rename(id, name),
  ),
  deleteDataset: change({ id: rowId }, async ({ id }, { project, runner }) => {
    const own = project.runs.list().filter(({ datasetId }) => datasetId === id);
    await runner.halt(
      own.map((run) => run.id),
      "stopped",
    );
    project.datasets.setDeleted(id, true);
  }),
  /** Undoes or redoes a change. `versionId` is the version that the change left. */
  restoreVersion: change({ id: rowId, versionId: rowId, to: rowId }, ({ id, versionId, to }, { project }) => {
    project.datasets.requireVersion(id, versionId);
    return project.datasets.restore(id, to);
  }),
  restoreDataset: change({ id: rowId }, ({ id }, { project }) => project.datasets.setDeleted(id, false)),
};
