// Making datasets, and new versions of them, from files.
import * as z from "zod";
import { datesOf, spanOf, type Frequency } from "../../../engine/data/calendar.ts";
import type { OptionSchema } from "../../../engine/job/describe.ts";
import { range } from "../../../engine/linalg/vector.ts";
import { toJson } from "../../../engine/output/json.ts";
import { attempt, Refusal } from "../../../engine/refusal.ts";
import type { DataRequest, Loaded, Trial } from "../../import/load.ts";
import { sourceSchema, sourcesOf } from "../../import/sources.ts";
import { copiesSchema } from "../../store/copies.ts";
import type { DatasetSummary, Revision } from "../../store/datasets.ts";
import { unusedName, withPlainNames } from "../../store/portable.ts";
import { change, query, rowId, shortText } from "../command.ts";
import { withOldValues } from "../corrections.ts";
import { changesBetween } from "../differences.ts";
import { likeliestFile, replacedSchema, requireOldSeries } from "../replacement.ts";
import type { Workspace } from "../workspace.ts";

/** A job's `data` and `series`. Each file is an upload, or else one of the dataset that is being revised. */
const draftShape = {
  datasetId: rowId.optional(),
  /** The version of that dataset which the draft started from. */
  versionId: rowId.optional(),
  data: z.unknown(),
  series: z.record(z.string(), z.string()).optional(),
  /** File names, with the keys that `/api/upload` gave them. */
  uploads: z.record(z.string(), z.string()).default({}),
  copies: copiesSchema.default([]),
  /** Files that have taken the place of others, with the series that those gave. */
  replaced: z.array(replacedSchema).default([]),
};
type Draft = z.output<z.ZodObject<typeof draftShape>>;

export interface DataPreview {
  warnings: string[];
  frequency: Frequency;
  rows: number;
  span: string;
  names: string[];
  /** The first and last few rows of the first columns. */
  dates: string[];
  columns: (number | null)[][];
}

/** How far each file was read, and either the data or why there is none. */
export interface ImportTrial extends Omit<Trial, "loaded"> {
  preview: DataPreview | null;
  /** How it differs from the dataset that is being revised. */
  changes?: string[];
}

const PREVIEW = { rowsAtEachEnd: 6, columns: 60 };

function givenRequest(workspace: Workspace, { datasetId, versionId, data, series, uploads }: Draft): DataRequest {
  const sources = sourcesOf(data);
  const stored =
    datasetId && workspace.project.datasets.files(versionId ?? workspace.project.datasets.current(datasetId).versionId);
  const bytesOf = (file: string): Uint8Array => {
    const bytes = Object.hasOwn(uploads, file)
      ? workspace.uploads.get(uploads[file]).bytes
      : stored && stored.get(file);
    if (!bytes) throw new Refusal(`${file} has not been given. Choose it again.`, "data");
    return bytes;
  };
  return { sources, series, files: new Map(sources.map(({ file }) => [file, bytesOf(file)])) };
}

function requestFor(workspace: Workspace, draft: Draft): Revision {
  return { ...withPlainNames(givenRequest(workspace, draft)), copies: draft.copies };
}

function previewOf({ dataset: { calendar, series }, warnings }: Loaded): DataPreview {
  const rows = calendar.periods.length;
  const ends = range(0, rows).filter((row) => row < PREVIEW.rowsAtEachEnd || row >= rows - PREVIEW.rowsAtEachEnd);
  return {
    warnings,
    frequency: calendar.frequency,
    rows,
    span: spanOf(calendar),
    names: series.map(({ name }) => name),
    dates: datesOf(calendar, ends),
    columns: toJson(
      series.slice(0, PREVIEW.columns).map(({ values }) => ends.map((row) => values[row])),
    ) as DataPreview["columns"],
  };
}

/** Reads the data and stores it: as a new version of a dataset, or under a name as a new one. `check` may refuse it. */
export async function storeData(
  workspace: Workspace,
  request: Revision,
  as: { id: number; versionId: number } | string,
  check?: (loaded: Loaded) => void,
): Promise<DatasetSummary> {
  const opened = workspace.opened;
  const loaded = await workspace.pool.call("load", request);
  if (workspace.opened !== opened) throw new Refusal("The project was closed while the data was being read.");
  check?.(loaded);
  if (!opened) await workspace.create();
  const { datasets } = workspace.project;
  const revision = { ...request, sources: withOldValues(request.sources, loaded) };
  if (typeof as !== "string") {
    datasets.requireVersion(as.id, as.versionId);
    return datasets.revise(as.id, revision, loaded);
  }
  return datasets.add(
    unusedName(
      as,
      datasets.list().map(({ name }) => name),
    ),
    revision,
    loaded,
  );
}

export const importCommands = {
  sourceSchema: query({}, (): OptionSchema => z.toJSONSchema(sourceSchema, { io: "input" })),
  previewData: query(draftShape, async (draft, workspace): Promise<ImportTrial> => {
    const { loaded, ...said } = await workspace.pool.call("tryLoading", requestFor(workspace, draft));
    if (!loaded || !draft.datasetId) return { ...said, preview: loaded && previewOf(loaded) };
    const { datasets } = workspace.project;
    const changes = changesBetween(datasets.columns(datasets.current(draft.datasetId).versionId), loaded.dataset);
    const wrongFile = attempt(() => requireOldSeries(sourcesOf(draft.data), draft.replaced, loaded));
    const refusal = wrongFile instanceof Refusal ? { message: wrongFile.message } : null;
    return { ...said, refusal, changes, preview: previewOf(loaded) };
  }),
  /** Which of a draft's files an upload is a newer download of, unless `file` says so, and the series that it gives. */
  replacedFile: query({ ...draftShape, upload: z.string(), file: z.string().optional() }, (draft, workspace) => {
    const request = givenRequest(workspace, draft);
    const candidates = draft.file ? [draft.file] : [...request.files.keys()];
    return likeliestFile(workspace.pool, request, candidates, workspace.uploads.get(draft.upload));
  }),
  /** With no project open, it starts an untitled one. */
  importData: change({ ...draftShape, name: shortText }, (draft, workspace) =>
    storeData(workspace, requestFor(workspace, draft), draft.name),
  ),
  reviseDataset: change({ ...draftShape, datasetId: rowId }, (draft, workspace) => {
    const { datasetId: id, versionId = workspace.project.datasets.current(id).versionId } = draft;
    workspace.project.datasets.requireVersion(id, versionId);
    return storeData(workspace, requestFor(workspace, draft), { id, versionId }, (loaded) =>
      requireOldSeries(sourcesOf(draft.data), draft.replaced, loaded),
    );
  }),
};
