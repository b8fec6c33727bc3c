// Making datasets, and new versions of them, from files.
import * as z from "zod";
import { datesOf, spanOf, type Frequency } from "../../../engine/data/calendar.ts";
import type { OptionSchema } from "../../../engine/job/describe.ts";
import { range } from "../../../engine/linalg/vector.ts";
import { toJson } from "../../../engine/output/json.ts";
import { attempt, Refusal } from "../../../engine/refusal.ts";
import { quoted } from "../../../engine/words.ts";
import type { DataRequest, Loaded, Trial } from "../../import/load.ts";
import { sourceSchema, sourcesOf, type Source } from "../../import/sources.ts";
import { copiesSchema } from "../../store/copies.ts";
import type { DatasetSummary, Revision } from "../../store/datasets.ts";
import { unusedName, withPlainNames } from "../../store/portable.ts";
import { change, query, rowId, shortText } from "../command.ts";
import { withOldValues } from "../corrections.ts";
import { changesBetween, compareSeries } from "../differences.ts";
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
  replaced: z.array(z.strictObject({ file: z.string(), series: z.array(z.string()) })).default([]),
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

function requestFor(workspace: Workspace, { datasetId, versionId, data, series, uploads, copies }: Draft): Revision {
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
  const files = new Map(sources.map(({ file }) => [file, bytesOf(file)]));
  return { ...withPlainNames({ sources, series, files }), copies };
}

/** A newer download that has none of the old series is most likely the wrong file. */
function requireOldSeries({ data, replaced }: Draft, { seriesSources }: Loaded): void {
  const sources = sourcesOf(data);
  for (const { file, series } of replaced) {
    const given = seriesSources.filter(({ source }) => sources[source].file === file);
    if (given.length === 0 || series.length === 0 || given.some(({ name }) => series.includes(name))) continue;
    throw new Refusal(
      `${file} has none of the series that it would replace: ${quoted(series)}. Choose another file, or give its series their old names under “Preparing”.`,
    );
  }
}

/** The series that one of a draft's files gives, and how well a newer download agrees with it. */
async function agreement(
  { pool }: Workspace,
  { sources, files }: DataRequest,
  file: string,
  newer: Uint8Array,
): Promise<{ series: string[]; nShared: number; nEqual: number }> {
  const load = async (source: Source, bytes: Uint8Array): Promise<Loaded | null> =>
    (await pool.call("tryLoading", { sources: [source], files: new Map([[file, bytes]]) })).loaded;
  const found = { series: [] as string[], nShared: 0, nEqual: 0 };
  for (const source of sources.filter((one) => one.file === file)) {
    const { keep, rename, prefix, convert: _convert, fill: _fill, delays: _delays, edits: _edits, ...reading } = source;
    const old = await load({ ...reading, keep, rename, prefix }, files.get(file)!);
    if (!old) continue;
    found.series.push(...old.seriesSources.map(({ name }) => name));
    const now = files.size > 1 && (await load({ ...reading, lastRow: undefined }, newer));
    const series = old.dataset.series.map((one, j) => ({ ...one, name: old.seriesSources[j].ownName }));
    for (const { nEqual } of now ? compareSeries({ ...old.dataset, series }, now.dataset) : [])
      [found.nShared, found.nEqual] = [found.nShared + 1, found.nEqual + nEqual];
  }
  return found;
}

/** The file with most values in common with the newer one, or else most series, or else the most similar name. */
async function likeliestFile(
  workspace: Workspace,
  draft: Draft,
  key: string,
  only?: string,
): Promise<Draft["replaced"][number]> {
  const { name, bytes } = workspace.uploads.get(key);
  const [request, given] = [requestFor(workspace, draft), sourcesOf(draft.data)];
  const candidates = [];
  for (const file of only ? [only] : new Set(given.map((source) => source.file))) {
    const plain = request.sources[given.findIndex((source) => source.file === file)]?.file;
    const nLetters = [...file, ""].findIndex((letter, i) => letter !== name[i]);
    candidates.push({ file, nLetters, ...(await agreement(workspace, request, plain, bytes)) });
  }
  const [{ file, series }] = candidates.sort(
    (a, b) => b.nEqual - a.nEqual || b.nShared - a.nShared || b.nLetters - a.nLetters,
  );
  return { file, series };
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
    const wrongFile = attempt(() => requireOldSeries(draft, loaded));
    const refusal = wrongFile instanceof Refusal ? { message: wrongFile.message } : null;
    return { ...said, refusal, changes, preview: previewOf(loaded) };
  }),
  /** Which of a draft's files an upload is a newer download of, unless `file` says so, and the series that it gives. */
  replacedFile: query({ ...draftShape, upload: z.string(), file: z.string().optional() }, (draft, workspace) =>
    likeliestFile(workspace, draft, draft.upload, draft.file),
  ),
  /** With no project open, it starts an untitled one. */
  importData: change({ ...draftShape, name: shortText }, (draft, workspace) =>
    storeData(workspace, requestFor(workspace, draft), draft.name),
  ),
  reviseDataset: change({ ...draftShape, datasetId: rowId }, (draft, workspace) => {
    const { datasetId: id, versionId = workspace.project.datasets.current(id).versionId } = draft;
    workspace.project.datasets.requireVersion(id, versionId);
    return storeData(workspace, requestFor(workspace, draft), { id, versionId }, (loaded) =>
      requireOldSeries(draft, loaded),
    );
  }),
};
